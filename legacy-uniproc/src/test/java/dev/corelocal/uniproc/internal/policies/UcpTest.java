package dev.corelocal.uniproc.internal.policies;

import static com.google.common.truth.Truth.assertThat;

import dev.corelocal.uniproc.internal.Machines;
import dev.corelocal.uniproc.policy.Access;
import dev.corelocal.uniproc.spi.cache.L2Answer;
import dev.corelocal.uniproc.spi.cache.L2Cache;
import dev.corelocal.uniproc.spi.tags.CacheAccess;
import java.util.Arrays;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UcpTest {
  @Property(tries = 20, seed = "1")
  void monitorCountsTheHitsOfLruWithEachNumberOfWays(@ForAll long seed) {
    int[] lines = new SplittableRandom(seed).ints(300, 'a', 'm').toArray();
    UtilityMonitor monitor = new UtilityMonitor(1, 8);
    Arrays.stream(lines).forEach(line -> monitor.observe(0, line));
    long[] hits = monitor.takeHits();

    for (int ways = 1; ways <= 8; ways++) {
      String outcomes = new OneSet(ways, 1).read(0, 0, new String(lines, 0, lines.length));
      assertThat(Arrays.stream(hits, 0, ways).sum()).isEqualTo(outcomes.replace(".", "").length());
    }
    assertThat(monitor.takeHits()).isEqualTo(Arrays.stream(hits).map(it -> it / 2).toArray());
  }

  /** Core 1 gains 90 from three more ways and nothing from fewer, which a greedy choice misses. */
  @Test
  void lookaheadSeesAGainThatTakesSeveralWays() {
    long[][] hits = {{50, 40, 20, 10, 5, 2}, {0, 0, 0, 90, 0, 0}};

    assertThat(Lookahead.shares(hits, 6)).isEqualTo(new int[] {2, 4});
  }

  @Property(tries = 100, seed = "1")
  void lookaheadIsOptimalWhenGainsDiminish(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    long[][] hits = new long[3][];
    Arrays.setAll(hits, core -> random.longs(8, -99, 1).sorted().map(Math::abs).toArray());
    long most = 0;
    for (int first = 1; first <= 6; first++) {
      for (int second = 1; first + second <= 7; second++) {
        most = Math.max(most, total(hits, first, second, 8 - first - second));
      }
    }
    int[] shares = Lookahead.shares(hits, 8);

    assertThat(Arrays.stream(shares).sum()).isEqualTo(8);
    assertThat(total(hits, shares)).isEqualTo(most);
  }

  private static long total(long[][] hits, int... shares) {
    long total = 0;
    for (int core = 0; core < shares.length; core++) {
      total += Arrays.stream(hits[core], 0, shares[core]).sum();
    }
    return total;
  }

  @Test
  void loopGetsItsWaysFromAStreamAtTheEndOfAPeriod() {
    OneSet set = new OneSet(8, 2, "l2.replacement=ucp", "l2.ucp.period_cycles=1k");
    set.read(1, 0, "ABCDEFGH");
    set.tags.advanceTo(999);
    assertThat(set.read(0, 0, "abcdef".repeat(3))).doesNotContain("H");

    set.tags.advanceTo(1000);
    set.read(0, 0, "abcdef");
    set.read(1, 0, "IJKLMNOPQ");

    assertThat(set.read(0, 0, "abcdef")).isEqualTo("HHHHHH");
    assertThat(set.read(1, 0, "QPO")).isEqualTo("HH.");
    assertThat(set.counter("periods")).isEqualTo(1);
    assertThat(set.counter("waysMoved")).isEqualTo(2);
    assertThat(set.counter("waySumOfCore0")).isEqualTo(6);
  }

  @Test
  void invalidatedWayIsFilledFirst() {
    OneSet set = new OneSet(4, 2, "l2.replacement=ucp");
    set.read(0, 0, "ab");
    set.read(1, 0, "AB");
    set.tags.invalidate(set.tags.peek('A'));
    set.hits(new CacheAccess(Access.Kind.READ, 0, 'c', 0));

    assertThat(set.read(0, 0, "abc")).isEqualTo("HHH");
  }

  /** The loop needs 6 of 8 ways in 500 sets, and the stream brings as many lines between uses. */
  @ParameterizedTest
  @CsvSource({"lru, 0", "ucp, 3000"})
  void sampledSetsSteerTheWholeCache(String policy, int expected) {
    L2Cache cache =
        L2Cache.of(
            Machines.modern(
                "l2.replacement=" + policy,
                "l2.ucp.period_cycles=10k",
                "l2.assoc=8",
                "l2.size=" + 500 * 8 * 64),
            2);
    int hits = 0;
    for (long now = 0; now < 30_000; now++) {
      boolean missed = L2Answer.missed(cache.read(0, now % 3000 * 64, 0, now));
      hits += now >= 27_000 && !missed ? 1 : 0;
      cache.read(1, (3000 + now) * 64, 0, now);
    }

    assertThat(hits).isEqualTo(expected);
  }
}
