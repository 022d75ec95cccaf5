package dev.corelocal.uniproc.internal.linux.abi;

import dev.corelocal.uniproc.internal.state.StateReader;
import dev.corelocal.uniproc.internal.state.StateWriter;
import java.io.IOException;
import java.time.Duration;

/**
 * A process's time, which passes with its cycles and while all its threads wait.
 *
 * <p>A time is saved without the part that cycles account for, and with their count instead. On a
 * chip of another frequency it is then what it would have been there.
 */
public interface SimulatedTime {
  Duration uptime();

  long cycles();

  /** Returns how long so many cycles take. */
  Duration durationOf(long cycles);

  /** Writes a time that was worked out from a clock which had counted so many cycles. */
  default void saveTime(StateWriter out, Duration time, long cycles) throws IOException {
    out.writeDuration(time.minus(durationOf(cycles)));
  }

  /** Reads what {@link #saveTime} wrote, given the same count of cycles. */
  default Duration restoreTime(StateReader in, long cycles) throws IOException {
    return in.readDuration().plus(durationOf(cycles));
  }
}
