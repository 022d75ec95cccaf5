package dev.corelocal.cli;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import com.google.common.collect.Iterables;
import dev.corelocal.testing.Command;
import dev.corelocal.testing.Outcome;
import dev.corelocal.testing.Tools;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The programs of one folder under {@code isolation/}, built woven and plain, and how to run them.
 */
record Launched(Path folder, List<Path> libraries) {
  /** A launch that has ended, and its result folder. */
  record Run(Outcome outcome, Path results) {
    String printed(int core, String stream) throws IOException {
      return Files.readString(results.resolve("core" + core + "." + stream));
    }

    /** Returns the one line in which a launch that failed says why. */
    String finding() {
      assertThat(outcome.status()).isEqualTo(1);
      return Iterables.getOnlyElement(outcome.stderr().lines().toList());
    }
  }

  static List<Path> sources(String name) throws IOException {
    try (Stream<Path> files = Files.list(Path.of("src/test/resources/isolation", name))) {
      return files.toList();
    }
  }

  /** Builds the programs, and fails on a warning. */
  static Launched build(String name, Path folder, List<Path> libraries) throws IOException {
    Javac.inThisJvm(sources(name), folder.resolve("woven"), libraries, "-Werror");
    Javac.inThisJvm(sources(name), folder.resolve("plain"), libraries, "-proc:none");
    return new Launched(folder, libraries);
  }

  Launched with(Path... otherLibraries) {
    return new Launched(folder, List.of(otherLibraries));
  }

  private String classPath(String build) {
    return Stream.concat(Stream.of(folder.resolve(build)), libraries.stream())
        .map(Path::toString)
        .collect(Collectors.joining(File.pathSeparator));
  }

  Run launch(String main, String mode, List<String> cores) throws IOException {
    Path results = Files.createTempDirectory(folder, "run").resolve("out");
    List<Object> words = new ArrayList<>(List.of("launch", "-cp", classPath("woven")));
    words.addAll(List.of("--main", main, "--mode", mode, "--out", results));
    cores.forEach(core -> words.add("--core=" + core));
    return new Run(Cli.run(words.toArray()), results);
  }

  Run launch(String main, String... cores) throws IOException {
    return launch(main, "auto", List.of(cores));
  }

  /** Runs the plain build in a JVM of its own. */
  Outcome alone(String main, String arguments) {
    return Command.of(
            Tools.jdk("java"),
            List.of("-XX:TieredStopAtLevel=1", "-cp", classPath("plain"), main),
            List.of(arguments.split(" ", -1)))
        .run()
        .orFail();
  }

  void assertEachCoreIsAsAlone(String main, String... cores) throws IOException {
    List<Outcome> expected = Stream.of(cores).map(core -> alone(main, core)).toList();
    for (String mode : List.of("sequential", "threads")) {
      Run run = launch(main, mode, List.of(cores));
      run.outcome().orFail();
      for (int id = 0; id < cores.length; id++) {
        assertWithMessage("core %s in mode %s", cores[id], mode)
            .that(new Outcome(0, run.printed(id, "stdout"), run.printed(id, "stderr")))
            .isEqualTo(expected.get(id));
      }
    }
  }
}
