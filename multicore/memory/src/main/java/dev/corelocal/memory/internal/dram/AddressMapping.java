package dev.corelocal.memory.internal.dram;

import dev.corelocal.uniproc.spi.cache.L2Cache;
import dev.corelocal.uniproc.spi.config.Machine;
import dev.corelocal.uniproc.spi.config.Parameter;

/**
 * Finds where a line is stored. An address is read as a number with one digit for each of channel,
 * bank group, bank, rank and column, and the mappings differ in the order of those digits. What is
 * left is the row. Rows are not limited in number, so no two address spaces share one.
 */
public final class AddressMapping {
  /** A place in memory. Banks are numbered within their rank, with the group as the low digit. */
  record Location(int channel, int rank, int bank, long row) {}

  /** What the permuted mapping keeps in one row, so that a short run of lines has row hits. */
  private static final int PERMUTED_RUN_BYTES = 256;

  private static final long OFFSET_MASK = (1L << L2Cache.ADDRESS_SPACE_BITS) - 1;
  private static final int BANK_BITS = log2(BankGroup.BANKS);

  private final boolean isPermuted;
  private final boolean isPermutedByRow;
  private final int groups;
  private final int channelBits;
  private final int rankBits;

  // The bits of a place within a row: below the channel, above the group, and above the rank.
  private final int lowColumnBits;
  private final int middleColumnBits;
  private final int highColumnBits;

  AddressMapping(Machine machine, Timing timing) {
    String mapping = machine.text(Parameter.MEMORY_MAPPING);
    int lineBytes = machine.get(Parameter.L2_LINE);
    int runBytes =
        switch (mapping) {
          case "permuted" -> PERMUTED_RUN_BYTES;
          case "line_interleaved", "line_permuted" -> Timing.BURST_BYTES;
          case "row_interleaved" -> timing.rowBytes();
          default -> throw new IllegalArgumentException("memory.mapping " + mapping);
        };
    isPermuted = mapping.equals("permuted");
    isPermutedByRow = mapping.equals("line_permuted");
    groups = timing.bankGroups();
    channelBits = log2(machine.get(Parameter.MEMORY_CHANNELS));
    rankBits = log2(machine.get(Parameter.MEMORY_RANKS));
    lowColumnBits = log2(Math.max(runBytes, lineBytes));
    int otherColumnBits = log2(timing.rowBytes()) - lowColumnBits;
    middleColumnBits = isPermuted ? otherColumnBits : 0;
    highColumnBits = otherColumnBits - middleColumnBits;
  }

  /** Returns the mapping of a machine that has DRAM. */
  public static AddressMapping of(Machine machine) {
    return new AddressMapping(machine, Timing.of(machine));
  }

  /** Returns the bits of an address that lie below the channel's digit. */
  public int runBits() {
    return lowColumnBits;
  }

  /** Addresses that differ only in the channel's digit have different channels. */
  public int channelOf(long address) {
    return locate(address).channel();
  }

  Location locate(long address) {
    long space = address & ~OFFSET_MASK;
    long channel = (address & OFFSET_MASK) >> lowColumnBits;
    long aboveChannel = channel >> channelBits;
    long aboveGroup = aboveChannel / groups;
    int group = (int) (aboveChannel - aboveGroup * groups);
    long bank = aboveGroup >> middleColumnBits;
    long rank = bank >> BANK_BITS;
    long row = space | (rank >> (rankBits + highColumnBits));
    if (isPermuted) {
      // Each digit is rotated by a hash of digits above it, which keeps the mapping one to one.
      long lowHash = hash(space | aboveGroup);
      long rowHash = hash(row);
      channel += lowHash;
      group = (group + (int) (lowHash >>> 40)) % groups;
      bank += rowHash >>> 16;
      rank += rowHash >>> 32;
    } else if (isPermutedByRow) {
      long rowHash = hash(row);
      channel += rowHash;
      group = (group + (int) (rowHash >>> 40)) % groups;
      bank += rowHash >>> 16;
    }
    return new Location(
        lowBits(channel, channelBits),
        lowBits(rank, rankBits),
        lowBits(bank, BANK_BITS) * groups + group,
        row);
  }

  /** Makes each bit of the result depend on every bit of the value. */
  private static long hash(long value) {
    long goldenRatio = 0x9e3779b97f4a7c15L;
    long mixed = (value ^ (value >>> 32)) * goldenRatio;
    mixed = (mixed ^ (mixed >>> 32)) * goldenRatio;
    return mixed ^ (mixed >>> 32);
  }

  private static int lowBits(long value, int bits) {
    return (int) value & ((1 << bits) - 1);
  }

  private static int log2(int powerOfTwo) {
    return Integer.numberOfTrailingZeros(powerOfTwo);
  }
}
