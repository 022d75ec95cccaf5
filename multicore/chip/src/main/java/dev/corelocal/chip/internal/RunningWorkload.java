package dev.corelocal.chip.internal;

import static java.util.Objects.requireNonNull;

import dev.corelocal.BadInputException;
import dev.corelocal.chip.results.CoreReport;
import dev.corelocal.chip.spi.workload.Workload;
import dev.corelocal.engine.RunResult;
import dev.corelocal.memory.spi.Interconnect;
import dev.corelocal.memory.spi.SharedMemory;
import dev.corelocal.uniproc.spi.guest.Guest;
import dev.corelocal.uniproc.spi.linux.Cpu;
import dev.corelocal.uniproc.spi.linux.GuestProcess;
import dev.corelocal.uniproc.spi.linux.Platform;
import dev.corelocal.uniproc.spi.measurement.Region;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * One workload in a run, with the hardware threads that it has. Only its core's thread may use it,
 * or the barrier action while all cores are stopped.
 */
final class RunningWorkload implements Platform {
  /** Bounds the wait for a mark, since a program may loop for ever and never reach one. */
  private static final long LONGEST_SET_UP_INSTRUCTIONS = 10_000_000_000L;

  /** Its place among the run's workloads. */
  final int id;

  final int addressSpace;
  private final Workload workload;
  private final Region region;

  private final int cpuCount;
  private final Migrations migrations;
  private final CpuNumbers numbers = new CpuNumbers();
  private final Interconnect interconnect;

  /** Its home, and then the spares that it has taken. */
  private final List<HardwareThreadSlot> slots = new ArrayList<>();

  /** The numbers by which it knows their hardware threads. */
  private final BitSet held = new BitSet();

  private final RegionTracker measurement;
  private @Nullable Guest guest;
  private @Nullable GuestProcess process;
  private @Nullable SharedMemory sharedMemory;

  /**
   * Creates a workload that takes hardware threads from {@code migrations}, which all workloads
   * share.
   */
  RunningWorkload(
      int id,
      Workload workload,
      Region region,
      HardwareThreadSlot home,
      int addressSpace,
      int cpuCount,
      Migrations migrations,
      Interconnect interconnect) {
    this.workload = workload;
    this.region = region;
    this.addressSpace = addressSpace;
    this.cpuCount = cpuCount;
    this.id = id;
    this.migrations = migrations;
    numbers.name(home.context().number, 0);
    this.interconnect = interconnect;
    slots.add(home);
    held.set(0);
    measurement = new RegionTracker(region, slots);
  }

  /** Loads the workload on its home, and returns it for the caller to close. */
  Guest load(GuestIo guestIo, boolean restarts) throws IOException {
    RestartingGuest.Launcher launcher =
        () -> {
          measurement.noteLaunch();
          Guest launched = guestIo.launch(this);
          process = launched instanceof GuestProcess program ? program : null;
          sharedMemory = process == null ? null : new SharedMemory(process);
          return launched;
        };
    guest = restarts && workload.canRepeat() ? new RestartingGuest(launcher) : launcher.launch();
    home().assignWorkload(this, guest, region, this::fastForward);
    return guest;
  }

  /** Runs the untimed part, and returns how many instructions the guest has executed by then. */
  private long fastForward(BooleanSupplier mustStop) {
    return workload.startInstruction() + skip(mustStop);
  }

  /**
   * Skips what the region asks for, and returns the length of that. It takes in the set-up of a
   * program with a region of interest, so that the programs of a mix all start in theirs. Only a
   * set-up that is shorter than the quota and stands in for a warm-up is left to be simulated.
   */
  private long skip(BooleanSupplier mustStop) {
    OptionalLong setUp = findSetUp(mustStop);
    long skipped = region.skip(requireNonNull(guest), workload.startInstruction(), mustStop);
    if (setUp.isEmpty() || measurement.hasSeenMark()) {
      return skipped;
    }
    if (!region.hasWarmup() && setUp.getAsLong() - skipped < region.instructions()) {
      measurement.simulateSetUp();
      return skipped;
    }
    GuestProcess program = requireNonNull(process);
    skipped +=
        program.runFunctionalUntil(
            () -> measurement.hasSeenMark() || mustStop.getAsBoolean(),
            LONGEST_SET_UP_INSTRUCTIONS);
    if (needsBarriers()) {
      measurement.awaitFirstBarrier();
    }
    return skipped;
  }

  /**
   * Returns how many instructions come before the region of interest, if there is one and that
   * matters. A program that reads a pipe has no trial run, and its set-up passes for empty.
   */
  private OptionalLong findSetUp(BooleanSupplier mustStop) {
    if (workload.isRegion() || measurement.hasSeenMark()) {
      return OptionalLong.empty();
    }
    if (!region.hasWarmupOrQuota() || process == null || !process.hasRegionMarks()) {
      return OptionalLong.empty();
    }
    if (!workload.canRepeat()) {
      measurement.expectMark();
      return OptionalLong.of(0);
    }
    long budget = region.fastForward() + LONGEST_SET_UP_INSTRUCTIONS;
    RegionSearch.Result trial;
    try {
      trial = RegionSearch.of(workload, home().firstCore.machine, cpuCount, budget, mustStop);
    } catch (BadInputException | IOException e) {
      throw new IllegalStateException("cannot look for the region of interest: " + e, e);
    }
    if (trial.ending() != RegionSearch.Ending.UNMARKED) {
      measurement.expectMark();
    }
    return trial.ending() == RegionSearch.Ending.MARKED
        ? OptionalLong.of(trial.instructions())
        : OptionalLong.empty();
  }

