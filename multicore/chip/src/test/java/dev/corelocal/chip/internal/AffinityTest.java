package dev.corelocal.chip.internal;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.corelocal.chip.results.CoreReport;
import dev.corelocal.chip.spi.config.AtEnd;
import dev.corelocal.chip.spi.config.Experiment;
import dev.corelocal.uniproc.spi.measurement.Region;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Programs move themselves and their threads, by {@code sched_setaffinity}. */
class AffinityTest {
  @TempDir private static Path folder;
  private static ThreadedProgram program;

  @BeforeAll
  static void compile() {
    program = ThreadedProgram.compile("affinity.c", folder, "-fopenmp");
  }

  private static String command(String scenario) {
    return "'" + program.executable() + "' " + scenario;
  }

  private static SteeredRun run(int cores, Map<String, String> settings, String scenario)
      throws Exception {
    return SteeredRun.of(SteeredRun.chip(cores, settings, command(scenario)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"out_of_order", "in_order", "fixed_cpi"})
  void programHopsToASpareCoreAndKeepsItsFigures(String model) throws Exception {
    SteeredRun run = run(2, Map.of("core.model", model), "hop 2");

    assertThat(run.outputs()).containsExactly("setaffinity=0 cpu=1\n");
    assertThat(run.result().cores()).hasSize(1);
    assertThat(run.program(0).warnings()).isEmpty();
    assertThat(run.program(0).count("migrations")).isEqualTo(1);
    assertThat(run.byCore().get(1)).isGreaterThan(run.byCore().get(0));
    assertThat(run.program(0).instructions()).isEqualTo(run.byCore().get(0) + run.byCore().get(1));
  }

  @Test
  void programTradesPlacesWithAnother() throws Exception {
    SteeredRun run = SteeredRun.of(SteeredRun.chip(2, Map.of(), command("hop 2"), command("sums")));

    assertThat(run.outputs())
        .containsExactly("setaffinity=0 cpu=1\n", program.with("sums").onQemu().stdout())
        .inOrder();
    assertThat(run.program(1).count("migrations")).isEqualTo(1);
  }

  @Test
  void programThatIsPinnedIsNotDisplaced() throws Exception {
    SteeredRun run =
        SteeredRun.of(SteeredRun.chip(2, Map.of(), command("return 2"), command("hop 1")));

    assertThat(run.result().succeeded()).isTrue();
    assertThat(run.program(0).warnings().toString()).contains("raise chip.cores");
    assertThat(run.program(1).count("migrations")).isEqualTo(0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"hop 2", "other"})
  void statedCostAppearsInTheCycles(String scenario) throws Exception {
    List<Long> cycles = new ArrayList<>();
    for (String cost : List.of("200000", "270000")) {
      Map<String, String> settings = Map.of("core.model", "fixed_cpi", "chip.migration_cost", cost);
      cycles.add(run(4, settings, scenario).program(0).cycles());
    }

    assertThat(cycles.get(1) - cycles.get(0)).isEqualTo(70_000);
  }

  /** The table has 256 lines, which the first core's caches hold until the program leaves. */
  @Test
  void programThatComesBackFindsItsCachesColdAndItsDirtyLinesWrittenBack() throws Exception {
    Map<String, String> settings = Map.of("l2.private", "true", "l3.size", "1MiB");
    CoreReport stays = run(2, settings, "return 1").program(0);
    CoreReport returns = run(2, settings, "return 2").program(0);

    assertThat(returns.count("migrations")).isEqualTo(2);
    assertThat(returns.instructions()).isEqualTo(stays.instructions());
    for (String counter : List.of("l1d.misses", "l2.misses", "l2.writebacks", "l3.writebacks")) {
      assertWithMessage(counter).that(returns.count(counter) - stays.count(counter)).isAtLeast(200);
    }
  }

  @Test
  void regionOfInterestSpansAMoveAndLeavesOutAnEarlierOne() throws Exception {
    Map<String, String> settings = Map.of("core.threads", "2");
    CoreReport stays = run(2, settings, "region 1").program(0);
    CoreReport moves = run(2, settings, "region 8").program(0);

    assertThat(moves.count("migrations")).isEqualTo(1);
    assertThat(moves.instructions()).isEqualTo(stays.instructions());
  }

  @Test
  void maskIsCutToTheChipReadBackAndInherited() throws Exception {
    SteeredRun run = run(4, Map.of(), "masks");

    assertThat(run.outputs().get(0)).matches("15 6 22 6\nmask=6 cpu=[12]\n");
    assertThat(run.byCore().get(2)).isGreaterThan(0);
    assertThat(run.byCore().get(3)).isEqualTo(0);
  }

  @Test
  void threadsKeepToTheCpusOfTheirAttributesAsInThePlainLoop() throws Exception {
    Experiment chip = SteeredRun.chip(4, Map.of("chip.migration_cost", "0"), command("attributes"));
    SteeredRun run = SteeredRun.of(chip);

    assertThat(run.outputs()).containsExactly("mask=8 cpu=3\nmask=4 cpu=2\nmask=4 cpu=2\n");
    assertThat((double) run.byCore().get(2) / run.byCore().get(3)).isWithin(0.2).of(2);
    List<Map<String, Long>> counters = new ArrayList<>();
    for (CoreReport report : run.result().cores()) {
      counters.add(new HashMap<>(report.counters()));
      counters.get(counters.size() - 1).remove("migrations");
    }
    assertThat(counters).isEqualTo(PlainLoop.run(chip));
  }

  @Test
  void runningThreadIsMovedByAnother() throws Exception {
    SteeredRun run = run(4, Map.of(), "other");

    assertThat(run.outputs()).containsExactly("mask=8 cpu=3\n");
    assertThat(run.byCore().get(2)).isEqualTo(0);
    assertThat(run.byCore().get(3)).isGreaterThan(5000);
  }

  @Test
  void openMpBindsItsThreadsToTheirPlaces() throws Exception {
    String environment = "OMP_PROC_BIND=true OMP_PLACES='{2},{0},{3},{1}' ";
    SteeredRun run = SteeredRun.of(SteeredRun.chip(4, Map.of(), environment + command("openmp")));

    assertThat(run.outputs()).containsExactly("2 0 3 1\n");
    assertThat(run.program(0).warnings()).isEmpty();
  }

  @Test
  void maskOfAFastForwardIsFollowedOnceTimingStarts() throws Exception {
    Experiment whole = SteeredRun.chip(2, Map.of(), command("hop 2"));
    long beforeHop = SteeredRun.of(whole).byCore().get(0);
    Region region = new Region(beforeHop + 100, 0, Region.TO_THE_END);
    SteeredRun run = SteeredRun.of(SteeredRun.on(whole.cores(), whole, region, AtEnd.STOP));

    assertThat(run.outputs()).containsExactly("setaffinity=0 cpu=1\n");
    assertThat(run.byCore().get(1)).isGreaterThan(0);
  }

  @Test
  void programStartsAgainWhereItHasMovedTo() throws Exception {
    Experiment whole = SteeredRun.chip(2, Map.of("core.model", "fixed_cpi"), command("hop 2"));
    Region region = new Region(0, 1000, 150_000);
    CoreReport report =
        SteeredRun.of(SteeredRun.on(whole.cores(), whole, region, AtEnd.RESTART)).program(0);

    assertThat(report.restarts()).isGreaterThan(1);
    assertThat(report.instructions()).isEqualTo(150_000);
    assertThat(report.count("migrations")).isEqualTo(1);
  }
}
