package dev.corelocal.uniproc.internal.linux.threads;

import dev.corelocal.uniproc.internal.linux.abi.CallGroup;
import dev.corelocal.uniproc.internal.linux.abi.Errno;
import dev.corelocal.uniproc.internal.linux.abi.Identity;
import dev.corelocal.uniproc.internal.linux.abi.SystemCall;
import dev.corelocal.uniproc.internal.linux.abi.UserMemory;
import dev.corelocal.uniproc.internal.state.StateReader;
import dev.corelocal.uniproc.internal.state.StateWriter;
import java.io.IOException;
import java.time.Duration;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;

/** The system calls about priorities, policies, affinities and barriers among threads. */
public final class SchedulingCalls implements CallGroup {
  private static final int PRIO_PROCESS = 0;
  private static final int PRIO_PGRP = 1;
  private static final int PRIO_USER = 2;
  private static final int LEAST_NICE = -20;
  private static final int MOST_NICE = 19;

  private static final int SCHED_OTHER = 0;
  private static final int SCHED_FIFO = 1;
  private static final int SCHED_RR = 2;
  private static final int SCHED_BATCH = 3;
  private static final int SCHED_IDLE = 5;
  private static final int SCHED_DEADLINE = 6;
  private static final int SCHED_RESET_ON_FORK = 0x4000_0000;
  private static final int HIGHEST_PRIORITY = 99;

  private static final int MEMBARRIER_QUERY = 0;
  private static final int MEMBARRIER_GLOBAL = 1;
  private static final int MEMBARRIER_GLOBAL_EXPEDITED = 2;
  private static final int MEMBARRIER_REGISTER_GLOBAL_EXPEDITED = 4;
  private static final int MEMBARRIER_PRIVATE_EXPEDITED = 8;
  private static final int MEMBARRIER_REGISTER_PRIVATE_EXPEDITED = 16;
  private static final int MEMBARRIER_COMMANDS = 31;

  private final UserMemory memory;
  private final ThreadTable threads;
  private final RunQueue runQueue;
  private final int cpuCount;
  private final Duration timeSlice;
  private boolean hasRegisteredBarrier;

  public SchedulingCalls(
      UserMemory memory, ThreadTable threads, RunQueue runQueue, int cpuCount, Duration timeSlice) {
    this.memory = memory;
    this.threads = threads;
    this.runQueue = runQueue;
    this.cpuCount = cpuCount;
    this.timeSlice = timeSlice;
  }

  @Override
  public long serve(SystemCall call) {
    int first = call.integer(0);
    return switch (call.name()) {
      case "sched_yield" -> {
        threads.current().yields = true;
        yield 0;
      }
      case "getpriority" -> getpriority(selected(first, call.integer(1)));
      case "setpriority" -> setpriority(selected(first, call.integer(1)), call.integer(2));
      case "sched_getscheduler" -> policyOf(thread(first).attributes);
      case "sched_setscheduler" -> setScheduler(thread(first), call.integer(1), call.word(2));
      case "sched_setparam" ->
          setScheduler(thread(first), policyOf(thread(first).attributes), call.word(1));
      case "sched_getparam" -> getParam(first, call.word(1));
      case "sched_get_priority_min" -> isRealTime(first) ? 1 : 0;
      case "sched_get_priority_max" -> isRealTime(first) ? HIGHEST_PRIORITY : 0;
      case "sched_rr_get_interval" -> {
        thread(first);
        memory.writeLongs(call.word(1), timeSlice.toSeconds(), timeSlice.toNanosPart());
        yield 0;
      }
      case "sched_setaffinity" -> setAffinity(threads.named(first), call.integer(1), call.word(2));
      case "membarrier" -> membarrier(first, call.integer(1));
      default -> call.decline();
    };
  }

  private GuestThread thread(int id) {
    Errno.EINVAL.throwIf(id < 0);
    return threads.named(id);
  }

