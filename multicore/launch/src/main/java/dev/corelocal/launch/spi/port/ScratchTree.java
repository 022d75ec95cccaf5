package dev.corelocal.launch.spi.port;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNull;

import dev.corelocal.launch.spi.port.ScratchPlan.StandIn;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * A stand-in for the file system, in which a run can read the user's files and write its own. Each
 * file lies under its absolute path, so relative paths lead where they did.
 */
final class ScratchTree implements Closeable {
  private final Path root;
  private final Path workingFolder;
  private final Map<Path, StandIn> plan;

  /** The time of each copy and link that is in place and unchanged, by the path of its original. */
  private final Map<Path, FileTime> intact = new HashMap<>();

  /** The times of the files in the working folder that are not copied, but linked. */
  private final Map<Path, FileTime> exposed = new TreeMap<>();

  /** Prepares a tree, in a folder inside the port's, for runs whose arguments have these words. */
  ScratchTree(Path root, Path workingFolder, List<String> words, Path portFolder)
      throws IOException {
    this.root = Files.createDirectories(root).toRealPath();
    this.workingFolder = workingFolder.toRealPath();
    List<Path> named = words.stream().flatMap(word -> pathIn(word).stream()).toList();
    plan = new ScratchPlan(this.workingFolder, named, portFolder.toRealPath()).entries();
    for (Map.Entry<Path, StandIn> entry : plan.entrySet()) {
      Path file = entry.getKey();
      if (entry.getValue() == StandIn.LINK
          && file.startsWith(this.workingFolder)
          && Files.isRegularFile(file)) {
        exposed.put(file, Files.getLastModifiedTime(file));
      }
    }
  }

  /** Returns the user's files that there was no room to copy, and that have changed since. */
  List<Path> changedOriginals() throws IOException {
    List<Path> changed = new ArrayList<>();
    for (Map.Entry<Path, FileTime> file : exposed.entrySet()) {
      if (Files.exists(file.getKey())
          && !Files.getLastModifiedTime(file.getKey()).equals(file.getValue())) {
        changed.add(file.getKey());
      }
    }
    return changed;
  }

  /**
   * Returns an argument as a run must get it, which for an absolute path is that of its stand-in.
   */
  String argumentFor(String word) {
    int start = startOfPath(word);
    return word.startsWith("/", start) && pathIn(word).isPresent()
        ? word.substring(0, start) + root + word.substring(start)
        : word;
  }

  private static int startOfPath(String word) {
    return word.startsWith("/") ? 0 : word.indexOf('=') + 1;
  }

  /** A word such as {@code /v} is a flag, and a device has no stand-in. */
  private Optional<Path> pathIn(String word) {
    try {
      Path path = workingFolder.resolve(word.substring(startOfPath(word))).normalize();
      return path.getNameCount() > 1
              && Files.isDirectory(requireNonNull(path.getRoot()).resolve(path.getName(0)))
              && Stream.of("/dev", "/proc", "/sys").noneMatch(path::startsWith)
          ? Optional.of(path)
          : Optional.empty();
    } catch (InvalidPathException notAPath) {
      return Optional.empty();
    }
  }

  /** Makes the stand-ins that are missing, and returns that of the working folder. */
  Path enter() throws IOException {
    for (Map.Entry<Path, StandIn> entry : plan.entrySet()) {
      Path original = entry.getKey();
      Path standIn = standInFor(original);
      if (entry.getValue() == StandIn.FOLDER) {
        Files.createDirectories(standIn);
      } else if (!intact.containsKey(original)) {
        place(original, entry.getValue(), standIn);
      }
    }
    return standInFor(workingFolder);
  }

  private void place(Path original, StandIn kind, Path standIn) throws IOException {
    try {
      if (kind == StandIn.COPY) {
        Files.copy(original, standIn, StandardCopyOption.COPY_ATTRIBUTES);
      } else {
        Files.createSymbolicLink(standIn, original);
      }
      intact.put(original, Files.getLastModifiedTime(standIn, NOFOLLOW_LINKS));
    } catch (NoSuchFileException deletedMeanwhile) {
      // The run is without it, as it would be anywhere.
    }
  }

  /**
   * Takes out all that a run has changed, and keeps the files. Those from outside the working
   * folder keep their whole path.
   */
  void moveWrittenFilesTo(Path destination) throws IOException {
    Map<Path, FileTime> before = new HashMap<>(intact);
    intact.clear();
    List<Path> found;
    try (Stream<Path> tree = Files.walk(root)) {
      found = tree.skip(1).toList();
    }
    List<Path> leftovers = new ArrayList<>();
    for (Path path : found) {
      Path original = requireNonNull(root.getRoot()).resolve(root.relativize(path));
      BasicFileAttributes attributes =
          Files.readAttributes(path, BasicFileAttributes.class, NOFOLLOW_LINKS);
      if (attributes.lastModifiedTime().equals(before.get(original))) {
        intact.put(original, attributes.lastModifiedTime());
      } else if (attributes.isRegularFile()) {
        Path home = standInFor(workingFolder);
        Path kept = destination.resolve((path.startsWith(home) ? home : root).relativize(path));
        Files.createDirectories(requireNonNull(kept.getParent()));
        Files.move(path, kept, StandardCopyOption.REPLACE_EXISTING);
      } else if (!attributes.isDirectory() || plan.get(original) != StandIn.FOLDER) {
        leftovers.add(path);
      }
    }
    for (Path path : leftovers) {
      PortFolder.delete(path);
    }
  }

  private Path standInFor(Path absolute) {
    return root.resolve(requireNonNull(absolute.getRoot()).relativize(absolute));
  }

  @Override
  public void close() throws IOException {
    PortFolder.delete(root);
  }
}