  private HardwareThreadSlot home() {
    return slots.get(0);
  }

  @Override
  public int cpuCount() {
    return cpuCount;
  }

  @Override
  public Cpu newHome() {
    return home().newCpu();
  }

  @Override
  public Optional<Cpu> takeSpare() {
    if (!migrations.hasSpare()) {
      return Optional.empty();
    }
    BitSet lowestUnused = new BitSet();
    lowestUnused.set(held.nextClearBit(0));
    return takeSpareIn(lowestUnused);
  }

  @Override
  public Optional<Cpu> takeSpareIn(BitSet mask) {
    if (!migrations.hasSpare()) {
      return Optional.empty();
    }
    BitSet wanted = (BitSet) mask.clone();
    wanted.andNot(held);
    if (wanted.isEmpty()) {
      return Optional.empty();
    }
    HardwareThreadSlot spare = migrations.takeSpare(numbers, wanted);
    slots.add(spare);
    keepCoherent(home());
    keepCoherent(spare);
    measurement.addSpare(spare);
    Cpu cpu = spare.assignTo(this);
    held.set(numberOf(spare.context()));
    return Optional.of(cpu);
  }

  /** Notes that one of its slots has come to another hardware thread. */
  void noteMove(HardwareThreadSlot slot) {
    held.clear();
    slots.forEach(each -> held.set(numberOf(each.context())));
    keepCoherent(slot);
  }

  private void keepCoherent(HardwareThreadSlot slot) {
    if (slots.size() > 1) {
      interconnect.makeCoherent(slot.core().id);
    }
  }

  /** Returns the number by which the program knows a hardware thread. */
  int numberOf(HardwareContext context) {
    return numbers.cpuOf(context.number);
  }

  /** Whether the program's affinity masks let one of its slots move. */
  boolean allowsMove(HardwareContext from, HardwareContext to) {
    return process == null || process.allowsMove(numberOf(from), numberOf(to));
  }

  /** At a barrier, has a program without threads move if its mask leaves out its CPU. */
  void followAffinity() {
    Optional<BitSet> mask = process == null ? Optional.empty() : process.unmetAffinity();
    if (mask.isPresent() && !migrations.moveInto(home(), numbers, mask.get())) {
      requireNonNull(process).waiveAffinity();
      home().context().releaseAt(0);
    }
  }

  @Override
  public void markRegion(boolean begins) {
    if (!workload.isRegion()) {
      measurement.markRegion(begins);
    }
  }

  /** Whether its threads wait for barriers. */
  boolean needsBarriers() {
    return cpuCount > 1 && process != null && process.isThreaded() && !process.hasEnded();
  }

  void runBarrier() {
    if (!needsBarriers()) {
      return;
    }
    measurement.noteBarrier();
    requireNonNull(sharedMemory).runBarrier();
  }

  /** Moves a threaded program through its region. */
  void checkRegion() {
    measurement.checkCounts();
  }

  long committed() {
    return measurement.committed();
  }

  /** Whether the run has to go on for its sake. Without a quota, that is until it ends. */
  boolean isMeasuring() {
    return !home().isFinished() && !(region.hasQuota() && measurement.isComplete());
  }

  /** Whether one of its cores has failed, so that its threads on the others would wait for ever. */
  boolean waitsForFailedCore() {
    return needsBarriers() && slots.stream().anyMatch(slot -> slot.core().hasFailed());
  }

  /** Adds a report for each of its hardware threads. */
  void report(Map<HardwareThreadSlot, CoreReport> reports, RunResult run, Optional<String> note) {
    Guest ran = requireNonNull(guest);
    for (HardwareThreadSlot slot : slots) {
      Optional<Throwable> failure = run.cores().get(slot.core().id).failure();
      Guest own = slot.isHome() ? ran : null;
      List<String> warnings = new ArrayList<>();
      if (own != null) {
        workload
            .checkpoint()
            .ifPresent(
                start -> warnings.addAll(start.warningsOn(slot.firstCore.machine, cpuCount)));
        warnings.addAll(own.warnings());
        if (failure.isEmpty()) {
          measurement.shortfall(own.hasEnded()).ifPresent(warnings::add);
        }
        note.ifPresent(warnings::add);
      }
      reports.put(
          slot,
          new CoreReport(
              workload.label(),
              slot.counters().asMap(),
              slot.seconds(),
              own instanceof RestartingGuest restarting ? restarting.restarts() : 0,
              own != null && own.hasEnded()
                  ? OptionalInt.of(own.exitStatus())
                  : OptionalInt.empty(),
              failure
                  .map(cause -> "the simulator failed: " + cause)
                  .or(() -> own == null ? Optional.empty() : own.fault()),
              warnings));
    }
  }
}
