package dev.corelocal.experiments.spi.run;

import dev.corelocal.chip.Chip;
import dev.corelocal.chip.results.ChipResult;
import dev.corelocal.chip.spi.RunHooks;
import dev.corelocal.chip.spi.config.Configuration;
import dev.corelocal.chip.spi.config.Experiment;
import dev.corelocal.chip.spi.config.LoggedRange;
import dev.corelocal.engine.Simulation;
import dev.corelocal.experiments.internal.inputs.StoredFiles;
import dev.corelocal.experiments.spi.estimate.Measurement;
import dev.corelocal.experiments.spi.estimate.Pairing;
import dev.corelocal.experiments.spi.output.ResultFolder;
import dev.corelocal.experiments.spi.output.Summary;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The run of one pairing, and how it ended. One thread runs it, and any may ask about it. */
final class RegionRun {
  /**
   * Where a run leaves its files.
   *
   * @param toml the settings for its report to show
   */
  record Destination(Path folder, String toml) {}

  private record Outcome(
      @Nullable ChipResult result,
      @Nullable Throwable failure,
      List<String> problems,
      List<String> lostFiles) {}

  private final Pairing pairing;
  private final Configuration configuration;
  private final Optional<Destination> destination;
  private volatile Outcome outcome = new Outcome(null, null, List.of(), List.of());
  private long instructionsDone;

  /** Creates a run. A baseline's has no destination, and its files are dropped. */
  RegionRun(Pairing pairing, Configuration configuration, Optional<Destination> destination) {
    this.pairing = pairing;
    this.configuration = configuration;
    this.destination = destination;
  }

  /** Returns how many instructions it is to warm up in detail and to measure. */
  long instructions() {
    Experiment experiment = configuration.experiment();
    return IntStream.range(0, experiment.workloads().size())
        .mapToObj(experiment::regionOf)
        .mapToLong(region -> region.warmup() + region.instructions())
        .sum();
  }

  /**
   * Runs it from its start, in place of any earlier try.
   *
   * @param progress hears of each further step, in instructions
   */
  void run(int hostThreads, LongConsumer progress) throws InterruptedException {
    LongConsumer total =
        done -> {
          progress.accept(Math.max(0, done - instructionsDone));
          instructionsDone = Math.max(done, instructionsDone);
        };
    try {
      outcome =
          destination.isPresent()
              ? runInFolder(destination.get(), hostThreads, total)
              : runWithoutFiles(hostThreads, total);
    } catch (InterruptedException e) {
      throw e;
    } catch (Exception | Error e) {
      // Whatever one run does, and a user's policy may do anything, the others go on.
      outcome = new Outcome(null, e, List.of(RunFailures.describe(e)), List.of());
    }
  }

  private Outcome runInFolder(Destination place, int hostThreads, LongConsumer progress)
      throws IOException, InterruptedException {
    StoredFiles.delete(place.folder());
    ResultFolder folder = ResultFolder.create(place.folder());
    SavedRun run =
        SavedRun.simulate(
            configuration, hostThreads, folder, progress, LoggedRange.NONE, place.toml());
    return new Outcome(run.result(), null, run.problems(), folder.failures());
  }

  private Outcome runWithoutFiles(int hostThreads, LongConsumer progress)
      throws IOException, InterruptedException {
    RunHooks hooks =
        new RunHooks() {
          @Override
          public void prepare(Simulation simulation) {
            simulation.hostThreads(hostThreads);
          }

          @Override
          public void noteProgress(long instructions) {
            progress.accept(instructions);
          }

          @Override
          public boolean mustStop() {
            return Interruption.isRequested();
          }
        };
    return new Outcome(Chip.of(configuration, hooks).run(), null, List.of(), List.of());
  }

  boolean hasEnded() {
    return measurement().isPresent() || failure().isPresent();
  }

  /** Returns its result, unless it has not ended, or has thrown. */
  Optional<Measurement> measurement() {
    return Optional.ofNullable(outcome.result()).map(result -> new Measurement(pairing, result));
  }

  /** Returns what it has thrown. */
  Optional<Throwable> failure() {
    return Optional.ofNullable(outcome.failure());
  }

  /** Returns a line for each warning and failure. */
  List<String> problems() {
    return outcome.problems().stream().filter(line -> !line.equals(Summary.PARTIAL)).toList();
  }

  /** Returns a line for each file that it went on without. */
  List<String> lostFiles() {
    return outcome.lostFiles();
  }
}
