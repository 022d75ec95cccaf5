package dev.corelocal.uniproc.internal.linux.time;

import dev.corelocal.uniproc.internal.linux.threads.GuestThread;
import dev.corelocal.uniproc.internal.state.StateReader;
import dev.corelocal.uniproc.internal.state.StateWriter;
import java.io.IOException;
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

  /** Writes which clock it is. */
  public void save(StateWriter out) throws IOException {
    out.writeEnum(kind);
    out.writeObject(thread);
  }

  /** Reads what {@link #save} wrote. */
  public static Clock restore(StateReader in) throws IOException {
    return new Clock(in.readEnum(Kind.class), in.readObjectOrNull(GuestThread.class));
  }
}
