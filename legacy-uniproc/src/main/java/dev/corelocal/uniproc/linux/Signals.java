package dev.corelocal.uniproc.linux;

import dev.corelocal.uniproc.isa.Hart;
import dev.corelocal.uniproc.isa.Register;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * Delivers the signals that a process causes itself to one of its threads, and serves the calls
 * that govern them.
 */
final class Signals {
  private static final long SIG_DFL = 0;
  private static final long SIG_IGN = 1;
  private static final long SA_ONSTACK = 0x0800_0000;
  private static final long SA_NODEFER = 0x4000_0000;
  private static final long SA_RESETHAND = 0x8000_0000L;
  private static final int SIG_BLOCK = 0;
  private static final int SIG_UNBLOCK = 1;
  private static final int SIG_SETMASK = 2;
  private static final int SS_ONSTACK = 1;
  private static final int SS_DISABLE = 2;
  private static final long MINSIGSTKSZ = 2048;
  private static final long UNBLOCKABLE = bit(Signal.SIGKILL) | bit(Signal.SIGSTOP);

  /** SIGCHLD to SIGURG, and SIGWINCH. Nothing could resume a stopped guest, so none stops. */
  private static final long IGNORED_BY_DEFAULT = (bit(24) - bit(17)) | bit(28);

  private record Action(long handler, long flags, long mask) {
    static final Action DEFAULT = new Action(SIG_DFL, 0, 0);
  }

  private final Hart hart;
  private final UserMemory memory;
  private final Termination termination;
  private final Map<Integer, Action> actions;
  private final NavigableMap<Integer, Signal> pending = new TreeMap<>();
  private long blocked;
  private long alternateStack;
  private long alternateStackBytes;

  Signals(Hart hart, UserMemory memory, Termination termination) {
    this(hart, memory, termination, new HashMap<>());
  }

  private Signals(
      Hart hart, UserMemory memory, Termination termination, Map<Integer, Action> actions) {
    this.actions = actions;
    this.hart = hart;
    this.memory = memory;
    this.termination = termination;
  }

  /**
   * Returns those of a thread that this one makes, which shares its actions and starts with its
   * mask.
   */
  Signals forNewThread(Hart child) {
    Signals signals = new Signals(child, memory, termination, actions);
    signals.blocked = blocked;
    return signals;
  }

  /** Delivers the signal of a fault, which kills if it is blocked or ignored. */
  void force(Signal signal) {
    if (isBlocked(signal.number()) || actionFor(signal.number()).handler == SIG_IGN) {
      kill(signal.number(), signal.description());
    } else {
      deliver(signal);
    }
  }

  /** Delivers the signals that were sent and are not blocked. */
  void deliverPending() {
    Integer number = pending.ceilingKey(0);
    for (; number != null && !termination.hasEnded(); number = pending.higherKey(number)) {
      Signal signal = isBlocked(number) ? null : pending.remove(number);
      if (signal != null) {
        deliver(signal);
      }
    }
  }

  /** Ends the process, naming the cause and the place. */
  void kill(int number, String cause) {
    termination.kill(number, cause + " at pc " + Signal.hex(hart.pc()));
  }

  /** Makes a signal pending, and returns whether the thread should stop for it. */
  boolean post(int number, int code) {
    Errno.EINVAL.throwIf(number < 0 || number > Signal.LAST);
    if (number != 0) {
      pending.putIfAbsent(number, Signal.sent(number, code));
    }
    return number != 0 && isDue(number);
  }

  boolean isAnyDue() {
    return pending.keySet().stream().anyMatch(this::isDue);
  }

  private boolean isDue(int number) {
    long handler = actionFor(number).handler;
    boolean isIgnored =
        handler == SIG_IGN || (handler == SIG_DFL && (bit(number) & IGNORED_BY_DEFAULT) != 0);
    return !isBlocked(number) && !isIgnored;
  }

