package dev.corelocal.uniproc.internal.linux.signals;

import dev.corelocal.uniproc.internal.linux.abi.Errno;
import dev.corelocal.uniproc.internal.linux.abi.UserMemory;

/** Sets of signals, each held in a {@code long} as in the kernel's {@code sigset_t}. */
public final class SignalSet {
  public static final long UNBLOCKABLE = of(Signal.SIGKILL) | of(Signal.SIGSTOP);
  static final long STOPS = of(Signal.SIGTTOU + 1) - of(Signal.SIGSTOP);

  /** Those that faults raise, which are delivered before all others. */
  private static final long SYNCHRONOUS =
      of(Signal.SIGILL)
          | of(Signal.SIGTRAP)
          | of(Signal.SIGBUS)
          | of(Signal.SIGFPE)
          | of(Signal.SIGSEGV)
          | of(Signal.SIGSYS);

  private SignalSet() {}

  public static long of(int number) {
    return 1L << (number - 1);
  }

  public static boolean has(long set, int number) {
    return (set & of(number)) != 0;
  }

  /** Returns the signal that is delivered first, of a set that is not empty. */
  public static int first(long set) {
    return Long.numberOfTrailingZeros((set & SYNCHRONOUS) != 0 ? set & SYNCHRONOUS : set) + 1;
  }

  /** Reads a guest's set, without the signals that can be neither blocked nor awaited. */
  public static long read(UserMemory memory, long address, long sizeBytes) {
    checkSize(sizeBytes);
    return memory.readLong(address) & ~UNBLOCKABLE;
  }

  public static void checkSize(long sizeBytes) {
    Errno.EINVAL.throwIf(sizeBytes != Long.BYTES);
  }
}
