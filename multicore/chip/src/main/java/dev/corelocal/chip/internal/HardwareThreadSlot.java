package dev.corelocal.chip.internal;

import static java.util.Objects.requireNonNull;

import dev.corelocal.engine.Core;
import dev.corelocal.engine.plugin.MeasuredRegions;
import dev.corelocal.uniproc.spi.cache.PhysicalAddresses;
import dev.corelocal.uniproc.spi.guest.Guest;
import dev.corelocal.uniproc.spi.guest.InstructionSink;
import dev.corelocal.uniproc.spi.linux.Cpu;
import dev.corelocal.uniproc.spi.measurement.FunctionalWarmup;
import dev.corelocal.uniproc.spi.measurement.Measurement;
import dev.corelocal.uniproc.spi.measurement.Region;
import dev.corelocal.uniproc.spi.model.CoreModel;
import dev.corelocal.uniproc.spi.model.HardwareThread;
import dev.corelocal.uniproc.spi.stats.Counters;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * One hardware thread of the chip: the home of a workload, or a spare that a threaded one may take.
 * Only its core's thread may use it, or the barrier action while all cores are stopped. Its
 * measurement reads the core's statics, so the barrier action leaves orders that are applied in the
 * core's next step.
 */
final class HardwareThreadSlot implements Cpu.Owner {
  /** A region whose warm-up never ends, so that a spare measures only from {@link #orderBegin}. */
  private static final Region ON_ORDER = new Region(0, Region.TO_THE_END, Region.TO_THE_END);

  final ChipCore core;
  private final QuantumBarrier barrier;

  private Cpu cpu = new Cpu(this);
  private Guest guest = new SpareGuest(cpu);
  private Region region = ON_ORDER;
  private ToLongFunction<BooleanSupplier> fastForward = mustStop -> 0;
  private int addressSpace;

  /** How many instructions the guest has executed before timing starts. */
  private long untimedInstructions;

  private @Nullable FunctionalWarmup functionalWarmup;
  private @Nullable Measurement measurement;

  private @Nullable ReportedRegion reported;
  private Measurement.Observer observer = new Measurement.Observer() {};

  private boolean mustRestart;
  private boolean mustBegin;
  private boolean mustEnd;

  // The chip's cycles in which it had a thread up to the last change, and the time of that change.
  private long busyCycles;
  private long busySince;
  private boolean isBusy;

  private boolean isFinished;
  private Counters counters = new Counters();
  private long elapsedCycles;

  HardwareThreadSlot(ChipCore core, QuantumBarrier barrier) {
    this.core = core;
    this.barrier = barrier;
  }

  /**
   * Makes it the home of a workload, before the run.
   *
   * @param fastForward runs the untimed part unless it is told to stop, and returns its length
   */
  void assignWorkload(
      Guest guest, Region region, ToLongFunction<BooleanSupplier> fastForward, int addressSpace) {
    this.fastForward = fastForward;
    this.guest = guest;
    this.region = region;
    this.addressSpace = addressSpace;
    isBusy = true;
  }

  /** Gives it the number of its report, before the run. */
  void assignReport(int id) {
    reported = new ReportedRegion(id);
  }

  boolean isHome() {
    return !(guest instanceof SpareGuest);
  }

  /** Returns the CPU for a process that starts here. */
  Cpu newCpu() {
    cpu = new Cpu(this);
    return cpu;
  }

  /** Gives a spare to the program in an address space, and returns its CPU. */
  Cpu assignToAddressSpace(int addressSpace) {
    this.addressSpace = addressSpace;
    return cpu;
  }

  int addressSpace() {
    return addressSpace;
  }

  // What the core calls.

  /** Fast-forwards the guest, and returns what the core's model is to run. */
  HardwareThread prepare(BooleanSupplier mustStop) {
    untimedInstructions = fastForward.applyAsLong(mustStop);
    PhysicalAddresses addresses = new PhysicalAddresses(core.machine);
    return new HardwareThread(guest, address -> addresses.place(addressSpace, address));
  }

