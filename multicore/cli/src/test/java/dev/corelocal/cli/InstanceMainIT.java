package dev.corelocal.cli;

import static com.google.common.truth.Truth.assertThat;

import dev.corelocal.testing.Campaign;
import dev.corelocal.testing.Command;
import dev.corelocal.testing.Outcome;
import dev.corelocal.testing.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** On JDK 25, {@code launch} starts every main that {@code java} does. */
class InstanceMainIT {
  private static Path classes;

  @TempDir Path folder;

  @BeforeAll
  static void build(@TempDir Path output) throws IOException {
    String classPath = Cli.launcher("classpath").run().orFail().stdout().strip();
    classes = output;
    Command.of(
            Tools.jdk25Home().resolve("bin/javac"),
            List.of("-cp", classPath, "-processorpath", classPath, "-d", classes),
            Launched.sources("jdk25"))
        .run()
        .orFail();
  }

  private Outcome launch(String main) {
    List<Object> words = new ArrayList<>(List.of("launch", "-cp", classes, "--main", main));
    words.addAll(List.of("--mode", "sequential", "--core", "word", "--core", "word", "--out=out"));
    return Cli.launcher(words.toArray()).env("JAVA_HOME", Tools.jdk25Home()).in(folder).run();
  }

  @Test
  void mainOfACompactSourceFileIsSuspendedLikeAnyOther() throws IOException {
    launch("Compact").orFail();

    // Core 0 enters at 1, 2 and 3, and core 1 at 2, 4 and 6.
    assertThat(Files.readString(folder.resolve("out/core0.stdout"))).isEqualTo("0 1 3 ");
    assertThat(Files.readString(folder.resolve("out/core1.stdout"))).isEqualTo("2 4 5 ");
    assertThat(Files.readString(folder.resolve("out/host.json"))).doesNotContain("Compact.main");
  }

  @Campaign
  @ParameterizedTest
  @ValueSource(strings = {"Inherited", "Bare", "InheritedStatic", "Implementer"})
  void eachCoreRunsTheMainThatJavaChooses(String name) throws IOException {
    Path jdk = Tools.jdk25Home();
    String own = Cli.launcher("classpath").run().orFail().stdout().strip();
    Path plain = folder.resolve("plain");
    Command.of(
            jdk.resolve("bin/javac"),
            "-proc:none",
            "-cp",
            own,
            "-d",
            plain,
            Launched.sources("jdk25"))
        .run()
        .orFail();
    Outcome alone =
        Command.of(jdk.resolve("bin/java"), "-cp", plain, "Mains$" + name, "word").run();

    launch("Mains$" + name).orFail();

    assertThat(Files.readString(folder.resolve("out/core1.stdout")))
        .isEqualTo(alone.orFail().stdout());
  }

  @Test
  void instanceMainWithoutAConstructorIsRefused() {
    Outcome outcome = launch("Mains$Hidden");

    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.stderr())
        .contains("Mains$Hidden has an instance main, but cannot be constructed");
  }
}
