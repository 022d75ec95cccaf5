package dev.corelocal.cli;

import static com.google.common.truth.Truth.assertThat;

import dev.corelocal.testing.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Power, temperature and the governors together, on real programs. */
class GovernedRunTest {
  @TempDir Path folder;

  private Outcome run(String name, String... settings) {
    return runFor("100k", name, settings);
  }

  private Outcome runFor(String instructions, String name, String... settings) {
    List<Object> words =
        new ArrayList<>(List.of("run", "--instructions", instructions, "--overwrite"));
    words.addAll(List.of("--out", folder.resolve(name), "--set", "cores.1.core.frequency=2GHz"));
    for (String setting : settings) {
      words.addAll(setting.startsWith("--") ? List.of(setting) : List.of("--set", setting));
    }
    words.addAll(List.of("matrix", "search"));
    return Cli.run(words.toArray());
  }

  private double total(String name, String pointer) throws IOException {
    return Cli.json(folder.resolve(name + "/stats.json")).requiredAt(pointer).asDouble();
  }

  @Test
  void limitsThatTheFreeRunExceedsHoldAlikeInEveryExactMode() throws IOException {
    run("free");
    double cap = (333.15 + total("free", "/thermal/peakKelvin")) / 2;
    double budget = 0.7 * total("free", "/power/meanWatts");
    for (String mode : List.of("sequential", "threads", "workers")) {
      Outcome outcome =
          run(
              mode,
              "--mode=" + mode,
              "temperature_cap.kelvin=" + cap,
              "power_budget.watts=" + budget);
      assertThat(outcome.stderr()).isEmpty();
      assertThat(total(mode, "/thermal/peakKelvin")).isAtMost(cap);
      assertThat(total(mode, "/power/meanWatts")).isAtMost(budget);
      assertSameBytesAsSequential(mode);
    }
  }

  @Test
  void hotProgramThatIsMovedPeaksLowerAlikeInEveryExactMode() throws IOException {
    runFor("400k", "still", "chip.cores=4");
    double peak = total("still", "/thermal/peakKelvin");
    String trigger = "temperature_cap.migrate_kelvin=" + (333.15 + peak) / 2;
    String margin = "temperature_cap.migrate_margin_kelvin=" + (peak - 333.15) / 4;

    for (String mode : List.of("sequential", "threads", "workers")) {
      assertThat(runFor("400k", mode, "--mode=" + mode, "chip.cores=4", trigger, margin).stderr())
          .isEmpty();
      assertThat(total(mode, "/thermal/peakKelvin")).isLessThan(peak);
      assertThat(total(mode, "/cores/0/migrations")).isAtLeast(1);
      assertThat(total(mode, "/cores/0/instructions")).isEqualTo(400_000);
      assertSameBytesAsSequential(mode);
    }
  }

  private void assertSameBytesAsSequential(String mode) throws IOException {
    for (String file : List.of("stats.json", "intervals.csv")) {
      assertThat(Files.readString(folder.resolve(mode).resolve(file)))
          .isEqualTo(Files.readString(folder.resolve("sequential").resolve(file)));
    }
  }

  @Test
  void aHotterChipLeaksMore() throws IOException {
    run("cool");
    run("hot", "thermal.initial_kelvin=380");
    assertThat(total("hot", "/power/joules")).isGreaterThan(1.01 * total("cool", "/power/joules"));
  }

  @Test
  void aRunDoesNotOverwriteTheFileThatItStartsFrom() throws IOException {
    run("first", "thermal.write_files=true");
    String start = "thermal.initial_file=" + folder.resolve("first/thermal.steady");
    Outcome refused = run("first", start);
    assertThat(refused.status()).isEqualTo(2);
    assertThat(refused.stderr()).contains("choose another --out");

    assertThat(run("second", start).status()).isEqualTo(0);
    assertThat(total("second", "/thermal/finalKelvin"))
        .isWithin(1)
        .of(total("first", "/thermal/steadyKelvin"));
  }
}
