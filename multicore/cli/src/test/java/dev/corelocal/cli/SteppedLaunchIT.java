package dev.corelocal.cli;

import static com.google.common.truth.Truth.assertThat;

import dev.corelocal.testing.Campaign;
import dev.corelocal.testing.Outcome;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code launch --step} and {@code --check-exactness}. */
@Campaign
class SteppedLaunchIT {
  private static final List<String> SHAPES =
      List.of("plain", "locals", "throws", "exits", "nested", "thread");

  @TempDir static Path folder;
  private static Path classes;

  @BeforeAll
  static void runWithEachLoopAsItIsWritten() {
    classes = Javac.compile("Loops", folder);
    launch("threads", SHAPES, "--mode", "threads").orFail();
  }

  private static Outcome launch(String out, List<String> shapes, Object... options) {
    List<Object> words = new ArrayList<>(List.of("launch", "-cp", classes, "--main", "Loops"));
    words.addAll(List.of("--out", out));
    words.addAll(List.of(options));
    for (int id = 0; id < shapes.size(); id++) {
      words.addAll(List.of("--core", shapes.get(id) + " " + id));
    }
    return Cli.launcher(words.toArray()).in(folder).run();
  }

  private static String read(String out, String file) throws Exception {
    return Files.readString(folder.resolve(out).resolve(file));
  }

  @ParameterizedTest
  @CsvSource({"workers, 2, Loops.step", "workers, 3, step", "sequential, 1, Loops::step"})
  void steppedLoopsGiveWhatTheyGiveOnTheirOwnThreads(String mode, int threads, String body)
      throws Exception {
    String out = mode + threads;

    launch(out, SHAPES, "--mode", mode, "--host-threads", threads, "--step", body).orFail();

    assertThat(read(out, "stats.json")).isEqualTo(read("threads", "stats.json"));
    for (int id = 0; id < SHAPES.size(); id++) {
      String expected = read("threads", "core" + id + ".stdout");
      assertThat(expected).isNotEmpty();
      assertThat(read(out, "core" + id + ".stdout")).isEqualTo(expected);
    }
    // Whether the thread also waits in its last access, on the next line, depends on the host.
    List<String> frames =
        Cli.json(folder.resolve(out).resolve("host.json")).findValuesAsText("frame");
    assertThat(frames.stream().map(frame -> frame.replace(":99)", ":98)")).distinct().toList())
        .containsExactly(
            "Loops.lambda$main$0(Loops.java:98) runs on a thread that the core started");
  }

  @Test
  void methodThatNoLoopCallsIsRefused() {
    Outcome outcome = launch("refused", SHAPES, "--step", "Loops.tick");

    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.stderr()).contains("no loop calls Loops.tick");
  }

  @Test
  void soundPortPassesTheExactnessCheck() {
    Outcome outcome = launch("sound", SHAPES, "--check-exactness", "--step", "step").orFail();

    assertThat(outcome.stdout()).contains("Every schedule gave the same");
  }

  @Test
  void unmarkedStaticFailsTheExactnessCheckAtAnAccess() {
    Outcome outcome = launch("leaks", List.of("leaks", "leaks", "leaks"), "--check-exactness");

    assertThat(outcome.status()).isEqualTo(1);
    assertThat(outcome.stderr())
        .containsMatch(
            "part at shared access \\d+ of core \\d: it enters Loops.access at time \\d+");
  }

  @Test
  void wallClockInTheOutputFailsTheExactnessCheckAtItsLine() {
    Outcome outcome = launch("clock", List.of("plain", "clock"), "--check-exactness");

    assertThat(outcome.status()).isEqualTo(1);
    assertThat(outcome.stderr()).contains("line 1 of core 1's output");
  }
}
