package dev.corelocal.chip.internal;

import static com.google.common.truth.Truth.assertThat;

import dev.corelocal.chip.results.ChipResult;
import dev.corelocal.chip.results.CoreReport;
import dev.corelocal.chip.spi.config.AtEnd;
import dev.corelocal.chip.spi.config.Experiment;
import dev.corelocal.chip.spi.workload.Workload;
import dev.corelocal.engine.Mode;
import dev.corelocal.testing.RiscV;
import dev.corelocal.uniproc.spi.config.Machine;
import dev.corelocal.uniproc.spi.config.Preset;
import dev.corelocal.uniproc.spi.measurement.Region;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Warm-up and quota in programs that mark a region. {@code phases.c} explains the scripts. */
class RegionOfInterestTest {
  private static final Path SOURCE = Path.of("src/test/resources/measured/phases.c");

  /** Three instructions for each divide of 16 cycles. */
  private static final double DIVIDING_IPC = 3.0 / 16;

  private static final Region SAMPLE = new Region(0, 5000, 10_000);

  private static Path marking;

  @TempDir Path folder;

  @BeforeAll
  static void compile(@TempDir Path shared) {
    marking = RiscV.compile(SOURCE, shared);
  }

  private Experiment experiment(
      Path program, Map<String, String> settings, int cores, Region region, String... scripts)
      throws Exception {
    List<Workload> workloads = new ArrayList<>();
    for (String script : scripts) {
      String words = "'" + script.replace(" ", "' '") + "'";
      workloads.add(Workload.parse("'" + program + "' " + words, folder));
    }
    Machine machine = Machine.of(Preset.MODERN, settings);
    return new Experiment(
        machine,
        3_000_000_000L,
        Collections.nCopies(cores, machine),
        workloads,
        region,
        AtEnd.RESTART);
  }

  private CoreReport run(Path program, Region region, String script) throws Exception {
    return ThreadedProgram.run(experiment(program, Map.of(), 1, region, script)).home();
  }

  private static void assertMeasuredDivides(CoreReport core, long instructions) {
    assertThat(core.instructions()).isEqualTo(instructions);
    assertThat(core.ipc()).isWithin(0.01).of(DIVIDING_IPC);
    assertThat(core.warnings()).isEmpty();
  }

  @Test
  void setUpThatOutlastsTheQuotaIsNotMeasured() throws Exception {
    CoreReport core = run(marking, new Region(0, 50_000, 100_000), "n1000000 [ d100000 ] n300000");

    assertMeasuredDivides(core, 100_000);
    assertThat(core.cycles()).isWithin(16).of(100_000 * 16 / 3);
  }

  /** A set-up of any length is skipped, even one that would otherwise stand in for a warm-up. */
  @ParameterizedTest
  @CsvSource({"10, 0", "10, 3000", "100000, 0"})
  void functionalWarmupCountsFromTheRegion(long setUp, long warmup) throws Exception {
    Region region = new Region(0, 30_000 - warmup, warmup, 30_000);

    assertMeasuredDivides(run(marking, region, "n%s [ n10000 d10500 ]".formatted(setUp)), 30_000);
  }

  @Test
  void regionThatEndsInTheFunctionalWarmupIsReported() throws Exception {
    CoreReport core = run(marking, new Region(0, 50_000, 0, 1000), "n10 [ d100 ] n100000");

    assertThat(core.instructions()).isEqualTo(0);
    assertThat(core.warnings())
        .containsExactly(
            "the region of interest ended during fast-forward or warm-up, so nothing was measured");
  }

