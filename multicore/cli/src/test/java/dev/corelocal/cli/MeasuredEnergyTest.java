package dev.corelocal.cli;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.corelocal.chip.Chip;
import dev.corelocal.engine.plugin.ChipView;
import dev.corelocal.engine.plugin.CoreView;
import dev.corelocal.engine.plugin.IntervalListener;
import dev.corelocal.engine.plugin.Plugin;
import dev.corelocal.experiments.spi.output.StatsFile;
import dev.corelocal.testing.RiscV;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The energy of measured regions, against arithmetic on the regions' own counters. */
class MeasuredEnergyTest {
  private static final List<String> UNITS =
      List.of(
          "rename bpred window lsq regfile icache dcache ialu falu resultbus clock l2 l3"
              .split(" ", -1));
  private static final String ALU_ENERGY = "ialu.access_nj = 1";
  private static final String ONE_WATT_A_CORE = "ialu.leakage_mw = 1000";
  private static final int INTERVAL_CYCLES = 1000;

  @TempDir Path folder;

  /** Runs the cores at full voltage, at half voltage and half speed, and paused, by turns. */
  private static final class Alternator implements Plugin {
    private int intervals;

    static double voltageIn(int interval) {
      return interval % 3 == 1 ? 0.5 : 1;
    }

    @Override
    public String name() {
      return "alternator";
    }

    @Override
    public IntervalListener start(ChipView chip) {
      return interval -> {
        intervals++;
        for (CoreView core : chip.cores()) {
          core.setVoltageRatio(voltageIn(intervals));
          core.setHertz((long) (core.nominalHertz() * voltageIn(intervals)));
          if (intervals % 3 == 2) {
            core.pause();
          }
        }
      };
    }
  }

  /** Orders the first core's program to the last core, after the first interval. */
  private static final class Mover implements Plugin {
    private boolean hasMoved;

    @Override
    public String name() {
      return "mover";
    }

    @Override
    public IntervalListener start(ChipView chip) {
      return interval -> {
        if (!hasMoved) {
          chip.cores().get(0).migrateTo(chip.cores().get(2));
          hasMoved = true;
        }
      };
    }
  }

  private static Chip.Builder chip(String workloads, String settings) {
    Chip.Builder chip = Chip.builder().set("thermal.enabled", false);
    List.of(workloads.split(";", -1)).forEach(chip::addWorkload);
    for (String setting : settings.split(" ", -1)) {
      chip.set(setting.split("=", 2)[0], setting.split("=", 2)[1]);
    }
    return chip;
  }

  /** Makes everything free but for these lines of a table, and idle units draw nothing. */
  private Chip.Builder costing(Chip.Builder chip, String... figures) throws Exception {
    List<String> lines = new ArrayList<>(List.of("format = 1", "kelvin = 333.15"));
    lines.addAll(List.of(figures));
    for (String unit : UNITS) {
      for (String key : List.of(unit + ".access_nj", unit + ".leakage_mw")) {
        if (lines.stream().noneMatch(line -> line.startsWith(key))) {
          lines.add(key + " = 0");
        }
      }
    }
    return chip.set("power.gating", "cc2")
        .set("power.table", Files.write(folder.resolve("table.toml"), lines));
  }

  private static JsonNode stats(Chip.Builder chip) throws Exception {
    return new ObjectMapper().readTree(StatsFile.of(chip.build().run()));
  }

  private static double power(JsonNode part, String member) {
    return part.required("power").required(member).asDouble();
  }

  private static double aluAndLeakageJoules(JsonNode core) {
    return 1e-9 * core.requiredAt("/activity/ialu/accesses").asLong()
        + core.get("seconds").asDouble();
  }

  private static void assertFigure(JsonNode part, String member, double expected) {
    assertWithMessage("%s of %s", member, part.path("id"))
        .that(power(part, member))
        .isWithin(1e-9 * expected)
        .of(expected);
  }

  private static void assertFigures(JsonNode part, double joules, double seconds, long count) {
    assertFigure(part, "measuredJoules", joules);
    assertFigure(part, "measuredSeconds", seconds);
    assertFigure(part, "joulesPerInstruction", joules / count);
    assertFigure(part, "measuredEdp", joules * seconds);
    assertFigure(part, "measuredEd2p", joules * seconds * seconds);
  }

