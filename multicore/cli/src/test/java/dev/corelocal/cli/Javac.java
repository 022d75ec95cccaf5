package dev.corelocal.cli;

import dev.corelocal.testing.Command;
import java.nio.file.Path;
import java.util.List;

/** Builds a test simulator as the manual tells users to. */
final class Javac {
  private Javac() {}

  /** Compiles {@code simulators/NAME.java} with a JDK's javac, and returns the class folder. */
  static Path compile(Path jdk, String name, Path folder, String... flags) {
    String classPath = Cli.launcher("classpath").run().orFail().stdout().strip();
    Path classes = folder.resolve("classes");
    Command.of(
            jdk.resolve("bin/javac"),
            List.of("-cp", classPath, "-processorpath", classPath, "-d", classes),
            List.of(flags),
            "src/test/resources/simulators/" + name + ".java")
        .run()
        .orFail();
    return classes;
  }

  static Path compile(String name, Path folder, String... flags) {
    return compile(Path.of(System.getProperty("java.home")), name, folder, flags);
  }
}
