package dev.corelocal.engine;

import static com.google.common.truth.Truth.assertThat;

import java.util.BitSet;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.api.Test;

class SlotSchedulerTest {
  private static final int MEMORY = 20_000;

  @Property(tries = 100, seed = "1")
  void bookingIsTheEarliestFit(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 70) int longest,
      @ForAll @LongRange(max = 1L << 50) long origin) {
    Random random = new Random(seed);
    SlotScheduler slots = new SlotScheduler(MEMORY);
    BitSet booked = new BitSet();
    for (int i = 0; i < 2000; i++) {
      int earliest = i * longest + random.nextInt(1000);
      int length = 1 + random.nextInt(longest);
      int expected = earliest;
      while (!booked.get(expected, expected + length).isEmpty()) {
        expected++;
      }
      booked.set(expected, expected + length);

      assertThat(slots.book(origin + earliest, length) - origin).isEqualTo(expected);
    }
  }

  @Test
  void forgottenSlotCountsAsFreeAndDisturbsNoBooking() {
    SlotScheduler slots = new SlotScheduler(1);
    for (long slot = 0; slot < 1000; slot++) {
      assertThat(slots.book(slot, 1)).isEqualTo(slot);
    }

    assertThat(slots.book(5, 3)).isEqualTo(5);
    assertThat(slots.book(999, 1)).isEqualTo(1000);
  }

  @Test
  void bookingsFromManyThreadsNeverOverlap() {
    SlotScheduler slots = new SlotScheduler(1 << 22);

    long[] starts =
        IntStream.range(0, 200_000)
            .parallel()
            .mapToLong(i -> slots.book(i % 2000 * 1000L, 7))
            .sorted()
            .toArray();

    assertThat(IntStream.range(1, starts.length).filter(i -> starts[i] - starts[i - 1] < 7))
        .isEmpty();
  }
}
