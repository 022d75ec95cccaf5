package dev.corelocal.uniproc.internal.linux.signals;

import dev.corelocal.uniproc.internal.linux.abi.UserMemory;

/** What a process does with one signal: the kernel's {@code struct sigaction}. */
public record SignalAction(long handler, long flags, long mask) {
  static final long SIG_DFL = 0;
  static final long SIG_IGN = 1;
  static final long SA_ONSTACK = 0x0800_0000;
  static final long SA_RESTART = 0x1000_0000;
  static final long SA_NODEFER = 0x4000_0000;
  static final long SA_RESETHAND = 0x8000_0000L;
  static final SignalAction DEFAULT = new SignalAction(SIG_DFL, 0, 0);

  /** SA_NOCLDSTOP, SA_NOCLDWAIT, SA_SIGINFO and SA_EXPOSE_TAGBITS, which change nothing here. */
  private static final long WITHOUT_EFFECT = 0x807;

  /** Linux clears the other flags, which is how a program probes for them. */
  private static final long KNOWN_FLAGS =
      SA_ONSTACK | SA_RESTART | SA_NODEFER | SA_RESETHAND | WITHOUT_EFFECT;

  public static SignalAction read(UserMemory memory, long address) {
    return new SignalAction(
        memory.readLong(address),
        memory.readLong(address + 8) & KNOWN_FLAGS,
        memory.readLong(address + 16) & ~SignalSet.UNBLOCKABLE);
  }

  public void write(UserMemory memory, long address) {
    memory.writeLongs(address, handler, flags, mask);
  }

  boolean has(long flag) {
    return (flags & flag) != 0;
  }

  boolean hasHandler() {
    return handler != SIG_DFL && handler != SIG_IGN;
  }
}
