package dev.corelocal.runtime.process;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The files and folders that the cores of a run have used, however they spelt them. Thread-safe.
 */
final class FileTable {
  /** By canonical path. A core that lists a folder may also come upon a version's own path. */
  private final Map<Path, FileVersions> files = new ConcurrentHashMap<>();

  /** For each folder that the run has made, the cores that have been told that they made it. */
  private final Map<Path, BitSet> folderMakers = new HashMap<>();

  /** For each rotating log, where each core has opened it. */
  private final Map<Path, SortedMap<Integer, String>> rotatingLogs = new HashMap<>();

  /** Returns the path of a core's version of a file, or null if that is the file itself. */
  @Nullable Path resolve(CoreProcess process, File file, FileAccess access) {
    Path place = canonical(file, access);
    if (place == null) {
      return null;
    }
    FileVersions versions = files.computeIfAbsent(place, FileVersions::new);
    try {
      Path own =
          process.isInSharedResource()
              ? versions.resolveInResource(process.id, access)
              : versions.resolve(process.id, access);
      files.putIfAbsent(own, versions);
      return own.equals(place) ? null : own;
    } catch (IOException e) {
      throw new UncheckedIOException("cannot give core " + process.id + " its own " + place, e);
    }
  }

  /** Returns null for what is no plain file, or cannot become one. The JDK deals with that. */
  private static @Nullable Path canonical(File file, FileAccess access) {
    try {
      Path given = file.toPath().toAbsolutePath().normalize();
      Path place = file.getCanonicalFile().toPath();
      Path folder = place.getParent();
      boolean isPlain =
          Files.exists(place)
              ? Files.isRegularFile(place)
                  && (access.removesName()
                      ? !Files.isSymbolicLink(given)
                      : access == FileAccess.READ || Files.isWritable(place))
              : access == FileAccess.READ || (folder != null && Files.isWritable(folder));
      boolean isStream = given.toString().matches("/(dev/(std|fd/)|proc/).*");
      return isPlain && !isStream ? place : null;
    } catch (IOException | InvalidPathException e) {
      return null;
    }
  }

  /** Returns whether a core would have made a folder, had no other core been there first. */
  synchronized boolean claimFolder(int core, File folder, boolean isNew) {
    Path place = folder.toPath().toAbsolutePath().normalize();
    if (isNew) {
      folderMakers.put(place, new BitSet());
    }
    BitSet makers = folderMakers.get(place);
    if (makers == null || makers.get(core) || !folder.isDirectory()) {
      return false;
    }
    makers.set(core);
    return true;
  }

  /** Notes that a core opens a log of several files, which no other core may then open. */
  synchronized void claimRotatingLog(CoreProcess process, String firstFile) {
    rotatingLogs
        .computeIfAbsent(
            new File(firstFile).toPath().toAbsolutePath().normalize(), any -> new TreeMap<>())
        .putIfAbsent(process.id, new CallStack().place(0));
  }

  /** Gives every version its final name. */
  synchronized void settle(IsolationReport report) {
    rotatingLogs.forEach(
        (log, openers) -> {
          if (openers.size() > 1) {
            report.fail(
                openers.firstKey(),
                String.format(
                    "[CoreLocalFile] Cores %s all open the rotating log %s, at %s, so the host decides"
                        + " who gets which file. Give each core its own pattern, or a count of 1.",
                    openers.keySet(), log, openers.get(openers.firstKey())));
          }
        });
    for (Path place : new TreeSet<>(files.keySet())) {
      FileVersions versions = files.get(place);
      if (versions != null && versions.place.equals(place)) {
        versions.settle(files::containsKey, report);
      }
    }
  }
}
