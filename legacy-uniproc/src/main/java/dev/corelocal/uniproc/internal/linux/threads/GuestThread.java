package dev.corelocal.uniproc.internal.linux.threads;

import dev.corelocal.uniproc.internal.isa.Hart;
import dev.corelocal.uniproc.internal.linux.signals.ThreadSignals;
import dev.corelocal.uniproc.internal.memory.Mmu;
import dev.corelocal.uniproc.internal.state.SavedObject;
import dev.corelocal.uniproc.internal.state.StateReader;
import dev.corelocal.uniproc.internal.state.StateWriter;
import java.io.IOException;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** One thread of a process. It runs on a CPU, is ready for one, or waits. */
public final class GuestThread implements SavedObject {
  static final String KIND = "thread";

  public static final int NO_CPU = -1;

  private final int id;
  private final Mmu mmu;
  private final Hart hart;
  private final ThreadSignals signals;

  ThreadAttributes attributes;

  /** The word that is zeroed and woken when it exits, or 0. */
  long exitAddress;

  /** The head of the list of the robust mutexes that it holds, or 0. */
  long robustListAddress;

  @Nullable Wait wait;

  /** The cycle in which its latest wait began. */
  long waitStartCycle;

  /** The wait that it was woken from, until it has made its call again. */
  @Nullable FileWait retriedWait;

  boolean hasExited;
  boolean yields;

  private int cpu = NO_CPU;
  private boolean isRunning;
  private boolean isAffinityWaived;
  private long sliceStartCycle;
  private long earlierSlicesCycles;

  GuestThread(int id, Mmu mmu, Hart hart, ThreadSignals signals, ThreadAttributes attributes) {
    this.id = id;
    this.mmu = mmu;
    this.hart = hart;
    this.signals = signals;
    this.attributes = attributes;
  }

  public int id() {
    return id;
  }

  public Mmu mmu() {
    return mmu;
  }

  public Hart hart() {
    return hart;
  }

  public ThreadSignals signals() {
    return signals;
  }

  /** Returns the name that {@code prctl} sets, with one character for each byte. */
  public String name() {
    return attributes.name;
  }

  public boolean isWaiting() {
    return wait != null;
  }

  public boolean hasExited() {
    return hasExited;
  }

  public boolean isRunning() {
    return isRunning;
  }

  /** Returns its place among the process's CPUs, now or when it last ran. */
  public int cpu() {
    return cpu;
  }

  /** Returns which of so many CPUs its mask holds. */
  public BitSet affinity(int cpuCount) {
    BitSet cpus = new BitSet();
    cpus.set(0, cpuCount);
    if (attributes.affinity != null) {
      cpus.and(attributes.affinity);
    }
    return cpus;
  }

  /** Sets its mask, on a machine of so many CPUs. One with none of them stands for all. */
  public void setAffinity(BitSet mask, int cpuCount) {
    BitSet cpus = mask.get(0, cpuCount);
    attributes.affinity = cpus.isEmpty() || cpus.cardinality() == cpuCount ? null : cpus;
    isAffinityWaived = false;
  }

  /** Lets it run anywhere until its mask is set again, since no CPU of that can be had. */
  public void waiveAffinity() {
    isAffinityWaived = true;
  }

  /** Whether there is a CPU that it must keep off. */
  public boolean isPinned() {
    return attributes.affinity != null && !isAffinityWaived;
  }

  /** Whether it may run on the CPU that the guest knows by a number. */
  public boolean mayRunOn(int number) {
    return isAffinityWaived || toldCpu(number) == number;
  }

  /** Returns what {@code getcpu} says on a CPU. Outside the mask, that is the mask's first. */
  public int toldCpu(int number) {
    BitSet mask = attributes.affinity;
    return mask == null || mask.get(number) ? number : mask.nextSetBit(0);
  }

  /** Whether it has offered its CPU to others since this was last asked. */
  public boolean takeYield() {
    boolean hasYielded = yields;
    yields = false;
    return hasYielded;
  }

  /** Returns how much the earlier attempts at the call that it now makes have written. */
  public long beginCall() {
    long movedBytes = retriedWait == null ? 0 : retriedWait.movedBytes();
    retriedWait = null;
    return movedBytes;
  }

  public void beginSlice(int cpu, long now) {
    this.cpu = cpu;
    isRunning = true;
    sliceStartCycle = now;
  }

  public void endSlice(long now) {
    earlierSlicesCycles = processorCycles(now);
    isRunning = false;
    hart.dropReservation();
  }

  /** Returns for how long it has had its present CPU. */
  public long sliceCycles(long now) {
    return isRunning ? now - sliceStartCycle : 0;
  }

  /** Returns for how long it has had any CPU. */
  public long processorCycles(long now) {
    return earlierSlicesCycles + sliceCycles(now);
  }

  @Override
  public void saveOrigin(StateWriter out) throws IOException {
    out.writeKind(KIND);
    out.writeInt(id);
  }

  /** Its waits are left to the {@link WaitQueues}, since they refer to files. */
  @Override
  public void save(StateWriter out) throws IOException {
    hart.save(out);
    signals.save(out);
    attributes.save(out);
    out.writeLong(exitAddress);
    out.writeLong(robustListAddress);
    out.writeLong(waitStartCycle);
    out.writeBoolean(hasExited);
    out.writeBoolean(yields);
    out.writeInt(cpu);
    out.writeBoolean(isRunning);
    out.writeLong(sliceStartCycle);
    out.writeLong(earlierSlicesCycles);
  }

  @Override
  public void restore(StateReader in) throws IOException {
    hart.restore(in);
    signals.restore(in);
    attributes.restore(in);
    exitAddress = in.readLong();
    robustListAddress = in.readLong();
    waitStartCycle = in.readCount();
    hasExited = in.readBoolean();
    yields = in.readBoolean();
    cpu = in.readInt(NO_CPU, 0);
    isRunning = in.readBoolean();
    sliceStartCycle = in.readCount();
    earlierSlicesCycles = in.readCount();
    if (hasExited) {
      mmu.close();
    }
  }
}
