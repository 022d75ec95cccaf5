package dev.corelocal.chip.internal;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.google.common.base.Suppliers;
import dev.corelocal.chip.Chip;
import dev.corelocal.chip.results.ChipResult;
import dev.corelocal.chip.results.CoreReport;
import dev.corelocal.chip.spi.RunHooks;
import dev.corelocal.chip.spi.config.AtEnd;
import dev.corelocal.chip.spi.config.Experiment;
import dev.corelocal.chip.spi.workload.Workload;
import dev.corelocal.engine.Mode;
import dev.corelocal.engine.Simulation;
import dev.corelocal.testing.Campaign;
import dev.corelocal.testing.RiscV;
import dev.corelocal.uniproc.policy.Access;
import dev.corelocal.uniproc.policy.ReplacementPolicy;
import dev.corelocal.uniproc.spi.config.Machine;
import dev.corelocal.uniproc.spi.config.PolicyException;
import dev.corelocal.uniproc.spi.config.Preset;
import dev.corelocal.uniproc.spi.measurement.Region;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A functional warm-up as a phase of a run: where it leaves programs, and what it is worth. */
class FunctionalWarmupTest {
  /** A core with no table to warm, whose figures show only what the program does. */
  private static final Map<String, String> STATELESS =
      Map.of("core.model", "fixed_cpi", "core.memory", "perfect");

  @TempDir static Path folder;

  private static final Supplier<Path> TURNS =
      Suppliers.memoize(
          () -> RiscV.compile(Path.of("src/test/resources/measured/turns.c"), folder));

  /** Throws at the access that the L2 sees first from core 1, and tells which that was. */
  public static final class FirstOfCoreOne implements ReplacementPolicy {
    private int fills;

    @Override
    public void start(int sets, int ways, int cores) {}

    @Override
    public void hit(int set, int way, Access access) {}

    @Override
    public void fill(int set, int way, Access access) {
      if (access.core() == 1) {
        throw new IllegalStateException("after " + fills + " fills");
      }
      fills++;
    }

    @Override
    public int victim(int set, long candidates, Access access) {
      return 0;
    }
  }

  private static String turns(int iterations) {
    return "'" + TURNS.get() + "' " + iterations;
  }

  private static void assertIsAFastForward(
      String command, int cores, long skipped, long warmed, long measured) throws Exception {
    Machine machine = Machine.of(Preset.MODERN, STATELESS);
    List<Workload> workloads = List.of(Workload.parse(command, Path.of("")));
    List<ThreadedProgram.Run> runs = new ArrayList<>();
    for (Region region :
        List.of(
            new Region(skipped + warmed, 0, measured), new Region(skipped, warmed, 0, measured))) {
      runs.add(
          ThreadedProgram.run(
              new Experiment(
                  machine,
                  3_000_000_000L,
                  Collections.nCopies(cores, machine),
                  workloads,
                  region,
                  AtEnd.RESTART)));
    }
    String message = "%s on %s cores, after %s and %s".formatted(command, cores, skipped, warmed);
    assertWithMessage(message).that(runs.get(0).home().instructions()).isGreaterThan(0);
    assertWithMessage(message)
        .that(runs.get(1).result().cores())
        .isEqualTo(runs.get(0).result().cores());
    assertWithMessage(message).that(runs.get(1).stdout()).isEqualTo(runs.get(0).stdout());
  }

