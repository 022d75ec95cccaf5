package dev.corelocal.benchmarks.trials;

import dev.corelocal.chip.Chip;
import dev.corelocal.chip.results.ChipResult;
import dev.corelocal.chip.results.CoreReport;
import dev.corelocal.chip.spi.RunHooks;
import dev.corelocal.chip.spi.config.Configuration;
import dev.corelocal.chip.spi.config.Settings;
import dev.corelocal.engine.RunResult;
import dev.corelocal.engine.Simulation;
import dev.corelocal.experiments.spi.report.Recorder;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Repeats one experiment in this JVM, and prints a {@link Trial}. */
public final class ChipTrial {
  public static final String WAITING_PERCENT = "waiting";
  public static final String SERIAL_PERCENT = "serial";

  private ChipTrial() {}

  /** Takes workloads and {@code KEY=VALUE} settings, in any order. */
  public static void main(String[] args) throws Exception {
    Configuration configuration = configure(args);
    Chip chip = Chip.of(configuration, new Recording());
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
    List<CoreReport> cores = results.get(0).cores();
    for (int id = 0; id < cores.size(); id++) {
      trial.with(ipcOf(id), cores.get(id).ipc());
    }
    RunResult host = results.get(0).simulation();
    double percentNanos = host.wallTime().toNanos() / 100.0 * host.hostThreads();
    trial
        .with(WAITING_PERCENT, host.waitingTime().toNanos() / percentNanos)
        .with(SERIAL_PERCENT, host.serialTime().toNanos() / percentNanos)
        .with(Trial.DIGEST, digest(cores.stream().map(CoreReport::counters).toList()))
        .print();
  }

  /** Records intervals as {@code corelocal run} does, and sends them nowhere. */
  static class Recording implements RunHooks {
    @Override
    public final void prepare(Simulation simulation) {
      Recorder.watching(simulation, Writer.nullWriter());
    }
  }

  static Configuration configure(String[] args) throws IOException {
    Settings settings = new Settings();
    List<String> workloads = new ArrayList<>();
    for (String word : args) {
      if (isSetting(word)) {
        settings.assign(word);
      } else {
        workloads.add(word);
      }
    }
    settings.setWorkloads(workloads);
    return Configuration.resolve(settings);
  }

  /** Whether an argument is a setting, and not a workload. */
  public static boolean isSetting(String word) {
    return word.matches("[\\w.]+=.*");
  }

  static int digest(List<Map<String, Long>> counters) {
    return counters.hashCode();
  }

  /** Returns the name of a core's IPC among the figures. */
  public static String ipcOf(int core) {
    return "ipc" + core;
  }
}
