package dev.corelocal.experiments.spi.sampling;

import dev.corelocal.BadInputException;
import dev.corelocal.chip.spi.workload.UntimedRun;
import dev.corelocal.chip.spi.workload.Workload;
import dev.corelocal.experiments.internal.simpoint.Partition;
import dev.corelocal.experiments.internal.simpoint.ProjectedIntervals;
import dev.corelocal.experiments.internal.simpoint.VectorWriter;
import dev.corelocal.experiments.spi.output.AtomicFile;
import dev.corelocal.experiments.spi.output.Progress;
import dev.corelocal.experiments.spi.sample.SampleDraft;
import dev.corelocal.experiments.spi.sample.SampleRegion;
import dev.corelocal.translator.spi.Translator;
import dev.corelocal.uniproc.spi.config.Machine;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/**
 * The two untimed runs that a sample takes: one that profiles the program, and one that saves
 * checkpoints. They execute the same instructions, since where a run pauses does not change it.
 */
record ProgramPasses(
    Workload workload, Machine machine, int cores, long interval, Consumer<String> warnings) {

  /** Finds the part to sample, at full speed. */
  Extent measure() throws IOException {
    try (UntimedRun run = UntimedRun.start(workload, machine, cores);
        Progress progress = Progress.ofStep("Counting instructions", Progress.UNKNOWN)) {
      long start = run.position();
      if (!run.hasBegunRegion()) {
        advance(run, Long.MAX_VALUE, () -> run.hasBegunRegion() || isOver(run), progress);
        start = run.hasBegunRegion() ? run.position() : start;
      }
      advance(run, Long.MAX_VALUE, () -> isOver(run), progress);
      return extentOf(run, start);
    }
  }

  /** Finds the part to sample, and writes the basic-block vector of each of its intervals. */
  Extent profile(Path vectors) throws IOException {
    try (UntimedRun run = UntimedRun.start(workload, machine, cores);
        Progress progress = Progress.ofStep("Collecting vectors", Progress.UNKNOWN)) {
      Translator translator = Translator.countingBasicBlocks();
      run.setExecutor(translator);
      long start = run.position();
      // Only running tells whether a mark is reached. If one is, the vectors so far are dropped.
      if (!run.hasBegunRegion()) {
        collect(run, translator, () -> run.hasBegunRegion() || isOver(run), vectors, progress);
      }
      if (run.hasBegunRegion()) {
        start = run.position();
        collect(run, translator, () -> isOver(run), vectors, progress);
      }
      return extentOf(run, start);
    }
  }

  private void collect(
      UntimedRun run, Translator translator, BooleanSupplier isDone, Path file, Progress progress)
      throws IOException {
    long start = run.position();
    try (AtomicFile draft = new AtomicFile(file)) {
      try (VectorWriter vectors = new VectorWriter(draft.bytes())) {
        while (!isDone.getAsBoolean()) {
          checkCount(run.position() - start + 1);
          long before = run.position();
          advance(run, before + interval, isDone, progress);
          if (run.position() > before) {
            vectors.write(translator.takeBasicBlockVector());
          }
        }
      }
      draft.publish();
    }
  }

  private static boolean isOver(UntimedRun run) {
    return run.hasEnded() || run.hasEndedRegion();
  }

  private Extent extentOf(UntimedRun run, long start) {
    run.guest().warnings().forEach(warnings);
    if (run.hasEnded() && run.guest().exitStatus() != 0) {
      throw new SamplingStopped(
          "%s failed after %s instructions (%s; corelocal run shows its output)"
              .formatted(
                  workload.label(),
                  run.position(),
                  run.guest().fault().orElse("exit status " + run.guest().exitStatus())));
    }
    long instructions = run.position() - start;
    if (instructions == 0) {
      throw new BadInputException(
          workload.label() + " has nothing left to measure; start it before its region ends");
    }
    checkCount(instructions);
    return new Extent(start, new Partition(instructions, interval), run.hasBegunRegion());
  }

  private void checkCount(long instructions) {
    if ((instructions - 1) / interval >= ProjectedIntervals.MOST) {
      throw new BadInputException(
          "%s has over %s intervals; raise --interval"
              .formatted(workload.label(), ProjectedIntervals.MOST));
    }
  }

  /** Runs the program as far as the last region's checkpoint. */
  void saveCheckpoints(Extent extent, List<SampleRegion> regions, SampleDraft sample)
      throws IOException {
    long last = regions.get(regions.size() - 1).checkpointAt();
    try (UntimedRun run = UntimedRun.start(workload, machine, cores);
        Progress progress = Progress.ofStep("Taking checkpoints", last - run.position())) {
      if (extent.isMarked()) {
        advance(run, Long.MAX_VALUE, run::hasBegunRegion, progress);
      }
      for (int region = 0; region < regions.size(); region++) {
        long position = regions.get(region).checkpointAt();
        advance(run, position, () -> false, progress);
        if (run.hasEnded() || run.position() != position) {
          throw new SamplingStopped(
              workload.label() + " ran differently the second time, as if its files had changed");
        }
        try (AtomicFile checkpoint = new AtomicFile(sample.checkpoint(region))) {
          run.save(checkpoint.bytes());
          checkpoint.publish();
        }
      }
    }
  }

  private void advance(UntimedRun run, long position, BooleanSupplier mustStop, Progress progress) {
    run.runTo(
        position,
        () -> {
          SamplingStopped.throwIfInterrupted();
          progress.accept(run.position() - workload.startInstruction());
          return mustStop.getAsBoolean();
        });
  }
}
