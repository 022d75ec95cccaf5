package dev.corelocal.uniproc.spi.linux;

import dev.corelocal.uniproc.internal.isa.Instruction;
import dev.corelocal.uniproc.internal.isa.Kind;
import dev.corelocal.uniproc.internal.isa.Trap;
import dev.corelocal.uniproc.internal.linux.abi.Errno;
import dev.corelocal.uniproc.internal.linux.abi.PathBytes;
import dev.corelocal.uniproc.internal.linux.abi.Termination;
import dev.corelocal.uniproc.internal.linux.machine.ProcessActivity;
import dev.corelocal.uniproc.internal.linux.signals.Signal;
import dev.corelocal.uniproc.internal.linux.threads.Deadlock;
import dev.corelocal.uniproc.internal.linux.threads.GuestThread;
import dev.corelocal.uniproc.internal.linux.threads.SavedWaits;
import dev.corelocal.uniproc.internal.linux.threads.SignalRouter;
import dev.corelocal.uniproc.internal.linux.threads.ThreadTable;
import dev.corelocal.uniproc.internal.linux.threads.WaitQueues;
import dev.corelocal.uniproc.internal.linux.time.Clocks;
import dev.corelocal.uniproc.internal.linux.time.TimerQueue;
import dev.corelocal.uniproc.internal.memory.AddressSpace;
import dev.corelocal.uniproc.internal.state.StateReader;
import dev.corelocal.uniproc.internal.state.StateWriter;
import dev.corelocal.uniproc.internal.state.Stateful;
import dev.corelocal.uniproc.spi.config.Machine;
import dev.corelocal.uniproc.spi.config.Parameter;
import dev.corelocal.uniproc.spi.memory.GuestMemory;
import dev.corelocal.uniproc.spi.memory.Page;
import dev.corelocal.uniproc.spi.program.GuestStreams;
import dev.corelocal.uniproc.spi.program.Program;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What Linux does for one process. It handles the traps of a process with one thread at once. With
 * more threads, it handles them at barriers, when every CPU of the process is stopped.
 */
final class Kernel implements ProcessActivity, Stateful {
  final Termination termination = new Termination();
  final ThreadTable threads;
  final Cpu home;
  final Scheduler scheduler;
  final TimerQueue timers;

  final Clocks clocks;
  final WaitQueues waits;
  final SignalRouter router;
  final ProcessResources resources;

  private final AddressSpace space;
  private final Platform platform;
  private final SystemCalls calls;

  /** What went wrong on the host, and made the results depend on that. */
  private final Set<String> hostErrors = new LinkedHashSet<>();

  /** None while each instruction takes a cycle. */
  private @Nullable LongSupplier clock;

  private long barriers;

  Kernel(
      Program program,
      ProgramMemory loaded,
      GuestStreams streams,
      Machine machine,
      Platform platform) {
    this.platform = platform;
    resources = new ProcessResources(program, loaded, streams, machine, platform, this);
    space = resources.space;
    LongSupplier cycles = this::cycles;
    String name = PathBytes.of(program.name());
    threads = new ThreadTable(name, space, resources.memory, termination, cycles);
    resources.image.stack().guard(threads.main().hart());
    home = platform.newHome();
    scheduler = new Scheduler(home, threads, platform, resources.warnings);

    clocks =
        new Clocks(cycles, machine.getLong(Parameter.CORE_FREQUENCY), threads, resources.memory);
    waits = new WaitQueues(threads, scheduler, clocks);
    timers = new TimerQueue(clocks, waits);
    router = new SignalRouter(threads, waits);
    calls =
        new SystemCalls(
            CallGroups.of(this, platform.cpuCount()),
            platform,
            threads,
            waits,
            router,
            resources.warnings,
            this::noteHostError);
  }

  @Override
  public Duration uptime() {
    return clocks.uptime();
  }

  @Override
  public Set<Integer> threadIds() {
    return threads.ids();
  }

  @Override
  public Duration processorTime() {
    return clocks.durationOf(threads.processorCycles(cycles()));
  }

  @Override
  public String threadName(int id) {
    return (id == threads.main().id() ? threads.main() : threads.get(id, Errno.ESRCH)).name();
  }

  @Override
  public BitSet affinity(int id) {
    GuestThread thread = id == threads.main().id() ? threads.main() : threads.named(id);
    return thread.affinity(platform.cpuCount());
  }

  GuestMemory memory() {
    return space;
  }

  boolean hasRegionMarks() {
    return resources.hasSystemCall(SystemCalls.MARK_REGION);
  }

  /** Whether its cycles come from a core. */
  boolean isTimed() {
    return clock != null;
  }

  void setClock(@Nullable LongSupplier cycles) {
    clock = cycles;
  }

  @Override
  public long cycles() {
    return clock == null ? scheduler.retired() : clock.getAsLong();
  }

  @Override
  public Duration durationOf(long cycles) {
    return clocks.durationOf(cycles);
  }

  /** Counts barriers that were left out since they could change nothing. */
  void skipBarriers(long count) {
    barriers += count;
  }

