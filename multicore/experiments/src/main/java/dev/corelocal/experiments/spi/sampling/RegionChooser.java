package dev.corelocal.experiments.spi.sampling;

import dev.corelocal.BadInputException;
import dev.corelocal.experiments.internal.simpoint.Partition;
import dev.corelocal.experiments.internal.simpoint.PointSelector;
import dev.corelocal.experiments.internal.simpoint.ProjectedIntervals;
import dev.corelocal.experiments.internal.simpoint.Scaling;
import dev.corelocal.experiments.internal.simpoint.Selection;
import dev.corelocal.experiments.internal.simpoint.SimPointFiles;
import dev.corelocal.experiments.internal.simpoint.VectorWriter;
import dev.corelocal.experiments.spi.output.AtomicFile;
import dev.corelocal.experiments.spi.output.Progress;
import dev.corelocal.experiments.spi.sample.SampleDraft;
import dev.corelocal.experiments.spi.sample.SampleManifest;
import dev.corelocal.experiments.spi.sampling.SampleOptions.Clustered;
import dev.corelocal.experiments.spi.sampling.SampleOptions.Given;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;

/**
 * Chooses regions from a program's own vectors, or from another tool's files. Those are read before
 * the program runs, so that a mistake in them shows at once.
 */
record RegionChooser(
    ProgramPasses program, SampleOptions options, SampleDraft sample, Consumer<String> warnings) {

  /** Another simulator's start-up code and system calls shift its count by less than this share. */
  private static final double TOLERATED_DRIFT = 0.02;

  /** The part of the program that is sampled, and the intervals that stand for it. */
  record Choice(Extent extent, Selection selection) {}

  Choice choose() throws IOException {
    if (options.source() instanceof Given given) {
      return read(given);
    }
    Clustered clustered = (Clustered) options.source();
    return clustered.vectors().isPresent()
        ? clusterGiven(clustered.vectors().get(), clustered)
        : clusterOwn(clustered);
  }

  private Choice clusterOwn(Clustered how) throws IOException {
    Extent extent = program.profile(sample.vectors());
    try (ProjectedIntervals points =
        project(sample.vectors(), extent.intervals().instructions(), how)) {
      return cluster(points, extent, how);
    }
  }

  private Choice clusterGiven(Path vectors, Clustered how) throws IOException {
    try (ProjectedIntervals points = project(vectors, Progress.UNKNOWN, how)) {
      Extent extent = program.measure();
      int expected = extent.intervals().count();
      // Other tools leave out a last interval that is short.
      if (Math.abs(points.count() - expected) > 1 + TOLERATED_DRIFT * expected) {
        throw mismatch(vectors + " has " + points.count() + " vectors", extent);
      }
      keep(vectors);
      return cluster(points, extent, how);
    }
  }

  /** A pipe cannot be read again, so a sample that is made from one has no vectors. */
  private void keep(Path vectors) throws IOException {
    if (Files.isRegularFile(vectors)) {
      try (AtomicFile copy = new AtomicFile(sample.vectors())) {
        VectorWriter.copy(vectors, copy.bytes());
        copy.publish();
      }
    }
  }

  private ProjectedIntervals project(Path vectors, long instructions, Clustered how)
      throws IOException {
    try (Progress progress = Progress.ofStep("Projecting vectors", instructions)) {
      return ProjectedIntervals.of(
          vectors,
          options.seed(),
          how.onePerPhase() ? Scaling.LINEAR : Scaling.SQUARE_ROOT,
          sample.scratchFile(),
          count -> {
            SamplingStopped.throwIfInterrupted();
            progress.accept(count * options.interval());
          });
    }
  }

  private Choice cluster(ProjectedIntervals points, Extent extent, Clustered how)
      throws IOException {
    PointSelector selector = new PointSelector(points, extent.intervals(), options.seed());
    return new Choice(
        extent,
        how.onePerPhase()
            ? selector.onePerPhase(how.mostRegions())
            : selector.severalPerPhase(how.mostRegions()));
  }

  private Choice read(Given files) throws IOException {
    Selection selection = SimPointFiles.read(files.simpoints(), files.weights(), warnings);
    int count = selection.points().size();
    if (count > SampleManifest.MOST_REGIONS) {
      throw new BadInputException(
          "%s has %s regions; keep at most %s"
              .formatted(files.simpoints(), count, SampleManifest.MOST_REGIONS));
    }
    Extent extent = program.measure();
    int last = selection.points().get(count - 1).interval();
    if (last >= extent.intervals().count()) {
      throw mismatch(files.simpoints() + " names interval " + last + ", counting from 0", extent);
    }
    return new Choice(extent, selection);
  }

  private BadInputException mismatch(String claim, Extent extent) {
    Partition intervals = extent.intervals();
    return new BadInputException(
        "%s, but %s%s has %s intervals of %s instructions; give the --interval and the workload that the file was made with"
            .formatted(
                claim,
                extent.isMarked() ? "the region of interest of " : "",
                program.workload().label(),
                intervals.count(),
                intervals.interval()));
  }
}
