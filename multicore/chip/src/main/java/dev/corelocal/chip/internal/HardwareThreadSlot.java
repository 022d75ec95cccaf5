package dev.corelocal.chip.internal;

import static java.util.Objects.requireNonNull;

import dev.corelocal.engine.Core;
import dev.corelocal.engine.plugin.MeasuredRegions;
import dev.corelocal.uniproc.spi.cache.PhysicalAddresses;
import dev.corelocal.uniproc.spi.config.Parameter;
import dev.corelocal.uniproc.spi.guest.Guest;
import dev.corelocal.uniproc.spi.guest.InstructionSink;
import dev.corelocal.uniproc.spi.linux.Cpu;
import dev.corelocal.uniproc.spi.measurement.FunctionalWarmup;
import dev.corelocal.uniproc.spi.measurement.Measurement;
import dev.corelocal.uniproc.spi.measurement.Region;
import dev.corelocal.uniproc.spi.model.CoreModel;
import dev.corelocal.uniproc.spi.stats.Counters;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.LongPredicate;
import java.util.function.LongSupplier;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * What one hardware thread of the chip runs and measures: the home of a workload, or a spare that a
 * threaded one may take. A {@link Migration} has two of them trade their hardware threads. Only its
 * core's thread may use it, or the barrier action while all cores are stopped. Its measurement
 * reads the core's statics, so the barrier action leaves orders that are applied in the core's next
 * step.
 */
final class HardwareThreadSlot implements Cpu.Owner {
  /** How far it is in a move. */
  private enum Transit {
    NONE,
    /** It fetches no more, and waits for what is in flight. */
    DRAINING,
    /** Its lines have left the core's caches. */
    EVICTED,
    /** It is on its new core, which has yet to take a step. */
    ARRIVING
  }

  /** A region whose warm-up never ends, so that a spare measures only from {@link #orderBegin}. */
  private static final Region ON_ORDER = new Region(0, Region.TO_THE_END, Region.TO_THE_END);

  private HardwareContext context;

  /** The core that it started on, by whose clock its guest tells the time. */
  final ChipCore firstCore;

  private final QuantumBarrier barrier;

  private Cpu cpu = new Cpu(this);
  private Guest guest = new SpareGuest(cpu);
  private Region region = ON_ORDER;
  private ToLongFunction<BooleanSupplier> fastForward = mustStop -> 0;
  private @Nullable RunningWorkload workload;
  private int addressSpace;
  private Transit transit = Transit.NONE;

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

  HardwareThreadSlot(HardwareContext context, QuantumBarrier barrier) {
    this.context = context;
    firstCore = context.core;
    this.barrier = barrier;
  }

  /**
   * Makes it the home of a workload, before the run.
   *
   * @param fastForward runs the untimed part unless it is told to stop, and returns its length
   */
  void assignWorkload(
      RunningWorkload workload,
      Guest guest,
      Region region,
      ToLongFunction<BooleanSupplier> fastForward) {
    this.fastForward = fastForward;
    this.guest = guest;
    this.region = region;
    assignTo(workload);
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

  /** Gives it to a workload, and returns its CPU. */
  Cpu assignTo(RunningWorkload owner) {
    workload = owner;
    addressSpace = owner.addressSpace;
    return cpu;
  }

  /** Returns the workload that has it, unless it is a spare that none has taken. */
  Optional<RunningWorkload> workload() {
    return Optional.ofNullable(workload);
  }

  HardwareContext context() {
    return context;
  }

  ChipCore core() {
    return context.core;
  }

  Guest guest() {
    return guest;
  }

  int addressSpace() {
    return addressSpace;
  }

  // What the core calls.

  void fastForward(BooleanSupplier mustStop) {
    untimedInstructions = fastForward.applyAsLong(mustStop);
  }

  /** Returns the guest's functional warm-up, which follows {@link #fastForward}. */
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
    observer = requireNonNull(reported).observerOn(core().regionLog, thread);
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

  /** Takes it up on the core that it has just moved to, if it has. */
  void completeArrival(CoreModel model) {
    if (transit == Transit.ARRIVING) {
      transit = Transit.NONE;
      observer = requireNonNull(reported).observerOn(core().regionLog, context.thread);
      requireNonNull(measurement).arrive(model, context.thread, observer);
      model.noteNewGuest(context.thread);
    }
  }

  /** Empties the core's caches of its lines, once it is to leave and has nothing in flight. */
  void evictIfDrained(CoreModel model) {
    if (transit == Transit.DRAINING && model.isDrained(context.thread)) {
      transit = Transit.EVICTED;
      if (workload != null) {
        LongPredicate isOwn = address -> PhysicalAddresses.addressSpaceOf(address) == addressSpace;
        model.evict(context.thread, isOwn);
        core().link.evict(isOwn, model.cycle());
      }
    }
  }

  boolean isDraining() {
    return transit == Transit.DRAINING;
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

  @Override
  public int number() {
    return workload == null ? 0 : workload.numberOf(context);
  }

  // What the barrier action calls, or the guest.

  @Override
  public void awaitMove() {
    context.hold();
  }

  @Override
  public void threadMigrated() {
    context.holdUntil(barrier.now() + migrationCycles());
    requireNonNull(measurement).countMigration();
  }

  private long migrationCycles() {
    return firstCore.machine.get(Parameter.CHIP_MIGRATION_COST);
  }

  /** Whether it has ended, though its core may have yet to notice. */
  boolean hasEnded() {
    return isFinished || guest.hasEnded();
  }

  /** Stops it fetching, so that it can leave its core. It must first have arrived there. */
  void beginDeparture() {
    if (transit == Transit.NONE) {
      transit = Transit.DRAINING;
      context.hold();
      core().requestWakeup();
    }
  }

  boolean isReadyToLeave() {
    return transit == Transit.EVICTED;
  }

  /** Lets it run on where it is. */
  void cancelDeparture() {
    if (transit == Transit.DRAINING || transit == Transit.EVICTED) {
      transit = Transit.NONE;
      context.releaseAt(barrier.now());
    }
  }

  /**
   * Takes the last reading of its core, with that one's statics, and returns its busy cycles there.
   */
  long leave() {
    requireNonNull(measurement).leave();
    guest.stream().stopRenamingAllRegisters();
    long busyThere = busyCyclesAt(barrier.now());
    busyCycles = 0;
    busySince = barrier.now();
    return busyThere;
  }

  /** Goes to another hardware thread, where it runs once the cost of the move has passed. */
  void moveTo(HardwareContext target) {
    context = target;
    transit = Transit.ARRIVING;
    target.releaseAt(barrier.now() + (workload == null ? 0 : migrationCycles()));
    if (workload != null) {
      requireNonNull(measurement).countMigration();
    }
  }

  @Override
  public void threadChanged() {
    // A process's first thread is given as it loads, when there is no time yet.
    if (measurement != null && cpu.isBusy() != isBusy) {
      long now = barrier.now();
      busyCycles += isBusy ? now - busySince : 0;
      busySince = now;
      isBusy = !isBusy;
    }
    core().requestWakeup();
  }

  /** Drops what it has measured. A home then follows this region, and a spare awaits an order. */
  void orderRestart(Region next) {
    region = isHome() ? next : ON_ORDER;
    mustRestart = true;
    mustBegin = false;
    core().requestWakeup();
  }

  void orderBegin() {
    mustBegin = true;
    core().requestWakeup();
  }

  void orderEnd() {
    mustEnd = true;
    core().requestWakeup();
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
    return (double) elapsedCycles / firstCore.hertz();
  }
}
