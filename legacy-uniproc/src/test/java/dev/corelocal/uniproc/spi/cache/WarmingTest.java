package dev.corelocal.uniproc.spi.cache;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.corelocal.uniproc.internal.Machines;
import dev.corelocal.uniproc.spi.config.Machine;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Functional warming of each level of cache. */
class WarmingTest {
  private static final int LINE = 64;

  /** Longer than any access, with its prefetches. */
  private static final long GAP_CYCLES = 10_000;

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void l1PassesDownWhatAListOfLinesInOrderOfUseWould(int seed) {
    Machine machine = Machines.modern("l1d.size=1KiB", "l1d.assoc=4");
    L1Cache cache = L1Cache.forData(machine, new MshrFile(machine, new PrivateL2(machine)));
    MissLog log = new MissLog();
    Map<Long, Map<Long, Boolean>> sets = new HashMap<>();
    List<String> expected = new ArrayList<>();

    SplittableRandom random = new SplittableRandom(seed);
    for (long pc = 0; pc < 2000; pc++) {
      long line = random.nextLong(40);
      boolean isStore = random.nextInt(4) == 0;
      cache.warm(line * LINE + random.nextInt(LINE), pc, isStore, log);

      Map<Long, Boolean> dirtyByLine = sets.computeIfAbsent(line % 4, set -> new LinkedHashMap<>());
      Boolean wasDirty = dirtyByLine.remove(line);
      if (wasDirty == null) {
        expected.add("read " + line * LINE + " for " + pc);
      }
      if (dirtyByLine.size() == 4) {
        long oldest = dirtyByLine.keySet().iterator().next();
        if (dirtyByLine.remove(oldest)) {
          expected.add("write " + oldest * LINE);
        }
      }
      dirtyByLine.put(line, isStore || Boolean.TRUE.equals(wasDirty));
    }

    assertThat(describe(log)).isEqualTo(expected);
  }

  private static List<String> describe(MissLog log) {
    List<String> accesses = new ArrayList<>();
    log.replay(
        new WarmableLevel() {
          @Override
          public void read(long address, long pc) {
            accesses.add("read " + address + " for " + pc);
          }

          @Override
          public void writeBack(long address) {
            accesses.add("write " + address);
          }
        });
    return accesses;
  }

  /**
   * Later answers show the tags, the policy and the prefetcher, and by their times the dirty bits.
   */
  @ParameterizedTest
  @CsvSource({
    "lru, none, none",
    "lru, equal, next_line",
    "random, none, stride",
    "srrip, none, none",
    "ta_drrip, none, stride"
  })
  void l2IsLeftAsTimedAccessesFarApartWouldLeaveIt(
      String replacement, String partition, String prefetcher) {
    Machine machine =
        Machines.modern(
            "l2.size=16KiB",
            "l2.replacement=" + replacement,
            "l2.partition=" + partition,
            "l2.prefetcher=" + prefetcher,
            "l2.prefetch_mshrs=3");
    L2Cache timed = L2Cache.of(machine, 2);
    L2Cache warmed = L2Cache.of(machine, 2);
    SplittableRandom random = new SplittableRandom(1);
    long now = 0;

    for (long i = 0; i < 4000; i++) {
      boolean isWarming = i < 3000;
      now += i <= 3000 ? GAP_CYCLES : 1;
      int core = random.nextInt(2);
      long pc = 4L * (i / 8 % 2);
      long address = LINE * (pc == 0 ? i % 700 : random.nextLong(700));
      if (random.nextInt(4) == 0) {
        timed.writeBack(core, address, now);
        if (isWarming) {
          warmed.warmedBy(core).writeBack(address);
        } else {
          warmed.writeBack(core, address, now);
        }
      } else if (isWarming) {
        timed.read(core, address, pc, now);
        warmed.warmedBy(core).read(address, pc);
      } else {
        assertWithMessage("access %s", i)
            .that(warmed.read(core, address, pc, now))
            .isEqualTo(timed.read(core, address, pc, now));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"lru", "srrip"})
  void warmingTakesNoSlotOfABankOrOfMemory(String replacement) {
    Machine machine =
        Machines.modern("l2.replacement=" + replacement, "l2.latency=10", "memory.latency=100");
    L2Cache cache = L2Cache.of(machine, 1);
    for (long line = 0; line < 1000; line++) {
      cache.warmedBy(0).read(line * LINE, 0);
    }

    assertThat(L2Answer.arrivalCycle(cache.read(0, 999 * LINE, 0, 0))).isEqualTo(10);
    assertThat(L2Answer.arrivalCycle(cache.read(0, 1000 * LINE, 0, 0))).isEqualTo(110);
  }
}