  /** The region starts with just the warm-up's worth of other instructions. */
  @Test
  void countsStartWithTheRegionWhateverComesBeforeIt() throws Exception {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 20; trial++) {
      long setUp = 1L << random.nextInt(18);
      long lead = random.nextInt(2) * random.nextLong(1, 5000);
      Region region = new Region(random.nextLong(3 * setUp), 3 * lead, 30_000);
      String script = "n%s [ n%s d20000 ]".formatted(setUp, lead + 1);

      assertMeasuredDivides(run(marking, region, script), 30_000);
    }
  }

  @ParameterizedTest
  @CsvSource({"in_order, 1", "fixed_cpi, 1", "fixed_cpi, 2", "out_of_order, 2"})
  void everyCoreModelCountsFromTheRegion(String model, String threads) throws Exception {
    Map<String, String> settings = Map.of("core.model", model, "core.threads", threads);
    Region region = new Region(0, 3000, 100_000);

    CoreReport core =
        ThreadedProgram.run(experiment(marking, settings, 1, region, "n99999 [ d5000 ] n99999"))
            .home();

    assertThat(core.instructions()).isWithin(400).of(15_000 - 3000);
  }

  @ParameterizedTest
  @ValueSource(strings = {"-O0", "-Os -s", "-DMARK=THROUGH_LIBRARY -Wl,--no-relax"})
  void marksAreFoundHoweverTheyAreCompiled(String flags) throws Exception {
    Path program = RiscV.compile(SOURCE, folder, flags.split(" ", -1));

    assertMeasuredDivides(run(program, SAMPLE, "n99999 [ d9999 ]"), 10_000);
  }

  @Test
  void fastForwardIntoTheRegionMovesTheWarmUpOn() throws Exception {
    Region region = new Region(400_000, 5000, 10_000);

    assertMeasuredDivides(run(marking, region, "n50000 [ n50000 d99999 ]"), 10_000);
  }

  @Test
  void quotaThatOutlastsTheRegionIsReported() throws Exception {
    CoreReport core = run(marking, SAMPLE, "n99999 [ d3000 ] n99999");

    long measured = core.instructions();
    assertThat(measured).isWithin(400).of(9000 - 5000);
    assertThat(core.warnings())
        .containsExactly(
            "the region of interest ended after %s of the 10000 instructions to be measured"
                .formatted(measured));
  }

  @ParameterizedTest
  @CsvSource({"0, 5000", "400000, 0"})
  void regionThatEndsBeforeTheMeasurementIsReported(long fastForward, long warmup)
      throws Exception {
    CoreReport core = run(marking, new Region(fastForward, warmup, 1000), "n99999 [ d9 ] n99999");

    assertThat(core.instructions()).isEqualTo(0);
    assertThat(core.warnings().get(0)).contains("ended during fast-forward or warm-up");
  }

  @Test
  void programThatNeverReachesItsMarksIsMeasuredFromItsStart() throws Exception {
    assertMeasuredDivides(run(marking, new Region(0, 20_000, 10_000), "d20000 n99999"), 10_000);
  }

  @Test
  void numberThatIsNoSystemCallsIsNoMark() throws Exception {
    Path program = RiscV.compile(SOURCE, folder, "-DMARK=ONLY_THE_NUMBER");

    // A trial run of this would give up, and warn.
    assertMeasuredDivides(run(program, new Region(0, 20_000, 10_000), "d99999999999"), 10_000);
  }

  @Test
  void unforeseenMarkCountsBeforeTheQuotaEndsAndIsReportedAfter() throws Exception {
    Path program = RiscV.compile(SOURCE, folder, "-DMARK=FROM_DATA");
    Region region = new Region(0, 15_000, 30_000);
    String[] scripts = {"n5000 [ n5000 d20000 ]", "n20000 [ d20000 ]"};

    List<CoreReport> cores =
        Experiments.run(experiment(program, Map.of(), 2, region, scripts), Mode.SEQUENTIAL).cores();

    assertMeasuredDivides(cores.get(0), 30_000);
    assertThat(cores.get(1).warnings().get(0)).contains("before the program reached its region");
  }

  @Test
  void trialRunLeavesNoOutputAndNoFile() throws Exception {
    Experiment experiment = experiment(marking, Map.of(), 1, SAMPLE, "w [ d9999 ]");

    assertThat(ThreadedProgram.run(experiment).stdout()).isEqualTo("1\n");
    assertThat(Files.readString(folder.resolve("log"))).isEqualTo("x");
  }

  @Test
  void programsOfAMixStartInTheirRegionsInEveryModeAndAlone() throws Exception {
    Experiment mix =
        experiment(marking, Map.of(), 2, SAMPLE, "n300000 [ d9999 ]", "n9 [ d9999 ] n9");

    ChipResult sequential = Experiments.run(mix, Mode.SEQUENTIAL);

    sequential.cores().forEach(core -> assertMeasuredDivides(core, 10_000));
    SoloRuns.of(mix, 1, () -> false).forEach(core -> assertMeasuredDivides(core, 10_000));
    assertThat(sequential.simulatedInstructions()).isLessThan(40_000);
    assertThat(Experiments.counters(Experiments.run(mix, Mode.WORKERS)))
        .isEqualTo(Experiments.counters(sequential));
  }

  /** Counts are checked every 10,000 cycles, in which two threads commit 3,750 instructions. */
  @ParameterizedTest
  @CsvSource({
    "n99999 [ t99999 d99999 j ], 0, 20000",
    "t999999 n99999 [ d99999 ] j, 0, 20000",
    "t999999 n99999 [ d99999 ] j, 0, 0",
    "t999999 n9 [ d99999 ] j, 0, 0",
    "n99999 [ t99999 d99999 j ], 320000, 20000"
  })
  void threadsShareTheCountsFromTheRegionsStart(String script, long fastForward, long warmup)
      throws Exception {
    Region region = new Region(fastForward, warmup, 60_000);

    List<CoreReport> cores =
        ThreadedProgram.run(experiment(marking, Map.of(), 2, region, script)).result().cores();

    assertThat(cores).hasSize(2);
    for (CoreReport core : cores) {
      assertThat(core.instructions()).isWithin(2000).of(31_000);
      assertThat(core.ipc()).isWithin(0.008).of(DIVIDING_IPC);
      assertThat(core.warnings()).isEmpty();
    }
  }
}
