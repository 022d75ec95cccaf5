package dev.corelocal.engine.internal.ordering;

/**
 * Estimates the host time of many short spans from a sample of them, since reading the clock costs
 * as much as one span. Not thread-safe.
 */
public final class SampledTimer {
  private static final int SAMPLE_BITS = 5;

  private int random = 1;
  private boolean timing;
  private long startNanos;
  private long sampledNanos;

  public void start() {
    random = random * 1_664_525 + 1_013_904_223;
    if (random >>> (Integer.SIZE - SAMPLE_BITS) == 0) {
      timing = true;
      // The gap between two readings is what one reading adds to the span.
      long firstNanos = System.nanoTime();
      startNanos = 2 * System.nanoTime() - firstNanos;
    }
  }

  public void stop() {
    if (timing) {
      timing = false;
      sampledNanos += Math.max(0, System.nanoTime() - startNanos);
    }
  }

  public long totalNanos() {
    return sampledNanos << SAMPLE_BITS;
  }
}
