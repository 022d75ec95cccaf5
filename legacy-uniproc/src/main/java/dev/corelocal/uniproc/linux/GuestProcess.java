package dev.corelocal.uniproc.linux;

import dev.corelocal.uniproc.guest.Guest;
import dev.corelocal.uniproc.guest.InstructionStream;
import dev.corelocal.uniproc.isa.Hart;
import dev.corelocal.uniproc.isa.Register;
import dev.corelocal.uniproc.isa.Trap;
import dev.corelocal.uniproc.memory.AddressSpace;
import dev.corelocal.uniproc.memory.Mmu;
import dev.corelocal.uniproc.memory.Page;
import java.util.List;
import java.util.Optional;
import java.util.function.LongSupplier;

/**
 * A Linux process with one thread. It is used by one host thread at a time, and shares no state
 * with other processes.
 */
public final class GuestProcess implements Guest {
  /** How much memory a guest may write to, unless it is given another limit. */
  public static final long DEFAULT_MEMORY_LIMIT_BYTES = 8L << 30;

  private final Termination termination = new Termination();
  private final AddressSpace space;
  private final Hart hart;
  private final Signals signals;
  private final SystemCalls systemCalls;
  private final long limitBytes;

  private GuestProcess(Program program, GuestStreams streams, long clockHertz, long limitBytes)
      throws BadProgramException {
    space = new AddressSpace(limitBytes);
    Mmu mmu = space.newMmu();
    UserMemory memory = new UserMemory(mmu);
    Entropy entropy = new Entropy();
    Loader.Image image = Loader.load(program, space, memory, entropy);
    hart = new Hart(mmu);
    hart.jumpTo(image.entry());
    hart.setRegister(Register.SP, image.stackPointer());
    signals = new Signals(hart, memory, termination);
    Descriptors descriptors = new Descriptors(streams, memory);
    TimeCalls time = new TimeCalls(hart, memory, clockHertz);
    systemCalls =
        new SystemCalls(
            hart,
            termination,
            signals,
            new SystemCalls.Services(
                descriptors,
                new FileCalls(descriptors, memory),
                new PathCalls(
                    new GuestPaths(program), program.files(), descriptors, memory, entropy),
                new MemoryCalls(space, memory, descriptors, image.programBreak()),
                new MachineCalls(memory, entropy, limitBytes),
                time,
                new WaitCalls(memory, time)));
    this.limitBytes = limitBytes;
  }

  /** Loads a program, ready for its first instruction. Its clocks count cycles at this rate. */
  public static GuestProcess load(Program program, GuestStreams streams, long clockHertz)
      throws BadProgramException {
    return load(program, streams, clockHertz, DEFAULT_MEMORY_LIMIT_BYTES);
  }

  /** Loads a program that is killed if it writes to more than so much memory. */
  public static GuestProcess load(
      Program program, GuestStreams streams, long clockHertz, long memoryLimitBytes)
      throws BadProgramException {
    if (clockHertz <= 0) {
      throw new IllegalArgumentException("a clock of " + clockHertz + " Hz does not advance");
    }
    return new GuestProcess(program, streams, clockHertz, memoryLimitBytes);
  }

  /** Returns the process's hart, which must not be run once the process has ended. */
  public Hart hart() {
    return hart;
  }

  @Override
  public InstructionStream stream() {
    return hart;
  }

  @Override
  public void setClock(LongSupplier cycles) {
    hart.setClock(cycles);
  }

  /**
   * Deals with the trap at the hart's pc: performs the system call and moves on, enters a signal
   * handler, or kills the process.
   */
  @Override
  public void handleTrap() {
    if (!space.isExhausted()) {
      Trap trap = hart.pendingTrap();
      if (trap.cause() == Trap.Cause.SYSTEM_CALL) {
        systemCalls.perform();
        signals.deliverPending();
      } else {
        signals.force(Signal.of(trap, hart.pc(), space));
      }
    }
    if (space.isExhausted()) {
      killForMemory();
    }
    if (hasEnded()) {
      close();
    }
  }

  /**
   * Runs until the budget is spent or the process ends. Returns how many instructions were
   * executed, of which each system call is one.
   */
  @Override
  public long runFunctional(long budget) {
    long start = hart.retired();
    long remaining = budget;
    while (remaining > 0 && !hasEnded()) {
      if (hart.run(remaining) < remaining) {
        handleTrap();
      }
      remaining = budget - (hart.retired() - start);
    }
    return budget - remaining;
  }

  @Override
  public boolean hasEnded() {
    return termination.hasEnded();
  }

  @Override
  public int exitStatus() {
    return termination.status();
  }

  /** Returns why the process was killed, with the pc and any address. */
  @Override
  public Optional<String> fault() {
    return termination.fault();
  }

  @Override
  public List<String> warnings() {
    return systemCalls.warnings();
  }

  @Override
  public void close() {
    systemCalls.close();
  }

  private void killForMemory() {
    space.release();
    String cause =
        space.residentBytes() + Page.BYTES > limitBytes
            ? "the guest's limit is reached"
            : "the Java heap is full (raise it with -Xmx)";
    long mebibytes = space.residentBytes() >> 20;
    signals.kill(Signal.SIGKILL, "out of memory after " + mebibytes + " MiB: " + cause);
  }
}
