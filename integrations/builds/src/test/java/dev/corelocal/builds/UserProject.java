package dev.corelocal.builds;

import static com.google.common.truth.Truth.assertThat;
import static java.util.stream.Collectors.joining;

import dev.corelocal.testing.Command;
import dev.corelocal.testing.Outcome;
import dev.corelocal.testing.Page;
import dev.corelocal.testing.Tools;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** A user's project, outside the checkout. */
record UserProject(Path folder) {
  static final Path ROOT = Path.of(System.getProperty("corelocal.root"));

  private static final List<Path> ENGINE = List.of(jarOf("annotations"), jarOf("multicore/engine"));

  /** Returns the folders of a plugin's module and of all that a project with it needs. */
  static String[] modulesWith(String plugin) {
    return new String[] {
      "annotations",
      "processor",
      "multicore/engine",
      "multicore/launch",
      "integrations/junit",
      "integrations/" + plugin
    };
  }

  static Path jarOf(String module) {
    Path source = ROOT.resolve(module);
    return source.resolve(
        "target/corelocal-%s-%s.jar"
            .formatted(source.getFileName(), System.getProperty("corelocal.version")));
  }

  /** Returns the first block of the guide that has some text. */
  static String snippet(String language, String text) throws IOException {
    return Page.block(ROOT.resolve("migration-guide/setup.md").toString(), language, text);
  }

  /** Copies folders of the tests' resources over the project. */
  UserProject add(String... resources) throws IOException {
    Files.createDirectories(folder);
    for (String resource : resources) {
      Command.of("cp", "-r", "src/test/resources/" + resource + "/.", folder).run().orFail();
    }
    return this;
  }

  Path file(String path) {
    return folder.resolve(path);
  }

  void edit(String path, String old, String replacement) throws IOException {
    String text = Files.readString(file(path));
    assertThat(text).contains(old);
    Files.writeString(file(path), text.replace(old, replacement));
  }

  /** Runs the simulator on the class path, given each module's classes with {@code %s} for it. */
  Outcome run(String classes) {
    return java("-cp", pathOf(classes), "app.Main");
  }

  /** As {@link #run}, on the module path. */
  Outcome runAsModules(String jar) {
    return java("-p", pathOf(jar), "-m", "app/app.Main");
  }

  private static String pathOf(String pattern) {
    return Stream.concat(
            Stream.of("app", "core", "base").map(module -> pattern.replace("%s", module)),
            ENGINE.stream().map(Path::toString))
        .collect(joining(File.pathSeparator));
  }

  Outcome java(Object... arguments) {
    return Command.of(Tools.jdk("java"), "-XX:TieredStopAtLevel=1", List.of(arguments))
        .in(folder)
        .run();
  }

  /** Returns a script that stops at its first failure, and finds this JDK and the command. */
  Command shell(String script) {
    String path =
        String.join(
            File.pathSeparator, ROOT.toString(), Tools.jdk("").toString(), System.getenv("PATH"));
    return Command.of("sh", "-ec", script).in(folder).env("PATH", path);
  }
}
