package dev.corelocal.cli;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The page of keys, and the effect of those that are not the machine's. */
class KeysTest {
  private static final Map<String, String> BASE =
      Map.of("run.instructions", "20k", "run.warmup", "2k", "run.interval", "2000");

  @TempDir Path folder;

  private static List<String> pluginKeys() {
    return Pattern.compile("(?m)^\\| `((power|thermal)\\.\\w+)`")
        .matcher(Cli.run("keys").stdout())
        .results()
        .map(match -> match.group(1))
        .toList();
  }

  /** Returns the names of a run's files, its results, and how it says that it used the host. */
  private String run(String... assignments) throws Exception {
    Path out = Files.createTempDirectory(folder, "out");
    List<Object> words =
        new ArrayList<>(List.of("run", "--out", out, "--host-threads", 2, "sort", "sort"));
    BASE.forEach((key, value) -> words.add("--set=" + key + "=" + value));
    Arrays.stream(assignments).filter(it -> !it.isEmpty()).forEach(it -> words.add("--set=" + it));
    Cli.run(words.toArray()).orFail();
    JsonNode host = Cli.json(out.resolve("host.json"));
    return new TreeSet<>(List.of(out.toFile().list()))
        + Files.readString(out.resolve("stats.json"))
        + Files.readString(out.resolve("intervals.csv"))
        + host.get("mode")
        + host.get("scheduler");
  }

  @Test
  void manualHasWhatTheCommandPrints() throws Exception {
    assertWithMessage("to mend it: ./corelocal keys >docs/keys.md")
        .that(Files.readString(Path.of("../../docs/keys.md")))
        .isEqualTo(Cli.run("keys").orFail().stdout());
  }

  /**
   * The other keys of a run need a program that ends or writes, or are inexact, and have tests of
   * their own.
   */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "preset=simplescalar",
        "chip.cores=3",
        "l2.frequency=1GHz",
        "run.copies=2",
        "run.fast_forward=1k",
        "run.functional_warmup=1k",
        "run.warmup=0",
        "run.instructions=10k",
        "run.solo=true",
        "run.interval=500",
        "run.mode=sequential",
        "run.scheduler=fifo",
        "temperature_cap.kelvin=333.2",
        "power_budget.watts=0.1"
      })
  void keyHasAnEffect(String assignment) throws Exception {
    assertThat(run(assignment)).isNotEqualTo(run());
  }

  @ParameterizedTest
  @MethodSource("pluginKeys")
  void keyOfAPluginHasAnEffect(String key) throws Exception {
    String value =
        switch (key.replaceFirst(".*\\.", "")) {
          case "enabled" -> "false";
          case "start_steady", "write_files" -> "true";
          case "gating" -> "none";
          case "technology" -> "45nm";
          case "arrays" -> "cacti";
          case "table" -> Samples.ENERGY_TABLE.file().toString();
          case "source", "floorplan", "initial_file" -> "absent";
          default ->
              key.endsWith("capacity")
                  ? "5000"
                  : key.matches(".*(\\.|initial_|ambient_)kelvin") ? "300" : "0.05";
        };
    if (value.equals("absent")) {
      assertThat(
              Cli.run(
                      "run",
                      "--instructions=1k",
                      "--out",
                      folder,
                      "--set=" + key + "=absent",
                      "sort")
                  .stderr())
          .contains("absent");
      return;
    }
    // In a run this short, the package shows only in a steady state, and its capacities only
    // outside one.
    String setting =
        key.equals("power.kelvin")
            ? "thermal.enabled=false"
            : key.matches(".*(capacity|joules.*)")
                ? "l2.frequency=1MHz"
                : "thermal.write_files=" + !key.endsWith("files");
    assertThat(run(setting, key + "=" + value)).isNotEqualTo(run(setting));
  }
}
