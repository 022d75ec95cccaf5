package dev.corelocal.processor.internal.check;

/**
 * Numbers the locations of an object that each have a history.
 *
 * @param shift how many neighbouring parts share a cell, as a power of two
 */
record Cells(int count, int shift, boolean isArray) {
  /** Stands for a static, or for an object as the JDK's methods use it. */
  static final int NO_PART = -1;

  static final int WHOLE = 0;

  /** Sums up an array's elements, to be compared with the whole. */
  static final int ANY_PART = 1;

  private static final int FIRST_PART = 2;

  Cells(int parts, boolean isArray, int mostParts) {
    this(
        FIRST_PART + (parts >> shiftFor(parts, mostParts)) + 1,
        shiftFor(parts, mostParts),
        isArray);
  }

  private static int shiftFor(int parts, int mostParts) {
    return Integer.SIZE - Integer.numberOfLeadingZeros(Math.max(0, parts - 1) / mostParts);
  }

  int of(int part) {
    return part == NO_PART ? WHOLE : FIRST_PART + (part >> shift);
  }
}