  /** Returns the guest's functional warm-up, which follows {@link #prepare}. */
  FunctionalWarmup beginFunctionalWarmup(InstructionSink warmer) {
    functionalWarmup = new FunctionalWarmup(guest, untimedInstructions, region, warmer);
    return functionalWarmup;
  }

  /** Starts the timed part. */
  void measure(CoreModel model, int thread, LongSupplier clock) {
    // The guest's clock has run at a cycle an instruction so far, and must not go back.
    long executed = functionalWarmup == null ? untimedInstructions : functionalWarmup.executed();
    guest.setClock(() -> executed + clock.getAsLong());
    // If a region of interest began meanwhile, a fresh measurement counts from there anyway.
    mustRestart = false;
    mustBegin = false;
    observer = requireNonNull(reported).observerOn(core.regionLog, thread);
    measurement = new Measurement(model, thread, guest, region, clock, observer);
  }

  /** Takes note of the core's steps, and returns whether the guest has just ended. */
  boolean update() {
    requireNonNull(measurement).update();
    if (isFinished || !guest.hasEnded()) {
      return false;
    }
    finish();
    return true;
  }

  void applyPendingOrders() {
    Measurement running = requireNonNull(measurement);
    if (mustRestart && !running.isComplete()) {
      running.restart(region);
    }
    if (mustBegin && !running.isComplete()) {
      running.begin();
    }
    if (mustEnd) {
      running.end();
    }
    mustRestart = false;
    mustBegin = false;
    mustEnd = false;
  }

  /** Takes its final counters. Further calls do nothing. */
  void finish() {
    if (!isFinished && measurement != null) {
      applyPendingOrders();
      readFigures();
      observer.onEnd();
    }
    isFinished = true;
  }

  /** Takes its counters so far, unless it has finished. */
  void readFigures() {
    if (!isFinished && measurement != null) {
      counters = measurement.counters();
      elapsedCycles = measurement.elapsed();
    }
  }

  boolean isFinished() {
    return isFinished;
  }

  boolean hasThread() {
    return isBusy && !isFinished;
  }

  /** Whether it has nothing for the core to do until it is given a thread. */
  boolean isIdle() {
    return isFinished || (!isBusy && cpu.isIdle());
  }

  @Override
  public long resumeCycle() {
    return Core.firstCycleAt(barrier.next());
  }

  // What the barrier action calls, or the guest.

  @Override
  public void threadChanged() {
    // A process's first thread is given as it loads, when there is no time yet.
    if (measurement != null && cpu.isBusy() != isBusy) {
      long now = barrier.now();
      busyCycles += isBusy ? now - busySince : 0;
      busySince = now;
      isBusy = !isBusy;
    }
    core.requestWakeup();
  }

  /** Drops what it has measured. A home then follows this region, and a spare awaits an order. */
  void orderRestart(Region next) {
    region = isHome() ? next : ON_ORDER;
    mustRestart = true;
    mustBegin = false;
    core.requestWakeup();
  }

  void orderBegin() {
    mustBegin = true;
    core.requestWakeup();
  }

  void orderEnd() {
    mustEnd = true;
    core.requestWakeup();
  }

  long busyCyclesAt(long time) {
    return busyCycles + (isBusy ? Math.max(0, time - busySince) : 0);
  }

  long committed() {
    return measurement == null ? 0 : measurement.committed();
  }

  boolean isWarmingUp() {
    return isHome()
        && !isFinished
        && measurement != null
        && (measurement.isWarmingUp() || (mustRestart && region.warmup() > 0));
  }

  boolean isComplete() {
    return measurement != null && measurement.isComplete();
  }

  // What is left after the run.

  Counters counters() {
    return counters;
  }

  MeasuredRegions.Outcome outcome() {
    return requireNonNull(reported).outcome(counters.get("instructions"), seconds());
  }

  double seconds() {
    return (double) elapsedCycles / core.hertz();
  }
}
