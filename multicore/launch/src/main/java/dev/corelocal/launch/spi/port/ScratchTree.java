package dev.corelocal.launch.spi.port;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * A stand-in for the file system, in which one run can read the user's files and write its own.
 *
 * <p>It has a copy of the working folder and of the files that the arguments name, each under its
 * absolute path. Their neighbours, and whatever is too large to copy, are links to the originals.
 */
final class ScratchTree implements Closeable {
  private static final long MOST_BYTES = 256L << 20;
  private static final long LARGEST_UNNAMED_FILE_BYTES = 32L << 20;
  private static final int MOST_ENTRIES = 10_000;

  private final Path root;
  private final Path workingFolder;
  private final Path portFolder;
  private final Map<Path, FileTime> linkedFiles = new HashMap<>();
  private final Map<Path, FileTime> copies = new HashMap<>();
  private long bytesLeft = MOST_BYTES;
  private int entriesLeft = MOST_ENTRIES;

  /** Creates a tree that has no copies yet, in a folder inside the port's. */
  ScratchTree(Path root, Path workingFolder, Path portFolder) throws IOException {
    this.root = Files.createDirectories(root).toRealPath();
    this.workingFolder = workingFolder.toRealPath();
    this.portFolder = portFolder.toRealPath();
    linkEntriesOf(requireNonNull(this.workingFolder.getRoot()));
    open(this.workingFolder);
  }

  /** Returns an argument as the run must get it, having copied any file or folder that it names. */
  String argumentFor(String word) throws IOException {
    int start = word.startsWith("/") ? 0 : word.indexOf('=') + 1;
    Optional<Path> named = pathIn(word.substring(start));
    if (named.isEmpty()) {
      return word;
    }
    open(requireNonNull(named.get().getParent()));
    copy(named.get(), MOST_BYTES);
    return word.startsWith("/", start)
        ? word.substring(0, start) + root + word.substring(start)
        : word;
  }

  private Optional<Path> pathIn(String text) {
    try {
      Path path = workingFolder.resolve(text).normalize();
      boolean isOfTheSystem = Stream.of("/dev", "/proc", "/sys").anyMatch(path::startsWith);
      return text.isEmpty()
              || isOfTheSystem
              || path.getNameCount() < 2
              || !Files.isDirectory(requireNonNull(path.getRoot()).resolve(path.getName(0)))
          ? Optional.empty()
          : Optional.of(path);
    } catch (InvalidPathException notAPath) {
      return Optional.empty();
    }
  }

  /** Copies the working folder, and returns the copy. Call it after {@link #argumentFor}. */
  Path enter() throws IOException {
    bytesLeft = MOST_BYTES;
    entriesLeft = MOST_ENTRIES;
    copy(workingFolder, LARGEST_UNNAMED_FILE_BYTES);
    return standInFor(workingFolder);
  }

  /** Copies the shallow files of a tree first, since outputs tend to lie there. */
  private void copy(Path top, long largestBytes) throws IOException {
    Deque<Path> pending = new ArrayDeque<>(List.of(top));
    while (!pending.isEmpty() && entriesLeft-- > 0) {
      Path path = pending.remove();
      if (Files.isRegularFile(path)) {
        copyFile(path, path.equals(top) ? largestBytes : LARGEST_UNNAMED_FILE_BYTES);
      } else if (Files.isDirectory(path) && (path.equals(top) || isWorthCopying(path))) {
        open(path);
        pending.addAll(entriesOf(path));
      }
    }
  }

  private boolean isWorthCopying(Path folder) throws IOException {
    Path real = folder.toRealPath();
    return !String.valueOf(folder.getFileName()).startsWith(".")
        && !real.equals(portFolder)
        && !real.startsWith(root)
        && !(Files.isSymbolicLink(folder) && folder.startsWith(real));
  }

  private void copyFile(Path file, long largestBytes) throws IOException {
    Path standIn = standInFor(file);
    if (!Files.isSymbolicLink(standIn)) {
      return;
    }
    long size = Files.size(file);
    if (size > Math.min(largestBytes, bytesLeft) || !Files.isReadable(file)) {
      linkedFiles.put(file, Files.getLastModifiedTime(file));
      return;
    }
    bytesLeft -= size;
    Files.copy(
        file, standIn, StandardCopyOption.REPLACE_EXISTING, StandardCopyOption.COPY_ATTRIBUTES);
    copies.put(standIn, Files.getLastModifiedTime(standIn));
  }

  /** Makes real folders of the stand-ins on the way to a folder, as far as that exists. */
  private void open(Path folder) throws IOException {
    Path parent = folder.getParent();
    if (parent != null) {
      open(parent);
      if (Files.isSymbolicLink(standInFor(folder)) && Files.isDirectory(folder)) {
        Files.delete(standInFor(folder));
        Files.createDirectory(standInFor(folder));
        linkEntriesOf(folder);
      }
    }
  }

  private void linkEntriesOf(Path folder) throws IOException {
    for (Path entry : entriesOf(folder)) {
      Files.createSymbolicLink(standInFor(entry), entry);
    }
  }

  /** A folder that may be entered but not listed still has to lead to the working folder. */
  private List<Path> entriesOf(Path folder) {
    TreeSet<Path> entries = new TreeSet<>();
    try (DirectoryStream<Path> listing = Files.newDirectoryStream(folder)) {
      listing.forEach(entries::add);
    } catch (IOException denied) {
      if (workingFolder.startsWith(folder) && !workingFolder.equals(folder)) {
        entries.add(folder.resolve(workingFolder.getName(folder.getNameCount())));
      }
    }
    return List.copyOf(entries);
  }

  private Path standInFor(Path absolute) {
    return root.resolve(requireNonNull(absolute.getRoot()).relativize(absolute));
  }

  /**
   * Moves out the files that the run wrote. Those from outside the working folder keep their whole
   * path.
   */
  void moveWrittenFilesTo(Path destination) throws IOException {
    List<Path> files;
    try (Stream<Path> tree = Files.walk(root)) {
      files = tree.filter(path -> Files.isRegularFile(path, NOFOLLOW_LINKS)).toList();
    }
    Path home = standInFor(workingFolder);
    for (Path file : files) {
      if (!Files.getLastModifiedTime(file).equals(copies.get(file))) {
        Path moved = destination.resolve((file.startsWith(home) ? home : root).relativize(file));
        Files.createDirectories(requireNonNull(moved.getParent()));
        Files.move(file, moved, StandardCopyOption.REPLACE_EXISTING);
      }
    }
  }

  /** Returns the user's files that were too large to copy, and that have changed. */
  List<Path> changedOriginals() throws IOException {
    List<Path> changed = new ArrayList<>();
    for (Map.Entry<Path, FileTime> file : linkedFiles.entrySet()) {
      if (Files.exists(file.getKey())
          && !Files.getLastModifiedTime(file.getKey()).equals(file.getValue())) {
        changed.add(file.getKey());
      }
    }
    return changed;
  }

  @Override
  public void close() throws IOException {
    PortFolder.delete(root);
  }
}
