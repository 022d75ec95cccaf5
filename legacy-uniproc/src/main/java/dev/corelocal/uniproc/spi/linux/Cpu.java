package dev.corelocal.uniproc.spi.linux;

import static java.util.Objects.requireNonNull;

import dev.corelocal.uniproc.internal.isa.Instruction;
import dev.corelocal.uniproc.internal.isa.Kind;
import dev.corelocal.uniproc.internal.isa.TraceInstruction;
import dev.corelocal.uniproc.internal.linux.threads.GuestThread;
import dev.corelocal.uniproc.internal.state.StateReader;
import dev.corelocal.uniproc.internal.state.StateWriter;
import dev.corelocal.uniproc.spi.guest.InstructionStream;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * A hardware thread that runs the threads of one process, as the stream of their instructions.
 *
 * <p>A trap, such as a system call or the first touch of a page, halts the CPU until the process's
 * next barrier, at which all its CPUs are stopped and the kernel runs. An instruction that the
 * kernel executed there is then given to the core like any other, to be timed. Only its core's
 * thread may use a CPU, or the kernel during a barrier.
 */
public final class Cpu implements InstructionStream {
  /** What a CPU needs of the core that it is part of. */
  public interface Owner {
    /** Returns the core's first cycle after the next barrier. */
    default long resumeCycle() {
      return 0;
    }

    /** Says that the CPU has been given a thread, or has lost it. */
    default void threadChanged() {}

    /** Returns the number by which the process knows the CPU. It changes if the CPU is moved. */
    default int number() {
      return 0;
    }

    /** Says that the thread just given has come from another CPU because of its mask. */
    default void threadMigrated() {}

    /** Says that the process's only thread is to run no further until the CPU has been moved. */
    default void awaitMove() {}
  }

  /** How many instructions a process's only CPU runs before it looks at its other threads. */
  static final int TICK_INSTRUCTIONS = 1000;

  private static final long NONE = 0;

  /** Makes the core wait for all older instructions, and does not count as one itself. */
  private static final long DRAIN =
      TraceInstruction.of(Kind.SERIALIZING, 0, 0, 0, 0) | TraceInstruction.PART;

  private final Owner owner;
  private @Nullable GuestThread thread;

  /** Runs a barrier at once. It is set on a process's only CPU, which has no other to wait for. */
  private @Nullable Runnable immediateBarrier;

  private int untilTick = TICK_INSTRUCTIONS;
  private boolean halted;
  private boolean trapped;
  private boolean drained;
  private boolean interrupted;
  private boolean speculating;
  private boolean stopped;

  // The instruction that the kernel executed at a barrier, and the core has yet to see.
  private long executed = NONE;
  private long executedPc;
  private long executedAddress;
  private boolean gaveExecuted;

  /** Creates a CPU with no thread. */
  public Cpu(Owner owner) {
    this.owner = owner;
  }

  /** Whether it has a thread to run. */
  public boolean isBusy() {
    return thread != null && !stopped;
  }

  /** Whether its process has ended. */
  public boolean isStopped() {
    return stopped;
  }

  /** Whether it will give no instruction until {@link Owner#threadChanged}. */
  public boolean isIdle() {
    return !isBusy() && executed == NONE;
  }

  @Override
  public long pc() {
    return executed != NONE || thread == null ? executedPc : thread.hart().pc();
  }

  @Override
  public boolean isStalled() {
    return executed == NONE && (halted || !isBusy());
  }

  @Override
  public long resumeCycle() {
    boolean hasPassedBarrier = immediateBarrier != null && !isStalled();
    return hasPassedBarrier ? 0 : owner.resumeCycle();
  }

  @Override
  public long step() {
    if (executed != NONE) {
      long instruction = executed;
      executed = NONE;
      gaveExecuted = true;
      return instruction;
    }
    // Most steps write nothing here, since the CPUs of different cores may share a cache line.
    if (gaveExecuted) {
      gaveExecuted = false;
    }
    if (isStalled()) {
      return Instruction.STALL;
    }
    if (!speculating && (interrupted || (immediateBarrier != null && --untilTick < 0))) {
      return stall(/* atTrap= */ false);
    }
    long instruction = thread().hart().step();
    return Instruction.kind(instruction) != Kind.TRAP || speculating ? instruction : trap();
  }

  /**
   * The kernel does not wait for older instructions, so a call that reads the time drains them
   * first.
   */
  private long trap() {
    if (!drained && SystemCalls.isAboutToReadClock(thread().hart())) {
      drained = true;
      return DRAIN;
    }
    return stall(/* atTrap= */ true);
  }

  private long stall(boolean atTrap) {
    drained = false;
    halt(atTrap);
    if (immediateBarrier != null) {
      untilTick = TICK_INSTRUCTIONS;
      immediateBarrier.run();
    }
    return Instruction.STALL;
  }

  /** Skips an instruction that the kernel executed, after which the CPU may have another thread. */
  @Override
  public void completeSerializing(long instruction) {
    if (!gaveExecuted) {
      thread().hart().completeSerializing(instruction);
    }
  }

  @Override
  public long accessAddress() {
    return gaveExecuted || thread == null ? executedAddress : thread.hart().accessAddress();
  }

  @Override
  public void beginSpeculation() {
    speculating = true;
    thread().hart().beginSpeculation();
  }

  @Override
  public void jumpTo(long pc) {
    thread().hart().jumpTo(pc);
  }

  @Override
  public void rollBack() {
    speculating = false;
    thread().hart().rollBack();
  }

  // What the process calls.

  Owner owner() {
    return owner;
  }

  int number() {
    return owner.number();
  }

  GuestThread thread() {
    return requireNonNull(thread);
  }

  void runBarriersAtOnce(Runnable barrier) {
    this.immediateBarrier = barrier;
  }

  /** Changes the thread of a CPU that is halted or has none. */
  void run(@Nullable GuestThread next) {
    thread = next;
    owner.threadChanged();
  }

  void halt(boolean atTrap) {
    halted = true;
    trapped = atTrap;
  }

  boolean isHalted() {
    return halted;
  }

  boolean isAtTrap() {
    return trapped;
  }

  /** Has it halt as soon as it is on the right path. */
  void interrupt() {
    interrupted = true;
  }

  boolean isInterrupted() {
    return interrupted;
  }

  void resume() {
    halted = false;
    interrupted = false;
  }

  /** Keeps an instruction that the kernel has executed, for the core to time. */
  void noteExecuted(long instruction, long pc) {
    executed = instruction;
    executedPc = pc;
    executedAddress = thread().hart().accessAddress();
  }

  /** Drops that instruction, where there is no core to time it. */
  void forgetExecuted() {
    executed = NONE;
  }

  /** Ends it with its process. It keeps its thread, whose wrong path may still be undone. */
  void stop() {
    stopped = true;
    forgetExecuted();
    owner.threadChanged();
  }

  /** Writes what untimed execution leaves in it. */
  void save(StateWriter out) throws IOException {
    out.writeBoolean(interrupted);
    out.writeLong(executedPc);
  }

  void restore(StateReader in) throws IOException {
    interrupted = in.readBoolean();
    executedPc = in.readLong();
  }
}
