package dev.corelocal.chip.internal;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Throwables;
import dev.corelocal.chip.spi.config.Experiment;
import dev.corelocal.engine.Core;
import dev.corelocal.engine.Probe;
import dev.corelocal.engine.plugin.MeasuredRegions;
import dev.corelocal.engine.spi.BuiltInStepper;
import dev.corelocal.engine.spi.plugins.ProgramMover;
import dev.corelocal.engine.spi.plugins.RegionProbe;
import dev.corelocal.memory.spi.Interconnect;
import dev.corelocal.memory.spi.coherence.CoherentLink;
import dev.corelocal.runtime.CoreContext;
import dev.corelocal.uniproc.spi.cache.PhysicalAddresses;
import dev.corelocal.uniproc.spi.config.Machine;
import dev.corelocal.uniproc.spi.config.Parameter;
import dev.corelocal.uniproc.spi.config.PolicyException;
import dev.corelocal.uniproc.spi.measurement.CoreModels;
import dev.corelocal.uniproc.spi.model.CoreModel;
import dev.corelocal.uniproc.spi.model.HardwareThread;
import dev.corelocal.uniproc.spi.stats.Counters;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;
import java.util.function.ObjLongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The main loop of one core of the chip. Besides the core's own thread, only the barrier action may
 * call it, its {@link CoreWarmup} before it starts, and the thread that started the run once that
 * is over.
 */
final class ChipCore implements BuiltInStepper, Probe, RegionProbe.Source, ProgramMover {
  final int id;
  final Machine machine;
  private final QuantumBarrier barrier;
  private final double cyclesPerChipCycle;
  final RegionLog regionLog;
  final CoherentLink link;
  private final Migrations migrations;
  private final HardwareContext[] contexts;

  /** The slot that is on each context. */
  private final HardwareThreadSlot[] slots;

  private final BooleanSupplier mustStop;

  /** Whether it may stop at its quota, because no other program competes with it. */
  private final boolean endsAtQuota;

  /** The model from when it is built, which a functional warm-up does before the core starts. */
  private @Nullable CoreModel built;

  private @Nullable CoreModel model;

  /** The statics of the model, once it has started. */
  private @Nullable CoreContext context;

  /** How many slots there are up to the last home. A home may reach a mark or end in any step. */
  private int homes;

  private int stepsUntilSweep;
  private BooleanSupplier isInTurn = ChipCore::never;

  /** The busy cycles of the slots that have left. */
  private long earlierBusyCycles;

  /** Whether the next step must first apply orders, or decide whether to sleep or end. */
  private boolean needsWakeup = true;

  private @Nullable Runnable waker;
  private boolean stopped;
  private @Nullable Throwable failure;

  ChipCore(
      int id,
      Experiment experiment,
      QuantumBarrier barrier,
      Interconnect interconnect,
      Migrations migrations,
      boolean endsAtQuota,
      BooleanSupplier mustStop) {
    this.mustStop = mustStop;
    this.id = id;
    this.machine = experiment.cores().get(id);
    this.barrier = barrier;
    this.endsAtQuota = endsAtQuota;
    cyclesPerChipCycle = (double) hertz() / experiment.l2Hertz();
    this.migrations = migrations;
    contexts = new HardwareContext[machine.get(Parameter.CORE_THREADS)];
    Arrays.setAll(contexts, thread -> new HardwareContext(this, thread, barrier));
    slots = Arrays.stream(contexts).map(context -> context.slot).toArray(HardwareThreadSlot[]::new);
    link = interconnect.newLink(id, () -> slots[0].addressSpace());
    regionLog = new RegionLog(slots.length, () -> countersOf(prepare()), this::outcomes);
  }

  List<HardwareThreadSlot> slots() {
    return List.of(slots);
  }

  HardwareThreadSlot slot(int thread) {
    return slots[thread];
  }

