package dev.corelocal.uniproc.internal.linux.time;

import dev.corelocal.uniproc.internal.linux.abi.Errno;
import dev.corelocal.uniproc.internal.linux.abi.Identity;
import dev.corelocal.uniproc.internal.linux.threads.ThreadTable;

/** The numbers by which a guest names its clocks, and what Linux allows with each. */
public final class ClockIds {
  private static final int CLOCK_REALTIME = 0;
  private static final int CLOCK_MONOTONIC = 1;
  private static final int CLOCK_PROCESS_CPUTIME_ID = 2;
  private static final int CLOCK_THREAD_CPUTIME_ID = 3;
  private static final int CLOCK_MONOTONIC_RAW = 4;
  private static final int CLOCK_REALTIME_COARSE = 5;
  private static final int CLOCK_MONOTONIC_COARSE = 6;
  private static final int CLOCK_BOOTTIME = 7;
  private static final int CLOCK_REALTIME_ALARM = 8;
  private static final int CLOCK_BOOTTIME_ALARM = 9;
  private static final int CLOCK_TAI = 11;

  // A negative id has the complement of a process's or a thread's id above these bits.
  private static final int OWNER_SHIFT = 3;
  private static final int PER_THREAD = 4;
  private static final int DEVICE = 3;

  private ClockIds() {}

  /** Returns a clock that is to be read. */
  static Clock forReading(int id, ThreadTable threads) {
    return switch (id) {
      case CLOCK_REALTIME, CLOCK_REALTIME_COARSE, CLOCK_REALTIME_ALARM, CLOCK_TAI -> Clock.REALTIME;
      case CLOCK_MONOTONIC,
          CLOCK_MONOTONIC_RAW,
          CLOCK_MONOTONIC_COARSE,
          CLOCK_BOOTTIME,
          CLOCK_BOOTTIME_ALARM ->
          Clock.MONOTONIC;
      case CLOCK_PROCESS_CPUTIME_ID -> Clock.PROCESS;
      case CLOCK_THREAD_CPUTIME_ID -> Clock.of(threads.current());
      default -> ofOwner(id, threads);
    };
  }

  /** Returns the clock of a sleep or a POSIX timer. */
  static Clock forTimer(int id, ThreadTable threads) {
    Errno.EOPNOTSUPP.throwIf(id >= CLOCK_MONOTONIC_RAW && id <= CLOCK_MONOTONIC_COARSE);
    refuseAlarm(id);
    return forReading(id, threads);
  }

  /** Returns the clock of a timerfd. */
  public static Clock forTimerFile(int id) {
    refuseAlarm(id);
    Errno.EINVAL.throwIf(id != CLOCK_REALTIME && id != CLOCK_MONOTONIC && id != CLOCK_BOOTTIME);
    return id == CLOCK_REALTIME ? Clock.REALTIME : Clock.MONOTONIC;
  }

  /** Returns why a clock cannot be set. */
  static Errno refusalToSet(int id) {
    return id <= CLOCK_REALTIME ? Errno.EPERM : Errno.EINVAL;
  }

  /** Waking a suspended machine takes a privilege. */
  private static void refuseAlarm(int id) {
    Errno.EPERM.throwIf(id == CLOCK_REALTIME_ALARM || id == CLOCK_BOOTTIME_ALARM);
  }

  private static Clock ofOwner(int id, ThreadTable threads) {
    Errno.EINVAL.throwIf(id >= 0 || (id & DEVICE) == DEVICE);
    int owner = ~(id >> OWNER_SHIFT);
    if ((id & PER_THREAD) != 0) {
      return Clock.of(owner == 0 ? threads.current() : threads.get(owner, Errno.EINVAL));
    }
    Errno.EINVAL.throwIf(owner != 0 && owner != Identity.PROCESS);
    return Clock.PROCESS;
  }
}
