package dev.corelocal.uniproc.spi.linux;

import dev.corelocal.uniproc.internal.isa.Hart;
import dev.corelocal.uniproc.internal.linux.time.TimerQueue;
import dev.corelocal.uniproc.internal.state.StateReader;
import dev.corelocal.uniproc.internal.state.StateWriter;
import dev.corelocal.uniproc.internal.state.Stateful;
import dev.corelocal.uniproc.spi.config.Machine;
import dev.corelocal.uniproc.spi.guest.Guest;
import dev.corelocal.uniproc.spi.guest.InstructionSink;
import dev.corelocal.uniproc.spi.guest.InstructionStream;
import dev.corelocal.uniproc.spi.isa.UntimedExecutor;
import dev.corelocal.uniproc.spi.memory.GuestMemory;
import dev.corelocal.uniproc.spi.program.GuestStreams;
import dev.corelocal.uniproc.spi.program.Program;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A Linux process, as the guest of the CPU that it starts on. It shares no state with other
 * processes. One host thread at a time may use it, while others use its further {@link Cpu}s.
 */
public final class GuestProcess implements Guest {
  /** Under a second's worth, and the length of the slices of a fast-forward. */
  private static final long SLICE_INSTRUCTIONS = 1L << 26;

  private final Kernel kernel;
  private final boolean hasOneCpu;

  private final InterruptibleHart interruptible;
  private final UntimedTicks ticks;

  /**
   * The main thread's hart, made interruptible while a timer runs, until there are other threads.
   */
  private InstructionStream stream;

  /**
   * The cycle in which the only thread was last in the kernel, and its interrupt was worked out.
   */
  private long lastEntryCycle;

  private UntimedExecutor executor = UntimedExecutor.INTERPRETER;

  private GuestProcess(Kernel kernel, boolean hasOneCpu) {
    this.kernel = kernel;
    this.hasOneCpu = hasOneCpu;
    stream = kernel.threads.main().hart();
    interruptible = new InterruptibleHart(kernel.threads.main().hart());
    ticks = new UntimedTicks(kernel);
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
    Kernel kernel =
        new Kernel(program, ProgramMemory.load(program, machine), streams, machine, platform);
    kernel.resources.start(kernel.threads.main().hart());
    return new GuestProcess(kernel, platform.cpuCount() == 1);
  }

  /**
   * Reads what {@link #save} wrote, and no byte more. The process is then as one that has run to
   * that point on this machine, unless it has {@linkplain #observed observed} the other. Its stack
   * keeps the size that it had.
   *
   * <p>The program and the redirections must be those of the saved process, though their files may
   * have moved, and the program's view of the files must hold what it had written outside its
   * {@code /tmp}. What it had read of a standard input that is not redirected is read again and
   * dropped.
   *
   * @throws BadInputException if the stream is malformed, or a file that was open has changed
   */
  public static GuestProcess restore(
      InputStream saved, Program program, GuestStreams streams, Machine machine, Platform platform)
      throws IOException {
    StateReader in = new StateReader(saved);
    Kernel kernel =
        new Kernel(program, ProgramMemory.restore(in, machine), streams, machine, platform);
    GuestProcess process = new GuestProcess(kernel, platform.cpuCount() == 1);
    try {
      process.restore(in);
      return process;
    } catch (ArithmeticException overflow) {
      process.close();
      throw StateReader.malformed("a time");
    } catch (IOException | RuntimeException e) {
      process.close();
      throw e;
    }
  }

  private void restore(StateReader in) throws IOException {
    List<Stateful> parts = kernel.parts();
    parts.forEach(part -> part.declareKinds(in));
    for (Stateful part : parts) {
      part.restore(in);
    }
    ticks.restore(in);
    lastEntryCycle = in.readLong(0, executed());
    kernel.resources.image.updateCaches(kernel.resources.memory);
    // The interrupt's cycle depends on the frequency, and in its rounding on when it is worked out.
    kernel.setClock(() -> lastEntryCycle);
    chooseStream();
    kernel.setClock(null);
  }

