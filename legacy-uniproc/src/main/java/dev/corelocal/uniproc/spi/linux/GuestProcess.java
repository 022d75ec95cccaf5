package dev.corelocal.uniproc.spi.linux;

import dev.corelocal.uniproc.internal.isa.Hart;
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
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;

/**
 * A Linux process, as the guest of the CPU that it starts on. It shares no state with other
 * processes. One host thread at a time may use it, while others use its further {@link Cpu}s.
 */
public final class GuestProcess implements Guest {
  private final Kernel kernel;
  private final HomeStream home;
  private final UntimedRun untimed;

  private GuestProcess(Kernel kernel, boolean hasOneCpu) {
    this.kernel = kernel;
    home = new HomeStream(kernel, hasOneCpu);
    untimed = new UntimedRun(kernel, home);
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
    List<Stateful> parts = parts();
    parts.forEach(part -> part.declareKinds(in));
    for (Stateful part : parts) {
      part.restore(in);
    }
    kernel.resources.image.updateCaches(kernel.resources.memory);
  }

  /** Returns all that follows the image in the stream, in order. */
  private List<Stateful> parts() {
    List<Stateful> parts = new ArrayList<>(kernel.parts());
    parts.add(untimed.ticks);
    parts.add(home);
    return parts;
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
    for (Stateful part : parts()) {
      part.save(out);
    }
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
    untimed.setExecutor(executor);
  }

  @Override
  public InstructionStream stream() {
    return home.stream();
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
    return home.isThreaded();
  }

  /**
   * Returns the mask of a process without threads whose CPU is outside it. The platform is to move
   * that CPU, or else call {@link #waiveAffinity}.
   */
  public Optional<BitSet> unmetAffinity() {
    return !hasEnded() && kernel.scheduler.isMisplaced()
        ? Optional.of(kernel.affinity(kernel.threads.main().id()))
        : Optional.empty();
  }

  /** Lets a process with an {@link #unmetAffinity} run where it is, with a warning. */
  public void waiveAffinity() {
    kernel.scheduler.waiveAffinity(kernel.threads.main());
  }

  /** Whether its threads' masks let one of its CPUs take another number. */
  public boolean allowsMove(int fromNumber, int toNumber) {
    return kernel.scheduler.allowsMove(fromNumber, toNumber);
  }

  /** Does nothing once there are threads, since the kernel then handles traps at barriers. */
  @Override
  public void handleTrap() {
    home.handleTrap();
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
    long spent = untimed.runPartUntil(condition, budget, /* sink= */ null);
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
    return untimed.advanceUntil(condition, budget);
  }

  @Override
  public long runPart(long budget) {
    return untimed.runPartUntil(() -> false, budget, /* sink= */ null);
  }

  @Override
  public long runPart(long budget, InstructionSink sink) {
    return untimed.runPartUntil(() -> false, budget, sink);
  }

  @Override
  public void endParts() {
    untimed.endParts();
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
