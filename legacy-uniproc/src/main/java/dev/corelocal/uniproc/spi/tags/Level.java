package dev.corelocal.uniproc.spi.tags;

import dev.corelocal.uniproc.spi.config.Machine;
import dev.corelocal.uniproc.spi.config.Parameter;
import java.util.Locale;

/** A cache that has a replacement policy and a prefetcher, and the keys that describe it. */
public enum Level {
  L1D,
  L2,
  L3;

  /** Returns what its keys and counters start with, such as {@code l1d}. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Returns the key of its capacity. */
  public Parameter size() {
    return pick(Parameter.L1D_SIZE, Parameter.L2_SIZE, Parameter.L3_SIZE);
  }

  /** Returns the key of its ways. */
  public Parameter assoc() {
    return pick(Parameter.L1D_ASSOC, Parameter.L2_ASSOC, Parameter.L3_ASSOC);
  }

  /** Returns the key of its line size. The L3 has the L2's. */
  public Parameter line() {
    return pick(Parameter.L1D_LINE, Parameter.L2_LINE, Parameter.L2_LINE);
  }

  /** Returns the key of its replacement policy. */
  public Parameter replacement() {
    return pick(Parameter.L1D_REPLACEMENT, Parameter.L2_REPLACEMENT, Parameter.L3_REPLACEMENT);
  }

  /** Returns the key of its prefetcher. */
  public Parameter prefetcher() {
    return pick(Parameter.L1D_PREFETCHER, Parameter.L2_PREFETCHER, Parameter.L3_PREFETCHER);
  }

  /** Returns the key of how far its prefetcher runs ahead. */
  public Parameter prefetchDegree() {
    return pick(
        Parameter.L1D_PREFETCH_DEGREE, Parameter.L2_PREFETCH_DEGREE, Parameter.L3_PREFETCH_DEGREE);
  }

  /** Returns the bits of an address that lie within a line. */
  public int lineBits(Machine machine) {
    return Integer.numberOfTrailingZeros(machine.get(line()));
  }

  /** Returns a bit for each way that each core may fill. */
  long[] waysByCore(Machine machine, int cores) {
    if (this == L1D) {
      return new long[] {-1L >>> (Long.SIZE - machine.get(assoc()))};
    }
    return this == L2 ? machine.l2Ways(cores) : machine.l3Ways(cores);
  }

  private Parameter pick(Parameter l1d, Parameter l2, Parameter l3) {
    return this == L1D ? l1d : this == L2 ? l2 : l3;
  }
}
