package dev.corelocal.uniproc.linux;

/** The system calls that wait. With one thread, only a time-out can end a wait. */
final class WaitCalls {
  private static final int FUTEX_WAIT = 0;
  private static final int FUTEX_WAKE = 1;
  private static final int FUTEX_REQUEUE = 3;
  private static final int FUTEX_CMP_REQUEUE = 4;
  private static final int FUTEX_WAIT_BITSET = 9;
  private static final int FUTEX_WAKE_BITSET = 10;
  private static final int FUTEX_COMMAND_MASK = 0x7f;
  private static final int FUTEX_CLOCK_REALTIME = 0x100;

  private final UserMemory memory;
  private final TimeCalls time;

  WaitCalls(UserMemory memory, TimeCalls time) {
    this.memory = memory;
    this.time = time;
  }

  long futex(long address, int operation, int expected, long timeout) {
    int command = operation & FUTEX_COMMAND_MASK;
    switch (command) {
      case FUTEX_WAKE, FUTEX_WAKE_BITSET, FUTEX_REQUEUE, FUTEX_CMP_REQUEUE -> {
        return 0;
      }
      case FUTEX_WAIT, FUTEX_WAIT_BITSET ->
          Errno.EAGAIN.throwIf(memory.readInt(address) != expected);
      default -> throw Errno.ENOSYS.exception();
    }
    if (command == FUTEX_WAIT || timeout == 0) {
      pause(timeout);
    } else {
      boolean isRealTime = (operation & FUTEX_CLOCK_REALTIME) != 0;
      time.sleepUntil(isRealTime ? TimeCalls.CLOCK_REALTIME : TimeCalls.CLOCK_MONOTONIC, timeout);
    }
    return Errno.ETIMEDOUT.result();
  }

  /** Waits for nothing, as {@code poll} and {@code select} do when they are given no files. */
  long pause(long timeout) {
    if (timeout == 0) {
      throw new DeadlockException();
    }
    return time.sleepFor(timeout);
  }
}