  private Collection<GuestThread> selected(int which, int who) {
    if (which == PRIO_PROCESS) {
      return List.of(threads.named(who));
    }
    Errno.EINVAL.throwIf(which != PRIO_PGRP && which != PRIO_USER);
    Errno.ESRCH.throwIf(who != 0 && who != (which == PRIO_PGRP ? Identity.PROCESS : Identity.USER));
    return threads.all();
  }

  /** The result counts down from 40, so that it is never negative. */
  private static long getpriority(Collection<GuestThread> selected) {
    return MOST_NICE
        + 1L
        - selected.stream().mapToInt(it -> it.attributes.nice).min().orElseThrow();
  }

  /** Only a privileged user may become less nice. */
  private static long setpriority(Collection<GuestThread> selected, int wanted) {
    int nice = Math.max(LEAST_NICE, Math.min(wanted, MOST_NICE));
    boolean isRefused = false;
    for (GuestThread thread : selected) {
      isRefused |= nice < thread.attributes.nice;
      thread.attributes.nice = Math.max(nice, thread.attributes.nice);
    }
    return isRefused ? Errno.EACCES.result() : 0;
  }

  private static int policyOf(ThreadAttributes attributes) {
    return attributes.policy | (attributes.resetsOnFork ? SCHED_RESET_ON_FORK : 0);
  }

  private long setScheduler(GuestThread thread, int policyAndFlag, long address) {
    int policy = policyAndFlag & ~SCHED_RESET_ON_FORK;
    boolean resetsOnFork = policy != policyAndFlag;
    Errno.EINVAL.throwIf(address == 0 || policy == SCHED_DEADLINE);
    int priority = memory.readInt(address);
    Errno.EINVAL.throwIf(
        priority < 0 || priority > HIGHEST_PRIORITY || isRealTime(policy) != (priority != 0));
    Errno.EPERM.throwIf(priority != 0 || (thread.attributes.resetsOnFork && !resetsOnFork));
    thread.attributes.policy = policy;
    thread.attributes.resetsOnFork = resetsOnFork;
    return 0;
  }

  private long getParam(int id, long address) {
    Errno.EINVAL.throwIf(address == 0);
    thread(id);
    memory.writeInt(address, 0);
    return 0;
  }

  private static boolean isRealTime(int policy) {
    return switch (policy) {
      case SCHED_FIFO, SCHED_RR -> true;
      case SCHED_OTHER, SCHED_BATCH, SCHED_IDLE, SCHED_DEADLINE -> false;
      default -> throw Errno.EINVAL.exception();
    };
  }

  private long setAffinity(GuestThread thread, int sizeBytes, long address) {
    int bytes = (int) Math.min(Integer.toUnsignedLong(sizeBytes), (cpuCount + 7) / Byte.SIZE);
    BitSet mask = BitSet.valueOf(memory.read(address, bytes)).get(0, cpuCount);
    Errno.EINVAL.throwIf(mask.isEmpty());
    thread.setAffinity(mask, cpuCount);
    runQueue.noteAffinity(thread);
    return 0;
  }

  /** Every thread's stores are drained before any system call, which is all that is promised. */
  private long membarrier(int command, int flags) {
    Errno.EINVAL.throwIf(flags != 0);
    switch (command) {
      case MEMBARRIER_QUERY -> {
        return MEMBARRIER_COMMANDS;
      }
      case MEMBARRIER_GLOBAL,
          MEMBARRIER_GLOBAL_EXPEDITED,
          MEMBARRIER_REGISTER_GLOBAL_EXPEDITED -> {}
      case MEMBARRIER_REGISTER_PRIVATE_EXPEDITED -> hasRegisteredBarrier = true;
      case MEMBARRIER_PRIVATE_EXPEDITED -> Errno.EPERM.throwIf(!hasRegisteredBarrier);
      default -> throw Errno.EINVAL.exception();
    }
    return 0;
  }

  @Override
  public void save(StateWriter out) throws IOException {
    out.writeBoolean(hasRegisteredBarrier);
  }

  @Override
  public void restore(StateReader in) throws IOException {
    hasRegisteredBarrier = in.readBoolean();
  }
}
