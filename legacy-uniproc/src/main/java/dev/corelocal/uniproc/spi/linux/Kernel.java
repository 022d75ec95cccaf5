package dev.corelocal.uniproc.spi.linux;

import dev.corelocal.uniproc.internal.isa.Instruction;
import dev.corelocal.uniproc.internal.isa.Kind;
import dev.corelocal.uniproc.internal.isa.Trap;
import dev.corelocal.uniproc.internal.linux.abi.Identity;
import dev.corelocal.uniproc.internal.linux.abi.Termination;
import dev.corelocal.uniproc.internal.linux.abi.UserMemory;
import dev.corelocal.uniproc.internal.linux.signals.Signal;
import dev.corelocal.uniproc.internal.linux.signals.Signals;
import dev.corelocal.uniproc.internal.memory.AddressSpace;
import dev.corelocal.uniproc.spi.config.Machine;
import dev.corelocal.uniproc.spi.config.Parameter;
import dev.corelocal.uniproc.spi.memory.GuestMemory;
import dev.corelocal.uniproc.spi.memory.Page;
import dev.corelocal.uniproc.spi.program.GuestStreams;
import dev.corelocal.uniproc.spi.program.Program;
import java.io.IOException;
import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongSupplier;
import java.util.function.Supplier;

/**
 * What Linux does for one process. It handles the traps of a process with one thread at once. With
 * more threads, it handles them at barriers, when every CPU of the process is stopped.
 */
final class Kernel implements ProcessResources.Activity {
  final Termination termination = new Termination();
  final GuestThread main;
  final Cpu home;
  final Scheduler scheduler;

  private final AddressSpace space;
  private final UserMemory memory;
  private final ProcessResources resources;
  private final Platform platform;
  private final SystemCalls.Services services;
  private LongSupplier clock;
  private long barriers;

  Kernel(Program program, GuestStreams streams, Machine machine, Platform platform) {
    this.platform = platform;
    resources = new ProcessResources(program, streams, machine, platform, this);
    space = resources.space;
    UserMemory memory = resources.memory;
    this.memory = memory;
    main =
        new GuestThread(
            Identity.PROCESS, space.newMmu(), hart -> new Signals(hart, memory, termination));
    resources.start(main.hart);
    main.hart.setClock(this::cycles);
    home = platform.newHome();
    scheduler = new Scheduler(home, main);
    clock = scheduler::retired;
    TimeCalls time = new TimeCalls(this::cycles, memory, machine.getLong(Parameter.CORE_FREQUENCY));
    services =
        new SystemCalls.Services(
            termination,
            platform,
            resources,
            time,
            new WaitCalls(memory, time, scheduler.waits),
            new ThreadCalls(scheduler, space, memory, termination, this::cycles),
            new LinkedHashSet<>());
  }

  @Override
  public Duration uptime() {
    return services.time().uptime();
  }

  @Override
  public Set<Integer> threadIds() {
    return scheduler.threads().keySet();
  }

  GuestMemory memory() {
    return space;
  }

  boolean hasRegionMarks() {
    return resources.hasSystemCall(SystemCalls.MARK_REGION);
  }

  void setClock(LongSupplier cycles) {
    clock = cycles;
  }

  private long cycles() {
    return clock.getAsLong();
  }

  /** Deals with a trap of a process that has made no thread. A wait then takes no cycles. */
  void handleTrapUnthreaded() {
    handleTrap(main);
    if (main.wait != null) {
      passTime();
    }
    endIfOver();
  }

  /** Runs a barrier without taking any further CPU from the platform. */
  void runBarrierOnOneCpu() {
    serveCpus(Optional::empty);
  }

  /** Drains the buffered stores, serves the halted CPUs, and schedules the ready threads. */
  void runBarrier() {
    serveCpus(platform::takeSpare);
  }

  private void serveCpus(Supplier<Optional<Cpu>> spares) {
    long now = cycles();
    List<Cpu> cpus = scheduler.busyCpus();
    cpus.forEach(cpu -> cpu.thread().mmu.drainStores());
    // Were the same CPU always first, it would always win a lock.
    Collections.rotate(cpus, (int) -(barriers++ % cpus.size()));
    for (Cpu cpu : cpus) {
      if (cpu.isHalted() && !termination.hasEnded()) {
        serve(cpu, now);
      }
    }
    if (!termination.hasEnded()) {
      scheduler.waits.expire(services.time()::uptime);
      scheduler.dispatch(spares, now);
    }
    if (!termination.hasEnded() && !scheduler.isAnyRunning()) {
      passTime();
      scheduler.dispatch(spares, now);
    }
    endIfOver();
  }

  private void serve(Cpu cpu, long now) {
    GuestThread thread = cpu.thread();
    if (!cpu.isAtTrap() || thread.mmu.resolveFault()) {
      thread.signals.deliverPending();
    } else {
      long pc = thread.hart.pc();
      thread.mmu.setKernelMode(true);
      long instruction = thread.hart.step();
      cpu.noteExecuted(instruction, pc);
      if (Instruction.kind(instruction) == Kind.TRAP) {
        handleTrap(thread);
      } else {
        thread.signals.deliverPending();
      }
      thread.mmu.setKernelMode(false);
    }
    cpu.resume();
    scheduler.review(thread, now);
  }

  /** Performs the system call at a thread's pc and moves on, enters a signal handler, or kills. */
  private void handleTrap(GuestThread thread) {
    if (!space.isExhausted()) {
      Trap trap = thread.hart.pendingTrap();
      if (trap.cause() != Trap.Cause.SYSTEM_CALL) {
        thread.signals.force(resources.signalFor(thread.hart));
      } else {
        new SystemCalls(thread, services).perform();
        if (thread.wait != null && thread.signals.isAnyDue()) {
          scheduler.interrupt(thread);
        }
        if (thread.wait == null && !thread.hasExited) {
          thread.signals.deliverPending();
        }
      }
    }
    if (space.isExhausted()) {
      killForMemory(thread);
    }
  }

  /** With every thread waiting, moves the clocks on to the first deadline, if there is one. */
  private void passTime() {
    Optional<Duration> deadline = scheduler.waits.firstDeadline();
    if (deadline.isPresent()) {
      services.time().skipTo(deadline.get());
      scheduler.waits.expire(services.time()::uptime);
    } else {
      termination.kill(Signal.SIGKILL, Deadlock.describe(scheduler.threads(), memory));
    }
  }

  private void killForMemory(GuestThread thread) {
    space.release();
    String cause =
        space.residentBytes() + Page.BYTES > resources.limitBytes
            ? "it has reached guest.memory"
            : "the Java heap is full (raise it with -Xmx)";
    long mebibytes = space.residentBytes() >> 20;
    thread.signals.kill(Signal.SIGKILL, "out of memory after " + mebibytes + " MiB: " + cause);
  }

  private void endIfOver() {
    if (termination.hasEnded()) {
      scheduler.stop();
      close();
    }
  }

  Optional<String> hostError() {
    return services.hostErrors().stream().findFirst();
  }

  List<String> warnings() {
    return resources.warnings.toList();
  }

  void close() {
    try {
      resources.close();
    } catch (IOException e) {
      services
          .hostErrors()
          .add("a file may be incomplete, since closing it failed: " + e.getMessage());
    }
  }
}
