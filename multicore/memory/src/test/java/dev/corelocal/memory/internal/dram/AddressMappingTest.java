package dev.corelocal.memory.internal.dram;

import static com.google.common.truth.Truth.assertThat;

import dev.corelocal.memory.internal.dram.AddressMapping.Location;
import dev.corelocal.uniproc.spi.config.Machine;
import dev.corelocal.uniproc.spi.config.Preset;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** DDR4 with two channels of two ranks, and rows of 8 KiB. */
class AddressMappingTest {
  @ParameterizedTest
  @CsvSource({
    "line_interleaved, 0x40, 1, 0, 0, 0",
    "line_interleaved, 0x80, 0, 0, 1, 0",
    "line_interleaved, 0x200, 0, 0, 4, 0",
    "line_interleaved, 0x800, 0, 1, 0, 0",
    "line_interleaved, 0x7f000, 0, 0, 0, 0",
    "line_interleaved, 0x80000, 0, 0, 0, 1",
    "row_interleaved, 0x1fc0, 0, 0, 0, 0",
    "row_interleaved, 0x2000, 1, 0, 0, 0",
    "row_interleaved, 0x4000, 0, 0, 1, 0",
    "row_interleaved, 0x10000, 0, 0, 4, 0",
    "row_interleaved, 0x40000, 0, 1, 0, 0",
    "row_interleaved, 0x80000, 0, 0, 0, 1"
  })
  void digitsAreInTheDocumentedOrder(
      String name, long address, int channel, int rank, int bank, long row) {
    assertThat(mapping(name, 4).locate(address)).isEqualTo(new Location(channel, rank, bank, row));
  }

  @ParameterizedTest
  @ValueSource(strings = {"permuted", "line_interleaved", "row_interleaved", "line_permuted"})
  void everyRowHoldsARowOfBytesOfOneAddressSpace(String name) {
    for (int groups : List.of(3, 4)) {
      AddressMapping mapping = mapping(name, groups);
      int banks = 2 * 2 * groups * 4;
      Map<Location, Integer> bytes = new HashMap<>();
      for (long space : List.of(0L, 1L, 0xffffL)) {
        for (long offset = 0; offset < 2L * banks * 8192; offset += 64) {
          bytes.merge(mapping.locate(space << 48 | offset), 64, Integer::sum);
        }
      }

      assertThat(bytes).hasSize(3 * 2 * banks);
      assertThat(Set.copyOf(bytes.values())).containsExactly(8192);
      assertThat(mapping.locate((1L << 48) - 1).row()).isNotEqualTo(mapping.locate(1L << 48).row());
    }
  }

  /** The last stride is that of one address in every address space. */
  @Test
  void thePermutedMappingSpreadsLongStridesOverAllBanks() {
    AddressMapping mapping = mapping("permuted", 4);
    for (int bits : List.of(12, 16, 19, 24, 32, 48)) {
      Set<Location> banks = new HashSet<>();
      LongStream.range(0, 1024)
          .mapToObj(i -> mapping.locate(i << bits))
          .forEach(it -> banks.add(new Location(it.channel(), it.rank(), it.bank(), 0)));

      assertThat(banks).hasSize(64);
    }
  }

  private static AddressMapping mapping(String name, int groups) {
    Machine machine =
        Machine.of(
            Preset.MODERN,
            Map.of(
                "memory.model",
                "ddr4_3200",
                "memory.mapping",
                name,
                "memory.bank_groups",
                Integer.toString(groups)));
    return new AddressMapping(machine, Timing.of(machine));
  }
}
