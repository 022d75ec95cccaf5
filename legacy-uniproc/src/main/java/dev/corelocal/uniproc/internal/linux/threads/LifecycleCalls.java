package dev.corelocal.uniproc.internal.linux.threads;

import dev.corelocal.uniproc.internal.isa.Hart;
import dev.corelocal.uniproc.internal.isa.Register;
import dev.corelocal.uniproc.internal.linux.abi.CallGroup;
import dev.corelocal.uniproc.internal.linux.abi.Errno;
import dev.corelocal.uniproc.internal.linux.abi.ErrnoException;
import dev.corelocal.uniproc.internal.linux.abi.Identity;
import dev.corelocal.uniproc.internal.linux.abi.SystemCall;
import dev.corelocal.uniproc.internal.linux.abi.Termination;
import dev.corelocal.uniproc.internal.linux.abi.UserMemory;
import dev.corelocal.uniproc.internal.linux.stack.ThreadStacks;
import dev.corelocal.uniproc.internal.memory.AddressSpace;

/** The system calls that make and end threads. */
public final class LifecycleCalls implements CallGroup {
  private static final int ROBUST_LIST_HEAD_BYTES = 24;

  private static final int CLONE_VM = 0x100;
  private static final int CLONE_FS = 0x200;
  private static final int CLONE_FILES = 0x400;
  private static final int CLONE_SIGHAND = 0x800;
  private static final int CLONE_PIDFD = 0x1000;
  private static final int CLONE_VFORK = 0x4000;
  private static final int CLONE_THREAD = 0x1_0000;
  private static final int CLONE_NEWNS = 0x2_0000;
  private static final int CLONE_SETTLS = 0x8_0000;
  private static final int CLONE_PARENT_SETTID = 0x10_0000;
  private static final int CLONE_CHILD_CLEARTID = 0x20_0000;
  private static final int CLONE_CHILD_SETTID = 0x100_0000;
  private static final int CLONE_NEWUSER = 0x1000_0000;
  private static final int CLONE_NEWPID = 0x2000_0000;

  /** CLONE_NEWCGROUP, CLONE_NEWUTS, CLONE_NEWIPC and CLONE_NEWNET. */
  private static final int PRIVILEGED_FLAGS = 0x4e00_0000;

  private final UserMemory memory;
  private final AddressSpace space;
  private final ThreadTable threads;
  private final RunQueue runQueue;
  private final WaitQueues waits;
  private final OwnedFutexes ownedFutexes;
  private final Termination termination;

  public LifecycleCalls(
      UserMemory memory,
      AddressSpace space,
      ThreadTable threads,
      RunQueue runQueue,
      WaitQueues waits,
      Termination termination) {
    this.memory = memory;
    this.space = space;
    this.threads = threads;
    this.runQueue = runQueue;
    this.waits = waits;
    this.termination = termination;
    ownedFutexes = new OwnedFutexes(memory, threads, waits);
  }

  @Override
  public long serve(SystemCall call) {
    GuestThread caller = threads.current();
    return switch (call.name()) {
      case "clone" ->
          clone(call.integer(0), call.word(1), call.word(2), call.word(3), call.word(4));
      case "exit" -> exit(caller, call.word(0));
      case "exit_group" -> {
        termination.exit(call.word(0));
        yield 0;
      }
      case "gettid" -> caller.id();
      case "set_tid_address" -> {
        caller.exitAddress = call.word(0);
        yield caller.id();
      }
      case "set_robust_list" -> {
        Errno.EINVAL.throwIf(call.word(1) != ROBUST_LIST_HEAD_BYTES);
        caller.robustListAddress = call.word(0);
        yield 0;
      }
      case "get_robust_list" -> {
        memory.writeLongs(call.word(1), threads.named(call.integer(0)).robustListAddress);
        memory.writeLongs(call.word(2), ROBUST_LIST_HEAD_BYTES);
        yield 0;
      }
      // Newer C libraries probe for these, and do without.
      case "rseq", "clone3" -> Errno.ENOSYS.result();
      default -> call.decline();
    };
  }

  private long clone(int flags, long stack, long parentIdAddress, long tls, long childIdAddress) {
    checkFlags(flags);
    Errno.EAGAIN.throwIf(threads.all().size() >= Identity.MOST_THREADS);
    if ((flags & CLONE_PARENT_SETTID) != 0) {
      tryWrite(parentIdAddress, threads.nextId());
    }
    if ((flags & CLONE_CHILD_SETTID) != 0) {
      tryWrite(childIdAddress, threads.nextId());
    }
    GuestThread parent = threads.current();
    GuestThread child = threads.add(parent.attributes.forChild());
    child.signals().block(parent.signals().blocked());
    child.exitAddress = (flags & CLONE_CHILD_CLEARTID) != 0 ? childIdAddress : 0;
    Hart hart = child.hart();
    for (int i = 1; i < Register.COUNT; i++) {
      hart.setRegister(i, parent.hart().register(i));
    }
    hart.jumpTo(parent.hart().pc());
    hart.setFcsr(parent.hart().fcsr());
    hart.setRegister(Register.A0, 0);
    if (stack != 0) {
      hart.setRegister(Register.SP, stack);
      ThreadStacks.guard(hart, space);
    }
    if ((flags & CLONE_SETTLS) != 0) {
      hart.setRegister(Register.TP, tls);
    }
    runQueue.makeReady(child);
    return child.id();
  }

  /** The flags that go unchecked concern tracers, semaphores and a parent, which no guest has. */
  private static void checkFlags(int flags) {
    Errno.EINVAL.throwIf((flags & (CLONE_THREAD | CLONE_SIGHAND)) == CLONE_THREAD);
    Errno.EINVAL.throwIf((flags & (CLONE_SIGHAND | CLONE_VM)) == CLONE_SIGHAND);
    if ((flags & CLONE_THREAD) == 0) {
      throw Errno.ENOSYS.unmodelled("a new process (fork, vfork, posix_spawn, system or popen)");
    }
    Errno.EINVAL.throwIf((flags & (CLONE_PIDFD | CLONE_NEWNS | CLONE_NEWUSER | CLONE_NEWPID)) != 0);
    Errno.EPERM.throwIf((flags & PRIVILEGED_FLAGS) != 0);
    if ((flags & CLONE_VFORK) != 0) {
      throw Errno.EINVAL.unmodelled("CLONE_VFORK");
    }
    if ((~flags & (CLONE_FS | CLONE_FILES)) != 0) {
      throw Errno.EINVAL.unmodelled("a thread without CLONE_FS and CLONE_FILES");
    }
  }

  private long exit(GuestThread thread, long status) {
    if (threads.all().size() == 1) {
      termination.exit(status);
      return 0;
    }
    thread.hasExited = true;
    ownedFutexes.abandonAll(thread);
    if (thread.exitAddress != 0) {
      tryWrite(thread.exitAddress, 0);
      waits.wake(thread.exitAddress, Integer.MAX_VALUE, FutexWait.ANY_BITS);
    }
    return 0;
  }

  private void tryWrite(long address, int id) {
    try {
      memory.writeInt(address, id);
    } catch (ErrnoException unmapped) {
      // Linux makes and ends the thread all the same.
    }
  }
}
