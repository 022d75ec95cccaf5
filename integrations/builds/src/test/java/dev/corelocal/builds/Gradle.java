package dev.corelocal.builds;

import dev.corelocal.testing.Command;
import dev.corelocal.testing.LocalRepository;
import dev.corelocal.testing.Outcome;
import dev.corelocal.testing.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/**
 * Gradle, offline, with both caches and a home of its own. Its builds share one daemon, as a user's
 * do, which {@link #stop} ends.
 */
final class Gradle {
  private static final String PROPERTIES =
      """
      org.gradle.caching=true
      org.gradle.configuration-cache=true
      org.gradle.jvmargs=-Xmx1g -XX:TieredStopAtLevel=1 -XX:+UseSerialGC
      org.gradle.vfs.watch=false
      org.gradle.warning.mode=fail
      # In case the tests are killed.
      org.gradle.daemon.idletimeout=120000
      """;

  private final Path program = Tools.gradle();
  private final Path home;
  private final LocalRepository repository;

  Gradle(Path home, LocalRepository repository) throws IOException {
    this.home = Files.createDirectories(home);
    this.repository = repository;
    Files.writeString(home.resolve("gradle.properties"), PROPERTIES);
  }

  /** Returns a snippet of the guide, with the libraries of this build for Maven Central. */
  static String snippet(String text) throws IOException {
    return UserProject.snippet("groovy", text)
        .replace(
            "mavenCentral()",
            "maven { url = '%s' }".formatted(LocalRepository.libraries().toUri()));
  }

  Outcome run(Path project, String... arguments) {
    return Command.of(
            program,
            List.of("--offline", "--console=plain", "--gradle-user-home", home),
            "-Dmaven.repo.local=" + repository.folder(),
            List.of(arguments))
        .in(project)
        .env("JAVA_HOME", System.getProperty("java.home"))
        .env("GRADLE_OPTS", "-XX:TieredStopAtLevel=1")
        .run();
  }

  /** Returns once no daemon of this home is left to write to it. */
  void stop() throws IOException {
    run(home, "--stop").orFail();
    try (Stream<Path> files = Files.walk(home.resolve("daemon"))) {
      files
          .map(file -> file.getFileName().toString())
          .filter(name -> name.matches("daemon-\\d+\\.out\\.log"))
          .flatMap(log -> ProcessHandle.of(Long.parseLong(log.replaceAll("\\D", ""))).stream())
          .forEach(daemon -> daemon.onExit().orTimeout(1, TimeUnit.MINUTES).join());
    }
  }
}
