package dev.corelocal.chip.internal;

import dev.corelocal.engine.Mode;
import dev.corelocal.engine.Simulation;
import dev.corelocal.uniproc.internal.Region;
import dev.corelocal.uniproc.internal.config.Machine;
import dev.corelocal.uniproc.internal.config.Preset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;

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

  static Chip chip(Experiment experiment, Mode mode, int hostThreads) {
    return new Chip(experiment).on(() -> new Simulation().mode(mode).hostThreads(hostThreads));
  }

  static List<Map<String, Long>> counters(ChipResult result) {
    return result.cores().stream().map(core -> core.counters().asMap()).toList();
  }
}
