package dev.corelocal.benchmarks.legacy;

import dev.corelocal.SharedResource;

/** The chip's banked L2 and its memory channels. Whoever comes first gets the earlier slot. */
final class L2Cache {
  private static final int BANKS = 32;
  private static final int BANK_BUSY_CYCLES = 2;
  private static final int HIT_CYCLES = 12;
  private static final int CHANNELS = 4;
  private static final int CHANNEL_BUSY_CYCLES = 4;
  private static final int MEMORY_CYCLES = 100;

  private final TagArray tags = new TagArray(4 << 20, 8);
  private final long[] bankFreeCycle = new long[BANKS];
  private final long[] channelFreeCycle = new long[CHANNELS];

  /** Returns the latency of an access that arrives in the given cycle. */
  @SharedResource
  int access(long address, long now) {
    long line = address / TagArray.LINE_BYTES;
    long done = reserve(bankFreeCycle, (int) (line % BANKS), now, BANK_BUSY_CYCLES) + HIT_CYCLES;
    if (!tags.access(address)) {
      int channel = (int) (line % CHANNELS);
      done = reserve(channelFreeCycle, channel, done, CHANNEL_BUSY_CYCLES) + MEMORY_CYCLES;
    }
    return (int) (done - now);
  }

  /** Returns the cycle in which the unit starts on the request. */
  private static long reserve(long[] freeCycle, int unit, long arrival, int busyCycles) {
    long start = Math.max(arrival, freeCycle[unit]);
    freeCycle[unit] = start + busyCycles;
    return start;
  }
}
