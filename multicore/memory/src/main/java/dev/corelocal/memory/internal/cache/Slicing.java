package dev.corelocal.memory.internal.cache;

import dev.corelocal.memory.internal.dram.AddressMapping;
import dev.corelocal.uniproc.spi.config.Machine;
import dev.corelocal.uniproc.spi.tags.Level;
import dev.corelocal.uniproc.spi.tags.SliceBits;
import org.jspecify.annotations.Nullable;

/** Which slice of the shared levels has an address: the one of its DRAM channel. Immutable. */
public final class Slicing {
  private final @Nullable AddressMapping mapping;
  private final SliceBits bits;

  /** Creates a machine's slicing, which may have just one slice. */
  public Slicing(Machine machine) {
    int count = Integer.numberOfTrailingZeros(machine.slices());
    mapping = count == 0 ? null : AddressMapping.of(machine);
    bits =
        mapping == null
            ? SliceBits.NONE
            : new SliceBits(mapping.runBits() - Level.L3.lineBits(machine), count);
  }

  public int slices() {
    return 1 << bits.count();
  }

  public SliceBits bits() {
    return bits;
  }

  public int sliceOf(long address) {
    return mapping == null ? 0 : mapping.channelOf(address) & (slices() - 1);
  }
}
