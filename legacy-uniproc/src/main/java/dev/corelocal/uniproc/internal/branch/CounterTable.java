package dev.corelocal.uniproc.internal.branch;

import java.util.Arrays;

/** Two-bit saturating counters, which start at a weak "no". An index wraps around. */
final class CounterTable {
  /** Each counter's successor in two bits: after a "no" in the low byte, a "yes" in the next. */
  private static final int SUCCESSORS = 0b11_11_10_01__10_01_00_00;

  private final byte[] counters;

  /** {@code entries} is a power of two. */
  CounterTable(int entries) {
    counters = new byte[entries];
    Arrays.fill(counters, (byte) 1);
  }

  boolean saysYes(long index) {
    return counters[(int) index & (counters.length - 1)] >= 2;
  }

  /** Moves a counter, and returns whether it said yes before. */
  boolean train(long index, boolean yes) {
    int place = (int) index & (counters.length - 1);
    int counter = counters[place];
    // A look-up, since the host could not predict a branch on the outcome any better than we do.
    counters[place] = (byte) (SUCCESSORS >> (2 * counter + (yes ? 8 : 0)) & 3);
    return counter >= 2;
  }
}
