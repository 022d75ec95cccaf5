package dev.corelocal.chip.internal;

import static com.google.common.truth.Truth.assertWithMessage;

import dev.corelocal.chip.results.ChipResult;
import dev.corelocal.chip.spi.RunHooks;
import dev.corelocal.chip.spi.config.AtEnd;
import dev.corelocal.chip.spi.config.Experiment;
import dev.corelocal.chip.spi.workload.Workload;
import dev.corelocal.engine.Mode;
import dev.corelocal.engine.Simulation;
import dev.corelocal.engine.Stepper;
import dev.corelocal.engine.spi.CoreOutputs;
import dev.corelocal.uniproc.spi.config.Machine;
import dev.corelocal.uniproc.spi.config.Preset;
import dev.corelocal.uniproc.spi.measurement.Region;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** Sets up and runs experiments for tests. */
final class Experiments {
  private Experiments() {}

  static Experiment of(Map<String, String> settings, Region region, List<String> commands)
      throws Exception {
    List<Workload> workloads = new ArrayList<>();
    for (String command : commands) {
      workloads.add(Workload.parse(command, Path.of("")));
    }
    Machine machine = Machine.of(Preset.MODERN, settings);
    List<Machine> cores = Collections.nCopies(workloads.size(), machine);
    return new Experiment(machine, 3_000_000_000L, cores, workloads, region, AtEnd.STOP);
  }

  static ChipResult run(Experiment experiment, Mode mode) throws Exception {
    return chip(experiment, mode, 2).run();
  }

  static Setup chip(Experiment experiment, Mode mode, int hostThreads) {
    return new Setup(experiment, new Simulation().mode(mode).hostThreads(hostThreads));
  }

  /** An experiment, and the simulation for its one run. */
  record Setup(Experiment experiment, Simulation simulation) {
    ChipResult run() throws Exception {
      return run(CoreOutputs.DISCARDED, UnaryOperator.identity());
    }

    ChipResult run(CoreOutputs outputs, UnaryOperator<Stepper> wrapper) throws Exception {
      RunHooks hooks =
          new RunHooks() {
            @Override
            public CoreOutputs outputs() {
              return outputs;
            }
          };
      return new ChipRunner(experiment, /* privateFiles= */ false, hooks)
          .runOn(simulation, wrapper);
    }
  }

  /** Returns the counters on which the plain loop and all exact modes agree. */
  static List<Map<String, Long>> assertModesMatchPlainLoop(Experiment experiment) throws Exception {
    List<Map<String, Long>> expected = PlainLoop.run(experiment);
    for (Mode mode : List.of(Mode.SEQUENTIAL, Mode.WORKERS, Mode.THREADS)) {
      ChipResult result =
          chip(experiment, mode, 2).run(CoreOutputs.DISCARDED, DelayingStepper::new);

      assertWithMessage("%s", mode).that(counters(result)).isEqualTo(expected);
    }
    return expected;
  }

  static long total(List<Map<String, Long>> counters, String name) {
    return counters.stream().mapToLong(thread -> thread.getOrDefault(name, 0L)).sum();
  }

  static List<Map<String, Long>> counters(ChipResult result) {
    return result.cores().stream().map(core -> core.counters()).toList();
  }
}