  /**
   * Deals with a trap, or else a timer's interrupt, of a process that has made no thread. A wait
   * then takes no cycles.
   */
  void runUnthreaded(boolean atTrap) {
    GuestThread main = threads.main();
    timers.expire();
    if (atTrap) {
      handleTrap(main);
    }
    if (!atTrap || main.isWaiting()) {
      passTime();
      waits.deliverSignals(main);
    }
    if (isTimed() && !termination.hasEnded() && scheduler.isMisplaced()) {
      home.owner().awaitMove();
    }
    endIfOver();
  }

  /** Runs a barrier without taking any further CPU from the platform. */
  void runBarrierOnOneCpu() {
    serveCpus();
  }

  /** Drains the buffered stores, serves the halted CPUs, and schedules the ready threads. */
  void runBarrier() {
    scheduler.useAllCpus();
    serveCpus();
  }

  private void serveCpus() {
    long now = cycles();
    List<Cpu> cpus = scheduler.busyCpus();
    cpus.forEach(cpu -> cpu.thread().mmu().drainStores());
    timers.expire();
    // Were the same CPU always first, it would always win a lock.
    Collections.rotate(cpus, (int) -(barriers++ % cpus.size()));
    for (Cpu cpu : cpus) {
      if (cpu.isHalted() && !termination.hasEnded()) {
        serve(cpu, now);
      }
    }
    if (!termination.hasEnded()) {
      waits.expire();
      scheduler.dispatch(waits, now);
    }
    if (!termination.hasEnded() && !scheduler.isAnyRunning()) {
      passTime();
      scheduler.dispatch(waits, now);
    }
    endIfOver();
  }

  private void serve(Cpu cpu, long now) {
    GuestThread thread = cpu.thread();
    if (!cpu.isAtTrap() || thread.mmu().resolveFault()) {
      waits.deliverSignals(thread);
    } else {
      long pc = thread.hart().pc();
      thread.mmu().setKernelMode(true);
      long instruction = thread.hart().step();
      cpu.noteExecuted(instruction, pc);
      if (Instruction.kind(instruction) == Kind.TRAP) {
        handleTrap(thread);
      } else {
        waits.deliverSignals(thread);
      }
      thread.mmu().setKernelMode(false);
    }
    cpu.resume();
    scheduler.review(thread, now);
  }

  /** Performs the system call at a thread's pc and moves on, enters a signal handler, or kills. */
  private void handleTrap(GuestThread thread) {
    if (!space.isExhausted()) {
      Trap trap = thread.hart().pendingTrap();
      if (trap.cause() != Trap.Cause.SYSTEM_CALL) {
        thread.signals().force(resources.signalFor(thread.hart()));
      } else {
        calls.perform(thread, scheduler.cpuOf(thread).number());
        if (threads.hasMadeThreads() && waits.firstDeadline().isPresent()) {
          resources.observations.note(ChipFeature.CLOCK);
        }
      }
      if (!thread.isWaiting() && !thread.hasExited()) {
        waits.deliverSignals(thread);
      }
    }
    if (space.isExhausted()) {
      killForMemory(thread);
    }
  }

  /** While every thread waits, moves the clocks on to the first deadline, if there is one. */
  private void passTime() {
    while (!termination.hasEnded() && threads.all().stream().allMatch(GuestThread::isWaiting)) {
      Optional<Duration> deadline =
          Stream.concat(waits.firstDeadline().stream(), timers.firstDeadline().stream())
              .min(Comparator.naturalOrder());
      if (deadline.isPresent()) {
        clocks.skipTo(deadline.get());
        timers.expire();
        waits.expire();
      } else {
        termination.kill(Signal.SIGKILL, Deadlock.describe(threads, resources.memory));
      }
    }
  }

  private void killForMemory(GuestThread thread) {
    space.release();
    String cause =
        space.residentBytes() + Page.BYTES > resources.limitBytes
            ? "it has reached guest.memory"
            : "the Java heap is full (raise it with -Xmx)";
    long mebibytes = space.residentBytes() >> 20;
    thread.signals().kill(Signal.SIGKILL, "out of memory after " + mebibytes + " MiB: " + cause);
  }

  private void endIfOver() {
    if (termination.hasEnded()) {
      scheduler.stop();
      close();
    }
  }

  private void noteHostError(String error) {
    hostErrors.add(error);
    resources.program.files().noteHostError();
  }

  Optional<String> hostError() {
    return hostErrors.stream().findFirst();
  }

  List<String> warnings() {
    return resources.warnings.toList();
  }

  void close() {
    try {
      resources.close();
    } catch (IOException e) {
      noteHostError("a file may be incomplete, since closing it failed: " + e.getMessage());
    }
  }

  /** Returns all that is saved after the image, in the order of the stream. */
  List<Stateful> parts() {
    List<Stateful> parts = new ArrayList<>(List.of(this, threads, clocks));
    parts.addAll(resources.parts());
    parts.addAll(calls.groups());
    parts.addAll(List.of(router, timers, new SavedWaits(waits, threads, clocks), scheduler));
    return parts;
  }

  @Override
  public void save(StateWriter out) throws IOException {
    out.writeLong(barriers);
    out.writeAll(hostErrors, out::writeString);
  }

  @Override
  public void restore(StateReader in) throws IOException {
    barriers = in.readCount();
    hostErrors.addAll(in.readList(in::readString));
  }
}