  long sigaction(int number, long address, long oldAddress) {
    Errno.EINVAL.throwIf(number < 1 || number > Signal.LAST);
    Action old = actionFor(number);
    if (address != 0) {
      Errno.EINVAL.throwIf((bit(number) & UNBLOCKABLE) != 0);
      long handler = memory.readLong(address);
      actions.put(
          number, new Action(handler, memory.readLong(address + 8), memory.readLong(address + 16)));
      if (handler == SIG_IGN) {
        pending.remove(number);
      }
    }
    if (oldAddress != 0) {
      memory.writeLongs(oldAddress, old.handler, old.flags, old.mask);
    }
    return 0;
  }

  long sigprocmask(int how, long address, long oldAddress) {
    long old = blocked;
    if (address != 0) {
      long set = memory.readLong(address);
      block(
          switch (how) {
            case SIG_BLOCK -> blocked | set;
            case SIG_UNBLOCK -> blocked & ~set;
            case SIG_SETMASK -> set;
            default -> throw Errno.EINVAL.exception();
          });
    }
    if (oldAddress != 0) {
      memory.writeLongs(oldAddress, old);
    }
    return 0;
  }

  long sigpending(long address) {
    memory.writeLongs(address, pending.keySet().stream().mapToLong(Signals::bit).sum());
    return 0;
  }

  long sigaltstack(long address, long oldAddress) {
    int state = isOnAlternateStack() ? SS_ONSTACK : 0;
    long[] old = {
      alternateStack, alternateStackBytes == 0 ? SS_DISABLE : state, alternateStackBytes
    };
    if (address != 0) {
      Errno.EPERM.throwIf(isOnAlternateStack());
      boolean disables = memory.readInt(address + 8) == SS_DISABLE;
      long bytes = memory.readLong(address + 16);
      Errno.ENOMEM.throwIf(!disables && bytes < MINSIGSTKSZ);
      alternateStack = disables ? 0 : memory.readLong(address);
      alternateStackBytes = disables ? 0 : bytes;
    }
    if (oldAddress != 0) {
      memory.writeLongs(oldAddress, old);
    }
    return 0;
  }

  long sigreturn() {
    block(SignalFrame.pop(hart, memory));
    return hart.register(Register.A0);
  }

  private void deliver(Signal signal) {
    int number = signal.number();
    Action action = actionFor(number);
    if (action.handler == SIG_DFL) {
      if ((bit(number) & IGNORED_BY_DEFAULT) == 0) {
        kill(signal.number(), signal.description());
      }
    } else if (action.handler != SIG_IGN) {
      callHandler(signal, action);
    }
  }

  private void callHandler(Signal signal, Action action) {
    boolean switches =
        (action.flags & SA_ONSTACK) != 0 && alternateStackBytes > 0 && !isOnAlternateStack();
    long stackTop = switches ? alternateStack + alternateStackBytes : hart.register(Register.SP);
    try {
      SignalFrame.push(hart, memory, stackTop, signal, blocked);
    } catch (ErrnoException e) {
      kill(Signal.SIGSEGV, signal.description() + ", with no stack to handle it");
      return;
    }
    hart.jumpTo(action.handler);
    block(blocked | action.mask | ((action.flags & SA_NODEFER) != 0 ? 0 : bit(signal.number())));
    if ((action.flags & SA_RESETHAND) != 0) {
      actions.remove(signal.number());
    }
  }

  private Action actionFor(int number) {
    return actions.getOrDefault(number, Action.DEFAULT);
  }

  private boolean isOnAlternateStack() {
    long height = hart.register(Register.SP) - alternateStack;
    return height > 0 && height <= alternateStackBytes;
  }

  boolean isBlocked(int number) {
    return (blocked & bit(number)) != 0;
  }

  private void block(long mask) {
    blocked = mask & ~UNBLOCKABLE;
  }

  private static long bit(int number) {
    return 1L << (number - 1);
  }
}
