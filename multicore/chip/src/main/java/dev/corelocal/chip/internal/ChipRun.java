package dev.corelocal.chip.internal;

import com.google.common.base.Throwables;
import dev.corelocal.chip.results.ChipResult;
import dev.corelocal.chip.results.CoreReport;
import dev.corelocal.chip.spi.RunHooks;
import dev.corelocal.chip.spi.config.Experiment;
import dev.corelocal.chip.spi.workload.Workload;
import dev.corelocal.engine.LongPort;
import dev.corelocal.engine.Mode;
import dev.corelocal.engine.RunResult;
import dev.corelocal.memory.spi.Interconnect;
import dev.corelocal.uniproc.spi.config.Machine;
import dev.corelocal.uniproc.spi.config.Parameter;
import dev.corelocal.uniproc.spi.measurement.Region;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;

/** The cores and workloads of one run, and the action at each of their barriers. */
final class ChipRun {
  final List<ChipCore> cores = new ArrayList<>();
  final List<RunningWorkload> workloads = new ArrayList<>();

  private final List<Region> regions;
  private final QuantumBarrier barrier;
  private final Interconnect interconnect;
  private final Migrations migrations;
  private final RunHooks hooks;

  /** The slots, in the order of the hardware threads that they start on. */
  private final List<HardwareThreadSlot> slots = new ArrayList<>();

  private boolean isStopping;

  /** Set by the barrier action, or by a core in its fast-forward. */
  private volatile boolean isPartial;

  ChipRun(Experiment experiment, Mode mode, RunHooks hooks) {
    this.hooks = hooks;
    regions = experiment.regions();
    barrier = new QuantumBarrier(experiment.machine().get(Parameter.CHIP_QUANTUM));
    interconnect =
        new Interconnect(
            experiment.machine(),
            experiment.l2Hertz(),
            experiment.cores(),
            mode,
            ChipRunner.INTERVAL_CYCLES);
    boolean isIndependent = mode == Mode.INDEPENDENT;
    List<Experiment.Place> places = experiment.places();
    migrations = new Migrations(cores, places.size(), isIndependent);
    for (Machine machine : experiment.cores()) {
      boolean hasNoCompetitor =
          places.size() == 1 || (isIndependent && machine.get(Parameter.CORE_THREADS) == 1);
      cores.add(
          new ChipCore(
              cores.size(),
              experiment,
              barrier,
              interconnect,
              migrations,
              hasNoCompetitor && regions.get(0).hasQuota(),
              this::mustStop));
    }
    places.forEach(place -> slots.add(cores.get(place.core()).slot(place.thread())));
    for (int number = 0; number < slots.size(); number++) {
      slots.get(number).assignReport(number);
      migrations.add(slots.get(number).context(), number >= experiment.workloads().size());
    }
    for (Workload workload : experiment.workloads()) {
      int id = workloads.size();
      int addressSpace = isIndependent ? places.get(id).thread() : id;
      workloads.add(
          new RunningWorkload(
              id,
              workload,
              regions.get(id),
              slots.get(id),
              addressSpace,
              isIndependent ? 1 : slots.size(),
              migrations,
              interconnect));
    }
  }

  LongPort port() {
    return interconnect.port();
  }

  /** Runs the functional warm-up, if there is one, once the L2's replicas exist. */
  void warm(int hostThreads) {
    if (regions.stream().anyMatch(region -> region.functionalWarmup() > 0)) {
      new ChipWarmup(cores, interconnect.warmableReplicas(), this::mustStop, this::cutShort)
          .run(hostThreads);
      interconnect.noteEndOfWarmup();
    }
  }

  /** Runs the barrier at this time, and returns the time of the next. */
  long runBarrier(long time) {
    barrier.begin(time);
    interconnect.deliverInvalidations();
    if (!isStopping) {
      migrations.advance();
    }
    boolean anyHasThreads = false;
    for (RunningWorkload workload : workloads) {
      if (!isStopping) {
        workload.runBarrier();
        workload.followAffinity();
      }
      anyHasThreads |= workload.needsBarriers();
    }
    if (time % ChipRunner.INTERVAL_CYCLES == 0) {
      checkEndOfRun();
    }
    return barrier.end(anyHasThreads || migrations.areUnderWay() || interconnect.needsBarriers());
  }

  private void checkEndOfRun() {
    long done = 0;
    for (int id = 0; id < workloads.size(); id++) {
      RunningWorkload workload = workloads.get(id);
      Region region = regions.get(id);
      workload.checkRegion();
      done += Math.min(workload.committed(), region.warmup() + region.instructions());
    }
    hooks.noteProgress(done);
    isStopping =
        workloads.stream().noneMatch(RunningWorkload::isMeasuring)
            || workloads.stream().anyMatch(RunningWorkload::waitsForFailedCore)
            || cores.stream().anyMatch(core -> core.fatalFailure().isPresent())
            || mustStop();
    if (isStopping) {
      cores.forEach(ChipCore::stop);
    }
  }

  /** Ends the run where it stands, as a partial one. Every core must be stopped. */
  void cutShort() {
    isPartial = true;
    isStopping = true;
    cores.forEach(ChipCore::stop);
  }

  /** Returns whether the run is being cut short, in which case the caller must stop. */
  private boolean mustStop() {
    if (hooks.mustStop()) {
      isPartial = true;
    }
    return isPartial;
  }

  /** Returns the outcome, or throws what has ended the run. */
  ChipResult result(RunResult run, GuestFiles files) {
    for (ChipCore core : cores) {
      core.fatalFailure().ifPresent(Throwables::throwIfUnchecked);
    }
    return describe(run, files, isPartial);
  }

  /** Returns the outcome so far, while all cores are stopped. */
  ChipResult snapshot(RunResult run, GuestFiles files) {
    cores.forEach(ChipCore::readFigures);
    return describe(run, files, /* isCutShort= */ true);
  }

  private ChipResult describe(RunResult run, GuestFiles files, boolean isCutShort) {
    Map<HardwareThreadSlot, CoreReport> reports = new HashMap<>();
    for (int id = 0; id < workloads.size(); id++) {
      workloads.get(id).report(reports, run, files.noteOn(id));
    }
    // An affinity mask may pass over a spare, and those after it must keep their numbers.
    int count = slots.size();
    while (!reports.containsKey(slots.get(count - 1))) {
      count--;
    }
    CoreReport idle =
        new CoreReport("(idle)", Map.of(), 0, 0, OptionalInt.empty(), Optional.empty(), List.of());
    return new ChipResult(
        slots.subList(0, count).stream().map(slot -> reports.getOrDefault(slot, idle)).toList(),
        workloads.size(),
        /* alone= */ List.of(),
        workloads.stream().mapToLong(RunningWorkload::committed).sum(),
        isCutShort,
        run,
        interconnect.sharedCounters().asMap());
  }
}
