package dev.corelocal.uniproc.spi.linux;

import dev.corelocal.uniproc.internal.linux.abi.Warnings;
import dev.corelocal.uniproc.internal.linux.threads.GuestThread;
import dev.corelocal.uniproc.internal.linux.threads.RunQueue;
import dev.corelocal.uniproc.internal.linux.threads.ThreadTable;
import dev.corelocal.uniproc.internal.linux.threads.WaitQueues;
import dev.corelocal.uniproc.internal.linux.time.TimerQueue;
import dev.corelocal.uniproc.internal.state.StateReader;
import dev.corelocal.uniproc.internal.state.StateWriter;
import dev.corelocal.uniproc.internal.state.Stateful;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Gives a process's threads its CPUs. A thread goes back to its last CPU if that is free, and
 * otherwise takes the first that is. Those that find none take turns, in the order that they came.
 * A thread keeps to the CPUs of its affinity mask, unless all threads have to share one CPU.
 */
final class Scheduler implements RunQueue, Stateful {
  static final long SLICE_CYCLES = 100_000;

  private final ThreadTable threads;
  private final Platform platform;
  private final Warnings warnings;
  private final Deque<GuestThread> ready = new ArrayDeque<>();
  private final List<Cpu> cpus = new ArrayList<>();
  private final BitSet busy = new BitSet();

  /** The instructions of all threads, less what the harts of those that run have counted. */
  private long retiredBase;

  private boolean usesAllCpus;

  Scheduler(Cpu home, ThreadTable threads, Platform platform, Warnings warnings) {
    this.platform = platform;
    this.warnings = warnings;
    this.threads = threads;
    cpus.add(home);
    assign(threads.main(), 0, 0);
  }

  @Override
  public void makeReady(GuestThread thread) {
    if (!thread.isRunning()) {
      ready.add(thread);
    }
  }

  @Override
  public void preempt(GuestThread thread) {
    cpuOf(thread).interrupt();
  }

  @Override
  public void noteAffinity(GuestThread thread) {
    if (thread.isRunning() && !mayUse(thread, thread.cpu())) {
      preempt(thread);
    }
  }

  /** Returns the CPU on which a thread runs, or last ran. */
  Cpu cpuOf(GuestThread thread) {
    return cpus.get(thread.cpu());
  }

  /** From now on, takes spare CPUs from the platform and heeds the threads' masks. */
  void useAllCpus() {
    usesAllCpus = true;
  }

  /** Whether the process has made no thread, and is on a CPU outside its mask. */
  boolean isMisplaced() {
    return !threads.hasMadeThreads() && !threads.main().mayRunOn(cpus.get(0).number());
  }

  /** Whether every thread that may run on one CPU may also run on another. */
  boolean allowsMove(int fromNumber, int toNumber) {
    return threads.all().stream()
        .allMatch(thread -> !thread.mayRunOn(fromNumber) || thread.mayRunOn(toNumber));
  }

  /** Lets a thread run outside its mask, none of whose CPUs the process can have. */
  void waiveAffinity(GuestThread thread) {
    thread.waiveAffinity();
    warnings.add(
        "system call sched_setaffinity: other programs hold every CPU of a mask, or have ended on them,"
            + " so its thread runs on another; raise chip.cores");
  }

  private boolean mayUse(GuestThread thread, int cpu) {
    return !usesAllCpus || !thread.isPinned() || thread.mayRunOn(cpus.get(cpu).number());
  }

  private boolean isWanted(int cpu) {
    for (GuestThread thread : ready) {
      if (mayUse(thread, cpu)) {
        return true;
      }
    }
    return false;
  }

  /** Returns the CPUs that have a thread. */
  List<Cpu> busyCpus() {
    List<Cpu> found = new ArrayList<>(busy.cardinality());
    for (int i = busy.nextSetBit(0); i >= 0; i = busy.nextSetBit(i + 1)) {
      found.add(cpus.get(i));
    }
    return found;
  }

  boolean isAnyRunning() {
    return !busy.isEmpty();
  }

  long retired() {
    long sum = retiredBase;
    for (int i = busy.nextSetBit(0); i >= 0; i = busy.nextSetBit(i + 1)) {
      sum += cpus.get(i).thread().hart().retired();
    }
    return sum;
  }

  /**
   * Takes a halted CPU from its thread, if that has exited, waits, has had its turn, or may not
   * stay.
   */
  void review(GuestThread thread, long now) {
    boolean givesWay = (thread.takeYield() || hasHadItsTurn(thread, now)) && isWanted(thread.cpu());
    if (thread.hasExited()) {
      release(thread, now);
      threads.remove(thread);
    } else if (thread.isWaiting()) {
      release(thread, now);
    } else if (givesWay || !mayUse(thread, thread.cpu())) {
      release(thread, now);
      ready.add(thread);
    }
  }

