package dev.corelocal.launch.spi.port;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * Decides which of the user's files a {@link ScratchTree} copies. Their neighbours, and whatever is
 * too large to copy, become links.
 */
final class ScratchPlan {
  /** What stands in for a file or a folder. */
  enum StandIn {
    FOLDER,
    COPY,
    LINK
  }

  private static final long MOST_BYTES = 256L << 20;
  private static final long LARGEST_UNNAMED_FILE_BYTES = 32L << 20;
  private static final int MOST_ENTRIES = 10_000;

  private final NavigableMap<Path, StandIn> entries = new TreeMap<>();
  private final Path portFolder;
  private long bytesLeft;
  private int entriesLeft;

  /** Plans copies of the working folder, and of the absolute paths that arguments name. */
  ScratchPlan(Path workingFolder, List<Path> named, Path portFolder) throws IOException {
    this.portFolder = portFolder;
    // Each has its own room, so that a folder of traces cannot crowd out the small files.
    for (List<Path> tops : List.of(List.of(workingFolder), named)) {
      bytesLeft = MOST_BYTES;
      entriesLeft = MOST_ENTRIES;
      for (Path top : tops) {
        open(top);
        copyTree(top);
      }
    }
  }

  /**
   * Returns the stand-ins by the absolute paths of their originals, each folder before its files.
   */
  NavigableMap<Path, StandIn> entries() {
    return entries;
  }

  /** Copies the shallow files first, since outputs tend to lie there. */
  private void copyTree(Path top) throws IOException {
    Deque<Path> pending = new ArrayDeque<>(List.of(top));
    while (!pending.isEmpty() && (pending.peek().equals(top) || entriesLeft-- > 0)) {
      Path path = pending.remove();
      if (Files.isRegularFile(path)) {
        copyFile(path, path.equals(top) ? MOST_BYTES : LARGEST_UNNAMED_FILE_BYTES);
      } else if (Files.isDirectory(path) && (path.equals(top) || isWorthCopying(path))) {
        open(path);
        pending.addAll(entriesOf(path));
      }
    }
  }

  private boolean isWorthCopying(Path folder) throws IOException {
    Path real = folder.toRealPath();
    boolean isLoop = Files.isSymbolicLink(folder) && folder.startsWith(real);
    return !isLoop
        && !real.equals(portFolder)
        && !requireNonNull(folder.getFileName()).toString().startsWith(".");
  }

  private void copyFile(Path file, long largestBytes) throws IOException {
    long size = Files.size(file);
    if (entries.get(file) != StandIn.COPY
        && size <= Math.min(largestBytes, bytesLeft)
        && Files.isReadable(file)) {
      bytesLeft -= size;
      entries.put(file, StandIn.COPY);
    }
  }

  /** Plans real folders on the way to a path, as far as they exist. */
  private void open(Path path) {
    if (entries.get(path) != StandIn.FOLDER) {
      Path parent = path.getParent();
      if (parent != null) {
        open(parent);
      }
      if (Files.isDirectory(path)) {
        entries.put(path, StandIn.FOLDER);
        entriesOf(path).forEach(entry -> entries.putIfAbsent(entry, StandIn.LINK));
      }
    }
  }

  private static Set<Path> entriesOf(Path folder) {
    Set<Path> entries = new TreeSet<>();
    try (DirectoryStream<Path> listing = Files.newDirectoryStream(folder)) {
      listing.forEach(entries::add);
    } catch (IOException denied) {
      // The simulator cannot list it either.
    }
    return entries;
  }
}
