package dev.corelocal.uniproc.spi.linux;

import dev.corelocal.uniproc.internal.isa.Hart;
import dev.corelocal.uniproc.internal.linux.time.TimerQueue;
import dev.corelocal.uniproc.internal.state.StateReader;
import dev.corelocal.uniproc.internal.state.StateWriter;
import dev.corelocal.uniproc.internal.state.Stateful;
import dev.corelocal.uniproc.spi.guest.InstructionStream;
import java.io.IOException;

/** Chooses what the CPU that a process starts on takes its instructions from. */
final class HomeStream implements Stateful {
  private final Kernel kernel;
  private final boolean hasOneCpu;
  private final Hart main;
  private final InterruptibleHart interruptible;

  /**
   * The main thread's hart, made interruptible while a timer runs, until there are other threads.
   */
  private InstructionStream stream;

  /**
   * The cycle in which the only thread was last in the kernel, and its interrupt was worked out.
   */
  private long lastEntryCycle;

  HomeStream(Kernel kernel, boolean hasOneCpu) {
    this.kernel = kernel;
    this.hasOneCpu = hasOneCpu;
    main = kernel.threads.main().hart();
    interruptible = new InterruptibleHart(main);
    stream = main;
    if (hasOneCpu) {
      kernel.home.runBarriersAtOnce(kernel::runBarrierOnOneCpu);
    }
  }

  InstructionStream stream() {
    return stream;
  }

  boolean isThreaded() {
    return stream == kernel.home;
  }

  /**
   * Returns how long it is until the only thread's interrupt, which is due if that is not positive.
   */
  long cyclesToInterrupt() {
    return interruptible.cyclesLeft();
  }

  void handleTrap() {
    if (!isThreaded()) {
      enterKernel(/* atTrap= */ !interruptible.takeInterrupt());
    }
  }

  void enterKernel(boolean atTrap) {
    kernel.runUnthreaded(atTrap);
    lastEntryCycle = kernel.cycles();
    chooseStream();
  }

  private void chooseStream() {
    if (kernel.threads.hasMadeThreads()) {
      interruptible.interruptAt(TimerQueue.NEVER);
      stream = kernel.home;
      awaitFirstBarrier();
    } else {
      long cycle = kernel.timers.interruptCycle();
      interruptible.interruptAt(cycle);
      stream = cycle == TimerQueue.NEVER ? main : interruptible;
    }
  }

  /** Keeps a threaded process from running in detail until its platform has had a barrier. */
  void awaitFirstBarrier() {
    if (!hasOneCpu) {
      kernel.home.halt(/* atTrap= */ false);
    }
  }

  @Override
  public void save(StateWriter out) throws IOException {
    out.writeLong(lastEntryCycle);
  }

  @Override
  public void restore(StateReader in) throws IOException {
    lastEntryCycle = in.readLong(0, kernel.cycles());
    // The interrupt's cycle depends on the frequency, and in its rounding on when it is worked out.
    kernel.setClock(() -> lastEntryCycle);
    chooseStream();
    kernel.setClock(null);
  }
}