  /** Puts ready threads on free CPUs. For those that are left, it interrupts others. */
  void dispatch(WaitQueues waits, long now) {
    if (ready.isEmpty()) {
      return;
    }
    Deque<GuestThread> passedOver = new ArrayDeque<>();
    while (!ready.isEmpty()) {
      GuestThread thread = ready.element();
      int free = findCpu(thread);
      if (free != GuestThread.NO_CPU) {
        boolean migrates = thread.cpu() != GuestThread.NO_CPU && !mayUse(thread, thread.cpu());
        assign(ready.remove(), free, now);
        if (migrates) {
          cpus.get(free).owner().threadMigrated();
        }
        waits.deliverSignals(thread);
      } else if (usesAllCpus && thread.isPinned()) {
        passedOver.push(ready.remove());
      } else {
        break;
      }
    }
    passedOver.forEach(ready::addFirst);
    if (!ready.isEmpty()) {
      busyCpus().stream()
          .filter(cpu -> hasHadItsTurn(cpu.thread(), now) && isWanted(cpu.thread().cpu()))
          .limit(ready.size())
          .forEach(Cpu::interrupt);
    }
  }

  /** Returns a free CPU for a thread, which may be a new spare, or else {@code NO_CPU}. */
  private int findCpu(GuestThread thread) {
    int last = thread.cpu();
    if (last != GuestThread.NO_CPU && !busy.get(last) && mayUse(thread, last)) {
      return last;
    }
    for (int cpu = busy.nextClearBit(0); cpu < cpus.size(); cpu = busy.nextClearBit(cpu + 1)) {
      if (mayUse(thread, cpu)) {
        return cpu;
      }
    }
    if (!usesAllCpus) {
      return GuestThread.NO_CPU;
    }
    Optional<Cpu> spare =
        thread.isPinned()
            ? platform.takeSpareIn(thread.affinity(platform.cpuCount()))
            : platform.takeSpare();
    if (spare.isPresent()) {
      cpus.add(spare.get());
      return cpus.size() - 1;
    }
    if (thread.isPinned() && cpus.stream().noneMatch(cpu -> thread.mayRunOn(cpu.number()))) {
      waiveAffinity(thread);
      return findCpu(thread);
    }
    return GuestThread.NO_CPU;
  }

  /** Returns the cycle from which a running thread has to give way, if any other is ready. */
  long endOfTurn(GuestThread thread, long now) {
    return ready.isEmpty() ? TimerQueue.NEVER : now + SLICE_CYCLES - thread.sliceCycles(now);
  }

  private static boolean hasHadItsTurn(GuestThread thread, long now) {
    return thread.sliceCycles(now) >= SLICE_CYCLES;
  }

  private void assign(GuestThread thread, int cpu, long now) {
    thread.beginSlice(cpu, now);
    retiredBase -= thread.hart().retired();
    busy.set(cpu);
    cpus.get(cpu).run(thread);
  }

  private void release(GuestThread thread, long now) {
    thread.endSlice(now);
    retiredBase += thread.hart().retired();
    busy.clear(thread.cpu());
    cpus.get(thread.cpu()).run(null);
  }

  void stop() {
    cpus.forEach(Cpu::stop);
  }

  @Override
  public void save(StateWriter out) throws IOException {
    if (cpus.size() > 1) {
      throw new IllegalStateException("the process has run on several CPUs");
    }
    Cpu home = cpus.get(0);
    out.writeLong(retiredBase);
    out.writeObject(home.thread());
    out.writeAll(ready, out::writeObject);
    home.save(out);
  }

  @Override
  public void restore(StateReader in) throws IOException {
    Cpu home = cpus.get(0);
    retiredBase = in.readCount();
    GuestThread running = threads.readLiving(in);
    ready.addAll(in.readList(() -> threads.readLiving(in)));
    home.restore(in);
    home.run(running);
    Set<GuestThread> queued = new HashSet<>(ready);
    in.check(
        queued.size() == ready.size()
            && running.cpu() == 0
            && (threads.hasMadeThreads() || running == threads.main()),
        "a run queue");
    for (GuestThread thread : threads.all()) {
      // The machine may have fewer CPUs than the one on which the mask was set.
      thread.setAffinity(thread.affinity(platform.cpuCount()), platform.cpuCount());
      in.check(
          thread.isRunning() == (thread == running)
              && queued.contains(thread) == (!thread.isRunning() && !thread.isWaiting()),
          "a run queue");
    }
  }
}
