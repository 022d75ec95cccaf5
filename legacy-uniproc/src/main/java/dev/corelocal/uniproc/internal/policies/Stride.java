package dev.corelocal.uniproc.internal.policies;

import dev.corelocal.uniproc.policy.Access;
import dev.corelocal.uniproc.policy.Prefetcher;
import java.util.function.LongConsumer;

/** Runs ahead of each instruction whose reads have twice in a row moved by the same lines. */
final class Stride implements Prefetcher {
  private static final int ENTRIES = 256;

  // A direct-mapped table by instruction.
  private final long[] pcs = new long[ENTRIES];
  private final long[] lastLines = new long[ENTRIES];
  private final long[] strides = new long[ENTRIES];

  private int degree;

  @Override
  public void start(int lineBytes, int degree) {
    this.degree = degree;
  }

  @Override
  public void observe(Access read, boolean hit, LongConsumer prefetch) {
    int entry = (int) (read.pc() >>> 1 ^ read.pc() >>> 9) & (ENTRIES - 1);
    long stride = read.line() - lastLines[entry];
    lastLines[entry] = read.line();
    if (pcs[entry] != read.pc()) {
      pcs[entry] = read.pc();
      strides[entry] = 0;
    } else if (stride != 0) { // Short L1 lines read one L2 line twice, which says nothing.
      for (int ahead = 1; stride == strides[entry] && ahead <= degree; ahead++) {
        prefetch.accept(read.line() + ahead * stride);
      }
      strides[entry] = stride;
    }
  }
}
