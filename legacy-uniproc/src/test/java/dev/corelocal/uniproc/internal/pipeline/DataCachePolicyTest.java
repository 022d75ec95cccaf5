package dev.corelocal.uniproc.internal.pipeline;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.corelocal.uniproc.internal.Machines;
import dev.corelocal.uniproc.policy.Access;
import dev.corelocal.uniproc.policy.Prefetcher;
import dev.corelocal.uniproc.policy.ReplacementPolicy;
import dev.corelocal.uniproc.spi.config.Machine;
import dev.corelocal.uniproc.spi.config.UserPolicies;
import dev.corelocal.uniproc.spi.measurement.Region;
import dev.corelocal.uniproc.spi.stats.Counters;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.LongConsumer;
import java.util.function.ObjLongConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The data cache's prefetcher and replacement policy, on whole cores. */
public class DataCachePolicyTest {
  private static final String FREE_WALKS = "tlb.miss_penalty=0";
  private static final String OBSERVED = "l1d.prefetcher.observed";
  private static final double CLOSE = 0.01;
  private static final UserPolicies POLICIES =
      UserPolicies.NONE.with(List.of(Watcher.class, Flood.class, EvictNewest.class));

  @TempDir Path folder;

  /** Counts what it sees, and asks for nothing. */
  public static final class Watcher implements Prefetcher {
    private long observed;

    @Override
    public void observe(Access read, boolean hit, LongConsumer prefetch) {
      observed++;
    }

    @Override
    public void reportCounters(ObjLongConsumer<String> counters) {
      counters.accept("observed", observed);
    }
  }

  /** Asks twice for every line within a page's length. */
  public static final class Flood implements Prefetcher {
    @Override
    public void observe(Access read, boolean hit, LongConsumer prefetch) {
      for (int step = -128; step < 128; step++) {
        prefetch.accept(read.line() + step / 2);
      }
    }
  }

  /** Evicts the line that came last, and would keep every line out if it were asked. */
  public static final class EvictNewest implements ReplacementPolicy {
    private int[] newest = {};

    @Override
    public void start(int sets, int ways, int cores) {
      newest = new int[sets];
    }

    @Override
    public void hit(int set, int way, Access access) {}

    @Override
    public void fill(int set, int way, Access access) {
      newest[set] = way;
    }

    @Override
    public boolean bypasses(int set, Access access) {
      return true;
    }

    @Override
    public int victim(int set, long candidates, Access access) {
      return newest[set];
    }
  }

  private static Machine machine(String... settings) {
    return Machines.modern(POLICIES, settings);
  }

  /** Each load's address waits for the load before it. */
  private Loop chase(int strideBytes) throws Exception {
    return new Loop(folder, "", "ld t0, 0(s0); add s0, s0, t0; addi s0, s0, " + strideBytes, 4);
  }

  /** Stores and loads to new lines, which leave no MSHR free. */
  private Loop streams() throws Exception {
    String body = "ld t0, 0(s0); ld t1, 8(s0); sd t2, 1024(s0); addi s0, s0, 192";
    return new Loop(folder, "", body, 5);
  }

  @ParameterizedTest
  @CsvSource({"out_of_order, lru", "out_of_order, srrip", "in_order, lru"})
  void streamMissesOnlyAtTheFirstLineOfEachPage(String model, String replacement) throws Exception {
    Counters counters =
        chase(64)
            .measure(
                "core.model=" + model, "l1d.replacement=" + replacement, "l1d.prefetcher=stride");

    assertThat(Loop.perIteration(counters, "l1d.misses")).isWithin(0.002).of(1 / 64.0);
    assertThat(Loop.perIteration(counters, "l1d.prefetches")).isWithin(CLOSE).of(63 / 64.0);
    assertThat(Loop.perIteration(counters, "l1d.usefulPrefetches")).isWithin(CLOSE).of(63 / 64.0);
    assertThat(Loop.perIteration(counters, "l2.accesses")).isWithin(CLOSE).of(1);
  }

  /** A line takes eight loads of 6 cycles, which is more than the 17 that it takes to come. */
  @Test
  void timelyPrefetchesLeaveTheLatencyOfAHit() throws Exception {
    String[] settings = {FREE_WALKS, "memory.latency=1", "l1d.prefetcher=next_line"};
    Counters counters = chase(8).measure(settings);

    assertThat(Loop.perIteration(counters, "cycles")).isWithin(0.02).of(4 + 2 + 17 / 512.0);
    assertThat(counters.get("l1d.latePrefetches")).isEqualTo(0);
  }

  /** A load and the prefetch that it sets off overlap, so two lines come in the time of a miss. */
  @Test
  void prefetchOneLineAheadIsLateAndHalvesTheWait() throws Exception {
    Counters counters =
        chase(64).measure(FREE_WALKS, "l1d.prefetcher=next_line", "l1d.prefetch_degree=1");

    assertThat(Loop.perIteration(counters, "cycles")).isWithin(3).of((4 + 16 + 150 + 2) / 2.0);
    assertThat(Loop.perIteration(counters, "l1d.latePrefetches")).isAtLeast(0.48);
  }

