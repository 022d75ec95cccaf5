package dev.corelocal.uniproc.spi.linux;

import dev.corelocal.uniproc.internal.isa.Hart;
import dev.corelocal.uniproc.internal.isa.Kind;
import dev.corelocal.uniproc.internal.isa.TraceInstruction;
import dev.corelocal.uniproc.internal.linux.time.TimerQueue;
import dev.corelocal.uniproc.spi.guest.InstructionStream;
import java.util.Optional;

/**
 * The instructions of a process's only thread while a timer runs, with a trap in the timer's cycle.
 * A core that runs a process with no timer steps the hart itself, and so pays nothing for this.
 */
final class InterruptibleHart implements InstructionStream {
  /** Enters the kernel after all older instructions, and does not count as one itself. */
  private static final long INTERRUPT =
      TraceInstruction.of(Kind.TRAP, 0, 0, 0, 0) | TraceInstruction.PART;

  private final Hart hart;
  private long interruptCycle = TimerQueue.NEVER;
  private boolean isSpeculating;
  private boolean isAtInterrupt;

  InterruptibleHart(Hart hart) {
    this.hart = hart;
  }

  void interruptAt(long cycle) {
    interruptCycle = cycle;
  }

  /** Returns how long it is until the interrupt, which is due if that is not positive. */
  long cyclesLeft() {
    return interruptCycle - hart.cycles();
  }

  /** Whether the trap that is to be handled is the interrupt, and not an instruction's. */
  boolean takeInterrupt() {
    boolean wasAtInterrupt = isAtInterrupt;
    isAtInterrupt = false;
    return wasAtInterrupt;
  }

  @Override
  public long step() {
    if (!isSpeculating && cyclesLeft() <= 0) {
      isAtInterrupt = true;
      return INTERRUPT;
    }
    return hart.step();
  }

  @Override
  public long pc() {
    return hart.pc();
  }

  @Override
  public void completeSerializing(long instruction) {
    hart.completeSerializing(instruction);
  }

  @Override
  public long accessAddress() {
    return hart.accessAddress();
  }

  @Override
  public void beginSpeculation() {
    isSpeculating = true;
    hart.beginSpeculation();
  }

  @Override
  public void jumpTo(long pc) {
    hart.jumpTo(pc);
  }

  @Override
  public void rollBack() {
    isSpeculating = false;
    hart.rollBack();
  }

  @Override
  public Optional<String> disassemble(long pc) {
    return isAtInterrupt ? Optional.empty() : hart.disassemble(pc);
  }
}
