package dev.corelocal.uniproc.internal.linux.time;

import dev.corelocal.uniproc.internal.linux.threads.GuestThread;
import org.jspecify.annotations.Nullable;

/**
 * One of the guest's clocks.
 *
 * @param thread the thread whose processor time it counts, if it counts that of only one
 */
public record Clock(Kind kind, @Nullable GuestThread thread) {
  /** What a clock counts. Nothing sets or suspends one, so Linux's variants of each all agree. */
  public enum Kind {
    REALTIME,
    MONOTONIC,
    PROCESSOR
  }

  public static final Clock REALTIME = new Clock(Kind.REALTIME, null);
  public static final Clock MONOTONIC = new Clock(Kind.MONOTONIC, null);
  static final Clock PROCESS = new Clock(Kind.PROCESSOR, null);

  static Clock of(GuestThread thread) {
    return new Clock(Kind.PROCESSOR, thread);
  }

  /** Whether it stands still while its threads wait. */
  boolean countsProcessorTime() {
    return kind == Kind.PROCESSOR;
  }
}
