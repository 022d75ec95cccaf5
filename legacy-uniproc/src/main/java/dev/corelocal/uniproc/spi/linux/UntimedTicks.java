package dev.corelocal.uniproc.spi.linux;

import dev.corelocal.uniproc.internal.linux.threads.GuestThread;
import dev.corelocal.uniproc.internal.state.StateReader;
import dev.corelocal.uniproc.internal.state.StateWriter;
import dev.corelocal.uniproc.internal.state.Stateful;
import java.io.IOException;
import java.time.Duration;
import java.util.Optional;

/**
 * The barriers of a threaded process that runs on one CPU with no timing. It has one at each trap,
 * and at a tick, which comes {@link Cpu#TICK_INSTRUCTIONS} after the last barrier. Ticks at which
 * nothing can happen are only counted.
 */
final class UntimedTicks implements Stateful {
  private static final int PERIOD = Cpu.TICK_INSTRUCTIONS;

  private final Kernel kernel;

  /** How many instructions have run since the last barrier. */
  private long sinceBarrier;

  UntimedTicks(Kernel kernel) {
    this.kernel = kernel;
  }

  /** Returns how much of a budget lies before the next tick that may change something. */
  long stretch(long budget) {
    long quiet = Math.min(quietInstructions(), budget);
    return Math.min(budget, ((sinceBarrier + quiet) / PERIOD + 1) * PERIOD - sinceBarrier);
  }

  /** Has the barriers of a {@link #stretch}, of which less is executed if a trap is next. */
  void follow(long stretch, long executed) {
    boolean isAtTrap = executed < stretch;
    long ticks = (sinceBarrier + executed) / PERIOD;
    sinceBarrier = (sinceBarrier + executed) % PERIOD;
    boolean isAtLastTick = !isAtTrap && sinceBarrier == 0;
    kernel.skipBarriers(isAtLastTick ? ticks - 1 : ticks);
    if (isAtTrap || isAtLastTick) {
      runBarrier(isAtTrap);
    }
  }

  /**
   * Has the barrier that ends a slice of a fast-forward, which stored results depend on. Once there
   * has been a timer there is none, since it would move the timer's interrupts.
   */
  void endSlice() {
    if (sinceBarrier > 0 && !kernel.timers.hasBeenUsed()) {
      runBarrier(/* atTrap= */ false);
    }
  }

  /**
   * Returns for how many instructions of the thread on the only CPU, unless it traps, a barrier
   * would do no more than be counted.
   */
  private long quietInstructions() {
    GuestThread thread = kernel.home.thread();
    long now = kernel.cycles();
    if (kernel.isTimed() || kernel.home.isInterrupted() || !thread.signals().isSettled()) {
      return 0;
    }
    long end =
        Math.min(kernel.scheduler.endOfTurn(thread, now), kernel.timers.earliestExpiryCycle());
    Optional<Duration> deadline = kernel.waits.firstDeadline();
    if (deadline.isPresent()) {
      end = Math.min(end, kernel.clocks.cycleBefore(deadline.get().minus(kernel.uptime())));
    }
    return Math.max(0, end - now - 1);
  }

  private void runBarrier(boolean atTrap) {
    sinceBarrier = 0;
    kernel.home.halt(atTrap);
    kernel.runBarrierOnOneCpu();
    kernel.home.forgetExecuted();
  }

  @Override
  public void save(StateWriter out) throws IOException {
    out.writeLong(sinceBarrier);
  }

  @Override
  public void restore(StateReader in) throws IOException {
    sinceBarrier = in.readLong(0, kernel.threads.hasMadeThreads() ? PERIOD - 1 : 0);
  }
}
