package dev.corelocal.uniproc.internal.policies;

import static com.google.common.truth.Truth.assertThat;

import dev.corelocal.uniproc.internal.Machines;
import dev.corelocal.uniproc.policy.Access;
import dev.corelocal.uniproc.spi.stats.Counters;
import dev.corelocal.uniproc.spi.tags.CacheAccess;
import dev.corelocal.uniproc.spi.tags.Level;
import dev.corelocal.uniproc.spi.tags.PrefetchUnit;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BestOffsetTest {
  private static final int ROUND = 52;
  private static final long FIRST_LINE = 4096;

  /** A cache that keeps every line, and is read once in ten cycles. */
  private static final class Cache {
    private final PrefetchUnit unit;
    private final int latencyCycles;
    private final Set<Long> lines = new HashSet<>();
    private final Set<Long> unusedLines = new HashSet<>();
    private long now;

    Cache(int latencyCycles, String setting) {
      this.latencyCycles = latencyCycles;
      unit = new PrefetchUnit(Machines.modern("l2.prefetcher=best_offset", setting), Level.L2);
    }

    /** Returns the offsets at which the read prefetches. */
    List<Long> read(long line) {
      now += 10;
      List<Long> offsets = new ArrayList<>();
      boolean hit = !fetch(Access.Kind.READ, line);
      unit.observe(
          new CacheAccess(Access.Kind.READ, 0, line, 0),
          hit,
          unusedLines.remove(line),
          now,
          asked -> {
            offsets.add(asked - line);
            if (fetch(Access.Kind.PREFETCH, asked)) {
              unusedLines.add(asked);
            }
          });
      return offsets;
    }

    private boolean fetch(Access.Kind kind, long line) {
      boolean isNew = lines.add(line);
      if (isNew) {
        unit.filled(new CacheAccess(kind, 0, line, 0), now + latencyCycles);
      }
      return isNew;
    }

    long counter(String name) {
      Counters counters = new Counters();
      unit.report(counters);
      return counters.get("l2.prefetcher." + name);
    }
  }

  @Test
  void has52OffsetsWithNoPrimeFactorAboveFive() {
    assertThat(BestOffset.offsetsUpTo(256)).hasLength(ROUND);
    assertThat(BestOffset.offsetsUpTo(20))
        .isEqualTo(new int[] {1, 2, 3, 4, 5, 6, 8, 9, 10, 12, 15, 16, 18, 20});
  }

  /**
   * A prefetch must run latency / 10 reads ahead, rounded up. The score of 31 takes a 32nd round if
   * the offset's first test looks before the first line, as that of 8 does in the 7th read.
   */
  @ParameterizedTest
  @CsvSource({"1, 5, 1, 32", "1, 75, 8, 32", "1, 105, 12, 32", "3, 75, 24, 31", "2, 125, 30, 31"})
  void learnsTheLeastOffsetThatIsInTime(int stride, int latencyCycles, long offset, long rounds) {
    Cache cache = new Cache(latencyCycles, "l2.best_offset.page_bits=30");
    for (long read = 0; read < rounds * ROUND - 1; read++) {
      assertThat(cache.read(FIRST_LINE + read * stride)).containsExactly(1L);
    }
    assertThat(cache.counter("phases")).isEqualTo(0);

    assertThat(cache.read(FIRST_LINE + (rounds * ROUND - 1) * stride)).containsExactly(offset);
    assertThat(cache.counter("phases")).isEqualTo(1);
    assertThat(cache.counter("offsetSum")).isEqualTo(offset);
  }

  @Test
  void stopsOnRandomReadsAndLearnsFromMissesToStartAgain() {
    Cache cache = new Cache(75, "l2.best_offset.page_bits=30");
    new SplittableRandom(1).longs(100 * ROUND, 1L << 30, 1L << 40).forEach(cache::read);
    assertThat(cache.counter("phasesOff")).isEqualTo(1);

    for (long read = 0; read < 32 * ROUND - 1; read++) {
      assertThat(cache.read(FIRST_LINE + read)).isEmpty();
    }

    assertThat(cache.read(FIRST_LINE + 32 * ROUND - 1)).containsExactly(8L);
  }

  @Test
  void prefetchesOnAMissOrAFirstUseWithinThePage() {
    Cache cache = new Cache(75, "l2.line=64");

    assertThat(cache.read(61)).containsExactly(1L);
    assertThat(cache.read(61)).isEmpty();
    assertThat(cache.read(62)).containsExactly(1L);
    assertThat(cache.read(62)).isEmpty();
    assertThat(cache.read(63)).isEmpty();
  }
}
