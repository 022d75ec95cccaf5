package dev.corelocal.uniproc.internal.linux.ipc;

import dev.corelocal.uniproc.internal.linux.abi.CallGroup;
import dev.corelocal.uniproc.internal.linux.abi.Errno;
import dev.corelocal.uniproc.internal.linux.abi.Identity;
import dev.corelocal.uniproc.internal.linux.abi.SystemCall;
import dev.corelocal.uniproc.internal.linux.abi.UserMemory;
import dev.corelocal.uniproc.internal.linux.signals.ProcessSignals;
import dev.corelocal.uniproc.internal.linux.signals.Signal;
import dev.corelocal.uniproc.internal.linux.signals.SignalAction;
import dev.corelocal.uniproc.internal.linux.signals.SignalSet;
import dev.corelocal.uniproc.internal.linux.signals.ThreadSignals;
import dev.corelocal.uniproc.internal.linux.threads.GuestThread;
import dev.corelocal.uniproc.internal.linux.threads.SignalRouter;
import dev.corelocal.uniproc.internal.linux.threads.ThreadTable;
import dev.corelocal.uniproc.internal.linux.threads.WaitQueues;
import dev.corelocal.uniproc.internal.linux.time.Clocks;
import dev.corelocal.uniproc.internal.state.StateReader;
import java.nio.ByteBuffer;

/** The system calls that send, block, handle and await signals. */
public final class SignalCalls implements CallGroup {
  private static final int SIG_BLOCK = 0;
  private static final int SIG_UNBLOCK = 1;
  private static final int SIG_SETMASK = 2;

  private final UserMemory memory;
  private final Clocks clocks;
  private final ThreadTable threads;
  private final WaitQueues waits;
  private final SignalRouter router;

  public SignalCalls(
      UserMemory memory,
      Clocks clocks,
      ThreadTable threads,
      WaitQueues waits,
      SignalRouter router) {
    this.memory = memory;
    this.clocks = clocks;
    this.threads = threads;
    this.waits = waits;
    this.router = router;
  }

  @Override
  public long serve(SystemCall call) {
    ThreadSignals signals = threads.current().signals();
    int first = call.integer(0);
    return switch (call.name()) {
      case "rt_sigaction" -> sigaction(first, call.word(1), call.word(2), call.word(3));
      case "rt_sigprocmask" ->
          sigprocmask(signals, first, call.word(1), call.word(2), call.word(3));
      case "rt_sigpending" -> sigpending(signals, call.word(0), call.word(1));
      case "rt_sigreturn" -> signals.returnFromHandler();
      case "sigaltstack" -> signals.alternateStack().sigaltstack(call.word(0), call.word(1));
      case "rt_sigsuspend" -> {
        signals.blockDuringCall(SignalSet.read(memory, call.word(0), call.word(1)));
        yield waits.block(new SignalWait(threads.current(), 0, memory, 0, null));
      }
      case "rt_sigtimedwait" ->
          sigtimedwait(
              signals,
              SignalSet.read(memory, call.word(0), call.word(3)),
              call.word(1),
              call.word(2));
      case "kill" -> {
        // The process is the only member of its group.
        boolean namesGroup = first == 0 || first == -Identity.PROCESS;
        yield toProcess(
            namesGroup ? Identity.PROCESS : first, Signal.sent(call.integer(1), Signal.SI_USER));
      }
      case "tkill" ->
          toThread(Identity.PROCESS, first, Signal.sent(call.integer(1), Signal.SI_TKILL));
      case "tgkill" ->
          toThread(first, call.integer(1), Signal.sent(call.integer(2), Signal.SI_TKILL));
      case "rt_sigqueueinfo" -> toProcess(first, readInfo(first, call.integer(1), call.word(2)));
      case "rt_tgsigqueueinfo" ->
          toThread(
              first, call.integer(1), readInfo(call.integer(1), call.integer(2), call.word(3)));
      default -> call.decline();
    };
  }

  private long sigaction(int number, long address, long oldAddress, long setBytes) {
    SignalSet.checkSize(setBytes);
    Errno.EINVAL.throwIf(number < 1 || number > Signal.LAST);
    ProcessSignals process = threads.signals();
    SignalAction old = process.action(number);
    if (address != 0) {
      Errno.EINVAL.throwIf(SignalSet.has(SignalSet.UNBLOCKABLE, number));
      process.setAction(number, SignalAction.read(memory, address));
      router.discard(process.ignored() & SignalSet.of(number));
    }
    if (oldAddress != 0) {
      old.write(memory, oldAddress);
    }
    return 0;
  }

  private long sigprocmask(
      ThreadSignals signals, int how, long address, long oldAddress, long setBytes) {
    SignalSet.checkSize(setBytes);
    long old = signals.blocked();
    if (address != 0) {
      long set = memory.readLong(address);
      signals.block(
          switch (how) {
            case SIG_BLOCK -> old | set;
            case SIG_UNBLOCK -> old & ~set;
            case SIG_SETMASK -> set;
            default -> throw Errno.EINVAL.exception();
          });
    }
    if (oldAddress != 0) {
      memory.writeLongs(oldAddress, old);
    }
    return 0;
  }

  private long sigpending(ThreadSignals signals, long address, long setBytes) {
    Errno.EINVAL.throwIf(setBytes < 0 || setBytes > Long.BYTES);
    ByteBuffer set =
        UserMemory.structure(Long.BYTES).putLong(0, signals.pendingSet() & signals.blocked());
    memory.write(address, set.limit((int) setBytes));
    return 0;
  }

  private long sigtimedwait(ThreadSignals signals, long set, long infoAddress, long timeout) {
    SignalWait wait =
        new SignalWait(threads.current(), set, memory, infoAddress, clocks.deadlineAfter(timeout));
    int number = wait.take();
    if (number != 0) {
      return number;
    }
    signals.await(set);
    return waits.block(wait);
  }

  /** Only to itself may a thread send a signal that passes for the kernel's, or for a kill. */
  private Signal readInfo(int target, int number, long address) {
    Signal signal = Signal.read(number, memory, address);
    boolean isReserved = signal.code() >= 0 || signal.code() == Signal.SI_TKILL;
    Errno.EPERM.throwIf(isReserved && target != threads.current().id());
    return signal;
  }

  private long toProcess(int process, Signal signal) {
    Errno.EPERM.throwIf(process == Identity.PARENT_PROCESS);
    Errno.ESRCH.throwIf(!threads.isInProcess(process));
    if (isToBeSent(signal)) {
      router.sendToProcess(signal, threads.current());
    }
    return 0;
  }

  private long toThread(int process, int id, Signal signal) {
    Errno.EINVAL.throwIf(process <= 0 || id <= 0);
    Errno.ESRCH.throwIf(process != Identity.PROCESS);
    GuestThread target = threads.get(id, Errno.ESRCH);
    if (isToBeSent(signal)) {
      router.sendToThread(signal, target);
    }
    return 0;
  }

  /** Signal 0 only asks whether the target exists. */
  private static boolean isToBeSent(Signal signal) {
    Errno.EINVAL.throwIf(signal.number() < 0 || signal.number() > Signal.LAST);
    if (signal.number() == Signal.SIGSTOP) {
      throw Errno.EPERM.unmodelled("SIGSTOP");
    }
    return signal.number() != 0;
  }

  @Override
  public void declareKinds(StateReader in) {
    in.declare(SignalWait.KIND, () -> SignalWait.recreate(in, memory));
  }
}
