package dev.corelocal.testing;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import org.junit.jupiter.api.Assumptions;

/** Finds outside tools. A missing one skips the test, or fails it when {@code CI=true}. */
public final class Tools {
  private Tools() {}

  /** Returns the program of this name on the {@code PATH}, or in {@code /usr/sbin}. */
  public static Path require(String name) {
    String path = System.getenv().getOrDefault("PATH", "") + File.pathSeparator + "/usr/sbin";
    return Arrays.stream(path.split(File.pathSeparator, -1))
        .map(folder -> Path.of(folder, name))
        .filter(Files::isExecutable)
        .findFirst()
        .orElseGet(() -> missing(name + " is not on the PATH"));
  }

  /** Returns a program, such as {@code java} or {@code javac}, of the JDK that runs the tests. */
  public static Path jdk(String name) {
    return Path.of(System.getProperty("java.home"), "bin", name);
  }

  /** Returns the home of JDK 25, which {@code JAVA25_HOME} names. */
  public static Path jdk25Home() {
    return Optional.ofNullable(System.getenv("JAVA25_HOME"))
        .map(Path::of)
        .filter(home -> Files.isExecutable(home.resolve("bin/java")))
        .orElseGet(() -> missing("JAVA25_HOME does not name a JDK"));
  }

  /** Returns Gradle, unless it is older than version 8, as Debian's is. */
  public static Path gradle() {
    Path gradle = require("gradle");
    String version =
        Command.of(gradle, "--version")
            .env("JAVA_HOME", System.getProperty("java.home"))
            .run()
            .stdout();
    assume(
        version.matches("(?s).*Gradle ([89]|\\d\\d)\\..*"), gradle + " is not Gradle 8 or later");
    return gradle;
  }

  /** Returns Go, unless it is older than version 1.21, as Debian 12's is. */
  static Path go() {
    Path go = require("go");
    String version = Command.of(go, "version").run().stdout();
    assume(version.matches("(?s).* go1\\.(2[1-9]|[3-9]\\d).*"), go + " is not Go 1.21 or later");
    return go;
  }

  /** Treats a tool that cannot work here as missing. */
  static void assume(boolean works, String reason) {
    if (!works) {
      missing(reason);
    }
  }

  private static Path missing(String reason) {
    if ("true".equals(System.getenv("CI"))) {
      throw new AssertionError(reason + ", and CI=true allows no skipping");
    }
    return Assumptions.abort("skipped: " + reason);
  }
}