  @ParameterizedTest
  @CsvSource({
    "matrix;sort, run.warmup=7001 run.instructions=20011",
    "matrix;sort, run.functional_warmup=5k run.instructions=9k core.model=in_order",
    "montecarlo 0 20;sort, run.instructions=60k",
    "montecarlo 0 20;montecarlo 0 400, run.interval=777",
    "montecarlo 3 2000, chip.cores=3",
    "montecarlo 3 20000, chip.cores=3 run.warmup=15k run.instructions=40k"
  })
  void coreIsChargedForItsOwnAccessesAndTime(String workloads, String settings) throws Exception {
    JsonNode stats = stats(costing(chip(workloads, settings), ALU_ENERGY, ONE_WATT_A_CORE));

    double chipJoules = 0;
    double longest = 0;
    long instructions = 0;
    for (JsonNode core : stats.get("cores")) {
      double seconds = core.get("seconds").asDouble();
      double joules = aluAndLeakageJoules(core);
      assertFigures(core, joules, seconds, core.get("instructions").asLong());
      chipJoules += joules;
      longest = Math.max(longest, seconds);
      instructions += core.get("instructions").asLong();
    }
    assertFigures(stats, chipJoules, longest, instructions);
  }

  @Test
  void regionGoesOnAcrossRestarts() throws Exception {
    Path source = Files.writeString(folder.resolve("brief.c"), "int main(void) { return 0; }");
    String brief = "'" + RiscV.compile(source, folder) + "'";
    Chip.Builder mix = chip(brief + ";sort", "run.warmup=2k run.instructions=30k");

    JsonNode core = stats(costing(mix, ALU_ENERGY, ONE_WATT_A_CORE)).at("/cores/0");

    assertThat(core.get("restarts").asInt()).isGreaterThan(1);
    assertFigure(core, "measuredJoules", aluAndLeakageJoules(core));
  }

  @Test
  void regionThatEndsInItsWarmUpHasNoEnergy() throws Exception {
    JsonNode core =
        stats(chip("montecarlo 0 20;sort", "run.warmup=3k run.instructions=5k")).at("/cores/0");

    assertFigure(core, "measuredJoules", 0);
    assertThat(core.get("power").has("joulesPerInstruction")).isFalse();
  }

  @Test
  void sharedCacheIsChargedForMeasuredAccessesAndLeaksOnce() throws Exception {
    Chip.Builder mix = chip("matrix;sort", "run.instructions=20k chip.cores=3");

    JsonNode stats = stats(costing(mix, "l2.access_nj = 1", "l2.leakage_mw = 1000"));

    JsonNode l2 = stats.get("l2");
    long accesses =
        l2.get("accesses").asLong() + l2.get("misses").asLong() + l2.get("writebacks").asLong();
    double longest =
        Math.max(stats.at("/cores/0/seconds").asDouble(), stats.at("/cores/1/seconds").asDouble());
    assertFigure(stats, "measuredJoules", 1e-9 * accesses + longest);
    stats.get("cores").forEach(core -> assertFigure(core, "measuredJoules", 0));
  }

  @Test
  void eachPartOfARegionIsChargedAtItsOwnVoltage() throws Exception {
    Chip.Builder mix = chip("matrix;sort", "run.instructions=20k run.interval=" + INTERVAL_CYCLES);

    JsonNode stats = stats(costing(mix.addPlugin(new Alternator()), ONE_WATT_A_CORE));

    double intervalSeconds = INTERVAL_CYCLES / 3e9;
    for (JsonNode core : stats.get("cores")) {
      double joules = 0;
      double left = core.get("seconds").asDouble();
      for (int interval = 0; left > 0; interval++) {
        joules += Math.min(left, intervalSeconds) * Math.pow(Alternator.voltageIn(interval), 2);
        left -= intervalSeconds;
      }
      assertFigure(core, "measuredJoules", joules);
    }
  }

