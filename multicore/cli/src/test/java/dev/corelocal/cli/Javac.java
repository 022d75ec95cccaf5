package dev.corelocal.cli;

import static com.google.common.truth.Truth.assertWithMessage;

import dev.corelocal.testing.Command;
import java.io.File;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;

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

  /** Compiles with this JVM's javac, which is quicker than starting one, and returns the folder. */
  static Path inThisJvm(List<Path> sources, Path classes, List<Path> uses, String... flags) {
    String own = Cli.run("classpath").orFail().stdout().strip();
    List<String> words = new ArrayList<>(List.of(flags));
    if (!words.contains("-Werror")) {
      words.add("-nowarn");
    }
    words.addAll(List.of("-sourcepath", "", "-d", classes.toString()));
    words.addAll(List.of("-processorpath", System.getProperty("java.class.path"), "-cp"));
    words.add(
        uses.stream().map(use -> use + File.pathSeparator).collect(Collectors.joining()) + own);
    sources.forEach(source -> words.add(source.toString()));
    StringWriter log = new StringWriter();
    PrintWriter writer = new PrintWriter(log);
    int status =
        ToolProvider.findFirst("javac")
            .orElseThrow()
            .run(writer, writer, words.toArray(String[]::new));
    assertWithMessage("%s", log).that(status).isEqualTo(0);
    return classes;
  }

  static Path inThisJvm(List<Path> sources, Path classes, String... flags) {
    return inThisJvm(sources, classes, List.of(), flags);
  }

  static Path compile(String name, Path folder, String... flags) {
    return compile(Path.of(System.getProperty("java.home")), name, folder, flags);
  }
}
