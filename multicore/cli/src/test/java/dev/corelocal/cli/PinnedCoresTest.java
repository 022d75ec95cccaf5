package dev.corelocal.cli;

import static com.google.common.truth.Truth.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.corelocal.testing.Command;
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
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What keeps a core on its thread, what does not, and that a program cannot tell either way. */
class PinnedCoresTest {
  private static final int CORES = 4;

  @TempDir static Path folder;
  private static Path plain;
  private static Path woven;

  @BeforeAll
  static void compile() {
    List<Path> source = List.of(Path.of("src/test/resources/simulators/Pins.java"));
    plain = Javac.inThisJvm(source, folder.resolve("plain"), "-proc:none");
    woven = Javac.inThisJvm(source, folder.resolve("woven"));
  }

  private static Path launch(String way, String mode) {
    Path out = folder.resolve(way + "-" + mode);
    List<Object> words = new ArrayList<>(List.of("launch", "-cp", woven, "--main", "Pins"));
    words.addAll(List.of("--mode", mode, "--host-threads", 2, "--out", out));
    for (int core = 0; core < CORES; core++) {
      words.addAll(List.of("--core", way + " " + core));
    }
    Cli.run(words.toArray()).orFail();
    return out;
  }

  /** Checks the cores' output against a JVM's, and returns what host.json says of hand-overs. */
  private static JsonNode handOversOf(String way) throws IOException {
    Path out = launch(way, "workers");
    String expected =
        Command.of(Tools.jdk("java"), "-cp", plain, "Pins", way, "ID").run().orFail().stdout();
    for (int core = 0; core < CORES; core++) {
      assertThat(Files.readString(out.resolve("core" + core + ".stdout")))
          .isEqualTo(expected.replace("ID", Integer.toString(core)));
    }
    return Cli.json(out.resolve("host.json")).get("threadHandOvers");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "plain",
        "own-lock",
        "thread-local",
        "initializer",
        "helper",
        "executor",
        "methods",
        "program",
        "lambda"
      })
  void coreIsSuspendedWith(String way) throws IOException {
    JsonNode handOvers = handOversOf(way);

    assertThat(handOvers.get("frames")).isEmpty();
    assertThat(handOvers.get("waits").asLong()).isEqualTo(0);
  }

  @ParameterizedTest
  @CsvSource({
    "constructor, Pins\\$Request.<init>\\(Pins.java:22\\)",
    "jdk, java.lang.Iterable.forEach.*",
    "reflection, java.lang.reflect.Method.invoke.*",
    "monitor, Pins.step\\(Pins.java:47\\) holds a monitor",
    "lock, Pins.step\\(Pins.java:53\\) calls lock",
    "identity, Pins.main\\(Pins.java:75\\) calls currentThread",
    "inherited, Pins.main\\(Pins.java:80\\) calls get",
    "pipe, Pins.main.* calls new java.io.PipedInputStream",
    "thread, Pins.loopAndReport.* runs on a thread that the core started"
  })
  void coreKeepsItsThreadAndHostJsonSaysWhy(String way, String frame) throws IOException {
    JsonNode handOvers = handOversOf(way);

    assertThat(handOvers.at("/frames/0/frame").asText()).matches(frame);
    assertThat(handOvers.get("waits").asLong()).isGreaterThan(200);
  }

  @Test
  void stackTraceIsTheSameWhetherOrNotTheCoreWasSuspended() throws IOException {
    String onThreads = Files.readString(launch("trace", "threads").resolve("core1.stderr"));

    assertThat(onThreads).startsWith("java.lang.Throwable\n\tat Pins.main(Pins.java:101)\n");
    assertThat(Files.readString(launch("trace", "workers").resolve("core1.stderr")))
        .isEqualTo(onThreads);
  }

  @Test
  void autoPicksWorkers() throws IOException {
    assertThat(Cli.json(launch("plain", "auto").resolve("host.json")).get("mode").asText())
        .isEqualTo("workers");
  }
}
