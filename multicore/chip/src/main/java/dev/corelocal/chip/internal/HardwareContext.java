package dev.corelocal.chip.internal;

import dev.corelocal.engine.Core;
import dev.corelocal.uniproc.spi.guest.Guest;
import dev.corelocal.uniproc.spi.guest.InstructionStream;
import java.util.List;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.function.LongSupplier;

/**
 * One of a core's hardware threads, as the guest that the core's model runs. It stands for the
 * guest of whichever {@link HardwareThreadSlot} is on it, and can hold that one's instructions
 * back. Only its core's thread may use it, or the barrier action while all cores are stopped.
 */
final class HardwareContext implements Guest {
  private static final long NOT_HELD = 0;
  private static final long UNTIL_RELEASED = Long.MAX_VALUE;

  final ChipCore core;

  /** Its place among the core's hardware threads. */
  final int thread;

  /** Its place among the chip's, which are numbered across the cores first. */
  int number;

  HardwareThreadSlot slot;

  private final QuantumBarrier barrier;
  private final InstructionStream held = new HeldStream();

  /** The chip's cycle until which it gives no instruction. */
  private long heldUntil = NOT_HELD;

  HardwareContext(ChipCore core, int thread, QuantumBarrier barrier) {
    this.core = core;
    this.thread = thread;
    this.barrier = barrier;
    slot = new HardwareThreadSlot(this, barrier);
  }

  /** Gives no instruction until it is released. */
  void hold() {
    heldUntil = UNTIL_RELEASED;
  }

  /** Gives no instruction before a time, or any later one that it is held until. */
  void holdUntil(long time) {
    heldUntil = Math.max(heldUntil, time);
  }

  /** Ends any hold at a time. */
  void releaseAt(long time) {
    heldUntil = time;
  }

  @Override
  public InstructionStream stream() {
    return heldUntil != NOT_HELD && isStillHeld() ? held : slot.guest().stream();
  }

  private boolean isStillHeld() {
    if (barrier.now() >= heldUntil) {
      heldUntil = NOT_HELD;
    }
    return heldUntil != NOT_HELD;
  }

  @Override
  public void handleTrap() {
    slot.guest().handleTrap();
  }

  @Override
  public long runFunctional(long budget) {
    return slot.guest().runFunctional(budget);
  }

  @Override
  public void setClock(LongSupplier cycles) {
    slot.guest().setClock(cycles);
  }

  @Override
  public boolean hasEnded() {
    return slot.guest().hasEnded();
  }

  @Override
  public int exitStatus() {
    return slot.guest().exitStatus();
  }

  @Override
  public Optional<String> fault() {
    return slot.guest().fault();
  }

  @Override
  public List<String> warnings() {
    return slot.guest().warnings();
  }

  /** Does nothing, since whoever has loaded a guest closes it. */
  @Override
  public void close() {}

  /** Stalls, on a wrong path too, and lets what is in flight complete or be undone. */
  private final class HeldStream implements InstructionStream {
    private InstructionStream own() {
      return slot.guest().stream();
    }

    @Override
    public boolean isStalled() {
      return true;
    }

    @Override
    public long step() {
      return STALL;
    }

    @Override
    public long resumeCycle() {
      return Core.firstCycleAt(Math.min(heldUntil, barrier.next()));
    }

    @Override
    public long pc() {
      return own().pc();
    }

    @Override
    public void completeSerializing(long instruction) {
      own().completeSerializing(instruction);
    }

    @Override
    public void renameAllRegisters(IntConsumer registersInUse) {
      own().renameAllRegisters(registersInUse);
    }

    @Override
    public long accessAddress() {
      return own().accessAddress();
    }

    @Override
    public void beginSpeculation() {
      own().beginSpeculation();
    }

    @Override
    public void jumpTo(long pc) {
      own().jumpTo(pc);
    }

    @Override
    public void rollBack() {
      own().rollBack();
    }

    @Override
    public Optional<String> disassemble(long pc) {
      return own().disassemble(pc);
    }
  }
}
