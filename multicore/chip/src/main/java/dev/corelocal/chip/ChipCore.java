package dev.corelocal.chip;

import static java.util.Objects.requireNonNull;

import dev.corelocal.engine.Core;
import dev.corelocal.engine.Probe;
import dev.corelocal.engine.Stepper;
import dev.corelocal.uniproc.CoreModels;
import dev.corelocal.uniproc.Measurement;
import dev.corelocal.uniproc.cache.L2Link;
import dev.corelocal.uniproc.config.Machine;
import dev.corelocal.uniproc.config.Parameter;
import dev.corelocal.uniproc.config.PolicyException;
import dev.corelocal.uniproc.guest.Guest;
import dev.corelocal.uniproc.model.CoreModel;
import dev.corelocal.uniproc.model.HardwareThread;
import dev.corelocal.uniproc.pipeline.Pipeline;
import dev.corelocal.uniproc.stats.Counters;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.LongSupplier;
import java.util.function.ObjLongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The uniprocessor's main loop, as one core of the chip. Besides the core itself, only interval
 * actions and whoever ran the simulation may call it.
 */
final class ChipCore implements Stepper, Probe {
  private final Experiment experiment;
  private final Machine machine;
  private final Workload workload;
  private final Guest guest;
  private final L2Link link;

  /** Whether others feel this core, so that it must keep running after its quota. */
  private final boolean hasNeighbours;

  private @Nullable Measurement measurement;
  private Counters counters = new Counters();
  private double seconds;
  private boolean stopped;
  private boolean policyHasFailed;

  ChipCore(
      Experiment experiment,
      Machine machine,
      Workload workload,
      Guest guest,
      L2Link link,
      boolean hasNeighbours) {
    this.experiment = experiment;
    this.machine = machine;
    this.workload = workload;
    this.guest = guest;
    this.link = link;
    this.hasNeighbours = hasNeighbours;
  }

  @Override
  public void start() {
    double rate = (double) machine.getLong(Parameter.CORE_FREQUENCY) / experiment.l2Hertz();
    try {
      LongSupplier clock = () -> (long) (Core.currentTime() * rate);
      long skipped = guest.runFunctional(experiment.region().fastForward());
      guest.setClock(() -> skipped + clock.getAsLong());
      CoreModel model =
          CoreModels.of(machine, List.of(new HardwareThread(guest, address -> address)), link);
      measurement = new Measurement(model, 0, guest, experiment.region(), clock);
    } catch (PolicyException e) {
      policyHasFailed = true;
      throw e;
    }
  }

  @Override
  public boolean step() {
    Measurement running = requireNonNull(measurement);
    try {
      return !stopped && running.step() && (hasNeighbours || !running.isComplete());
    } catch (RuntimeException | Error e) {
      // It will never reach its quota, and the others must not wait for that.
      stopped = true;
      policyHasFailed = e instanceof PolicyException;
      finish();
      throw e;
    }
  }

  @Override
  public void finish() {
    counters = requireNonNull(measurement).counters();
    seconds = (double) measurement.elapsed() / machine.getLong(Parameter.CORE_FREQUENCY);
  }

  @Override
  public void readCounters(ObjLongConsumer<String> sink) {
    if (measurement != null) {
      Pipeline.counters().asMap().forEach(sink::accept);
    }
  }

  @Override
  public Map<String, String> parameters() {
    return machine.asMap();
  }

  @Override
  public boolean isWarmingUp() {
    return measurement != null && measurement.isWarmingUp();
  }

  /** Has the core end instead of taking another step. */
  void stop() {
    stopped = true;
  }

  /** Whether the core has more to measure. */
  boolean isMeasuring() {
    return !stopped && measurement != null && !measurement.isComplete() && !guest.hasEnded();
  }

  /** Whether a user's class has failed on this core, which ends the whole run. */
  boolean policyHasFailed() {
    return policyHasFailed;
  }

  long committed() {
    return measurement == null ? 0 : measurement.committed();
  }

  CoreReport report(Optional<Throwable> failure, Optional<String> note) {
    List<String> warnings = new ArrayList<>(guest.warnings());
    if (measurement != null && failure.isEmpty()) {
      measurement.shortfall().ifPresent(warnings::add);
    }
    note.ifPresent(warnings::add);
    return new CoreReport(
        workload.label(),
        counters,
        seconds,
        guest instanceof Restarting restarting ? restarting.restarts() : 0,
        guest.hasEnded() ? OptionalInt.of(guest.exitStatus()) : OptionalInt.empty(),
        failure.map(cause -> "the simulator failed: " + cause).or(guest::fault),
        warnings);
  }
}