  /** Returns how many hardware threads have a workload. At the start, they come first. */
  int workloads() {
    return (int) Arrays.stream(slots).filter(HardwareThreadSlot::isHome).count();
  }

  long hertz() {
    return machine.getLong(Parameter.CORE_FREQUENCY);
  }

  /** Fast-forwards the guests and builds the model, unless that has been done. */
  CoreModel prepare() {
    if (built == null) {
      Arrays.stream(slots).forEach(slot -> slot.fastForward(mustStop));
      List<HardwareThread> threads = Arrays.stream(contexts).map(this::threadOf).toList();
      built = CoreModels.build(machine, threads, link);
    }
    return built;
  }

  /** Where nothing can move, the model runs the guest itself, which saves a call in each cycle. */
  private HardwareThread threadOf(HardwareContext context) {
    PhysicalAddresses addresses = new PhysicalAddresses(machine);
    return new HardwareThread(
        migrations.arePossible() ? context : context.slot.guest(),
        address -> addresses.place(context.slot.addressSpace(), address));
  }

  @Override
  public void start() {
    if (failure != null) {
      Throwables.throwIfUnchecked(failure);
    }
    context = CoreContext.current();
    isInTurn = BuiltInStepper.turnOfCallingCore();
    // A guest tells the time by these, so they keep their rate whatever a plugin does.
    LongSupplier clock = () -> (long) (barrier.now() * cyclesPerChipCycle);
    try {
      CoreModel prepared = prepare();
      prepared.start();
      regionLog.start(prepared);
      for (int thread = 0; thread < slots.length; thread++) {
        slots[thread].measure(prepared, thread, clock);
      }
      homes = workloads();
      model = prepared;
    } catch (RuntimeException | Error e) {
      fail(e);
      throw e;
    }
  }

  @Override
  public boolean step() {
    return stepWhile(isInTurn);
  }

  /** As {@link #step}, which may stand for several of the model's steps, but takes just one. */
  boolean stepOnce() {
    return stepWhile(ChipCore::never);
  }

  private static boolean never() {
    return false;
  }

  private boolean stepWhile(BooleanSupplier goesOn) {
    CoreModel running = requireNonNull(model);
    try {
      if (needsWakeup) {
        if (!handleWakeup(running)) {
          return false;
        }
        if (waker != null) {
          return true;
        }
      }
      running.stepWhile(needsWakeup ? ChipCore::never : goesOn);
      updateSlots();
      return !(endsAtQuota && slots[0].isComplete());
    } catch (RuntimeException | Error e) {
      fail(e);
      throw e;
    }
  }

  /**
   * Updates the homes in every step. Spares have no quota, so once in {@code slots.length} will do.
   */
  private void updateSlots() {
    int count = slots.length;
    if (count > 1 && --stepsUntilSweep > 0) {
      count = homes;
    } else if (count > 1) {
      stepsUntilSweep = count;
    }
    for (int thread = 0; thread < count; thread++) {
      // Written only on a change, since this object may share a cache line with another core's.
      if (slots[thread].update()) {
        needsWakeup = true;
      }
    }
  }

  /**
   * Applies the slots' pending orders, and sleeps if no slot has work. Returns false if the core is
   * to end.
   */
  private boolean handleWakeup(CoreModel running) {
    if (waker != null) {
      waker = null;
      long asleepSince = running.cycle();
      running.skipTo(Core.firstCycleAt(Core.currentTime()));
      regionLog.noteSleep(running.cycle() - asleepSince);
    }
    boolean areIdle = true;
    boolean areFinished = true;
    boolean anyHasThread = false;
    boolean anyIsDraining = false;
    for (HardwareThreadSlot slot : slots) {
      slot.completeArrival(running);
      slot.update();
      slot.applyPendingOrders();
      areIdle &= slot.isIdle();
      areFinished &= slot.isFinished();
      anyHasThread |= slot.hasThread();
    }
    if (stopped || areFinished) {
      return false;
    }
    for (HardwareThreadSlot slot : slots) {
      slot.evictIfDrained(running);
      anyIsDraining |= slot.isDraining();
    }
    // A core with no thread checks again at each step, until its pipeline and misses have drained.
    needsWakeup = !anyHasThread || anyIsDraining;
    if (areIdle && !anyIsDraining && running.isQuiet()) {
      needsWakeup = false;
      waker = Core.sleep();
    }
    return true;
  }

