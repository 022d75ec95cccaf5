package dev.corelocal.chip.spi.workload;

import dev.corelocal.chip.internal.checkpoint.Manifest;
import dev.corelocal.chip.internal.checkpoint.Origin;
import dev.corelocal.uniproc.spi.program.PortableNames;
import dev.corelocal.uniproc.spi.program.Relocation;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Where a checkpoint's command and files lie, if a certain folder has moved.
 *
 * @param files one for each of the manifest's used files
 */
record Placement(Relocation relocation, ProgramCommand command, List<Path> files) {
  /**
   * Places a manifest.
   *
   * @param folder the working folder of a program that needs none
   * @param sysroot takes the place of the manifest's
   */
  static Placement of(
      Manifest manifest, Relocation relocation, Path folder, Optional<Path> sysroot) {
    Origin origin = manifest.origin();
    ProgramCommand command =
        ProgramCommand.parse(
            origin.command(),
            origin.folder().map(relocation::apply).orElse(folder),
            sysroot.or(() -> origin.sysroot().map(relocation::apply)),
            relocation);
    PortableNames names = command.names();
    return new Placement(
        relocation,
        command,
        manifest.usedFiles().stream().map(file -> names.parse(file.name())).toList());
  }

  Path folder() {
    return command.call.folder();
  }

  /** Whether its folder and all its files exist, whatever they hold. */
  boolean isComplete() {
    return Files.isDirectory(folder()) && hasAllFiles();
  }

  boolean hasAllFiles() {
    return files.stream().allMatch(Files::exists);
  }

  long existingFiles() {
    return files.stream().filter(Files::exists).count();
  }

  /** Whether one of its files exists in a place that another placement does not have for it. */
  boolean hasFileOutside(Placement other) {
    return IntStream.range(0, files.size())
        .anyMatch(i -> !files.get(i).equals(other.files.get(i)) && Files.exists(files.get(i)));
  }
}
