package dev.corelocal.uniproc.internal.linux.threads;

import dev.corelocal.uniproc.internal.isa.Hart;
import dev.corelocal.uniproc.internal.linux.abi.Errno;
import dev.corelocal.uniproc.internal.linux.abi.Identity;
import dev.corelocal.uniproc.internal.linux.abi.Termination;
import dev.corelocal.uniproc.internal.linux.abi.UserMemory;
import dev.corelocal.uniproc.internal.linux.signals.ProcessSignals;
import dev.corelocal.uniproc.internal.linux.signals.ThreadSignals;
import dev.corelocal.uniproc.internal.memory.AddressSpace;
import dev.corelocal.uniproc.internal.memory.Mmu;
import dev.corelocal.uniproc.internal.state.StateReader;
import dev.corelocal.uniproc.internal.state.StateWriter;
import dev.corelocal.uniproc.internal.state.Stateful;
import java.io.IOException;
import java.util.Collection;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.LongSupplier;

/** The threads of one process. */
public final class ThreadTable implements Stateful {
  private final NavigableMap<Integer, GuestThread> threads = new TreeMap<>();
  private final ProcessSignals signals = new ProcessSignals();
  private final AddressSpace space;
  private final UserMemory memory;
  private final Termination termination;
  private final LongSupplier clock;
  private final GuestThread main;
  private GuestThread current;
  private int nextId = Identity.PROCESS;
  private long exitedThreadsCycles;

  /** Creates a table with the main thread. Harts read their cycles from the {@code clock}. */
  public ThreadTable(
      String name,
      AddressSpace space,
      UserMemory memory,
      Termination termination,
      LongSupplier clock) {
    this.space = space;
    this.memory = memory;
    this.termination = termination;
    this.clock = clock;
    main = add(new ThreadAttributes(name));
    current = main;
  }

  GuestThread add(ThreadAttributes attributes) {
    GuestThread thread = create(nextId++, attributes);
    threads.put(thread.id(), thread);
    return thread;
  }

  private GuestThread create(int id, ThreadAttributes attributes) {
    Mmu mmu = space.newMmu();
    Hart hart = new Hart(mmu);
    hart.setClock(clock);
    ThreadSignals own = new ThreadSignals(hart, memory, termination, signals);
    return new GuestThread(id, mmu, hart, own, attributes);
  }

  /** Forgets a thread that has exited and left its CPU. */
  public void remove(GuestThread thread) {
    threads.remove(thread.id());
    exitedThreadsCycles += thread.processorCycles(clock.getAsLong());
    thread.mmu().close();
  }

  int nextId() {
    return nextId;
  }

  public boolean hasMadeThreads() {
    return nextId > Identity.PROCESS + 1;
  }

  /** Returns the first thread, which may have exited. */
  public GuestThread main() {
    return main;
  }

  /** Returns the thread whose system call is being served. */
  public GuestThread current() {
    return current;
  }

  public void setCurrent(GuestThread thread) {
    current = thread;
  }

  /** Returns all threads, in ascending order of their ids. */
  public Collection<GuestThread> all() {
    return threads.values();
  }

  /** Returns all ids, in ascending order. */
  public Set<Integer> ids() {
    return threads.keySet();
  }

  /** Returns the thread with an id, or fails the call with the error. */
  public GuestThread get(int id, Errno otherwise) {
    GuestThread thread = threads.get(id);
    if (thread == null) {
      throw otherwise.exception();
    }
    return thread;
  }

  /** Returns the thread that a call names, where 0 stands for the caller. */
  public GuestThread named(int id) {
    return id == 0 ? current : get(id, Errno.ESRCH);
  }

  /** Whether an id stands for the process, as the id of any of its threads does. */
  public boolean isInProcess(int id) {
    return id == Identity.PROCESS || threads.containsKey(id);
  }

  public ProcessSignals signals() {
    return signals;
  }

  /** Returns for how long its threads have had a CPU, all added up. */
  public long processorCycles(long now) {
    long sum = exitedThreadsCycles;
    for (GuestThread thread : threads.values()) {
      sum += thread.processorCycles(now);
    }
    return sum;
  }

  @Override
  public void declareKinds(StateReader in) {
    signals.declareKinds(in);
    in.declare(
        GuestThread.KIND,
        () -> {
          int id = in.readInt(Identity.PROCESS, nextId - 1);
          return id == main.id() ? main : create(id, new ThreadAttributes(""));
        });
  }

  @Override
  public void save(StateWriter out) throws IOException {
    out.writeInt(nextId);
    out.writeLong(exitedThreadsCycles);
    signals.save(out);
    out.writeObject(main);
    out.writeAll(threads.values(), out::writeObject);
    out.writeObject(current);
  }

  @Override
  public void restore(StateReader in) throws IOException {
    nextId = in.readInt(nextId, Integer.MAX_VALUE);
    exitedThreadsCycles = in.readCount();
    signals.restore(in);
    in.check(in.readObject(GuestThread.class) == main, "a first thread");
    threads.clear();
    for (GuestThread thread : in.readObjects(GuestThread.class)) {
      in.check(!thread.hasExited && threads.put(thread.id(), thread) == null, "a thread");
    }
    current = in.readObject(GuestThread.class);
  }

  /** Reads a reference to a thread that has not exited. */
  public GuestThread readLiving(StateReader in) throws IOException {
    GuestThread thread = in.readObject(GuestThread.class);
    in.check(threads.get(thread.id()) == thread, "a thread");
    return thread;
  }
}
