package dev.corelocal.uniproc.internal.linux.signals;

import dev.corelocal.uniproc.internal.isa.Hart;
import dev.corelocal.uniproc.internal.isa.Register;
import dev.corelocal.uniproc.internal.linux.abi.ErrnoException;
import dev.corelocal.uniproc.internal.linux.abi.Termination;
import dev.corelocal.uniproc.internal.linux.abi.UserMemory;
import dev.corelocal.uniproc.internal.state.StateReader;
import dev.corelocal.uniproc.internal.state.StateWriter;
import dev.corelocal.uniproc.internal.state.Stateful;
import java.io.IOException;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** One thread's mask and pending signals, and their delivery to it. */
public final class ThreadSignals implements Stateful {
  private final Hart hart;
  private final UserMemory memory;
  private final Termination termination;
  private final ProcessSignals process;
  private final AlternateStack alternateStack;
  private final PendingSignals pending = new PendingSignals();
  private long blocked;

  /** The mask to go back to, while a call such as {@code sigsuspend} has set its own. */
  private OptionalLong savedMask = OptionalLong.empty();

  /** What it waits for in {@code sigtimedwait}. */
  private long awaited;

  public ThreadSignals(
      Hart hart, UserMemory memory, Termination termination, ProcessSignals process) {
    this.hart = hart;
    this.memory = memory;
    this.termination = termination;
    this.process = process;
    alternateStack = new AlternateStack(hart, memory);
  }

  public AlternateStack alternateStack() {
    return alternateStack;
  }

  /** Returns the signals that are for this thread alone. */
  public PendingSignals pending() {
    return pending;
  }

  /** Returns the set of signals that are pending for it or for its process. */
  public long pendingSet() {
    return pending.set() | process.pending().set();
  }

  public long blocked() {
    return blocked;
  }

  public void block(long mask) {
    blocked = mask & ~SignalSet.UNBLOCKABLE;
  }

  /** Sets a mask until {@link #restoreMask}, or until the next handler returns. */
  public void blockDuringCall(long mask) {
    savedMask = OptionalLong.of(blocked);
    block(mask);
    pending.discard(process.ignored() & ~blocked);
    process.pending().discard(process.ignored() & ~blocked);
  }

  public void restoreMask() {
    blocked = savedMask.orElse(blocked);
    savedMask = OptionalLong.empty();
  }

  /** Sets the signals that end its wait, even if they are blocked. */
  public void await(long set) {
    awaited = set;
  }

  /** Whether it would act on a signal now, if only by dying. */
  public boolean wants(int number) {
    return SignalSet.has(wanted(), number);
  }

  /** Whether it blocks or awaits a signal, which is then kept even if it is ignored. */
  public boolean keeps(int number) {
    return SignalSet.has(blocked | awaited, number);
  }

  public boolean isAnyDue() {
    return (pendingSet() & wanted()) != 0;
  }

  /** Whether {@link #deliverPending} would change nothing, and no signal would end a call. */
  public boolean isSettled() {
    return (pendingSet() & (awaited | ~blocked)) == 0 && savedMask.isEmpty();
  }

  private long wanted() {
    return awaited | ~(blocked | process.ignored());
  }

  /** Makes one of the process's signals its own, so that no other thread takes it first. */
  public void claim(int number) {
    process.pending().moveTo(pending, number);
  }

  /** Whether the signal that is due wants the call that it interrupts to be made again. */
  public boolean asksForRestart() {
    long own = pending.set() & wanted();
    long due = own != 0 ? own : pendingSet() & wanted();
    return process.action(SignalSet.first(due)).has(SignalAction.SA_RESTART);
  }

  /** Removes the first of some signals, its own before the process's, or returns null. */
  public @Nullable Signal take(long among) {
    Signal own = pending.take(among);
    return own != null ? own : process.pending().take(among);
  }

  /** Delivers the signals that are not blocked. The handler of the last one runs first. */
  public void deliverPending() {
    for (Signal signal = take(~blocked);
        signal != null && !termination.hasEnded();
        signal = take(~blocked)) {
      if (!SignalSet.has(process.ignored(), signal.number())) {
        force(signal);
      }
    }
    restoreMask();
  }

  /** Delivers a signal now, as a fault does. It kills unless a handler may take it. */
  public void force(Signal signal) {
    if (canHandle(signal.number())) {
      callHandler(signal, process.action(signal.number()));
    } else {
      kill(signal.number(), signal.description());
    }
  }

  /** Ends the process, naming the cause and the place. */
  public void kill(int number, String cause) {
    termination.kill(number, cause + " at pc " + Signal.hex(hart.pc()));
  }

  /** Goes back to what a handler interrupted, and returns the value of a0 there. */
  public long returnFromHandler() {
    try {
      block(SignalFrame.pop(hart, memory, alternateStack));
    } catch (ErrnoException e) {
      force(frameFault("segmentation fault: a signal handler returned with a bad stack pointer"));
    }
    return hart.register(Register.A0);
  }

  private boolean canHandle(int number) {
    return !SignalSet.has(blocked, number) && process.action(number).hasHandler();
  }

  private void callHandler(Signal signal, SignalAction action) {
    int number = signal.number();
    boolean asksForAlternate = action.has(SignalAction.SA_ONSTACK);
    try {
      SignalFrame.push(
          hart, memory, alternateStack, asksForAlternate, signal, savedMask.orElse(blocked));
    } catch (ErrnoException e) {
      String cause = signal.description() + ", with no stack to handle it";
      if (number != Signal.SIGSEGV && canHandle(Signal.SIGSEGV)) {
        force(frameFault(signal.description()));
      } else {
        kill(Signal.SIGSEGV, cause);
      }
      return;
    }
    savedMask = OptionalLong.empty();
    hart.jumpTo(action.handler());
    block(
        blocked | action.mask() | (action.has(SignalAction.SA_NODEFER) ? 0 : SignalSet.of(number)));
    if (action.has(SignalAction.SA_RESETHAND)) {
      process.setAction(
          number, new SignalAction(SignalAction.SIG_DFL, action.flags(), action.mask()));
    }
  }

  private static Signal frameFault(String description) {
    return new Signal(Signal.SIGSEGV, Signal.SI_KERNEL, 0, description);
  }

  @Override
  public void save(StateWriter out) throws IOException {
    alternateStack.save(out);
    pending.save(out);
    out.writeLong(blocked);
    out.writeLong(awaited);
    if (out.writeBoolean(savedMask.isPresent())) {
      out.writeLong(savedMask.getAsLong());
    }
  }

  @Override
  public void restore(StateReader in) throws IOException {
    alternateStack.restore(in);
    pending.restore(in);
    blocked = in.readLong();
    awaited = in.readLong();
    savedMask = in.readBoolean() ? OptionalLong.of(in.readLong()) : OptionalLong.empty();
  }
}
