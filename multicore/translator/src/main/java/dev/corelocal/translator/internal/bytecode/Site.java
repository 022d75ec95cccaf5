package dev.corelocal.translator.internal.bytecode;

/** An instruction of a region, packed in a {@code long} that is a constant of the bytecode. */
public final class Site {
  private static final int INDEX_BITS = 8;
  private static final int NODE_BITS = 16;

  private Site() {}

  static long of(long pc, int node, int index) {
    return (pc << NODE_BITS | node) << INDEX_BITS | index;
  }

  public static long pc(long site) {
    return site >>> (NODE_BITS + INDEX_BITS);
  }

  public static int node(long site) {
    return (int) site >>> INDEX_BITS & ((1 << NODE_BITS) - 1);
  }

  /** Returns its place in its block. */
  public static int index(long site) {
    return (int) site & ((1 << INDEX_BITS) - 1);
  }
}