  /** Finishes the slots, so that the run does not wait for a quota that they will never reach. */
  void fail(Throwable cause) {
    failure = cause;
    finish();
  }

  @Override
  public void finish() {
    for (HardwareThreadSlot slot : slots) {
      if (model != null) {
        slot.completeArrival(model);
      }
      slot.finish();
    }
  }

  /** Reads the slots' counters so far. Any thread may call it while all cores are stopped. */
  void readFigures() {
    withStatics(() -> Arrays.stream(slots).forEach(HardwareThreadSlot::readFigures));
  }

  /** Lets one of its slots go, at a barrier. */
  void release(HardwareThreadSlot slot) {
    withStatics(() -> earlierBusyCycles += slot.leave());
  }

  /** Puts a slot that another core has released on one of its hardware threads, at a barrier. */
  void admit(HardwareThreadSlot slot, int thread) {
    slots[thread] = slot;
    contexts[thread].slot = slot;
    slot.moveTo(contexts[thread]);
    homes = Math.max(homes, slot.isHome() ? thread + 1 : 0);
    requestWakeup();
  }

  private void withStatics(Runnable action) {
    if (context != null) {
      CoreContext caller = CoreContext.switchTo(context);
      try {
        action.run();
      } finally {
        CoreContext.switchTo(caller);
      }
    }
  }

  @Override
  public OptionalInt program() {
    return migrations.programOn(this);
  }

  @Override
  public Optional<String> obstacleTo(int targetCore) {
    return migrations.obstacle(this, targetCore);
  }

  @Override
  public void migrateTo(int targetCore) {
    migrations.order(this, targetCore);
  }

  @Override
  public void readCounters(ObjLongConsumer<String> sink) {
    if (model == null) {
      return;
    }
    regionLog.noteCommits();
    countersOf(model).asMap().forEach(sink::accept);
  }

  private Counters countersOf(CoreModel running) {
    Counters sum = running.counters(0);
    long cycles = sum.get("cycles");
    for (int thread = 1; thread < slots.length; thread++) {
      running.counters(thread).asMap().forEach(sum::add);
    }
    sum.add("cycles", cycles - sum.get("cycles"));
    sum.add("busyCycles", earlierBusyCycles);
    for (HardwareThreadSlot slot : slots) {
      sum.add("busyCycles", slot.busyCyclesAt(Core.currentTime()));
    }
    return sum;
  }

  @Override
  public RegionProbe regions() {
    return regionLog;
  }

  private List<MeasuredRegions.Outcome> outcomes() {
    return Arrays.stream(slots).map(HardwareThreadSlot::outcome).toList();
  }

  @Override
  public Map<String, String> parameters() {
    return machine.asMap();
  }

  @Override
  public boolean isWarmingUp() {
    return Arrays.stream(slots, 0, homes).anyMatch(HardwareThreadSlot::isWarmingUp);
  }

  /**
   * Makes the core check its slots before its next step. Only the barrier action can find it
   * asleep.
   */
  void requestWakeup() {
    needsWakeup = true;
    if (waker != null) {
      waker.run();
    }
  }

  /** Has the core end instead of taking another step. */
  void stop() {
    stopped = true;
    requestWakeup();
  }

  boolean hasFailed() {
    return failure != null;
  }

  /** Returns a failure on this core that ends the whole run: a user's class, or a full heap. */
  Optional<Throwable> fatalFailure() {
    return Optional.ofNullable(failure)
        .filter(cause -> cause instanceof PolicyException || cause instanceof OutOfMemoryError);
  }
}
