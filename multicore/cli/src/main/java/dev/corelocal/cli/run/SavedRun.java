package dev.corelocal.cli.run;

import dev.corelocal.chip.BadWorkloadException;
import dev.corelocal.chip.Chip;
import dev.corelocal.chip.ChipResult;
import dev.corelocal.chip.CoreReport;
import dev.corelocal.chip.Experiment;
import dev.corelocal.chip.LoggedRange;
import dev.corelocal.chip.SoloRuns;
import dev.corelocal.cli.input.ConfigWriter;
import dev.corelocal.cli.input.Configuration;
import dev.corelocal.cli.output.Draft;
import dev.corelocal.cli.output.HostFile;
import dev.corelocal.cli.output.Mix;
import dev.corelocal.cli.output.Progress;
import dev.corelocal.cli.output.ResultFolder;
import dev.corelocal.cli.output.StatsFile;
import dev.corelocal.cli.output.Summary;
import dev.corelocal.cli.report.Recorder;
import dev.corelocal.cli.report.RunReport;
import dev.corelocal.engine.Simulation;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * A run of the chip whose results are in their folder.
 *
 * @param stats the text of {@code stats.json}
 * @param problems a line for each warning and failure
 */
public record SavedRun(ChipResult result, Mix mix, String stats, List<String> problems) {
  /**
   * Runs a configuration, and writes all its files. {@code stats.json} comes last, so a folder that
   * has it is complete.
   *
   * @param task what a progress bar calls it
   */
  public static SavedRun of(
      Configuration configuration, int hostThreads, ResultFolder folder, String task)
      throws BadWorkloadException, IOException, InterruptedException {
    return of(configuration, hostThreads, folder, task, LoggedRange.NONE);
  }

  /** As {@link #of(Configuration, int, ResultFolder, String)}, with pipeline logs. */
  public static SavedRun of(
      Configuration configuration,
      int hostThreads,
      ResultFolder folder,
      String task,
      LoggedRange logged)
      throws BadWorkloadException, IOException, InterruptedException {
    Experiment experiment = configuration.experiment();
    String toml = ConfigWriter.toToml(configuration);
    folder.write("config.toml", toml);
    // The baselines come first, while the programs' folders are still as they were.
    List<CoreReport> alone =
        configuration.solo() ? SoloRuns.of(experiment, hostThreads) : List.of();
    Simulation simulation =
        configuration.newSimulation().hostThreads(hostThreads).pluginFolder(folder.path());
    Recorder recorder;
    ChipResult result;
    try (Progress progress = new Progress(task, experiment);
        Draft intervals = folder.draft(Recorder.FILE_NAME)) {
      recorder = Recorder.watching(simulation, intervals.writer());
      result =
          new Chip(experiment)
              .on(() -> simulation)
              .writingTo(folder)
              .withPrivateFiles(configuration.privateFiles())
              .logging(logged)
              .reportingTo(progress)
              .run();
      intervals.publish();
    }
    Mix mix = new Mix(result.cores(), alone);
    List<String> problems = new ArrayList<>(Summary.problems(result, folder));
    problems.addAll(mix.problems());
    String stats = StatsFile.of(experiment, result, mix);
    folder.write(HostFile.NAME, HostFile.of(result).toString());
    folder.write(RunReport.NAME, RunReport.ofChip(result, mix, recorder, problems, toml));
    folder.write(StatsFile.NAME, stats);
    return new SavedRun(result, mix, stats, List.copyOf(problems));
  }
}
