package dev.corelocal.chip.spi.workload;

import dev.corelocal.BadInputException;
import dev.corelocal.chip.internal.checkpoint.CheckpointFile;
import dev.corelocal.chip.internal.checkpoint.ContentInput;
import dev.corelocal.chip.internal.checkpoint.FileChangeReader;
import dev.corelocal.chip.internal.checkpoint.Manifest;
import dev.corelocal.chip.internal.checkpoint.Origin;
import dev.corelocal.chip.internal.checkpoint.UsedFile;
import dev.corelocal.engine.spi.text.ShellWords;
import dev.corelocal.uniproc.spi.config.Machine;
import dev.corelocal.uniproc.spi.files.FileUse;
import dev.corelocal.uniproc.spi.linux.GuestProcess;
import dev.corelocal.uniproc.spi.linux.Platform;
import dev.corelocal.uniproc.spi.program.GuestStreams;
import dev.corelocal.uniproc.spi.program.PortableNames;
import dev.corelocal.uniproc.spi.program.Program;
import dev.corelocal.uniproc.spi.program.Relocation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A checkpoint that is whole, and whose program and inputs have been found unchanged. Immutable.
 */
public final class Checkpoint {
  private final CheckpointFile file;
  private final Manifest manifest;
  private final Placement placement;

  private Checkpoint(CheckpointFile file, Manifest manifest, Placement placement) {
    this.file = file;
    this.manifest = manifest;
    this.placement = placement;
  }

  /**
   * Opens the checkpoint that a command names.
   *
   * @param sysroot takes the place of the one that it was made with
   */
  static Checkpoint open(Invocation call, Optional<Path> sysroot) throws IOException {
    try {
      CheckpointFile file = CheckpointFile.check(call.file());
      Manifest manifest;
      try (ContentInput in = file.open()) {
        manifest = Manifest.read(in);
      }
      Checkpoint checkpoint =
          new Checkpoint(file, manifest, PlacementSearch.find(manifest, call, sysroot));
      checkpoint.checkUsedFiles();
      return checkpoint;
    } catch (BadInputException e) {
      throw BadInputException.at(call.file().toString(), e);
    }
  }

  private void checkUsedFiles() throws IOException {
    for (int i = 0; i < placement.files().size(); i++) {
      UsedFile used = manifest.usedFiles().get(i);
      Path path = placement.files().get(i);
      Optional<String> difference = used.differenceOf(path);
      if (difference.isPresent()) {
        throw new BadInputException(
            "%s, which the program has used, %s; %s, or make the checkpoint again"
                .formatted(path, difference.get(), fixFor(used, path)));
      }
    }
  }

  private String fixFor(UsedFile used, Path path) {
    if (PortableNames.isInSysroot(used.name())) {
      return "name the sysroot that it had with --sysroot";
    }
    String checkpoint = ShellWords.quoted(path().toAbsolutePath().normalize().toString());
    if (Files.exists(path)) {
      return "put the earlier file back";
    }
    return "if the program's folder has moved from %s, name it as in \"cd DIR && %s\""
        .formatted(manifest.origin().folder().orElseThrow(), checkpoint);
  }

  public Path path() {
    return file.file().path();
  }

  /** Returns how many instructions its program has executed. */
  public long position() {
    return manifest.position();
  }

  /** Returns the size of its process's state, nearly all of which is the program's memory. */
  public long memoryBytes() {
    return file.processBytes();
  }

  /** Says where a chip differs from what the program has learnt of the one that it ran on. */
  public List<String> warningsOn(Machine machine, int cpuCount) {
    return manifest.seen().warningsOn(machine, cpuCount);
  }

  Manifest manifest() {
    return manifest;
  }

  ProgramCommand command() {
    return placement.command();
  }

  /** Returns the checkpoint itself, and the files whose contents it rests on. */
  Stream<Path> files() {
    return Stream.concat(
        Stream.of(path()),
        IntStream.range(0, placement.files().size())
            .filter(i -> manifest.usedFiles().get(i).isRead())
            .mapToObj(placement.files()::get));
  }

  /** Returns the origin of a later checkpoint, whose guest still knows the first paths. */
  Origin origin() {
    Origin first = manifest.origin();
    Relocation relocation = placement.relocation();
    return new Origin(
        first.command(),
        first.folder(),
        command().sysroot().map(relocation.inverse()::apply),
        relocation);
  }

  /** Repeats the guest's output, its changes to files and its marks, and returns its process. */
  GuestProcess restore(Program program, GuestStreams streams, Machine machine, Platform platform)
      throws IOException {
    placement.files().forEach(used -> program.listener().beforeUse(used, FileUse.SIZE));
    try (ContentInput in = file.open()) {
      Manifest.read(in);
      in.readFile(streams.out());
      in.readFile(streams.err());
      new FileChangeReader(program.files(), command().names()).applyFrom(in);
      manifest.marks().forEach(platform::markRegion);
      return GuestProcess.restore(in, program, streams, machine, platform);
    } catch (BadInputException e) {
      throw BadInputException.at(path().toString(), e);
    }
  }
}
