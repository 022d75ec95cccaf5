package dev.corelocal.uniproc.internal.linux.time;

import dev.corelocal.uniproc.internal.linux.abi.UserMemory;
import java.time.Duration;

/**
 * An {@code itimerspec} or an {@code itimerval}.
 *
 * @param value when the timer next expires, or zero if it is not armed
 */
public record TimerSetting(Duration interval, Duration value) {
  public static final TimerSetting DISARMED = new TimerSetting(Duration.ZERO, Duration.ZERO);

  public static TimerSetting read(TimeFormat format, UserMemory memory, long address) {
    return new TimerSetting(
        format.read(memory, address), format.read(memory, address + TimeFormat.BYTES));
  }

  /** Writes it, such that a timer that is about to expire does not pass for a disarmed one. */
  public void write(TimeFormat format, UserMemory memory, long address) {
    boolean isTooShort = !value.isZero() && value.compareTo(format.unit()) < 0;
    format.write(memory, address, interval);
    format.write(memory, address + TimeFormat.BYTES, isTooShort ? format.unit() : value);
  }
}
