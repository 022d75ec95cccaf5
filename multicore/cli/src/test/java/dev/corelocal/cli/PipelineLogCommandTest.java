package dev.corelocal.cli;

import static com.google.common.truth.Truth.assertThat;

import dev.corelocal.testing.Outcome;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PipelineLogCommandTest {
  private static final String LOG =
      "--pipeline-log 1k --pipeline-log-from 5k --pipeline-log-cores 0,2 --mode ";

  @TempDir Path folder;

  private Outcome run(String out, String options) {
    String line = "run --warmup 2k --instructions 10k sort graph search " + options;
    return Cli.run(
        Stream.concat(Stream.of(line.split(" ")), Stream.of("--out", folder.resolve(out)))
            .toArray());
  }

  private String read(String file) throws Exception {
    return Files.readString(folder.resolve(file));
  }

  @Test
  void aLogChangesNoResultAndIsTheSameInEveryExactMode() throws Exception {
    run("plain", "--mode sequential").orFail();

    for (String mode : List.of("sequential", "threads", "workers")) {
      run(mode, LOG + mode).orFail();

      assertThat(read(mode + "/stats.json")).isEqualTo(read("plain/stats.json"));
      assertThat(read(mode + "/intervals.csv")).isEqualTo(read("plain/intervals.csv"));
      assertThat(read(mode + "/core2.kanata")).isEqualTo(read("sequential/core2.kanata"));
    }
    String log = read("workers/core0.kanata");
    assertThat(log).contains("\nI\t0\t5000\t0\n");
    assertThat(log.lines().filter(line -> line.matches("R\t.*\t0")).count()).isEqualTo(1000);
    assertThat(Files.exists(folder.resolve("workers/core1.kanata"))).isFalse();
  }

  @Test
  void overwritingRemovesAnEarlierLog() {
    run("out", "--pipeline-log 10 --pipeline-log-cores all").orFail();
    assertThat(Files.exists(folder.resolve("out/core1.kanata"))).isTrue();

    run("out", "--overwrite").orFail();

    assertThat(Files.exists(folder.resolve("out/core1.kanata"))).isFalse();
  }

  @ParameterizedTest
  @CsvSource({
    "--pipeline-log 0, --pipeline-log must be 1 to",
    "--pipeline-log-from 5, --pipeline-log-from needs --pipeline-log N",
    "--pipeline-log 5 --pipeline-log-from 10k, --pipeline-log-from must be 0 to 9999",
    "--pipeline-log 5 --pipeline-log-cores 3, --pipeline-log-cores must be 0 to 2"
  })
  void aRangeThatCannotBeLoggedIsBadInput(String options, String message) {
    Outcome outcome = run("out", options);

    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.stderr()).contains(message);
  }
}
