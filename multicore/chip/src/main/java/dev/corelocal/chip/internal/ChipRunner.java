package dev.corelocal.chip.internal;

import com.google.common.io.Closer;
import dev.corelocal.chip.results.ChipResult;
import dev.corelocal.chip.spi.RunHooks;
import dev.corelocal.chip.spi.config.Experiment;
import dev.corelocal.chip.spi.config.HeapEstimate;
import dev.corelocal.chip.spi.config.LoggedRange;
import dev.corelocal.engine.Core;
import dev.corelocal.engine.Mode;
import dev.corelocal.engine.RunResult;
import dev.corelocal.engine.Simulation;
import dev.corelocal.engine.Stepper;
import dev.corelocal.engine.spi.CoreOutputs;
import java.io.IOException;
import java.lang.ref.Reference;
import java.util.List;
import java.util.function.UnaryOperator;

/** Loads an experiment's workloads, and runs its cores on the engine. Immutable. */
public final class ChipRunner {
  /** A run with a quota ends at the first multiple of this at which every core has reached it. */
  static final long INTERVAL_CYCLES = 10_000;

  private static final int HEAP_RESERVE_BYTES = 4 << 20;

  private final Experiment experiment;
  private final boolean privateFiles;
  private final RunHooks hooks;

  /**
   * Creates a runner.
   *
   * @param privateFiles whether the files that programs write all stay with their output
   */
  public ChipRunner(Experiment experiment, boolean privateFiles, RunHooks hooks) {
    this.experiment = experiment;
    this.privateFiles = privateFiles;
    this.hooks = hooks;
  }

  /** Runs the experiment from its start, on a simulation that has no cores yet. */
  public ChipResult runOn(Simulation simulation) throws IOException, InterruptedException {
    return runOn(simulation, UnaryOperator.identity());
  }

  /** As {@link #runOn(Simulation)}, with each core wrapped, so that a test can disturb it. */
  ChipResult runOn(Simulation simulation, UnaryOperator<Stepper> wrapper)
      throws IOException, InterruptedException {
    HeapEstimate.checkFits(experiment, simulation);
    CoreOutputs outputs = hooks.outputs();
    ChipRun chip = new ChipRun(experiment, simulation.mode(), hooks);
    GuestFiles files = new GuestFiles(experiment.workloads(), outputs, privateFiles);
    RunResult run;
    try (files;
        Closer closer = Closer.create()) {
      List<Experiment.Place> places = experiment.places();
      for (int id = 0; id < chip.workloads.size(); id++) {
        GuestIo guestIo =
            new GuestIo(
                experiment.workloads().get(id),
                files.viewOf(id),
                experiment.cores().get(places.get(id).core()),
                closer.register(outputs.open(id, "stdout")),
                closer.register(outputs.open(id, "stderr")));
        closer.register(
            chip.workloads.get(id).load(closer.register(guestIo), experiment.restarts()));
      }
      for (ChipCore core : chip.cores) {
        Stepper stepper = wrapper.apply(withLog(core, outputs, closer));
        simulation.addCore(Core.stepping(stepper).withProbe(core).withFrequency(core.hertz()));
      }
      simulation.frequency(experiment.l2Hertz()).addPort(chip.port());
      int hostThreads = simulation.mode() == Mode.SEQUENTIAL ? 1 : simulation.hostThreads();
      simulation.beforeCores(() -> chip.warm(hostThreads));
      // What a core throws is in its report.
      simulation.onCoreFailure((failure, core) -> {}).onPluginFailure(failure -> chip.cutShort());
      simulation.snapshotWhen(
          hooks::isSnapshotDue, soFar -> hooks.saveSnapshot(chip.snapshot(soFar, files)));
      run = runWithHeapReserve(simulation.repeat(INTERVAL_CYCLES, chip::runBarrier));
    }
    return chip.result(run, files);
  }

  /** After a run that has filled the heap, closing each guest would take several collections. */
  private static RunResult runWithHeapReserve(Simulation simulation) throws InterruptedException {
    byte[] reserve = new byte[HEAP_RESERVE_BYTES];
    try {
      return simulation.run();
    } finally {
      Reference.reachabilityFence(reserve);
    }
  }

  private Stepper withLog(ChipCore core, CoreOutputs outputs, Closer closer) throws IOException {
    LoggedRange logged = hooks.loggedRange();
    return logged.cores().contains(core.id)
        ? closer.register(
            new LoggedCore(
                core,
                core.slot(0).isHome() ? experiment.regionOf(core.id) : experiment.region(),
                logged,
                outputs.open(core.id, LoggedRange.STREAM)))
        : core;
  }
}
