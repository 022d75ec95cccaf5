package dev.corelocal.uniproc.spi.cache;

import static com.google.common.truth.Truth.assertThat;

import dev.corelocal.uniproc.internal.Machines;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class PhysicalAddressesTest {
  private static final int PAGE = 4096;

  private final PhysicalAddresses scattered =
      new PhysicalAddresses(Machines.modern("memory.placement=scattered"));

  @Test
  void scatteringKeepsTheSpaceAndTheOffsetAndCanBeUndone() {
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < 10_000; i++) {
      long space = random.nextInt(2048);
      long address = random.nextLong(1L << L2Cache.ADDRESS_SPACE_BITS);
      long physical = scattered.place(space, address);

      assertThat(physical >>> L2Cache.ADDRESS_SPACE_BITS).isEqualTo(space);
      assertThat(physical % PAGE).isEqualTo(address % PAGE);
      assertThat(scattered.virtualOf(physical)).isEqualTo(address);
    }
  }

  @Test
  void neighbouringPagesFallIntoColoursAsAtRandom() {
    int[] pagesOfColour = new int[4096];
    for (long page = 0; page < pagesOfColour.length; page++) {
      pagesOfColour[(int) (scattered.place(0, page * PAGE) / PAGE % pagesOfColour.length)]++;
    }
    // When n balls are thrown into n bins, a share of 1/e stays empty.
    assertThat((double) Arrays.stream(pagesOfColour).filter(pages -> pages == 0).count())
        .isWithin(80)
        .of(pagesOfColour.length / Math.E);
  }
}
