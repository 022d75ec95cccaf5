package dev.corelocal.chip.spi.workload;

import dev.corelocal.BadInputException;
import dev.corelocal.chip.spi.trace.TraceFile;
import dev.corelocal.uniproc.spi.config.Machine;
import dev.corelocal.uniproc.spi.config.Preset;
import dev.corelocal.uniproc.spi.files.FileUseListener;
import dev.corelocal.uniproc.spi.files.FileView;
import dev.corelocal.uniproc.spi.linux.GuestProcess;
import dev.corelocal.uniproc.spi.program.GuestStreams;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Where a workload's instructions come from, once its command has been checked. */
sealed interface Source {
  /** Returns the command as the user gave it. */
  ProgramCommand asked();

  /** A program at its start. */
  record Fresh(ProgramCommand asked) implements Source {}

  record Trace(ProgramCommand asked, TraceFile file) implements Source {}

  /** A program at a checkpoint, which may be one region of a sample. */
  record Saved(ProgramCommand asked, Checkpoint checkpoint, boolean isRegion) implements Source {}

  /** A sample, which is not read here. */
  record Sample(ProgramCommand asked) implements Source {}

  /** Finds what a command names, and checks that it can be run, with no file changed. */
  static Source of(ProgramCommand asked, Optional<Path> sysroot) throws IOException {
    asked.call.checkFolder();
    return switch (WorkloadKind.of(asked.call)) {
      case CHECKPOINT -> ofCheckpoint(asked, sysroot, /* isRegion= */ false);
      case SAMPLE -> ofSample(asked);
      case PROGRAM_OR_TRACE -> ofProgramOrTrace(asked);
    };
  }

  static Source ofCheckpoint(ProgramCommand asked, Optional<Path> sysroot, boolean isRegion)
      throws IOException {
    checkStandsAlone(asked, "checkpoint");
    Checkpoint checkpoint = Checkpoint.open(asked.call, sysroot);
    List<Path> needed = new ArrayList<>(checkpoint.command().loadedFiles());
    needed.add(checkpoint.path());
    try {
      checkpoint.command().call.checkFolder();
      checkRedirections(checkpoint.command(), needed);
    } catch (BadInputException e) {
      throw BadInputException.at(checkpoint.path().toString(), e);
    }
    return new Saved(asked, checkpoint, isRegion);
  }

  private static Source ofSample(ProgramCommand asked) {
    checkStandsAlone(asked, "sample");
    if (!Files.exists(asked.call.file())) {
      throw new BadInputException(
          asked.call.file() + ": there is no sample here; check the path, or run corelocal sample");
    }
    return new Sample(asked);
  }

  private static void checkStandsAlone(ProgramCommand asked, String kind) {
    if (asked.hasSurroundings() || !asked.call.arguments().isEmpty()) {
      throw new BadInputException(
          ("%s is a %s, which keeps the arguments, environment and redirections that it was made"
                  + " with; leave those out")
              .formatted(asked.call.program(), kind));
    }
  }

  private static Source ofProgramOrTrace(ProgramCommand asked) throws IOException {
    Optional<TraceFile> trace = traceOf(asked.call);
    if (trace.isPresent() && asked.hasSurroundings()) {
      throw new BadInputException(
          asked.call.program()
              + " is a trace, which has no input or environment, and no output; leave those out");
    }
    asked.call.checkName();
    checkRedirections(asked, asked.loadedFiles());
    if (trace.isPresent()) {
      return new Trace(asked, trace.get());
    }
    if (!asked.call.isBuiltIn()) {
      checkLoads(asked);
    }
    return new Fresh(asked);
  }

  private static Optional<TraceFile> traceOf(Invocation call) {
    try {
      return call.isBuiltIn() ? Optional.empty() : TraceFile.at(call.file(), call.arguments());
    } catch (IOException e) {
      throw new BadInputException(String.valueOf(e.getMessage()));
    }
  }

  private static void checkRedirections(ProgramCommand command, List<Path> needed)
      throws IOException {
    command.line.checkInput(command.call.folder());
    command.redirections.checkOutputs(needed);
  }

  private static void checkLoads(ProgramCommand command) throws IOException {
    OutputStream nowhere = OutputStream.nullOutputStream();
    GuestStreams streams = new GuestStreams(InputStream.nullInputStream(), nowhere, nowhere);
    Machine machine = Machine.of(Preset.MODERN, Map.of());
    command
        .load(
            FileView.HOST,
            FileUseListener.NONE,
            program -> GuestProcess.load(program, streams, machine))
        .close();
  }
}