  /** The load takes one, and a quarter, or at least one, stay free. */
  @ParameterizedTest
  @CsvSource({"1, 0", "2, 0", "3, 1", "16, 11"})
  void prefetchesLeaveTheLastMshrsToMisses(int mshrs, int prefetches) throws Exception {
    Loop loop = new Loop(folder, "li s1, 4096", "ld t0, 0(s0); add s0, s0, s1; rdcycle t1", 4);
    Machine machine =
        machine("l1d.prefetcher=flood", "l1d.mshrs=" + mshrs, "core.frontend_depth=64");

    assertThat(Loop.perIteration(loop.afterIterations(10).measure(machine), "l1d.prefetches"))
        .isWithin(2 * CLOSE)
        .of(prefetches);
  }

  @ParameterizedTest
  @ValueSource(strings = {"core.model=out_of_order", "core.model=in_order"})
  void prefetcherSeesEachAccessOnceAndChangesNothingByLooking(String model) throws Exception {
    Loop loop = streams();
    Counters watched = loop.measure(machine(model, "l1d.mshrs=2", "l1d.prefetcher=watcher"));
    Map<String, Long> rest = new HashMap<>(watched.asMap());
    rest.keySet().removeIf(name -> name.matches("l1d\\..*[pP]refetch.*"));

    assertThat(Loop.perIteration(watched, OBSERVED)).isWithin(CLOSE).of(3);
    assertThat(rest).isEqualTo(loop.measure(model, "l1d.mshrs=2").asMap());
  }

  @Test
  void threadsShareAPrefetcherWhoseOwnCountersAreReportedOnce() throws Exception {
    Machine machine = machine("core.threads=2", "l1d.mshrs=2", "l1d.prefetcher=watcher");
    try (var run = new SmtRun(streams().copies(2), machine)) {
      List<Counters> threads = run.advance(1_000_000);
      long accesses = threads.stream().mapToLong(it -> it.get("loads") + it.get("stores")).sum();

      // Some loads have been seen and have yet to commit.
      assertThat(threads.get(0).get(OBSERVED)).isWithin(64).of(accesses);
      assertThat(threads.get(1).asMap()).containsEntry(OBSERVED, 0L);
    }
  }

  @Test
  void eachThreadCountsItsOwnPrefetches() throws Exception {
    try (var run = new SmtRun(chase(64).copies(2), "l1d.prefetcher=next_line")) {
      for (Counters thread : run.advance(200_000)) {
        assertThat(thread.ratio("l1d.usefulPrefetches", "loads")).isWithin(CLOSE).of(63 / 64.0);
      }
    }
  }

  /** Two lines that are read twice, and three new ones, go through one set of four ways. */
  @ParameterizedTest
  @CsvSource({"lru, 5", "srrip, 3"})
  void replayedLoadIsNoReuseSoAScanSparesTheLinesThatHaveSome(String replacement, int misses)
      throws Exception {
    String body =
        """
        .irp offset, 0, 0, 64, 64; add t1, s0, t0; ld t0, \\offset(t1); .endr
        .rept 3; addi s1, s1, 64; add t1, s1, t0; ld t0, 0(t1); .endr
        """;
    Loop loop = new Loop(folder, "addi s1, s0, 64", body, 18);

    assertThat(
            loop.perIteration(
                "l1d.misses", "l1d.size=256", "l1d.assoc=4", "l1d.replacement=" + replacement))
        .isWithin(CLOSE)
        .of(misses);
  }

  @Test
  void functionalWarmupTrainsThePrefetcherAndLeavesItsLinesInTheCache() throws Exception {
    Machine machine = machine("l1d.prefetcher=stride");

    // The warm-up stops ten lines into a page.
    Counters counters = chase(64).measure(machine, new Region(0, 5 + 4 * 74, 0, 4 * 2));

    assertThat(counters.get("l1d.misses")).isEqualTo(0);
    assertThat(counters.get("l1d.usefulPrefetches") - counters.get("l1d.latePrefetches"))
        .isAtLeast(2);
  }

  @Test
  void noPolicyStopsAThreadOnAnyMachine() throws Exception {
    Loop loop = streams();
    SplittableRandom random = new SplittableRandom(11);
    for (int i = 0; i < 16; i++) {
      int threads = 1 + i % 3;
      String[] settings =
          RandomMachines.settings(
              random,
              "core.threads=" + Math.max(2, threads),
              "l1d.size=512",
              "l1d.prefetcher=flood",
              "l1d.replacement=" + (i % 4 == 0 ? "lru" : "evict_newest"));
      try (var run = new SmtRun(loop.copies(threads), machine(settings))) {
        int thread = 0;
        while (thread < threads && run.core.cycle() < 3_000_000) {
          run.core.step();
          thread += run.core.committed(thread) >= 300 ? 1 : 0;
        }
        assertWithMessage(String.join(" ", settings)).that(thread).isEqualTo(threads);
      }
    }
  }
}
