package dev.corelocal.uniproc.spi.cache;

import static com.google.common.truth.Truth.assertThat;

import dev.corelocal.uniproc.internal.Machines;
import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReplacementTest {
  private static L2Cache cache(String policy, int sets, int ways, String partition, int cores) {
    return L2Cache.of(
        Machines.modern(
            "l2.replacement=" + policy,
            "l2.size=" + 64 * sets * ways,
            "l2.assoc=" + ways,
            "l2.partition=" + partition),
        cores);
  }

  private static boolean hits(L2Cache cache, int core, long line) {
    return !L2Answer.missed(cache.read(core, (long) core << 48 | line * 64, 0, 0));
  }

  private static int sweep(L2Cache cache, int core, long firstLine, int lines) {
    int hits = 0;
    for (long line = firstLine; line < firstLine + lines; line++) {
      hits += hits(cache, core, line) ? 1 : 0;
    }
    return hits;
  }

  /** Under SRRIP, a and b age from 0 to 1 while e and f take the places of c and d. */
  @ParameterizedTest
  @CsvSource({
    "lru, abbacdefab, ..HH......",
    "srrip, abbacdefab, ..HH....HH",
    "lru, abcdaeab, ....H.H.",
    "srrip, abbacdefghijab, ..HH..........",
  })
  void oneSetOfFourWaysHitsAsWorkedOut(String policy, String lines, String expected) {
    L2Cache cache = cache(policy, 1, 4, "equal", 1);

    StringBuilder outcomes = new StringBuilder();
    lines.chars().forEach(line -> outcomes.append(hits(cache, 0, line) ? 'H' : '.'));

    assertThat(outcomes.toString()).isEqualTo(expected);
  }

  @Property(tries = 100, seed = "1")
  void lruAsAPolicyAnswersAsThePlainL2Does(
      @ForAll @Size(300) List<@IntRange(max = 59) Integer> accesses) {
    L2Cache plain = cache("lru", 3, 4, "none", 1);
    L2Cache withPolicy = cache("lru", 3, 4, "equal", 1);
    long now = 0;
    for (int access : accesses) {
      long address = access / 3 * 64L;
      now += access % 7;
      if (access % 3 == 0) {
        plain.writeBack(0, address, now);
        withPolicy.writeBack(0, address, now);
      } else {
        assertThat(withPolicy.read(0, address, 0, now)).isEqualTo(plain.read(0, address, 0, now));
      }
    }
  }

  @Property(tries = 100, seed = "1")
  void eachShareUnderSrripActsAsANaiveCacheOfItsOwn(
      @ForAll @Size(300) List<@IntRange(max = 15) Integer> accesses) {
    L2Cache cache = cache("srrip", 1, 8, "3,4", 2);
    List<NaiveSrrip> shares = List.of(new NaiveSrrip(3), new NaiveSrrip(4));
    for (int access : accesses) {
      int core = access % 2;
      assertThat(hits(cache, core, access)).isEqualTo(shares.get(core).hits(access));
    }
  }

  /** One set, which ages its lines a step at a time until one is distant. */
  private static final class NaiveSrrip {
    private final int ways;
    private final List<Integer> lines = new ArrayList<>();
    private final List<Integer> intervals = new ArrayList<>();

    NaiveSrrip(int ways) {
      this.ways = ways;
    }

    boolean hits(int line) {
      if (lines.contains(line)) {
        intervals.set(lines.indexOf(line), 0);
        return true;
      }
      if (lines.size() < ways) {
        lines.add(line);
        intervals.add(2);
        return false;
      }
      while (!intervals.contains(3)) {
        intervals.replaceAll(interval -> interval + 1);
      }
      lines.set(intervals.indexOf(3), line);
      intervals.set(intervals.indexOf(3), 2);
      return false;
    }
  }

  /** The cache holds 4,096 lines, and the loop has 6,144, so at best two reads in three hit. */
  @ParameterizedTest
  @CsvSource({"lru, 0, 0", "srrip, 0, 0", "random, 0.3, 0.5", "drrip, 0.45, 0.67"})
  void loopThatIsTooLargeThrashesUnlessPartOfItIsKept(String policy, double least, double most) {
    L2Cache cache = cache(policy, 512, 8, "none", 1);
    double hitRate = 0;
    for (int round = 0; round < 10; round++) {
      hitRate = sweep(cache, 0, 0, 6144) / 6144.0;
    }

    assertThat(hitRate).isAtLeast(least);
    assertThat(hitRate).isAtMost(most);
  }

  @ParameterizedTest
  @CsvSource({"lru, 0", "srrip, 2048", "drrip, 2048"})
  void scanAsLargeAsTheCacheFlushesReusedLinesOnlyUnderLru(String policy, int survivors) {
    L2Cache cache = cache(policy, 512, 8, "none", 1);
    sweep(cache, 0, 0, 2048);
    sweep(cache, 0, 0, 2048);
    sweep(cache, 0, 8192, 4096);

    assertThat(sweep(cache, 0, 0, 2048)).isEqualTo(survivors);
  }

  /** Core 1 reads each new block twice, which bimodal insertion would drop in between. */
  @Test
  void threadAwareDrripChoosesForEachCoreApart() {
    L2Cache cache = cache("ta_drrip", 2048, 8, "equal", 2);
    int loopHits = 0;
    int blockHits = 0;
    for (int round = 0; round < 10; round++) {
      loopHits = sweep(cache, 0, 0, 12_288);
      sweep(cache, 1, round * 4096L, 4096);
      blockHits = sweep(cache, 1, round * 4096L, 4096);
    }

    assertThat(loopHits).isGreaterThan(12_288 / 3);
    assertThat(blockHits).isGreaterThan(4096 * 9 / 10);
  }

  @ParameterizedTest
  @ValueSource(strings = {"lru", "random", "srrip", "drrip", "ta_drrip", "ship"})
  void partitionShieldsACoreFromAStreamingNeighbour(String policy) {
    L2Cache cache = cache(policy, 64, 8, "6,2", 2);
    sweep(cache, 0, 0, 6 * 64);
    sweep(cache, 1, 0, 10_000);

    assertThat(sweep(cache, 0, 0, 6 * 64)).isEqualTo(6 * 64);
  }
}
