package dev.corelocal.uniproc.internal.linux.time;

import dev.corelocal.uniproc.internal.linux.abi.Identity;
import dev.corelocal.uniproc.internal.linux.abi.UserMemory;
import dev.corelocal.uniproc.internal.linux.threads.GuestThread;
import dev.corelocal.uniproc.internal.linux.threads.ThreadTable;
import java.time.Duration;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Reads the guest's clocks, which count simulated cycles. While every thread waits, the uptime
 * moves on at no cost in cycles.
 */
public final class Clocks {
  static final Duration LONGEST_WAIT = Duration.ofDays(36_500);

  /** Keeps a count of cycles far from overflow. No run is this long. */
  private static final long LONGEST_COUNTED_SECONDS = 1_000_000;

  private final LongSupplier cycles;
  private final long hertz;
  private final ThreadTable threads;
  private final UserMemory memory;
  private Duration skipped = Duration.ZERO;

  public Clocks(LongSupplier cycles, long hertz, ThreadTable threads, UserMemory memory) {
    this.cycles = cycles;
    this.hertz = hertz;
    this.threads = threads;
    this.memory = memory;
  }

  public Duration uptime() {
    return durationOf(cycles.getAsLong()).plus(skipped);
  }

  public Duration read(Clock clock) {
    GuestThread thread = clock.thread();
    return switch (clock.kind()) {
      case REALTIME -> uptime().plusSeconds(Identity.EPOCH_SECONDS);
      case MONOTONIC -> uptime();
      case PROCESSOR -> {
        long now = cycles.getAsLong();
        yield durationOf(
            thread == null ? threads.processorCycles(now) : thread.processorCycles(now));
      }
    };
  }

  /** Returns the uptime at the end of the time-out at an address, or null if the address is 0. */
  public @Nullable Duration deadlineAfter(long address) {
    return address == 0 ? null : after(TimeFormat.TIMESPEC.read(memory, address));
  }

  /** Returns the uptime when a clock shows the time at an address, or null if the address is 0. */
  public @Nullable Duration deadlineAt(Clock clock, long address) {
    return address == 0
        ? null
        : after(TimeFormat.TIMESPEC.read(memory, address).minus(read(clock)));
  }

  /** Returns the uptime after a wait that starts now. */
  public Duration after(Duration wait) {
    return uptime().plus(wait.compareTo(LONGEST_WAIT) < 0 ? wait : LONGEST_WAIT);
  }

  /** Moves the uptime on, unless it is past the deadline. */
  public void skipTo(Duration deadline) {
    Duration wait = deadline.minus(uptime());
    if (!wait.isNegative()) {
      skipped = skipped.plus(wait);
    }
  }

  /** Rounds down to nanoseconds, in two steps so that no product overflows. */
  public Duration durationOf(long count) {
    long scaled = count % hertz * 1_000_000;
    return Duration.ofSeconds(count / hertz, scaled / hertz * 1000 + scaled % hertz * 1000 / hertz);
  }

  /** Returns a cycle by which a running thread's clocks have just moved on by so much. */
  long cycleAfter(Duration wait) {
    long nanos = wait.toNanosPart();
    long millionths = nanos / 1000 * hertz + (nanos % 1000 * hertz + 999) / 1000;
    long seconds = Math.min(wait.toSeconds(), LONGEST_COUNTED_SECONDS);
    return cycles.getAsLong() + seconds * hertz + (millionths + 999_999) / 1_000_000;
  }
}