  /**
   * Writes all of a process that has not ended and has only run untimed, but for its files outside
   * {@code /tmp} and its output. The bytes name no folder of the host's that the guest does not
   * know. The process can go on as if nothing had happened. The stream is flushed, and not closed.
   */
  public void save(OutputStream target) throws IOException {
    if (hasEnded() || kernel.isTimed()) {
      throw new IllegalStateException("the process has ended, or has been timed");
    }
    StateWriter out = new StateWriter(target);
    kernel.resources.image.save(out);
    for (Stateful part : kernel.parts()) {
      part.save(out);
    }
    ticks.save(out);
    out.writeLong(lastEntryCycle);
    out.flush();
  }

  /** Returns how many instructions all its threads have executed since the program began. */
  public long executed() {
    return kernel.scheduler.retired();
  }

  /** Returns what it has learnt of the chip so far. */
  public Set<ChipFeature> observed() {
    return kernel.resources.observations.observed();
  }

  /** Returns the name of its {@code /tmp} in its view of the files, if it has used that. */
  public Optional<Path> temporaryFolder() {
    return kernel.resources.files.temporaryFolder();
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
    lastEntryCycle = kernel.cycles();
    chooseStream();
  }

  private void chooseStream() {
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
    long spent = runPartUntil(condition, budget, /* sink= */ null);
    endParts();
    return spent;
  }

  /**
   * Runs a part of a fast-forward from the program's start, and returns how many instructions that
   * took. The end of a budget of {@link #runFunctional} is a barrier, and so changes how threads
   * are scheduled, but the end of this one is not. However the parts are cut, and whether or not it
   * is saved and restored between them, {@link #endParts} then leaves the process as one
   * fast-forward of their sum does.
   */
  public long advance(long budget) {
    return advanceUntil(() -> false, budget);
  }

  /** As {@link #advance}, but also stops as {@link #runFunctionalUntil} does. */
  public long advanceUntil(BooleanSupplier condition, long budget) {
    long spent = 0;
    while (spent < budget && !hasEnded() && !condition.getAsBoolean()) {
      long leftOfSlice = SLICE_INSTRUCTIONS - executed() % SLICE_INSTRUCTIONS;
      long part = runPartUntil(condition, Math.min(budget - spent, leftOfSlice), /* sink= */ null);
      if (part == leftOfSlice) {
        endParts();
      }
      spent += part;
    }
    return spent;
  }

  @Override
  public long runPart(long budget) {
    return runPartUntil(() -> false, budget, /* sink= */ null);
  }

  @Override
  public long runPart(long budget, InstructionSink sink) {
    return runPartUntil(() -> false, budget, sink);
  }

  @Override
  public void endParts() {
    if (isThreaded() && !hasEnded()) {
      ticks.endSlice();
      awaitFirstBarrier();
    }
  }

  private long runPartUntil(
      BooleanSupplier condition, long budget, @Nullable InstructionSink sink) {
    long start = executed();
    long remaining = budget;
    while (remaining > 0 && !hasEnded() && !condition.getAsBoolean()) {
      long slice = Math.min(remaining, SLICE_INSTRUCTIONS);
      if (isThreaded()) {
        runThreaded(slice, sink);
      } else {
        runUnthreaded(slice, sink);
      }
      remaining = budget - (executed() - start);
    }
    return budget - remaining;
  }

  private void runThreaded(long budget, @Nullable InstructionSink sink) {
    long instructions = ticks.stretch(budget);
    ticks.follow(instructions, execute(kernel.home.thread().hart(), instructions, sink));
    awaitFirstBarrier();
  }

  private long execute(Hart hart, long budget, @Nullable InstructionSink sink) {
    return sink == null ? hart.run(budget, executor) : sink.take(hart, budget);
  }

  private void runUnthreaded(long budget, @Nullable InstructionSink sink) {
    long instructions = Math.min(budget, interruptible.cyclesLeft());
    if (instructions <= 0) {
      enterKernel(/* atTrap= */ false);
    } else if (execute(hart(), instructions, sink) < instructions) {
      enterKernel(/* atTrap= */ true);
    }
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
