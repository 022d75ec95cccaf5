package dev.corelocal.chip.internal;

import static com.google.common.truth.Truth.assertThat;

import dev.corelocal.chip.spi.config.Experiment;
import dev.corelocal.chip.spi.workload.BuiltInPrograms;
import dev.corelocal.engine.Mode;
import dev.corelocal.uniproc.spi.config.Machine;
import dev.corelocal.uniproc.spi.config.Preset;
import dev.corelocal.uniproc.spi.measurement.Region;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** On seeded hierarchies, every exact mode gives the plain loop's figures. */
class HierarchyExactnessTest {
  /** From this seed on, the L3 has four slices. */
  private static final int SLICED_SEEDS = 1000;

  private static final Map<String, String> SLICED =
      Map.of(
          "l3.sliced", "true",
          "l3.banks", "4 8",
          "l3.mshrs", "4 256",
          "l3.prefetcher", "none",
          "memory.model", "ddr4_3200 ddr5_4800",
          "memory.channels", "4 8",
          "memory.mapping", "permuted line_permuted line_interleaved");

  static IntStream seeds() {
    int count = Integer.getInteger("seeds", 5);
    IntStream sliced = IntStream.range(0, count).filter(seed -> seed % 5 > 1);
    return IntStream.concat(IntStream.range(0, count), sliced.map(seed -> SLICED_SEEDS + seed));
  }

  static String oneOf(SplittableRandom random, String choices) {
    String[] words = choices.split(" ", -1);
    return words[random.nextInt(words.length)];
  }

  /** Every fifth has a shared L2 and every fifth no L3. The others take each kind of inclusion. */
  static Map<String, String> hierarchy(int seed, SplittableRandom random) {
    Map<String, String> choices = new TreeMap<>();
    choices.put("chip.quantum", "30 100 333");
    choices.put("l1d.size", "1KiB 1536");
    choices.put("l1d.prefetcher", "none none stride next_line");
    choices.put("l1i.size", "1KiB 32KiB");
    choices.put("l2.size", "4KiB 8KiB");
    choices.put("l2.latency", "1 4 13");
    choices.put("l2.banks", "1 3");
    choices.put("l2.replacement", "lru srrip ship");
    choices.put("l2.prefetcher", "none stride next_line best_offset");
    choices.put("memory.model", "ddr4_3200 ddr5_4800");
    choices.put("memory.placement", "contiguous scattered");
    choices.put("branch.predictor", "tournament tage");
    choices.put("core.disambiguation", "perfect store_sets");
    choices.put("tlb.l2_entries", "0 256");
    choices.put("memory.channels", "1 2");
    choices.put("memory.read_queue", "4 64");
    choices.put("memory.write_queue", "4 64");
    choices.put("memory.page_policy", "open closed");
    if (seed % 5 > 0) {
      choices.put("l2.private", "true");
      choices.put("l2.mshrs", "1 4 32");
      choices.put("l3.latency", "2 35 200");
    }
    if (seed % 5 > 1) {
      choices.put(
          "l3.inclusion", List.of("non_inclusive", "inclusive", "exclusive").get(seed % 5 - 2));
      choices.put("l3.size", "8KiB 24KiB");
      choices.put("l3.banks", "1 4 8");
      choices.put("l3.sliced", "false true");
      choices.put("memory.channels", "1 2 4");
      choices.put("l3.mshrs", "2 8 256");
      choices.put("l3.replacement", "lru drrip ship ucp");
      choices.put("l3.prefetcher", "none stride best_offset");
      choices.put("memory.model", "ddr4_3200 ddr5_4800 fixed");
    }
    Map<String, String> settings = new HashMap<>();
    if (seed >= SLICED_SEEDS) {
      choices.putAll(SLICED);
    }
    choices.forEach((key, words) -> settings.put(key, oneOf(random, words)));
    return settings;
  }

  /** With an odd seed, the cores differ in their clocks, lines and kinds. */
  private static Experiment chip(int seed, int cores, Region region, List<String> programs)
      throws Exception {
    SplittableRandom random = new SplittableRandom(seed).split();
    Map<String, String> settings = hierarchy(seed, random);
    List<Machine> machines = new ArrayList<>();
    while (machines.size() < cores) {
      Map<String, String> own = new HashMap<>(settings);
      if (seed % 2 == 1) {
        own.put("core.frequency", random.nextInt(10, 60) + "00MHz");
        own.put("l1d.line", oneOf(random, "32 64"));
        String[] kind =
            oneOf(random, "core.model=in_order core.threads=2 core.rob=40").split("=", 2);
        own.put(kind[0], kind[1]);
      }
      machines.add(Machine.of(Preset.MODERN, own));
    }
    Experiment equal = Experiments.of(settings, region, programs);
    return new Experiment(
        equal.machine(), equal.l2Hertz(), machines, equal.workloads(), region, equal.atEnd());
  }

  private static Experiment mix(int seed) throws Exception {
    SplittableRandom random = new SplittableRandom(seed);
    List<String> mix = random.ints(4, 0, 8).mapToObj(BuiltInPrograms.NAMES::get).toList();
    Region region = new Region(random.nextInt(300_000), seed % 3 * 10_000L, 1000, 6000);
    return chip(seed, mix.size(), region, mix);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void mixGivesThePlainLoopsFigures(int seed) throws Exception {
    List<Map<String, Long>> counters = Experiments.assertModesMatchPlainLoop(mix(seed));

    assertThat(Experiments.total(counters, "memory.reads")).isGreaterThan(0);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void threadsGiveThePlainLoopsFigures(int seed) throws Exception {
    Experiment experiment = chip(seed, 4, Region.WHOLE, List.of("pipeline 4 8"));

    List<Map<String, Long>> counters = Experiments.assertModesMatchPlainLoop(experiment);

    assertThat(Experiments.total(counters, "coherence.transfers")).isGreaterThan(0);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 3, 4, SLICED_SEEDS + 3})
  void inexactModesRunEveryInstruction(int seed) throws Exception {
    for (Mode mode : List.of(Mode.RELAXED, Mode.INDEPENDENT)) {
      List<Map<String, Long>> counters = Experiments.counters(Experiments.run(mix(seed), mode));

      assertThat(Experiments.total(counters, "instructions")).isEqualTo(4 * 6000);
    }
  }
}
