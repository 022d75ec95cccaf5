package dev.corelocal.experiments.spi.run;

import dev.corelocal.BadInputException;
import dev.corelocal.chip.spi.config.Experiment;
import dev.corelocal.chip.spi.trace.TraceFile;
import dev.corelocal.chip.spi.workload.UntimedRun;
import dev.corelocal.chip.spi.workload.Workload;
import dev.corelocal.experiments.spi.output.AtomicFile;
import dev.corelocal.experiments.spi.output.Progress;
import dev.corelocal.uniproc.spi.config.Machine;
import dev.corelocal.uniproc.spi.guest.Guest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.OptionalLong;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** Runs a program to some point, and saves it there as a checkpoint. */
public final class CheckpointRecording {
  private static final String TASK = "Fast-forward";

  private final OutputFile file;
  private final Consumer<String> log;
  private final Consumer<String> errors;

  /** Takes where the checkpoint goes, and who hears of it and of any warnings. */
  public CheckpointRecording(
      Path file, boolean overwrite, Consumer<String> log, Consumer<String> errors) {
    this.file = new OutputFile(file, overwrite);
    this.log = log;
    this.errors = errors;
  }

  /**
   * Saves an experiment's first workload. Returns false if the user interrupted that.
   *
   * @param position in instructions from the program's start; without one, its region of interest
   */
  public boolean saveFirstWorkload(Experiment experiment, OptionalLong position)
      throws IOException {
    Workload workload = experiment.workloads().get(0);
    checkFile(workload);
    Machine machine = experiment.cores().get(0);
    int cpuCount = Experiment.hardwareThreads(experiment.cores());
    workload.checkpoint().ifPresent(start -> start.warningsOn(machine, cpuCount).forEach(errors));
    Interruption interruption = Interruption.defer(errors);
    try (interruption;
        UntimedRun run = UntimedRun.start(workload, machine, cpuCount)) {
      if (position.isPresent()) {
        runTo(run, position.getAsLong());
      } else {
        runToRegion(run);
      }
      if (Interruption.isRequested()) {
        errors.accept("no checkpoint was saved");
        return false;
      }
      run.guest().warnings().forEach(errors);
      try (AtomicFile draft = new AtomicFile(file.prepare())) {
        run.save(draft.bytes());
        draft.publish();
      }
      log.accept(
          "Saved %s after %s instructions in %s"
              .formatted(workload.label(), run.position(), file.path()));
      return true;
    }
  }

  /** Finds before a long run what would keep its result from being written. */
  private void checkFile(Workload workload) throws IOException {
    if (TraceFile.isPipe(file.path())) {
      throw new BadInputException(
          file.path() + " is a pipe or a device; give --out the name of a file");
    }
    file.check(workload);
    Path above = file.path().toAbsolutePath().resolveSibling("");
    while (!Files.exists(above)) {
      above = above.resolveSibling("");
    }
    if (!Files.isDirectory(above) || !Files.isWritable(above)) {
      throw new BadInputException(
          "cannot write %s, since %s is no folder that you may write in; choose another --out"
              .formatted(file.path(), above));
    }
  }

  private void runTo(UntimedRun run, long position) {
    if (position < run.position()) {
      throw new BadInputException(
          ("--at counts from the program's start, and the checkpoint is at %s instructions"
                  + " already; raise --at")
              .formatted(run.position()));
    }
    advance(run, position, position - run.position(), () -> false);
    if (run.hasEnded()) {
      throw ended(run, "before --at " + position, "lower --at");
    }
  }

  private void runToRegion(UntimedRun run) {
    String fix = "give --at a number of instructions";
    if (run.hasBegunRegion() || run.hasEndedRegion()) {
      throw new BadInputException("--at roi: the checkpoint has passed that point already; " + fix);
    }
    if (!run.hasRegionMarks()) {
      throw new BadInputException("--at roi: the program marks no region of interest; " + fix);
    }
    advance(
        run, Long.MAX_VALUE, Progress.UNKNOWN, () -> run.hasBegunRegion() || run.hasEndedRegion());
    if (run.hasEnded()) {
      throw ended(run, "before any region of interest", fix);
    }
    if (run.hasEndedRegion()) {
      throw new BadInputException(
          "--at roi: the program marks only the end of its region, after %s instructions; %s"
              .formatted(run.position(), fix));
    }
  }

  private static void advance(UntimedRun run, long position, long total, BooleanSupplier isThere) {
    long start = run.position();
    try (Progress progress = Progress.ofStep(TASK, total)) {
      run.runTo(
          position,
          () -> {
            progress.accept(run.position() - start);
            return isThere.getAsBoolean() || Interruption.isRequested();
          });
    }
  }

  private BadInputException ended(UntimedRun run, String when, String fix) {
    Guest guest = run.guest();
    guest.warnings().forEach(errors);
    guest.fault().ifPresent(errors);
    return guest.exitStatus() == 0
        ? new BadInputException(
            "the program ended after %s instructions, %s; %s".formatted(run.position(), when, fix))
        : new BadInputException(
            ("the program failed with status %s after %s instructions, %s;"
                    + " corelocal run shows its output")
                .formatted(guest.exitStatus(), run.position(), when));
  }
}