  /** The output tells the time, and in which order the threads have had their turns. */
  @Test
  void threadsAndTheClockAreWhereAFastForwardLeavesThem() throws Exception {

    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 8; trial++) {
      long skipped = random.nextInt(2) * random.nextLong(150_000);
      assertIsAFastForward(
          turns(20_000), 1 + trial % 2, skipped, random.nextLong(1, 150_000), Region.TO_THE_END);
    }
  }

  /** A fast-forward lets threads switch at each multiple of 2^26 instructions. */
  @Test
  @Campaign
  void threadsAreWhereALongFastForwardLeavesThem() throws Exception {

    assertIsAFastForward(turns(3_500_000), 1, (1 << 26) - 300_123, 700_000, Region.TO_THE_END);
  }

  @Test
  void programThatEndsStartsAgainAsInAFastForward() throws Exception {
    assertIsAFastForward(turns(1000), 2, 777, 400_000, 30_000);
  }

  @Test
  void programThatEndsForGoodIsReported() throws Exception {
    Experiment experiment =
        Experiments.of(Map.of(), new Region(0, 1_000_000, 0, 1000), List.of(turns(1000), "sort"));

    List<CoreReport> cores = Experiments.run(experiment, Mode.WORKERS).cores();

    assertThat(cores.get(0).warnings())
        .containsExactly(
            "the program ended during fast-forward or warm-up, so nothing was measured");
    assertThat(cores.get(1).instructions()).isEqualTo(1000);
  }

  private Path stream(int lines, int passes) throws Exception {
    Records trace = new Records(/* cloudsuite= */ false);
    for (long i = 0; i < (long) lines * passes; i++) {
      trace.at(0x40_0000).loading(0x1000_0000 + 64 * (i % lines));
    }
    return Files.write(folder.resolve(lines + ".trace"), trace.bytes());
  }

  @Test
  void usersPolicySeesTheProgramsTakeTurnsOfAThousandInstructions() throws Exception {
    Chip chip =
        Chip.builder()
            .addPolicy(FirstOfCoreOne.class)
            .set("l2.replacement", "first_of_core_one")
            .set("run.functional_warmup", "3k")
            .set("run.copies", 2)
            .addWorkload(stream(4000, 1).toString())
            .build();

    // One of the lines holds the code.
    assertThat(assertThrows(PolicyException.class, chip::run))
        .hasMessageThat()
        .contains("after 1001 fills");
  }

  /** Had the short one come first, the stream would have swept its lines from the L2. */
  @Test
  void warmupsOfUnequalLengthsEndTogether() throws Exception {
    Experiment equal =
        Experiments.of(
            Map.of("l1d.size", "1KiB", "l2.size", "128KiB"),
            Region.WHOLE,
            List.of(stream(100, 2).toString(), stream(20_000, 1).toString()));
    Experiment unequal =
        equal.with(
            equal.workloads(), List.of(new Region(0, 100, 0, 100), new Region(0, 19_000, 0, 100)));

    assertThat(Experiments.run(unequal, Mode.WORKERS).cores().get(0).counters())
        .containsAtLeast("l2.accesses", 100L, "l2.misses", 0L);
  }

  @Test
  void baselinesAndTheInexactModesAreWarmedToo() throws Exception {
    for (String mode : List.of("independent", "relaxed")) {
      ChipResult result =
          Chip.builder()
              .set("run.mode", mode)
              .set("run.solo", true)
              .set("run.copies", 2)
              .set("run.functional_warmup", 2000)
              .addWorkload(stream(2000, 2).toString())
              .build()
              .run();

      for (CoreReport core :
          List.of(result.cores().get(0), result.cores().get(1), result.alone().get(1))) {
        assertWithMessage(mode)
            .that(core.counters())
            .containsAtLeast("l2.accesses", 2000L, "l2.misses", 0L);
      }
    }
  }

  private static ChipResult runEndlessWarmup(RunHooks hooks) throws Exception {
    Experiment endless =
        Experiments.of(
            Map.of(), new Region(0, 1L << 40, 0, 1000), List.of("sort 1000000", "graph 1000000"));
    return new ChipRunner(endless, /* privateFiles= */ false, hooks).runOn(new Simulation());
  }

  @Test
  void endlessWarmupCanBeStopped() throws Exception {
    AtomicInteger asked = new AtomicInteger();

    assertThat(
            runEndlessWarmup(RunHooks.stoppingWhen(() -> asked.incrementAndGet() > 1)).isPartial())
        .isTrue();
  }

  @Test
  void endlessWarmupCanBeInterrupted() {
    Thread caller = Thread.currentThread();
    AtomicInteger asked = new AtomicInteger();
    RunHooks interrupting =
        RunHooks.stoppingWhen(
            () -> {
              if (asked.incrementAndGet() == 1) {
                caller.interrupt();
              }
              return false;
            });

    assertThrows(InterruptedException.class, () -> runEndlessWarmup(interrupting));
  }

  @ParameterizedTest
  @CsvSource({"compress, out_of_order", "sort, in_order"})
  void shortRegionComesCloseToItsCyclesAfterALongDetailedWarmup(String program, String model)
      throws Exception {
    double expected = cycles(program, model, new Region(2_000_000, 2_000_000, 100_000));

    assertThat(cycles(program, model, new Region(2_000_000, 1_995_000, 5000, 100_000)))
        .isWithin(0.01 * expected)
        .of(expected);
    assertThat(cycles(program, model, new Region(3_995_000, 5000, 100_000)))
        .isGreaterThan(1.05 * expected);
  }

  private static double cycles(String program, String model, Region region) throws Exception {
    Experiment experiment = Experiments.of(Map.of("core.model", model), region, List.of(program));
    return (double) Experiments.run(experiment, Mode.SEQUENTIAL).cores().get(0).cycles();
  }
}
