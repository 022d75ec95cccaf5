package dev.corelocal.experiments.spi.demo;

import dev.corelocal.chip.results.ChipResult;
import dev.corelocal.chip.spi.config.Configuration;
import dev.corelocal.chip.spi.config.Experiment;
import dev.corelocal.engine.Mode;
import dev.corelocal.engine.Simulation;
import dev.corelocal.experiments.spi.config.ConfigWriter;
import dev.corelocal.experiments.spi.output.HostFile;
import dev.corelocal.experiments.spi.output.ResultFolder;
import dev.corelocal.experiments.spi.output.StatsFile;
import dev.corelocal.experiments.spi.report.Recorder;
import dev.corelocal.experiments.spi.report.RunReport;
import dev.corelocal.experiments.spi.run.LaunchReport;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * A launch of the demo's mix whose results are in their folder, in the form that the chip's have.
 *
 * @param problems a line for each warning and failure
 */
public record DemoRun(ChipResult result, ResultFolder folder, List<String> problems) {
  private static final String CONFIG_NOTE =
      """

      # The demo launched these programs on the uniprocessor, whose cores stop at their quotas.
      # The chip's cores run on until all have reached theirs, so its cycles differ.
      """;

  /** Launches a mix from freshly loaded classes, and writes all its files. */
  public static DemoRun of(DemoMix mix, Mode mode, ResultFolder folder)
      throws IOException, InterruptedException {
    Configuration configuration = mix.onChip();
    Experiment experiment = configuration.experiment();
    Simulation simulation = new Simulation().mode(mode).frequency(experiment.l2Hertz());
    LaunchReport launch =
        LaunchReport.ofRunning(mix.load(), simulation, /* hasIntervals= */ true, folder);
    List<String> printed = new ArrayList<>();
    for (int id = 0; id < experiment.cores().size(); id++) {
      printed.add(Files.readString(folder.fileOf(id, "stderr")));
    }
    ChipResult result = PrintedCounters.read(experiment, launch.result(), printed);

    Recorder recorder = launch.recorder().orElseThrow();
    folder.write("config.toml", ConfigWriter.toToml(configuration) + CONFIG_NOTE);
    folder.write(HostFile.NAME, HostFile.of(result).toString());
    folder.write(
        RunReport.NAME, RunReport.ofChip(result, recorder, launch.problems(), mix.command()));
    folder.write(StatsFile.NAME, StatsFile.of(result));
    return new DemoRun(result, folder, launch.problems());
  }

  /** Returns the files of simulated results in which this run and another differ. */
  public List<String> differencesFrom(DemoRun other) throws IOException {
    List<String> names = new ArrayList<>(List.of(StatsFile.NAME, Recorder.FILE_NAME));
    for (int id = 0; id < result.cores().size(); id++) {
      names.add(folder.fileOf(id, "stdout").getFileName().toString());
      names.add(folder.fileOf(id, "stderr").getFileName().toString());
    }
    List<String> different = new ArrayList<>();
    for (String name : names) {
      Path own = folder.path().resolve(name);
      if (Files.mismatch(own, other.folder.path().resolve(name)) >= 0) {
        different.add(name);
      }
    }
    return different;
  }
}
