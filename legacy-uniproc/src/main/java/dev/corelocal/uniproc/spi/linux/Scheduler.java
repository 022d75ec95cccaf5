package dev.corelocal.uniproc.spi.linux;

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
import java.util.function.Supplier;

/**
 * Gives a process's threads its CPUs. A thread goes back to its last CPU if that is free, and
 * otherwise takes the first that is. Those that find none take turns, in the order that they came.
 */
final class Scheduler implements RunQueue, Stateful {
  static final long SLICE_CYCLES = 100_000;

  private final ThreadTable threads;
  private final Deque<GuestThread> ready = new ArrayDeque<>();
  private final List<Cpu> cpus = new ArrayList<>();
  private final BitSet busy = new BitSet();

  /** The instructions of all threads, less what the harts of those that run have counted. */
  private long retiredBase;

  Scheduler(Cpu home, ThreadTable threads) {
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
    cpus.get(thread.cpu()).interrupt();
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

  /** Takes a halted CPU from its thread, if that has exited, waits, or has had its turn. */
  void review(GuestThread thread, long now) {
    boolean givesWay = (thread.takeYield() || hasHadItsTurn(thread, now)) && !ready.isEmpty();
    if (thread.hasExited()) {
      release(thread, now);
      threads.remove(thread);
    } else if (thread.isWaiting()) {
      release(thread, now);
    } else if (givesWay) {
      release(thread, now);
      ready.add(thread);
    }
  }

  /** Puts ready threads on free CPUs. For those that are left, it interrupts others. */
  void dispatch(Supplier<Optional<Cpu>> spares, WaitQueues waits, long now) {
    while (!ready.isEmpty()) {
      int last = ready.element().cpu();
      int free = last != GuestThread.NO_CPU && !busy.get(last) ? last : busy.nextClearBit(0);
      if (free == cpus.size() && spares.get().map(cpus::add).isEmpty()) {
        busyCpus().stream()
            .filter(cpu -> hasHadItsTurn(cpu.thread(), now))
            .limit(ready.size())
            .forEach(Cpu::interrupt);
        return;
      }
      GuestThread thread = ready.remove();
      assign(thread, free, now);
      waits.deliverSignals(thread);
    }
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
      in.check(
          thread.isRunning() == (thread == running)
              && queued.contains(thread) == (!thread.isRunning() && !thread.isWaiting()),
          "a run queue");
    }
  }
}
