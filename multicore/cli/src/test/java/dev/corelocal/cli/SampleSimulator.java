package dev.corelocal.cli;

import dev.corelocal.testing.Command;
import dev.corelocal.testing.Outcome;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One of the test simulators, compiled. Its lines of interest end in comments that name them. */
record SampleSimulator(String name, Path classes, Path folder) {
  /** Compiles several with one javac, and returns the first. */
  static SampleSimulator compile(Path folder, String... names) {
    List<Path> sources = Stream.of(names).map(SampleSimulator::sourceOf).toList();
    return new SampleSimulator(
        names[0], Javac.inThisJvm(sources, folder.resolve("classes")), folder);
  }

  private static Path sourceOf(String name) {
    return Path.of("src/test/resources/simulators", name + ".java");
  }

  SampleSimulator sibling(String other) {
    return new SampleSimulator(other, classes, folder);
  }

  /** Returns the end of the place of the line with this comment, as in {@code (Toy.java:12)}. */
  String line(String comment) {
    try {
      List<String> lines = Files.readAllLines(sourceOf(name));
      int index =
          IntStream.range(0, lines.size())
              .filter(number -> lines.get(number).endsWith("// " + comment))
              .findFirst()
              .orElseThrow();
      return "(%s.java:%s)".formatted(name, index + 1);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Launches the cores in this JVM. */
  Outcome launch(String options, String... cores) {
    return Cli.run(command(folder.resolve("out"), "--overwrite " + options, cores));
  }

  /** Launches the cores in a JVM that has no other threads. */
  Outcome launchAlone(String options, String... cores) {
    try {
      return Cli.launcher(command(Files.createTempDirectory(folder, "out"), options, cores)).run();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Object[] command(Path out, String options, String... cores) {
    List<Object> words =
        new ArrayList<>(List.of("launch", "-cp", classes, "--main", name, "--out", out));
    words.addAll(List.of(options.split(" ")));
    List.of(cores).forEach(core -> words.addAll(List.of("--core", core)));
    return words.toArray();
  }

  /** Returns the first line of each message of a command. */
  static List<String> headlines(Outcome outcome) {
    return outcome
        .stderr()
        .lines()
        .filter(line -> line.startsWith("corelocal: "))
        .map(line -> line.substring("corelocal: ".length()))
        .toList();
  }

  /** Returns what a core printed in the last {@link #launch}. */
  String output(int core) throws IOException {
    return Files.readString(folder.resolve("out/core" + core + ".stdout"));
  }

  /** Runs the main class under plain {@code java}. */
  Outcome runPlain(String... arguments) {
    String own = Cli.run("classpath").orFail().stdout().strip();
    return Command.of(
            Path.of(System.getProperty("java.home"), "bin/java"),
            List.of("-cp", classes + File.pathSeparator + own, name),
            List.of(arguments))
        .run();
  }
}
