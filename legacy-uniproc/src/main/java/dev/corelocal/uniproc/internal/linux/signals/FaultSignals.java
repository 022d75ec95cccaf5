package dev.corelocal.uniproc.internal.linux.signals;

import static dev.corelocal.uniproc.internal.linux.signals.Signal.hex;

import dev.corelocal.uniproc.internal.isa.Extensions;
import dev.corelocal.uniproc.internal.isa.Hart;
import dev.corelocal.uniproc.internal.isa.Register;
import dev.corelocal.uniproc.internal.isa.Trap;
import dev.corelocal.uniproc.internal.linux.stack.MainStack;
import dev.corelocal.uniproc.internal.linux.stack.ThreadStacks;
import dev.corelocal.uniproc.internal.memory.AddressSpace;
import dev.corelocal.uniproc.spi.memory.Page;

/** Makes the signal for a fault, with the words that tell the user its cause. */
public final class FaultSignals {
  private static final int ILL_ILLOPC = 1;
  private static final int TRAP_BRKPT = 1;
  private static final int BUS_ADRALN = 1;
  private static final int BUS_ADRERR = 2;
  private static final int SEGV_MAPERR = 1;
  private static final int SEGV_ACCERR = 2;

  private final AddressSpace space;
  private final MainStack mainStack;

  public FaultSignals(AddressSpace space, MainStack mainStack) {
    this.space = space;
    this.mainStack = mainStack;
  }

  /** Returns the signal for the trap that a hart is at, which is not a system call. */
  public Signal raise(Hart hart) {
    Trap trap = hart.pendingTrap();
    long value = trap.value();
    long stackPointer = hart.register(Register.SP);
    return switch (trap.cause()) {
      case BREAKPOINT -> new Signal(Signal.SIGTRAP, TRAP_BRKPT, hart.pc(), "breakpoint");
      case ILLEGAL_INSTRUCTION -> illegalInstruction(value, hart.pc());
      case MISALIGNED_ATOMIC ->
          busError(BUS_ADRALN, value, "misaligned atomic access to " + hex(value));
      case FETCH_FAULT -> badAccess(trap, Page.EXECUTE, "fetch from ", stackPointer);
      case LOAD_FAULT -> badAccess(trap, Page.READ, "load from ", stackPointer);
      case STORE_FAULT -> badAccess(trap, Page.WRITE, "store to ", stackPointer);
      case STACK_OVERFLOW -> hugeFrame(hart, stackPointer - value);
      case SYSTEM_CALL -> throw new IllegalArgumentException("a system call is no signal");
    };
  }

  private static Signal illegalInstruction(long machineCode, long pc) {
    String explanation = Extensions.explainIllegal(machineCode).map(": "::concat).orElse("");
    return new Signal(
        Signal.SIGILL, ILL_ILLOPC, pc, "illegal instruction " + hex(machineCode) + explanation);
  }

  private Signal badAccess(Trap trap, int permission, String verb, long stackPointer) {
    long address = trap.value();
    if ((space.permissionsAt(address) & permission) != 0 && !space.isBeyondFile(address)) {
      address = Page.floor(address + trap.bytes() - 1);
    }
    String access = verb + hex(address);
    if ((space.permissionsAt(address) & permission) != 0) {
      return busError(BUS_ADRERR, address, access + ", which its mapped file does not have");
    } else if (mainStack.isGuard(address)) {
      return overflow(address, "on " + access, mainStack.describeLimit());
    } else if (ThreadStacks.isGuard(address, stackPointer, space)) {
      return overflow(address, "on " + access, ThreadStacks.LIMIT_DESCRIPTION);
    }
    return segmentationFault(address, access);
  }

  /**
   * The frame uses up the stack, and goes no further. So only a handler on an alternate stack can
   * run, and nothing is written to whatever lies beyond the guard.
   */
  private Signal hugeFrame(Hart hart, long frameBytes) {
    long stackPointer = hart.register(Register.SP);
    boolean isMain = mainStack.contains(stackPointer);
    long bottom = isMain ? mainStack.bottom() : ThreadStacks.bottomAt(stackPointer, space);
    hart.setRegister(Register.SP, bottom);
    return overflow(
        bottom - Long.BYTES,
        "by a frame of " + Long.toUnsignedString(frameBytes) + " bytes",
        isMain ? mainStack.describeLimit() : ThreadStacks.LIMIT_DESCRIPTION);
  }

  private Signal overflow(long address, String cause, String limit) {
    return segmentationFault(address, "stack overflow " + cause + " (" + limit + ")");
  }

  private Signal segmentationFault(long address, String cause) {
    int code = space.permissionsAt(address) == AddressSpace.UNMAPPED ? SEGV_MAPERR : SEGV_ACCERR;
    return new Signal(Signal.SIGSEGV, code, address, "segmentation fault: " + cause);
  }

  private static Signal busError(int code, long address, String cause) {
    return new Signal(Signal.SIGBUS, code, address, "bus error: " + cause);
  }
}
