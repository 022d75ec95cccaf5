package dev.corelocal.benchmarks.trials;

import java.util.Arrays;

/**
 * The measured work of a chip for as many cycles as its port's latency. What a core collects in one
 * window, it has asked for in an earlier one.
 *
 * @param coreNanos each core's own work
 * @param collects whether each core needed an answer
 * @param sliceNanos what each slice took to serve the window's requests
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record Window(long[] coreNanos, boolean[] collects, long[] sliceNanos) {
  long allCoresNanos() {
    return Arrays.stream(coreNanos).sum();
  }

  long allSlicesNanos() {
    return Arrays.stream(sliceNanos).sum();
  }

  long slowestSliceNanos() {
    return Arrays.stream(sliceNanos).max().orElseThrow();
  }
}
