package dev.corelocal.cli;

import static com.google.common.truth.Truth.assertWithMessage;

import dev.corelocal.testing.Outcome;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Launches the simulators of one source file in this JVM, in each exact mode. */
record Chips(Path classes, Path out) {
  private static final List<List<Object>> MODES =
      List.of(
          List.of("--mode", "sequential"),
          List.of("--mode", "threads"),
          List.of("--mode", "workers", "--host-threads", 2));

  /** Compiles {@code simulators/NAME.java} with the processor. */
  static Chips of(String name, Path folder) {
    Path source = Path.of("src/test/resources/simulators", name + ".java");
    return new Chips(
        Javac.inThisJvm(List.of(source), folder.resolve("classes")), folder.resolve("out"));
  }

  /** Launches cores whose one argument is their id. */
  Outcome launch(String mainClass, int cores, List<Object> options) {
    List<Object> words = new ArrayList<>(List.of("launch", "-cp", classes, "--main", mainClass));
    words.addAll(List.of("--out", out, "--overwrite"));
    words.addAll(options);
    IntStream.range(0, cores).forEach(core -> words.addAll(List.of("--core", core)));
    return Cli.run(words.toArray());
  }

  /** Returns what a core of the last launch wrote to {@code stdout} or {@code stderr}. */
  String read(int core, String stream) {
    try {
      return Files.readString(out.resolve("core" + core + "." + stream)).strip();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Asserts what each core prints in every mode, with no warning. */
  void assertOutputs(String mainClass, String... expected) {
    for (List<Object> mode : MODES) {
      Outcome outcome = launch(mainClass, expected.length, mode);

      assertWithMessage("%s%s", read(0, "stderr"), read(1, "stderr"))
          .that(outcome.stderr())
          .isEmpty();
      assertWithMessage("with %s", mode)
          .that(IntStream.range(0, expected.length).mapToObj(core -> read(core, "stdout")).toList())
          .isEqualTo(List.of(expected));
    }
  }
}
