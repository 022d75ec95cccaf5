package dev.corelocal.chip.internal;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static dev.corelocal.chip.internal.Experiments.assertModesMatchPlainLoop;
import static dev.corelocal.chip.internal.Experiments.total;

import dev.corelocal.chip.results.ChipResult;
import dev.corelocal.chip.spi.config.Experiment;
import dev.corelocal.chip.spi.workload.BuiltInPrograms;
import dev.corelocal.engine.Mode;
import dev.corelocal.engine.spi.CoreOutputs;
import dev.corelocal.uniproc.spi.config.Machine;
import dev.corelocal.uniproc.spi.config.Preset;
import dev.corelocal.uniproc.spi.measurement.Region;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every exact mode gives the plain loop's figures, whatever the host does. */
class ExactnessTest {
  /**
   * A seeded mix, on caches so small that the cores compete for the L2 all the time. An odd number
   * of cores have unequal sizes and clocks.
   */
  private static Experiment crowdedMix(int cores) throws Exception {
    SplittableRandom random = new SplittableRandom(cores);
    List<String> mix = random.ints(cores, 0, 8).mapToObj(BuiltInPrograms.NAMES::get).toList();
    Map<String, String> settings =
        Map.of(
            "l1d.size", "1KiB",
            "l2.size", "32KiB",
            "l2.banks", "2",
            "l2.latency", String.valueOf(random.nextInt(1, 25)));
    Experiment equal =
        Experiments.of(settings, new Region(random.nextInt(500_000), 2000, 10_000), mix);
    if (cores % 2 == 0) {
      return equal;
    }
    List<Machine> unequal = new ArrayList<>();
    while (unequal.size() < cores) {
      Map<String, String> own = new HashMap<>(settings);
      own.put("core.frequency", random.nextInt(10, 60) + "00MHz");
      own.put("core.rob", String.valueOf(random.nextInt(16, 200)));
      unequal.add(Machine.of(Preset.MODERN, own));
    }
    return new Experiment(
        equal.machine(),
        equal.l2Hertz(),
        unequal,
        equal.workloads(),
        equal.region(),
        equal.atEnd());
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16})
  void everyModeGivesThePlainLoopsFiguresUnderInjectedDelays(int cores) throws Exception {
    Experiment experiment = crowdedMix(cores);
    ChipResult sequential = Experiments.run(experiment, Mode.SEQUENTIAL);
    assertThat(Experiments.counters(sequential)).isEqualTo(PlainLoop.run(experiment));

    for (int workers = 0; workers <= 4; workers++) {
      Mode mode = workers == 0 ? Mode.THREADS : Mode.WORKERS;
      ChipResult result =
          Experiments.chip(experiment, mode, Math.max(workers, 1))
              .run(CoreOutputs.DISCARDED, DelayingStepper::new);

      assertWithMessage("%s, %s", mode, workers)
          .that(Experiments.counters(result))
          .isEqualTo(Experiments.counters(sequential));
      assertWithMessage("the end of the run in %s, %s", mode, workers)
          .that(result.simulatedInstructions())
          .isEqualTo(sequential.simulatedInstructions());
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6})
  void coherentCoresGiveThePlainLoopsFigures(int seed) throws Exception {
    SplittableRandom random = new SplittableRandom(seed);
    int cores = random.nextInt(3, 6);
    List<String> programs = new ArrayList<>(List.of(pipeline(random.nextInt(3, 7))));
    if (seed % 3 == 0) {
      // Two programs compete for the spares, and each has its own blocks in the directory.
      programs.add(pipeline(2));
      cores += 2;
    }

    List<Map<String, Long>> counters =
        assertModesMatchPlainLoop(seededChip(seed, cores, 1, Region.WHOLE, programs));

    assertHasCoherenceTraffic(counters);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void smtCoresWithAMixGiveThePlainLoopsFigures(int seed) throws Exception {
    SplittableRandom random = new SplittableRandom(seed);
    int cores = random.nextInt(2, 4);
    int threads = 1 + seed;
    List<String> mix =
        random.ints((long) cores * threads, 0, 8).mapToObj(BuiltInPrograms.NAMES::get).toList();
    Region region = new Region(random.nextInt(200_000), 1000, 4000);

    List<Map<String, Long>> counters =
        assertModesMatchPlainLoop(seededChip(seed, cores, threads, region, mix));

    assertThat(counters).hasSize(cores * threads);
    assertThat(total(counters, "l2.misses")).isGreaterThan(0);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void smtCoresWithAThreadedProgramGiveThePlainLoopsFigures(int seed) throws Exception {
    int cores = 2 + seed % 2;
    int threads = 1 + seed;
    List<String> program = List.of(pipeline(cores * threads));

    List<Map<String, Long>> counters =
        assertModesMatchPlainLoop(seededChip(seed, cores, threads, Region.WHOLE, program));

    assertWithMessage("hardware threads used").that(counters.size()).isGreaterThan(cores);
    assertHasCoherenceTraffic(counters);
  }

  /** The warm-ups last for several rounds, and end within a slice. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void functionallyWarmedMixGivesThePlainLoopsFigures(int seed) throws Exception {
    SplittableRandom random = new SplittableRandom(seed);
    int cores = random.nextInt(2, 5);
    int threads = seed % 3 == 0 ? 2 : 1;
    List<String> mix =
        random.ints((long) cores * threads, 0, 8).mapToObj(BuiltInPrograms.NAMES::get).toList();
    long warmup = random.nextLong(1_100_000, 2_500_000) / mix.size();
    Region region = new Region(random.nextInt(200_000), warmup, random.nextInt(2) * 500L, 3000);
    String replacement = List.of("lru", "random", "ta_drrip").get(seed / 2 % 3);

    assertModesMatchPlainLoop(seededChip(seed, cores, threads, region, mix, replacement));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void functionallyWarmedThreadsGiveThePlainLoopsFigures(int seed) throws Exception {
    Region region = new Region(1500, 9000L * seed + 1, 0, Region.TO_THE_END);

    assertHasCoherenceTraffic(
        assertModesMatchPlainLoop(seededChip(seed, 4, 1, region, List.of(pipeline(4)))));
  }

  /** Returns a short run of the program whose threads share the most: queues behind locks. */
  private static String pipeline(int threads) {
    return "pipeline " + threads + " 24";
  }

  /**
   * Returns a chip with small caches, and a seeded quantum and latencies. With an odd seed, its
   * cores differ in their clocks and line sizes, and some with one thread are in order.
   */
  private static Experiment seededChip(
      int seed, int cores, int threadsPerCore, Region region, List<String> programs)
      throws Exception {
    return seededChip(seed, cores, threadsPerCore, region, programs, "lru");
  }

  private static Experiment seededChip(
      int seed,
      int cores,
      int threadsPerCore,
      Region region,
      List<String> programs,
      String replacement)
      throws Exception {
    SplittableRandom random = new SplittableRandom(seed).split();
    Map<String, String> settings =
        Map.of(
            "core.threads",
            String.valueOf(threadsPerCore),
            "chip.quantum",
            String.valueOf(random.nextInt(40, 400)),
            "l1d.size",
            "2KiB",
            "l2.size",
            "32KiB",
            "l2.banks",
            "1",
            "l2.replacement",
            replacement,
            "l2.prefetcher",
            random.nextBoolean() ? "stride" : "none",
            "l2.latency",
            String.valueOf(random.nextInt(1, 25)),
            "l2.transfer_latency",
            String.valueOf(random.nextInt(5, 60)),
            "l2.invalidation_latency",
            String.valueOf(random.nextInt(5, 40)));
    List<Machine> machines = new ArrayList<>();
    while (machines.size() < cores) {
      Map<String, String> own = new HashMap<>(settings);
      if (seed % 2 == 1) {
        own.put("core.frequency", random.nextInt(10, 60) + "00MHz");
        own.put("l1d.line", random.nextBoolean() ? "32" : "64");
        own.put(
            "core.model",
            threadsPerCore == 1 && random.nextBoolean() ? "in_order" : "out_of_order");
      }
      machines.add(Machine.of(Preset.MODERN, own));
    }
    Experiment equal = Experiments.of(settings, region, programs);
    return new Experiment(
        equal.machine(), equal.l2Hertz(), machines, equal.workloads(), region, equal.atEnd());
  }

  private static void assertHasCoherenceTraffic(List<Map<String, Long>> counters) {
    for (String event : List.of("upgrades", "transfers", "invalidations")) {
      assertWithMessage(event).that(total(counters, "coherence." + event)).isAtLeast(20);
    }
  }
}
