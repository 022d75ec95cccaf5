package dev.corelocal.uniproc.spi.linux;

import dev.corelocal.uniproc.internal.linux.abi.CallGroup;
import dev.corelocal.uniproc.internal.linux.abi.UserMemory;
import dev.corelocal.uniproc.internal.linux.events.EventFileCalls;
import dev.corelocal.uniproc.internal.linux.events.PollCalls;
import dev.corelocal.uniproc.internal.linux.ipc.FutexCalls;
import dev.corelocal.uniproc.internal.linux.ipc.SignalCalls;
import dev.corelocal.uniproc.internal.linux.ipc.SocketCalls;
import dev.corelocal.uniproc.internal.linux.threads.ControlCalls;
import dev.corelocal.uniproc.internal.linux.threads.IdentityCalls;
import dev.corelocal.uniproc.internal.linux.threads.LifecycleCalls;
import dev.corelocal.uniproc.internal.linux.threads.SchedulingCalls;
import dev.corelocal.uniproc.internal.linux.threads.ThreadTable;
import dev.corelocal.uniproc.internal.linux.threads.WaitQueues;
import dev.corelocal.uniproc.internal.linux.time.ClockCalls;
import dev.corelocal.uniproc.internal.linux.time.Clocks;
import dev.corelocal.uniproc.internal.linux.time.TimerCalls;
import dev.corelocal.uniproc.internal.linux.vfs.Descriptors;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** Puts together the groups that serve a kernel's system calls. */
final class CallGroups {
  private CallGroups() {}

  /**
   * Returns them in the order in which they are offered a call, and in which their state is saved.
   */
  static List<CallGroup> of(Kernel kernel, int cpuCount) {
    ProcessResources resources = kernel.resources;
    UserMemory memory = resources.memory;
    Descriptors descriptors = resources.files.descriptors();
    ThreadTable threads = kernel.threads;
    Clocks clocks = kernel.clocks;
    WaitQueues waits = kernel.waits;
    Duration slice = clocks.durationOf(Scheduler.SLICE_CYCLES);
    List<CallGroup> groups = new ArrayList<>();
    groups.add(resources.observations);
    groups.add(new FutexCalls(memory, clocks, threads, waits));
    groups.add(new ClockCalls(clocks, memory, resources.space, threads, waits));
    groups.add(new SchedulingCalls(memory, threads, kernel.scheduler, cpuCount, slice));
    groups.add(new EventFileCalls(memory, descriptors, threads, kernel.router, kernel.timers));
    groups.addAll(resources.calls());
    groups.add(new SignalCalls(memory, clocks, threads, waits, kernel.router));
    groups.add(
        new LifecycleCalls(
            memory, resources.space, threads, kernel.scheduler, waits, kernel.termination));
    groups.add(new PollCalls(memory, descriptors, clocks, threads, waits));
    groups.add(new TimerCalls(memory, threads, kernel.router, kernel.timers));
    groups.add(new IdentityCalls(memory, threads));
    groups.add(new ControlCalls(memory, threads));
    groups.add(new SocketCalls(descriptors));
    return groups;
  }
}
