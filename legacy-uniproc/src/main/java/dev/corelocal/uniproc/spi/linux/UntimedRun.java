package dev.corelocal.uniproc.spi.linux;

import dev.corelocal.uniproc.internal.isa.Hart;
import dev.corelocal.uniproc.spi.guest.InstructionSink;
import dev.corelocal.uniproc.spi.isa.UntimedExecutor;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Runs all threads of a process in turn with no timing, as {@link GuestProcess} describes. */
final class UntimedRun {
  /** Under a second's worth, and the length of the slices of a fast-forward. */
  private static final long SLICE_INSTRUCTIONS = 1L << 26;

  final UntimedTicks ticks;

  private final Kernel kernel;
  private final HomeStream home;
  private UntimedExecutor executor = UntimedExecutor.INTERPRETER;

  UntimedRun(Kernel kernel, HomeStream home) {
    this.kernel = kernel;
    this.home = home;
    ticks = new UntimedTicks(kernel);
  }

  void setExecutor(UntimedExecutor executor) {
    this.executor = executor;
  }

  long advanceUntil(BooleanSupplier condition, long budget) {
    long spent = 0;
    while (spent < budget && !kernel.termination.hasEnded() && !condition.getAsBoolean()) {
      long leftOfSlice = SLICE_INSTRUCTIONS - kernel.scheduler.retired() % SLICE_INSTRUCTIONS;
      long part = runPartUntil(condition, Math.min(budget - spent, leftOfSlice), /* sink= */ null);
      if (part == leftOfSlice) {
        endParts();
      }
      spent += part;
    }
    return spent;
  }

  void endParts() {
    if (home.isThreaded() && !kernel.termination.hasEnded()) {
      ticks.endSlice();
      home.awaitFirstBarrier();
    }
  }

  long runPartUntil(BooleanSupplier condition, long budget, @Nullable InstructionSink sink) {
    long start = kernel.scheduler.retired();
    long remaining = budget;
    while (remaining > 0 && !kernel.termination.hasEnded() && !condition.getAsBoolean()) {
      long slice = Math.min(remaining, SLICE_INSTRUCTIONS);
      if (home.isThreaded()) {
        runThreaded(slice, sink);
      } else {
        runUnthreaded(slice, sink);
      }
      remaining = budget - (kernel.scheduler.retired() - start);
    }
    return budget - remaining;
  }

  private void runThreaded(long budget, @Nullable InstructionSink sink) {
    long instructions = ticks.stretch(budget);
    ticks.follow(instructions, execute(kernel.home.thread().hart(), instructions, sink));
    home.awaitFirstBarrier();
  }

  private long execute(Hart hart, long budget, @Nullable InstructionSink sink) {
    return sink == null ? hart.run(budget, executor) : sink.take(hart, budget);
  }

  private void runUnthreaded(long budget, @Nullable InstructionSink sink) {
    long instructions = Math.min(budget, home.cyclesToInterrupt());
    if (instructions <= 0) {
      home.enterKernel(/* atTrap= */ false);
    } else if (execute(kernel.threads.main().hart(), instructions, sink) < instructions) {
      home.enterKernel(/* atTrap= */ true);
    }
  }
}
