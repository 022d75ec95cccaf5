package dev.corelocal.chip;

import com.google.common.io.Closer;
import dev.corelocal.engine.Core;
import dev.corelocal.engine.CoreResult;
import dev.corelocal.engine.Mode;
import dev.corelocal.engine.RunResult;
import dev.corelocal.engine.Simulation;
import dev.corelocal.engine.Stepper;
import dev.corelocal.uniproc.Region;
import dev.corelocal.uniproc.cache.L2Link;
import dev.corelocal.uniproc.config.Machine;
import dev.corelocal.uniproc.config.Parameter;
import dev.corelocal.uniproc.config.PolicyException;
import dev.corelocal.uniproc.guest.Guest;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Runs an experiment on the engine. One thread at a time may use an instance. */
public final class Chip {
  /** A run with a quota ends at the first multiple of this at which every core has reached it. */
  static final long INTERVAL_CYCLES = 10_000;

  private final Experiment experiment;
  private Supplier<Simulation> simulations = Simulation::new;
  private CoreOutputs outputs = CoreOutputs.DISCARDED;
  private LoggedRange logged = LoggedRange.NONE;
  private LongConsumer progress = instructions -> {};
  private boolean privateFiles;

  /** Creates a chip that runs in {@link Mode#AUTO} on every host CPU, and drops its output. */
  public Chip(Experiment experiment) {
    this.experiment = experiment;
  }

  /** Chooses how to use the host, by giving an empty simulation for each run. */
  public Chip on(Supplier<Simulation> simulations) {
    this.simulations = simulations;
    return this;
  }

  /** Sends the programs' output here. */
  public Chip writingTo(CoreOutputs outputs) {
    this.outputs = outputs;
    return this;
  }

  /** Chooses whether the files that programs write all stay with their output. */
  public Chip withPrivateFiles(boolean privateFiles) {
    this.privateFiles = privateFiles;
    return this;
  }

  /** Adds pipeline logs to the cores' output. They change no result. */
  public Chip logging(LoggedRange range) {
    logged = range;
    return this;
  }

  /** Tells {@code progress} now and then how many warm-up and measured instructions are done. */
  public Chip reportingTo(LongConsumer progress) {
    this.progress = progress;
    return this;
  }

  /** Runs the experiment from its start. */
  public ChipResult run() throws BadWorkloadException, IOException, InterruptedException {
    return run(UnaryOperator.identity());
  }

  /** As {@link #run()}, with each core wrapped, so that a test can disturb it. */
  ChipResult run(UnaryOperator<Stepper> wrapper)
      throws BadWorkloadException, IOException, InterruptedException {
    List<ChipCore> cores = new ArrayList<>();
    GuestFiles files = new GuestFiles(experiment.workloads(), outputs, privateFiles);
    RunResult run;
    try (files;
        Closer closer = Closer.create()) {
      Simulation simulation = simulations.get();
      int coreCount = experiment.workloads().size();
      Interconnect interconnect = new Interconnect(experiment, simulation.mode());
      simulation.frequency(experiment.l2Hertz()).addPort(interconnect.port());
      boolean shares = simulation.mode() != Mode.INDEPENDENT && coreCount > 1;
      for (Machine machine : experiment.cores()) {
        Core core;
        if (cores.size() < coreCount) {
          ChipCore working = newCore(cores.size(), interconnect, shares, files, closer);
          Stepper stepper = withLog(working, cores.size(), closer);
          cores.add(working);
          core = Core.stepping(wrapper.apply(stepper)).withProbe(working);
        } else {
          IdleCore idle = new IdleCore(machine);
          core = Core.stepping(idle).withProbe(idle);
        }
        simulation.addCore(core.withFrequency(machine.getLong(Parameter.CORE_FREQUENCY)));
      }
      run = simulation.every(INTERVAL_CYCLES, cycle -> lookAcross(cores)).run();
      for (CoreResult core : run.cores()) {
        if (core.failure().orElse(null) instanceof PolicyException failure) {
          throw failure;
        }
      }
    }
    return new ChipResult(
        IntStream.range(0, cores.size())
            .mapToObj(id -> cores.get(id).report(run.cores().get(id).failure(), files.noteOn(id)))
            .toList(),
        cores.stream().mapToLong(ChipCore::committed).sum(),
        run);
  }

  private ChipCore newCore(
      int id, Interconnect interconnect, boolean shares, GuestFiles files, Closer closer)
      throws BadWorkloadException, IOException {
    Workload workload = experiment.workloads().get(id);
    Machine machine = experiment.cores().get(id);
    Surroundings surroundings =
        closer.register(
            new Surroundings(
                workload,
                files.viewOf(id),
                machine.getLong(Parameter.CORE_FREQUENCY),
                closer.register(outputs.open(id, "stdout")),
                closer.register(outputs.open(id, "stderr"))));
    boolean restarts = experiment.restarts() && workload.canRepeat();
    Guest guest = closer.register(restarts ? new Restarting(surroundings) : surroundings.launch());
    L2Link link = interconnect.linkOf(id, () -> shares ? id : 0);
    return new ChipCore(experiment, machine, workload, guest, link, shares);
  }

  private Stepper withLog(Stepper core, int id, Closer closer) throws IOException {
    return logged.cores().contains(id)
        ? closer.register(
            new LoggedCore(core, experiment.region(), logged, outputs.open(id, LoggedRange.STREAM)))
        : core;
  }

  private void lookAcross(List<ChipCore> cores) {
    Region region = experiment.region();
    long done = 0;
    boolean measuring = false;
    for (ChipCore core : cores) {
      done += Math.min(core.committed(), region.warmup() + region.instructions());
      measuring |= core.isMeasuring();
    }
    progress.accept(done);
    if (!measuring || cores.stream().anyMatch(ChipCore::policyHasFailed)) {
      cores.forEach(ChipCore::stop);
    }
  }
}