  @Test
  void energyFollowsAProgramThatMoves() throws Exception {
    Chip.Builder mix =
        chip("matrix;sort", "chip.cores=3 run.warmup=3k run.instructions=40k run.interval=4000");

    JsonNode stats = stats(costing(mix.addPlugin(new Mover()), ALU_ENERGY, ONE_WATT_A_CORE));

    assertThat(stats.requiredAt("/cores/2/power/dynamicJoules").asDouble()).isGreaterThan(0.0);
    for (int id = 0; id < 2; id++) {
      JsonNode program = stats.get("cores").get(id);
      assertFigure(program, "measuredJoules", aluAndLeakageJoules(program));
    }
  }

  /** Two copies of a program share the core about evenly, and both reach their quotas together. */
  @Test
  void hardwareThreadsDivideTheirCoresEnergy() throws Exception {
    Chip.Builder mix = chip("matrix;matrix", "chip.cores=1 core.threads=2 run.instructions=20k");

    JsonNode stats = stats(costing(mix, ONE_WATT_A_CORE));

    double seconds = power(stats, "measuredSeconds");
    assertThat(power(stats, "measuredJoules") / seconds).isWithin(0.02).of(1);
    for (JsonNode thread : stats.get("cores")) {
      assertThat(power(thread, "measuredJoules") / seconds).isWithin(0.05).of(0.5);
    }
  }

  @Test
  void regionThatIsTheWholeRunHasTheRunsEnergy() throws Exception {
    JsonNode stats = stats(chip("sort", "run.instructions=30k thermal.enabled=true preset=server"));

    assertFigure(stats, "measuredJoules", power(stats, "joules"));
  }

  @ParameterizedTest
  @CsvSource({
    "matrix;sort, run.warmup=4k run.instructions=15k cores.1.core.frequency=1700MHz",
    "montecarlo 2 1000, chip.cores=2"
  })
  void energyDoesNotDependOnTheInterval(String workloads, String settings) throws Exception {
    JsonNode expected = stats(chip(workloads, settings));
    SplittableRandom random = new SplittableRandom(20);
    for (int trial = 0; trial < 3; trial++) {
      JsonNode stats =
          stats(chip(workloads, settings).set("run.interval", random.nextInt(100, 30_000)));

      double joules = power(expected, "measuredJoules");
      assertThat(power(stats, "measuredJoules")).isWithin(1e-4 * joules).of(joules);
    }
  }

  @Test
  void governedThreadsGiveTheSameBytesInEveryExactMode() throws Exception {
    String settings = "chip.cores=2 core.threads=2 run.warmup=3k run.instructions=20k run.mode=";
    List<String> results = new ArrayList<>();
    for (String mode : List.of("sequential", "threads", "workers")) {
      Chip.Builder mix = chip("sort;montecarlo 3 20000", settings + mode).hostThreads(2);
      results.add(stats(mix.set("run.interval", 900).addPlugin(new Alternator())).toString());
    }

    assertThat(results.stream().distinct().toList()).hasSize(1);
  }

  @ParameterizedTest
  @CsvSource({
    "preset=modern, false",
    "power.arrays=cacti, true",
    "preset=server, true",
    "preset=champsim, true",
    "preset=server power.arrays=wattch, false"
  })
  void savedConfigurationNamesTheFittedArraysOnlyIfItUsedThem(String settings, boolean isFitted)
      throws Exception {
    List<Object> words = new ArrayList<>(List.of("run", "--instructions=1k", "sort"));
    List.of(settings.split(" ", -1)).forEach(setting -> words.add("--set=" + setting));
    words.add("--out=" + folder.resolve("first"));
    Cli.run(words.toArray()).orFail();
    Path saved = folder.resolve("first/config.toml");

    Cli.run("run", "--config", saved, "--out", folder.resolve("again")).orFail();

    assertThat(Files.readAllLines(saved).stream().filter(it -> it.startsWith("arrays")).toList())
        .isEqualTo(isFitted ? List.of("arrays = \"cacti\"") : List.of());
    assertThat(Files.readString(folder.resolve("again/stats.json")))
        .isEqualTo(Files.readString(folder.resolve("first/stats.json")));
  }
}
