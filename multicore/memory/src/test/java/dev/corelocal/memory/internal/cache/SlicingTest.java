package dev.corelocal.memory.internal.cache;

import static com.google.common.truth.Truth.assertThat;

import dev.corelocal.uniproc.spi.config.Machine;
import dev.corelocal.uniproc.spi.config.Preset;
import java.util.BitSet;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SlicingTest {
  private static final int L3_LINES = (32 << 20) / 64;

  /** Otherwise two lines would have one tag's place, or some sets would never be used. */
  @ParameterizedTest
  @ValueSource(strings = {"permuted", "line_interleaved", "row_interleaved", "line_permuted"})
  void rangeOfTheL3sSizeFillsEachSliceExactly(String mapping) {
    Slicing slicing = new Slicing(Machine.of(Preset.SERVER, Map.of("memory.mapping", mapping)));
    int linesInSlice = L3_LINES / 8;
    long firstLine = 12_345L * L3_LINES;
    BitSet places = new BitSet();

    for (long line = firstLine; line < firstLine + L3_LINES; line++) {
      int index = (int) (slicing.bits().removeFrom(line) % linesInSlice);
      places.set(slicing.sliceOf(line * 64) * linesInSlice + index);
    }

    assertThat(places.nextClearBit(0)).isEqualTo(L3_LINES);
  }

  @ParameterizedTest
  @CsvSource({
    "l3.sliced, true, 8",
    "l3.sliced, false, 1",
    "memory.channels, 64, 16",
    "l3.banks, 12, 4",
    "l3.mshrs, 10, 2",
    "l3.size, 3KiB, 1",
    "l3.size, 0, 1",
    "memory.model, fixed, 1",
    "l3.prefetcher, stride, 1"
  })
  void slicesAreAsManyAsDivideEveryPart(String key, String value, int slices) {
    assertThat(new Slicing(Machine.of(Preset.SERVER, Map.of(key, value))).slices())
        .isEqualTo(slices);
  }
}
