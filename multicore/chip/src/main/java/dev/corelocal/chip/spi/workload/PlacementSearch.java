package dev.corelocal.chip.spi.workload;

import static java.util.Comparator.comparingInt;
import static java.util.Comparator.comparingLong;

import dev.corelocal.chip.internal.checkpoint.Manifest;
import dev.corelocal.chip.internal.checkpoint.Origin;
import dev.corelocal.engine.spi.text.ShellWords;
import dev.corelocal.uniproc.spi.program.Relocation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Finds the program and the inputs of a checkpoint, which may have moved, with it or without. It
 * goes by which files exist and never by what they hold, so that a changed file is reported and not
 * passed over for some copy.
 */
final class PlacementSearch {
  /** The command's own paths count too, since the guest may not have opened its input yet. */
  private static final Comparator<Placement> BY_FILES_FOUND =
      comparingLong(Placement::existingFiles)
          .thenComparing(it -> Files.isDirectory(it.folder()))
          .thenComparingLong(it -> it.command().paths().count());

  private final Manifest manifest;
  private final Optional<Path> sysroot;

  /** The folder in which the checkpoint is asked to run. */
  private final Path here;

  private final Path checkpointFolder;
  private final Placement original;

  private PlacementSearch(Manifest manifest, Invocation call, Optional<Path> sysroot)
      throws IOException {
    this.manifest = manifest;
    this.sysroot = sysroot;
    here = call.folder().toRealPath();
    checkpointFolder = call.file().toRealPath().resolveSibling("");
    original = place(manifest.origin().relocation());
  }

  /**
   * Returns the likeliest placement, which may lack files.
   *
   * @param call names the checkpoint
   */
  static Placement find(Manifest manifest, Invocation call, Optional<Path> sysroot)
      throws IOException {
    PlacementSearch search = new PlacementSearch(manifest, call, sysroot);
    Optional<Path> folder = manifest.origin().folder();
    if (folder.isEmpty()) {
      return search.original;
    }
    Placement movedHere = search.place(new Relocation(folder.get(), search.here));
    return (call.changesFolder() ? search.inNamedFolder(movedHere) : search.inCopyOfTree())
        .or(() -> Optional.of(search.original).filter(Placement::isComplete))
        .orElseGet(() -> search.nearby(movedHere));
  }

  /** A {@code cd} decides, unless it only leads to the checkpoint, and to none of the files. */
  private Optional<Placement> inNamedFolder(Placement movedHere) {
    Stream<Placement> named =
        Stream.of(movedHere)
            .filter(it -> it.hasFileOutside(original) || it.files().equals(original.files()));
    return Stream.concat(named, foundIn(upFrom(here)))
        .filter(it -> it.folder().startsWith(here))
        .max(BY_FILES_FOUND);
  }

  /** Someone who works in a copy of the tree expects the output there, and not in the original. */
  private Optional<Placement> inCopyOfTree() {
    if (!checkpointFolder.startsWith(here) || original.folder().startsWith(here)) {
      return Optional.empty();
    }
    return foundIn(Stream.of(here)).filter(Placement::isComplete).findFirst();
  }

  private Placement nearby(Placement movedHere) {
    Stream<Path> destinations = Stream.concat(upFrom(checkpointFolder), upFrom(here)).distinct();
    // If only the folder has gone, no used file can show where it is now.
    boolean lacksOnlyFolder = original.hasAllFiles();
    Stream<Placement> moved =
        Stream.concat(Stream.of(movedHere), movesTo(destinations))
            .filter(it -> lacksOnlyFolder || it.hasFileOutside(original));
    return Stream.concat(Stream.of(original), moved).max(BY_FILES_FOUND).orElseThrow();
  }

  private Stream<Placement> foundIn(Stream<Path> destinations) {
    return movesTo(destinations).filter(it -> it.hasFileOutside(original));
  }

  /** Tries each folder above the command's paths as what has moved, the largest tree first. */
  private Stream<Placement> movesTo(Stream<Path> destinations) {
    Path folder = manifest.origin().folder().orElseThrow();
    List<Path> trees =
        absolutePaths(manifest.origin())
            .flatMap(PlacementSearch::upFrom)
            .distinct()
            .sorted(comparingInt(Path::getNameCount))
            .toList();
    return destinations
        .flatMap(to -> trees.stream().map(from -> new Relocation(from, to)))
        .filter(move -> Files.isDirectory(move.apply(folder)))
        .map(this::place);
  }

  private static Stream<Path> absolutePaths(Origin origin) {
    ShellWords line = ShellWords.parseWithOutputs(origin.command());
    List<String> words = new ArrayList<>(line.words());
    line.input().ifPresent(words::add);
    return Stream.concat(
        origin.folder().stream(), words.stream().flatMap(PlacementSearch::folderNamedBy));
  }

  private static Stream<Path> folderNamedBy(String word) {
    try {
      Path path = Path.of(word.substring(word.startsWith("/") ? 0 : word.indexOf('=') + 1));
      return Stream.ofNullable(path.normalize().getParent()).filter(Path::isAbsolute);
    } catch (InvalidPathException notAName) {
      return Stream.empty();
    }
  }

  /** Returns a folder and those above it, but for the root. */
  private static Stream<Path> upFrom(Path folder) {
    return Stream.iterate(folder, Objects::nonNull, Path::getParent)
        .filter(it -> it.getNameCount() > 0);
  }

  private Placement place(Relocation relocation) {
    return Placement.of(manifest, relocation, here, sysroot);
  }
}
