package dev.corelocal.uniproc.internal.linux.time;

import dev.corelocal.uniproc.internal.linux.abi.Identity;
import dev.corelocal.uniproc.internal.linux.abi.SimulatedTime;
import dev.corelocal.uniproc.internal.linux.abi.UserMemory;
import dev.corelocal.uniproc.internal.linux.threads.GuestThread;
import dev.corelocal.uniproc.internal.linux.threads.ThreadTable;
import dev.corelocal.uniproc.internal.state.StateReader;
import dev.corelocal.uniproc.internal.state.StateWriter;
import dev.corelocal.uniproc.internal.state.Stateful;
import java.io.IOException;
import java.time.Duration;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Reads the guest's clocks, which count simulated cycles. While every thread waits, the uptime
 * moves on at no cost in cycles.
 */
public final class Clocks implements SimulatedTime, Stateful {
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

  @Override
  public long cycles() {
    return cycles.getAsLong();
  }

  @Override
  public Duration uptime() {
    return durationOf(cycles.getAsLong()).plus(skipped);
  }

  public Duration read(Clock clock) {

    return switch (clock.kind()) {
      case REALTIME -> uptime().plusSeconds(Identity.EPOCH_SECONDS);
      case MONOTONIC -> uptime();
      case PROCESSOR -> durationOf(cyclesOn(clock));
    };
  }

  /** Returns how many cycles a clock has counted. */
  long cyclesOn(Clock clock) {
    GuestThread thread = clock.thread();
    long now = cycles();
    if (!clock.countsProcessorTime()) {
      return now;
    }
    return thread == null ? threads.processorCycles(now) : thread.processorCycles(now);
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
  @Override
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

  /** Returns a cycle before which no clock has moved on by so much, while one thread runs. */
  public long cycleBefore(Duration wait) {
    // A clock may be almost a nanosecond past what it shows, and cycleAfter rounds up twice.
    Duration certain = wait.minusNanos(1);
    return certain.isNegative() ? cycles() : cycleAfter(certain) - 2;
  }

  @Override
  public void save(StateWriter out) throws IOException {
    out.writeDuration(skipped);
  }

  @Override
  public void restore(StateReader in) throws IOException {
    skipped = in.readDuration();
  }
}
