package dev.corelocal.uniproc.internal.tlb;

import static com.google.common.truth.Truth.assertThat;

import dev.corelocal.uniproc.internal.Machines;
import dev.corelocal.uniproc.spi.config.Machine;
import dev.corelocal.uniproc.spi.stats.Counters;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class TlbTest {
  private static final int PAGE = 4096;
  private static final int SECOND_LEVEL = 5;
  private static final int WALK = 30;
  private static final int FAULT = 700;

  /** Both levels have a single set. */
  private final Machine machine =
      Machines.modern(
          "tlb.instruction_entries=4",
          "tlb.data_entries=4",
          "tlb.assoc=4",
          "tlb.l2_entries=12",
          "tlb.l2_assoc=12",
          "tlb.l2_latency=" + SECOND_LEVEL,
          "tlb.miss_penalty=" + WALK,
          "tlb.fault_penalty=" + FAULT);

  private final Tlb instructions = Tlb.forInstructions(machine);
  private final Tlb data = instructions.forData(machine);

  /** Makes a page the most recent of a list, and returns whether it was there. */
  private static boolean use(List<Long> recent, int capacity, Long page) {
    boolean hit = recent.remove(page);
    recent.add(page);
    if (recent.size() > capacity) {
      recent.remove(0);
    }
    return hit;
  }

  @Test
  void randomPagesCostWhatTwoListsOfRecentPagesSay() {
    SplittableRandom random = new SplittableRandom(1);
    List<Long> first = new ArrayList<>();
    List<Long> second = new ArrayList<>();
    Set<Long> touched = new HashSet<>();
    long walks = 0;
    for (long now = 0; now < 5_000_000; now += 1000) {
      long page = random.nextInt(random.nextInt(4) == 0 ? 300 : 10);
      long expected = 0;
      if (!use(first, 4, page)) {
        expected += SECOND_LEVEL;
        if (!use(second, 12, page)) {
          walks++;
          expected += WALK + (touched.add(page) ? FAULT : 0);
        }
      }
      assertThat(Math.max(0, data.translate(page * PAGE, now) - now)).isEqualTo(expected);
    }
    Counters counters = new Counters();
    data.report(counters);
    assertThat(counters.get("dtlb.walks")).isEqualTo(walks);
  }

  @Test
  void dataWaitsForTheWalkThatAFetchStarted() {
    assertThat(instructions.translate(PAGE, 0)).isEqualTo(SECOND_LEVEL + WALK + FAULT);
    assertThat(data.translate(PAGE, 100)).isEqualTo(SECOND_LEVEL + WALK + FAULT);
  }

  @Test
  void warmUpFillsTheSecondLevelAndTakesTheFaults() {
    for (long page = 0; page < 20; page++) {
      data.warm(page * PAGE);
    }
    assertThat(data.translate(10 * PAGE, 0)).isEqualTo(SECOND_LEVEL);
    assertThat(data.translate(0, 0)).isEqualTo(SECOND_LEVEL + WALK);
  }
}
