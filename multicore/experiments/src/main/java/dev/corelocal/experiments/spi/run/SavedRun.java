package dev.corelocal.experiments.spi.run;

import dev.corelocal.chip.Chip;
import dev.corelocal.chip.results.ChipResult;
import dev.corelocal.chip.spi.RunHooks;
import dev.corelocal.chip.spi.config.Configuration;
import dev.corelocal.chip.spi.config.Experiment;
import dev.corelocal.chip.spi.config.LoggedRange;
import dev.corelocal.chip.spi.workload.Workload;
import dev.corelocal.experiments.spi.config.ConfigWriter;
import dev.corelocal.experiments.spi.output.AtomicFile;
import dev.corelocal.experiments.spi.output.HostFile;
import dev.corelocal.experiments.spi.output.Progress;
import dev.corelocal.experiments.spi.output.ResultFolder;
import dev.corelocal.experiments.spi.output.StatsFile;
import dev.corelocal.experiments.spi.output.Summary;
import dev.corelocal.experiments.spi.report.Recorder;
import dev.corelocal.experiments.spi.report.RunReport;
import java.io.IOException;
import java.util.List;
import java.util.function.LongConsumer;

/**
 * A run of the chip whose results are in their folder.
 *
 * @param stats the text of {@code stats.json}
 * @param problems a line for each warning and failure
 */
public record SavedRun(ChipResult result, String stats, List<String> problems) {
  /**
   * Runs a configuration, and writes all its files. {@code stats.json} comes last, so a run that
   * has left it has left the rest.
   *
   * @param task what a progress bar calls it
   */
  public static SavedRun of(
      Configuration configuration, int hostThreads, ResultFolder folder, String task)
      throws IOException, InterruptedException {
    return of(configuration, hostThreads, folder, task, LoggedRange.NONE);
  }

  /** As {@link #of(Configuration, int, ResultFolder, String)}, with pipeline logs. */
  public static SavedRun of(
      Configuration configuration,
      int hostThreads,
      ResultFolder folder,
      String task,
      LoggedRange logged)
      throws IOException, InterruptedException {
    Experiment experiment = configuration.experiment();
    OpenFileLimit.check(filesKeptOpen(experiment, logged));
    String toml = ConfigWriter.toToml(configuration);
    folder.write("config.toml", toml);
    try (Progress progress = new Progress(task, experiment)) {
      return simulate(configuration, hostThreads, folder, progress, logged, toml);
    }
  }

  /**
   * Runs a configuration, and writes all its files but {@code config.toml}.
   *
   * @param toml the settings for the report to show
   */
  static SavedRun simulate(
      Configuration configuration,
      int hostThreads,
      ResultFolder folder,
      LongConsumer progress,
      LoggedRange logged,
      String toml)
      throws IOException, InterruptedException {
    RunOutput output = new RunOutput(folder, configuration.plugins().userPluginNames());
    Recorder recorder;
    ChipResult result;
    try (AtomicFile intervals = folder.newOptionalFile(Recorder.FILE_NAME)) {
      recorder = new Recorder(intervals.writer());
      RunHooks hooks =
          new FolderHooks(folder, hostThreads, progress, recorder) {
            @Override
            public LoggedRange loggedRange() {
              return logged;
            }

            @Override
            public boolean isSnapshotDue() {
              return output.arePartialResultsDue();
            }

            @Override
            public void saveSnapshot(ChipResult soFar) {
              output.writePartial(() -> describe(soFar, folder).contents(recorder, toml));
            }
          };
      result = Chip.of(configuration, hooks).run();
      intervals.publish();
    }
    SavedRun run = describe(result, folder);
    output.writeFinal(run.contents(recorder, toml));
    return run;
  }

  static long filesKeptOpen(Experiment experiment, LoggedRange logged) {
    long files = logged.cores().size();
    for (Workload workload : experiment.workloads()) {
      files += OpenFileLimit.ofCore(workload.readsFile()) + workload.outputFiles().size();
    }
    return files;
  }

  private static SavedRun describe(ChipResult result, ResultFolder folder) {
    return new SavedRun(result, StatsFile.of(result), Summary.problems(result, folder));
  }

  private RunOutput.Contents contents(Recorder recorder, String toml) throws IOException {
    return new RunOutput.Contents(
        HostFile.of(result), RunReport.ofChip(result, recorder, problems, toml), stats);
  }
}
