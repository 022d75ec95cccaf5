package dev.corelocal.engine.internal.ordering;

import static com.google.common.truth.Truth.assertThat;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.api.Test;

class ClockScaleTest {
  private static final long CHIP_HERTZ = 3_000_000_000L;

  @Property(seed = "1", tries = 300)
  void timeFollowsTheRatioOfTheFrequencies(
      @ForAll @LongRange(min = 1, max = 10_000) long megahertz,
      @ForAll @LongRange(max = 100_000) long cycle) {
    ClockScale scale = new ClockScale(CHIP_HERTZ);
    scale.setHertz(0, megahertz * 1_000_000);

    assertThat(scale.timeAt(cycle)).isEqualTo(cycle * 3000 / megahertz);
    assertThat(scale.firstCycleAt(cycle)).isEqualTo((cycle * megahertz + 2999) / 3000);
  }

  @Test
  void changesOfFrequencyLoseNoFractionOfACycle() {
    ClockScale scale = new ClockScale(CHIP_HERTZ);
    for (int cycle = 0; cycle < 8000; cycle++) {
      scale.setHertz(cycle, cycle % 2 == 0 ? 2_000_000_000L : 4_000_000_000L);
    }

    assertThat(scale.timeAt(8000)).isEqualTo(4000 * 3 / 2 + 4000 * 3 / 4);
  }

  @Test
  void longRunsDoNotOverflow() {
    ClockScale scale = new ClockScale(CHIP_HERTZ);
    scale.setHertz(0, 2_000_000_000L);

    assertThat(scale.timeAt(1L << 50)).isEqualTo(3L << 49);
    assertThat(scale.firstCycleAt(3L << 49)).isEqualTo(1L << 50);
  }
}
