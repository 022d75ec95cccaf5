package dev.corelocal.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A Maven repository of a test's own, into which it installs what this build has made. */
public record LocalRepository(Path folder) {
  private static final Path ROOT = Path.of(System.getProperty("corelocal.root"));
  private static final String VERSION = System.getProperty("corelocal.version");

  private static final String SETTINGS =
      """
      <settings>
        <localRepository>%s</localRepository>
        <mirrors>
          <mirror>
            <id>libraries</id>
            <mirrorOf>*</mirrorOf>
            <url>%s</url>
          </mirror>
        </mirrors>
      </settings>
      """;

  /** Returns the repository that this build has just used, which has every library and plugin. */
  public static Path libraries() {
    return Path.of(System.getProperty("localRepository"));
  }

  /** Puts the parent and some modules, given by their folders, where {@code mvn install} would. */
  public LocalRepository install(String... modules) throws IOException {
    copy(ROOT.resolve("pom.xml"), "corelocal-parent", ".pom");
    for (String module : modules) {
      Path source = ROOT.resolve(module);
      String artifact = "corelocal-" + source.getFileName();
      Path shaded = source.resolve("target/reduced-pom.xml");
      copy(Files.exists(shaded) ? shaded : source.resolve("pom.xml"), artifact, ".pom");
      copy(source.resolve("target/" + artifact + "-" + VERSION + ".jar"), artifact, ".jar");
    }
    return this;
  }

  /** Installs a module that is only a POM. */
  public LocalRepository installPom(String module, String artifact) throws IOException {
    copy(ROOT.resolve(module).resolve("pom.xml"), artifact, ".pom");
    return this;
  }

  private void copy(Path file, String artifact, String suffix) throws IOException {
    Path place = folder.resolve("dev/corelocal").resolve(artifact).resolve(VERSION);
    Files.copy(file, Files.createDirectories(place).resolve(artifact + "-" + VERSION + suffix));
  }

  /** Returns a command line of Maven that reads no repository but this and {@link #libraries}. */
  public Command maven(Path project, String... arguments) throws IOException {
    Path settings =
        Files.writeString(
            folder.resolve("settings.xml"), SETTINGS.formatted(folder, libraries().toUri()));
    return Command.of(
            Tools.require("mvn"),
            List.of("--batch-mode", "--no-transfer-progress"),
            List.of("--settings", settings, "--global-settings", settings),
            List.of(arguments))
        .in(project)
        .env("JAVA_HOME", System.getProperty("java.home"))
        .env("MAVEN_OPTS", "-XX:TieredStopAtLevel=1");
  }
}
