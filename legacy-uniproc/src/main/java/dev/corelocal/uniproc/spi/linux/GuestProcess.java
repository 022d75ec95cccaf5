package dev.corelocal.uniproc.spi.linux;

import dev.corelocal.uniproc.internal.isa.Hart;
import dev.corelocal.uniproc.internal.linux.time.TimerQueue;
import dev.corelocal.uniproc.spi.config.Machine;
import dev.corelocal.uniproc.spi.guest.Guest;
import dev.corelocal.uniproc.spi.guest.InstructionStream;
import dev.corelocal.uniproc.spi.isa.UntimedExecutor;
import dev.corelocal.uniproc.spi.memory.GuestMemory;
import dev.corelocal.uniproc.spi.program.GuestStreams;
import dev.corelocal.uniproc.spi.program.Program;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;

/**
 * A Linux process, as the guest of the CPU that it starts on. It shares no state with other
 * processes. One host thread at a time may use it, while others use its further {@link Cpu}s.
 */
public final class GuestProcess implements Guest {
  /** Under a second's worth. */
  private static final long SLICE_INSTRUCTIONS = 1L << 26;

  private final Kernel kernel;
  private final boolean hasOneCpu;

  private final InterruptibleHart interruptible;

  /**
   * The main thread's hart, made interruptible while a timer runs, until there are other threads.
   */
  private InstructionStream stream;

  /** How many instructions untimed execution runs before it looks at the other threads. */
  private long untilTick = Cpu.TICK_INSTRUCTIONS;

  private UntimedExecutor executor = UntimedExecutor.INTERPRETER;

  private GuestProcess(Kernel kernel, boolean hasOneCpu) {
    this.kernel = kernel;
    this.hasOneCpu = hasOneCpu;
    stream = kernel.threads.main().hart();
    interruptible = new InterruptibleHart(kernel.threads.main().hart());
    if (hasOneCpu) {
      kernel.home.runBarriersAtOnce(kernel::runBarrierOnOneCpu);
    }
  }

  /** Loads a program, ready for its first instruction, on one CPU of a machine. */
  public static GuestProcess load(Program program, GuestStreams streams, Machine machine) {
    return load(program, streams, machine, Platform.ALONE);
  }

  /** Loads a program whose threads may run on a platform's CPUs. */
  public static GuestProcess load(
      Program program, GuestStreams streams, Machine machine, Platform platform) {
    return new GuestProcess(
        new Kernel(program, streams, machine, platform), platform.cpuCount() == 1);
  }

  /**
   * Returns the main thread's hart, which may be run by itself as long as there is no other thread
   * and no timer.
   */
  public Hart hart() {
    return kernel.threads.main().hart();
  }

  /** Returns its memory, which needs a policy before several CPUs may run at once. */
  public GuestMemory memory() {
    return kernel.memory();
  }

  /** Sets what executes its instructions when they are not timed. No result depends on that. */
  public void setExecutor(UntimedExecutor executor) {
    this.executor = executor;
  }

  @Override
  public InstructionStream stream() {
    return stream;
  }

  @Override
  public void setClock(LongSupplier cycles) {
    kernel.setClock(cycles);
  }

  /**
   * Whether its code has a mark for a region of interest, which it may never reach. Ask before it
   * runs.
   */
  public boolean hasRegionMarks() {
    return kernel.hasRegionMarks();
  }

  /** Whether it has ever made a thread. */
  public boolean isThreaded() {
    return stream == kernel.home;
  }

  /** Does nothing once there are threads, since the kernel then handles traps at barriers. */
  @Override
  public void handleTrap() {
    if (!isThreaded()) {
      enterKernel(/* atTrap= */ !interruptible.takeInterrupt());
    }
  }

  private void enterKernel(boolean atTrap) {
    kernel.runUnthreaded(atTrap);
    if (kernel.threads.hasMadeThreads()) {
      stream = kernel.home;
      awaitFirstBarrier();
    } else {
      long cycle = kernel.timers.interruptCycle();
      interruptible.interruptAt(cycle);
      stream = cycle == TimerQueue.NEVER ? hart() : interruptible;
    }
  }

  private void awaitFirstBarrier() {
    if (!hasOneCpu) {
      kernel.home.halt(/* atTrap= */ false);
    }
  }

  /**
   * Runs the kernel: drains buffered stores, serves halted CPUs and schedules threads. A platform
   * of several CPUs calls this at fixed simulated times, with all of them stopped, while the
   * process {@link #isThreaded} and has not ended.
   */
  public void runBarrier() {
    kernel.runBarrier();
  }

  /**
   * Runs all threads in turn on one CPU, so it must not follow a {@link #runBarrier}. A system call
   * counts as one instruction.
   */
  @Override
  public long runFunctional(long budget) {
    return runFunctionalUntil(() -> false, budget);
  }

  /**
   * As {@link #runFunctional}, but also stops once a condition holds. That is asked after each
   * system call, and now and then between them.
   */
  public long runFunctionalUntil(BooleanSupplier condition, long budget) {
    long start = kernel.scheduler.retired();
    long remaining = budget;
    while (remaining > 0 && !hasEnded() && !condition.getAsBoolean()) {
      if (isThreaded()) {
        runThreaded(remaining);
      } else {
        runUnthreaded(Math.min(remaining, SLICE_INSTRUCTIONS));
      }
      remaining = budget - (kernel.scheduler.retired() - start);
    }
    return budget - remaining;
  }

  private void runUnthreaded(long budget) {
    long instructions = Math.min(budget, interruptible.cyclesLeft());
    if (instructions <= 0) {
      enterKernel(/* atTrap= */ false);
    } else if (hart().run(instructions, executor) < instructions) {
      enterKernel(/* atTrap= */ true);
    }
  }

  /**
   * Runs up to the next barrier. The end of a budget brings one about, which stored results depend
   * on. Once there has been a timer it does not, since that would move the timer's interrupts.
   */
  private void runThreaded(long budget) {
    Cpu cpu = kernel.home;
    long instructions = Math.min(budget, untilTick);
    boolean isAtTrap = cpu.thread().hart().run(instructions, executor) < instructions;
    untilTick -= instructions;
    if (isAtTrap || untilTick == 0 || !kernel.timers.hasBeenUsed()) {
      untilTick = Cpu.TICK_INSTRUCTIONS;
      cpu.halt(isAtTrap);
      kernel.runBarrierOnOneCpu();
      cpu.forgetExecuted();
    }
    awaitFirstBarrier();
  }

  @Override
  public boolean hasEnded() {
    return kernel.termination.hasEnded();
  }

  @Override
  public int exitStatus() {
    return kernel.termination.status();
  }

  /**
   * Returns why the process was killed, with the pc and any address, or what the host failed at.
   */
  @Override
  public Optional<String> fault() {
    return kernel.termination.fault().or(kernel::hostError);
  }

  @Override
  public List<String> warnings() {
    return kernel.warnings();
  }

  @Override
  public void close() {
    kernel.close();
  }
}
