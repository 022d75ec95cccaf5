package dev.corelocal.uniproc.internal.linux.time;

import dev.corelocal.uniproc.internal.linux.abi.Errno;
import dev.corelocal.uniproc.internal.linux.abi.UserMemory;
import java.time.Duration;

/** The two structures in which a guest gives and gets a time: seconds, then their fraction. */
public enum TimeFormat {
  TIMESPEC(1),
  TIMEVAL(1000);

  public static final int BYTES = 16;

  private static final long NANOS_PER_SECOND = 1_000_000_000;

  /** Linux counts nanoseconds in 64 bits, and takes any later time for this one. */
  static final long MOST_SECONDS = Long.MAX_VALUE / NANOS_PER_SECOND - 1;

  private final int unitNanos;

  TimeFormat(int unitNanos) {
    this.unitNanos = unitNanos;
  }

  public Duration read(UserMemory memory, long address) {
    long seconds = memory.readLong(address);
    long fraction = memory.readLong(address + Long.BYTES);
    Errno.EINVAL.throwIf(seconds < 0 || fraction < 0 || fraction >= NANOS_PER_SECOND / unitNanos);
    return Duration.ofSeconds(Math.min(seconds, MOST_SECONDS), fraction * unitNanos);
  }

  public void write(UserMemory memory, long address, Duration time) {
    memory.writeLongs(address, time.toSeconds(), time.toNanosPart() / unitNanos);
  }

  /** Returns the shortest time that is not written as zero. */
  Duration unit() {
    return Duration.ofNanos(unitNanos);
  }
}
