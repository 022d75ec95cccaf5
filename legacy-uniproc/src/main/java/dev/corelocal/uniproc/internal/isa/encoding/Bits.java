package dev.corelocal.uniproc.internal.isa.encoding;

/** Takes fields out of words, and compares words. */
public final class Bits {
  private Bits() {}

  /** Returns the bits from {@code high} down to {@code low}, both included. */
  public static int field(int word, int high, int low) {
    return (word >>> low) & ((2 << (high - low)) - 1);
  }

  /** Whether one unsigned number is less than another. */
  public static boolean isBelow(long a, long b) {
    return a + Long.MIN_VALUE < b + Long.MIN_VALUE;
  }

  /** Returns a word's low bytes as a signed number. */
  public static long signExtend(long word, int bytes) {
    int unused = Long.SIZE - Byte.SIZE * bytes;
    return word << unused >> unused;
  }

  /** Returns a word's low bytes as an unsigned number. */
  public static long zeroExtend(long word, int bytes) {
    int unused = Long.SIZE - Byte.SIZE * bytes;
    return word << unused >>> unused;
  }
}
