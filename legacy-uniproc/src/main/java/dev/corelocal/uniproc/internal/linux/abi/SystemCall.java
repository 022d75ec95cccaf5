package dev.corelocal.uniproc.internal.linux.abi;

import dev.corelocal.uniproc.internal.isa.Hart;
import dev.corelocal.uniproc.internal.isa.Register;

/** One attempt at a system call, whose arguments are in a hart's registers. */
public final class SystemCall {
  private final Hart hart;
  private final String name;
  private final int cpu;
  private long movedBytes;
  private boolean isDeclined;

  /** Reads the call that a hart is at. Earlier attempts at it have moved so many bytes. */
  public SystemCall(Hart hart, int cpu, long movedBytes) {
    this.hart = hart;
    this.cpu = cpu;
    this.movedBytes = movedBytes;
    name = SystemCallNames.of(hart.register(Register.A7));
  }

  public String name() {
    return name;
  }

  /** Returns the CPU that the caller runs on, as the guest numbers them. */
  public int cpu() {
    return cpu;
  }

  /** Returns an argument of 64 bits. The first is number 0. */
  public long word(int argument) {
    return hart.register(Register.A0 + argument);
  }

  /** Returns an argument of 32 bits. */
  public int integer(int argument) {
    return (int) word(argument);
  }

  /** Returns how much has been written, of a write that has had to wait for room. */
  public long movedBytes() {
    return movedBytes;
  }

  public void setMovedBytes(long bytes) {
    movedBytes = bytes;
  }

  /** Says that the call is not one of a {@link CallGroup}'s. What this returns means nothing. */
  public long decline() {
    isDeclined = true;
    return 0;
  }

  /** Whether the last group that was offered the call has declined it. */
  public boolean takeDeclined() {
    boolean wasDeclined = isDeclined;
    isDeclined = false;
    return wasDeclined;
  }
}
