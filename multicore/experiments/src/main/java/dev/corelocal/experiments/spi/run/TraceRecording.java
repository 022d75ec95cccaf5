package dev.corelocal.experiments.spi.run;

import static java.nio.file.StandardOpenOption.WRITE;

import dev.corelocal.BadInputException;
import dev.corelocal.chip.spi.config.Experiment;
import dev.corelocal.chip.spi.trace.Compression;
import dev.corelocal.chip.spi.trace.TraceFile;
import dev.corelocal.chip.spi.workload.Workload;
import dev.corelocal.experiments.spi.output.AtomicFile;
import dev.corelocal.uniproc.spi.guest.Guest;
import dev.corelocal.uniproc.spi.measurement.Region;
import dev.corelocal.uniproc.spi.trace.TraceRecorder;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Records a RISC-V program as a ChampSim trace, in a file or a pipe. */
public final class TraceRecording {
  private static final long SLICE_INSTRUCTIONS = 1 << 14;

  private final Path file;
  private final OutputFile output;
  private final Consumer<String> log;
  private final Consumer<String> errors;

  /** Takes where the trace goes, and who hears of it and of any warnings and failures. */
  public TraceRecording(
      Path file, boolean overwrite, Consumer<String> log, Consumer<String> errors) {
    this.file = file;
    output = new OutputFile(file, overwrite);
    this.log = log;
    this.errors = errors;
  }

  /** Records the region of an experiment's first workload. Returns false if the program failed. */
  public boolean recordFirstWorkload(Experiment experiment) throws IOException {
    Workload workload = experiment.workloads().get(0);
    if (workload.isTrace()) {
      throw new BadInputException(workload.label() + " is a trace already; name a RISC-V program");
    }
    boolean piped = TraceFile.isPipe(file);
    if (!piped) {
      output.check(workload);
    }
    // The pipe may be the standard output.
    OutputStream printed = piped ? System.err : System.out;
    Guest program = workload.loadAlone(experiment.machine(), printed, System.err);
    try (program) {
      Region region = experiment.region();
      long skipped = region.skip(program, workload.startInstruction(), () -> false);
      if (piped) {
        recordToPipe(program, region);
      } else if (!program.hasEnded()) {
        recordToFile(program, region);
      } else {
        program.fault().ifPresent(errors);
        throw new BadInputException(
            "the program ended after %s instructions, with none to record; lower --fast-forward"
                .formatted(workload.startInstruction() + skipped));
      }
      return report(program);
    }
  }

  private void recordToFile(Guest program, Region region) throws IOException {
    Path target = output.prepare();
    Interruption interruption = Interruption.defer(errors);
    try (interruption;
        AtomicFile draft = new AtomicFile(target)) {
      long recorded = record(program, region, draft.bytes());
      boolean isPartial = recorded < region.instructions() && !program.hasEnded();
      Path name = isPartial ? partialName(target) : target;
      draft.publishAs(name);
      log.accept("Recorded " + recorded + " instructions in " + (isPartial ? name : file));
    }
  }

  /** A trace has no header, so only its name can say that it was interrupted. */
  private static Path partialName(Path target) {
    return IntStream.iterate(1, number -> number + 1)
        .mapToObj(number -> target.resolveSibling("partial-" + number + "-" + target.getFileName()))
        .filter(name -> !Files.exists(name))
        .findFirst()
        .orElseThrow();
  }

  private void recordToPipe(Guest program, Region region) throws IOException {
    OutputStream pipe = Files.newOutputStream(file, WRITE);
    try (pipe) {
      record(program, region, pipe);
    } catch (IOException e) {
      // Java tells a broken pipe from other faults only by a message, in the host's language.
      errors.accept(file + " took no more, so the recording stops (" + e.getMessage() + ")");
    }
  }

  private long record(Guest program, Region region, OutputStream sink) throws IOException {
    try (OutputStream compressed = Compression.namedBy(file).compress(sink)) {
      TraceRecorder recorder = new TraceRecorder(program);
      long recorded = 0;
      while (recorded < region.instructions()
          && !program.hasEnded()
          && !Interruption.isRequested()) {
        recorded +=
            recorder.record(
                Math.min(region.instructions() - recorded, SLICE_INSTRUCTIONS), compressed);
      }
      if (program.hasEnded() && region.hasQuota() && recorded < region.instructions()) {
        errors.accept(
            "the program ended after %s of the %s instructions to be recorded"
                .formatted(recorded, region.instructions()));
      }
      return recorded;
    }
  }

  private boolean report(Guest program) {
    program.warnings().forEach(errors);
    if (!program.hasEnded() || program.exitStatus() == 0) {
      return true;
    }
    errors.accept(program.fault().orElse("the program exited with status " + program.exitStatus()));
    return false;
  }
}
