package dev.corelocal.cli;

import static com.google.common.truth.Truth.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The power model on the RISC-V chip. */
class PowerRunTest {
  @TempDir Path folder;

  private JsonNode run(String workload, String... settings) throws Exception {
    Path out = Files.createTempDirectory(folder, "out");
    List<Object> arguments =
        new ArrayList<>(List.of("run", "--instructions", "100k", "--out", out));
    for (String setting : settings) {
      arguments.addAll(List.of("--set", setting));
    }
    arguments.add(workload);
    Cli.run(arguments.toArray()).orFail();
    return Cli.json(out.resolve("stats.json"));
  }

  private double joules(String... settings) throws Exception {
    return run("sort", settings).at("/power/joules").asDouble();
  }

  @Test
  void busyCoreDrawsWattsAndAnIdleOneOnlyLeaks() throws Exception {
    JsonNode stats = run("matrix", "chip.cores=2");

    assertThat(stats.at("/cores/0/power/meanWatts").asDouble()).isWithin(2).of(3);
    assertThat(stats.at("/cores/1/power/dynamicJoules").asDouble(-1)).isZero();
    assertThat(stats.at("/cores/1/power/leakageJoules").asDouble()).isGreaterThan(0.0);
  }

  @Test
  void finerGatingTakesLessEnergy() throws Exception {
    double cc2 = joules("power.gating=cc2");

    assertThat(List.of(cc2, joules("power.gating=cc1"), joules("power.gating=none")))
        .isInStrictOrder();
    assertThat(joules()).isGreaterThan(cc2);
  }

  @Test
  void largerStructuresTakeMoreEnergy() throws Exception {
    JsonNode small = run("sort").at("/power/units");
    JsonNode large = run("sort", "core.rob=1024", "l2.size=8MiB").at("/power/units");

    for (String joules : List.of("/window/joules", "/l2/joules")) {
      assertThat(large.at(joules).asDouble()).isGreaterThan(small.at(joules).asDouble());
    }
  }

  @Test
  void tablesEnergyIsChargedForEachCountedAccess() throws Exception {
    Path table =
        Files.writeString(
            folder.resolve("table.toml"), "format = 1\n[dcache]\naccess_nj = 2\nleakage_mw = 0\n");

    JsonNode core = run("sort", "power.gating=cc2", "power.table=" + table).at("/cores/0");

    double expected = 2e-9 * core.at("/activity/dcache/accesses").asDouble();
    assertThat(core.at("/power/units/dcache/joules").asDouble() / expected).isWithin(1e-9).of(1);
  }
}
