package dev.corelocal.benchmarks;

import dev.corelocal.chip.internal.Chip;
import dev.corelocal.chip.internal.ChipResult;
import dev.corelocal.chip.internal.CoreReport;
import dev.corelocal.cli.internal.input.BadInputException;
import dev.corelocal.cli.internal.input.Configuration;
import dev.corelocal.cli.internal.input.Settings;
import dev.corelocal.cli.internal.report.Recorder;
import dev.corelocal.engine.RunResult;
import dev.corelocal.engine.Simulation;
import dev.corelocal.uniproc.internal.stats.Counters;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;

/** Repeats one experiment in this JVM, and prints a {@link Trial}. */
public final class ChipTrial {
  static final String WAITING_PERCENT = "waiting";
  static final String SERIAL_PERCENT = "serial";

  private ChipTrial() {}

  /** Takes workloads and {@code KEY=VALUE} settings, in any order. */
  public static void main(String[] args) throws Exception {
    Configuration configuration = configure(args);
    Chip chip = new Chip(configuration.experiment()).on(() -> recording(configuration));
    List<ChipResult> results = new ArrayList<>();
    Trial trial =
        Trial.ofRepeated(
            () -> {
              results.add(0, chip.run());
              return results.get(0).mips();
            });
    if (!results.get(0).cores().stream().allMatch(CoreReport::succeeded)) {
      throw new IllegalStateException("a workload failed, so its time means nothing");
    }
    List<Counters> cores = results.get(0).cores().stream().map(CoreReport::counters).toList();
    for (int id = 0; id < cores.size(); id++) {
      trial.with(ipcOf(id), cores.get(id).ratio("instructions", "cycles"));
    }
    RunResult host = results.get(0).host();
    double percentNanos = host.wallTime().toNanos() / 100.0 * host.hostThreads();
    trial
        .with(WAITING_PERCENT, host.waitingTime().toNanos() / percentNanos)
        .with(SERIAL_PERCENT, host.serialTime().toNanos() / percentNanos)
        .with(Trial.DIGEST, digest(cores))
        .print();
  }

  /** Returns the simulation that {@code corelocal run} has, with its intervals sent nowhere. */
  static Simulation recording(Configuration configuration) {
    Simulation simulation = configuration.newSimulation();
    Recorder.watching(simulation, Writer.nullWriter());
    return simulation;
  }

  static Configuration configure(String[] args) throws BadInputException, IOException {
    Settings settings = new Settings();
    List<String> workloads = new ArrayList<>();
    for (String word : args) {
      if (word.matches("[\\w.]+=.*")) {
        settings.assign(word);
      } else {
        workloads.add(word);
      }
    }
    settings.setWorkloads(workloads);
    return Configuration.resolve(settings);
  }

  static int digest(List<Counters> cores) {
    return cores.stream().map(Counters::asMap).toList().hashCode();
  }

  /** Returns the name of a core's IPC among the figures. */
  static String ipcOf(int core) {
    return "ipc" + core;
  }
}
