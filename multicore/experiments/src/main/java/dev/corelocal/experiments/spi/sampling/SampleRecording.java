package dev.corelocal.experiments.spi.sampling;

import dev.corelocal.chip.spi.config.Experiment;
import dev.corelocal.chip.spi.workload.Workload;
import dev.corelocal.experiments.spi.output.Table;
import dev.corelocal.experiments.spi.run.Interruption;
import dev.corelocal.experiments.spi.sample.SampleDraft;
import dev.corelocal.experiments.spi.sample.SampleManifest;
import dev.corelocal.experiments.spi.sample.SampleRegion;
import dev.corelocal.experiments.spi.sampling.RegionChooser.Choice;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;

/** Saves a RISC-V program's sample in a folder, and tells the user what is in it. */
public final class SampleRecording {
  private final Path folder;
  private final boolean overwrite;
  private final Consumer<String> log;
  private final Consumer<String> errors;

  /** Takes where the sample goes, and who hears of it and of any warnings and failures. */
  public SampleRecording(
      Path folder, boolean overwrite, Consumer<String> log, Consumer<String> errors) {
    this.folder = folder;
    this.overwrite = overwrite;
    this.log = log;
    this.errors = errors;
  }

  /** Samples an experiment's first workload. Returns false if it failed or was interrupted. */
  public boolean recordFirstWorkload(Experiment experiment, SampleOptions options)
      throws IOException {
    Workload workload = experiment.workloads().get(0);
    SampleDraft.checkTarget(folder, overwrite);
    ProgramPasses program =
        new ProgramPasses(
            workload,
            experiment.cores().get(0),
            Experiment.hardwareThreads(experiment.cores()),
            options.interval(),
            errors);
    workload
        .checkpoint()
        .ifPresent(start -> start.warningsOn(program.machine(), program.cores()).forEach(errors));
    Interruption interruption = Interruption.defer(errors);
    try (interruption) {
      return record(program, options);
    }
  }

  private boolean record(ProgramPasses program, SampleOptions options) throws IOException {
    try (SampleDraft sample = new SampleDraft(folder)) {
      Choice choice = new RegionChooser(program, options, sample, errors).choose();
      Extent extent = choice.extent();
      List<SampleRegion> regions =
          choice.selection().points().stream()
              .map(point -> extent.regionAt(point, options))
              .toList();
      program.saveCheckpoints(extent, regions, sample);
      SampleManifest manifest =
          new SampleManifest(
              program.workload().label(),
              program.cores(),
              options.seed(),
              options.interval(),
              extent.start(),
              extent.intervals().instructions(),
              regions,
              choice.selection().clusters());
      sample.publish(manifest);
      report(manifest, extent);
      return true;
    } catch (SamplingStopped e) {
      errors.accept(String.valueOf(e.getMessage()));
      return false;
    }
  }

  private void report(SampleManifest manifest, Extent extent) {
    Table table =
        new Table()
            .column("region", "%d")
            .column("interval", "%d")
            .column("start", "%,d")
            .column("instructions", "%,d")
            .column("weight", "%.4f");
    List<SampleRegion> regions = manifest.regions();
    for (int index = 0; index < regions.size(); index++) {
      SampleRegion region = regions.get(index);
      table.row(index, region.interval(), region.start(), region.instructions(), region.weight());
    }
    log.accept(table.toString().stripTrailing());
    long measured = regions.stream().mapToLong(SampleRegion::instructions).sum();
    log.accept(
        String.format(
            Locale.ROOT,
            "Saved %d of %,d intervals in %s: %.3g%% of the %s's %,d instructions",
            regions.size(),
            extent.intervals().count(),
            folder,
            100.0 * measured / manifest.instructions(),
            extent.isMarked() ? "region of interest" : "program",
            manifest.instructions()));
    if (2 * measured > manifest.instructions()) {
      errors.accept("the sample is most of the program, so it saves little time; lower --interval");
    }
  }
}
