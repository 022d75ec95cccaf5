package dev.corelocal.runtime.process;

import static java.nio.file.StandardCopyOption.COPY_ATTRIBUTES;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * One file as each core sees it: as it was before the run, until that core changes it. Thread-safe.
 *
 * <p>A core that changes the file before any other has used it works in place, so that a file with
 * one writer is where other programs expect it. Every other writer gets a draft beside it. Who
 * works in place depends on the host, so the final names are given when the run ends.
 */
final class FileVersions {
  /** To work in place takes a backup. A larger file is left alone until the run ends. */
  private static final long LARGEST_BACKUP_BYTES = 64L << 20;

  final Path place;

  private final SortedMap<Integer, Path> versions = new TreeMap<>();
  private final BitSet users = new BitSet();

  /** The cores that have thrown away what the file held before the run. */
  private final BitSet replacers = new BitSet();

  /** What the file held before the run, once a core works in place and unless it was absent. */
  private @Nullable Path backup;

  /** Whether a shared resource has written the file, which is then one for all cores. */
  private boolean isShared;

  /** Where each core has emptied the shared file outside a shared resource. */
  private final SortedMap<Integer, String> overwriters = new TreeMap<>();

  FileVersions(Path place) {
    this.place = place;
  }

  /** Returns the path that a core is to use in a shared resource, whose files are the chip's. */
  synchronized Path resolveInResource(int core, FileAccess access) throws IOException {
    if (access != FileAccess.READ && !isShared) {
      if (!versions.isEmpty() && !versions.containsValue(place)) {
        putInPlace(versions.remove(versions.firstKey()));
      }
      isShared = true;
    }
    return isShared ? place : versions.getOrDefault(core, place);
  }

  /** Returns the path that a core is to use elsewhere. */
  synchronized Path resolve(int core, FileAccess access) throws IOException {
    if (isShared) {
      if (access == FileAccess.TRUNCATE) {
        overwriters.putIfAbsent(core, new CallStack().place(0));
      }
      return place;
    }
    if (access != FileAccess.READ
        && versions.isEmpty()
        && new CallStack().isInSharedInitializer()) {
      // That runs once for all cores, so what it leaves is what each of them starts from.
      return place;
    }
    users.set(core);
    Path own = versions.get(core);
    if (own == null) {
      Path original = original();
      if (access == FileAccess.READ || (access.removesName() && original == null)) {
        return original != null
            ? original
            : versions.containsValue(place) ? emptyDraft(core) : place;
      }
      own = newVersion(core, access, original);
      versions.put(core, own);
    }
    if (access.discardsContent() || access.removesName()) {
      replacers.set(core);
    }
    return own;
  }

  private @Nullable Path original() {
    return versions.containsValue(place) ? backup : Files.exists(place) ? place : null;
  }

  private Path newVersion(int core, FileAccess access, @Nullable Path original) throws IOException {
    if (users.cardinality() == 1
        && (original == null || Files.size(place) <= LARGEST_BACKUP_BYTES)) {
      if (original != null) {
        backup = Files.createTempFile("corelocal", ".backup");
        Files.copy(place, backup, REPLACE_EXISTING, COPY_ATTRIBUTES);
      }
      return place;
    }
    Path draft = emptyDraft(core);
    if (original != null && access.discardsContent()) {
      Files.createFile(draft);
    } else if (original != null) {
      Files.copy(original, draft, COPY_ATTRIBUTES);
    }
    return draft;
  }

  /** A run that was killed may have left a draft. */
  private Path emptyDraft(int core) throws IOException {
    Path draft = place.resolveSibling(nameFor("core" + core) + ".part");
    Files.deleteIfExists(draft);
    return draft;
  }

  /** Leaves the version of a lone writer in place, and gives those of several a name each. */
  synchronized void settle(Predicate<Path> isInUse, IsolationReport report) {
    if (overwriters.size() > 1) {
      report.fail(
          overwriters.firstKey(),
          String.format(
              "[CoreLocalFile] %s is written in a shared resource, and cores %s overwrite it outside"
                  + " one, at %s. Write it only in shared resources.",
              place, overwriters.keySet(), overwriters.get(overwriters.firstKey())));
    }
    if (versions.isEmpty()) {
      return;
    }
    int firstWriter = versions.firstKey();
    try {
      versions.values().removeIf(version -> !Files.isRegularFile(version));
      if (isShared) {
        settleShared(isInUse, report);
      } else if (versions.size() > 1) {
        report.warn(
            String.format(
                "several cores wrote %s, so each has a file of its own in that folder: %s",
                place, String.join(", ", giveFinalNames(isInUse))));
        putInPlace(backup != null ? backup : place);
      } else if (!versions.isEmpty()) {
        putInPlace(versions.get(versions.firstKey()));
      } else if (Files.isRegularFile(place)) {
        Files.delete(place);
      }
      if (backup != null) {
        Files.deleteIfExists(backup);
      }
    } catch (IOException e) {
      report.fail(
          firstWriter,
          String.format(
              "[CoreLocalFile] The cores' versions of %s could not be given their names: %s."
                  + " By core, they were %s. Make the folder writable, or give each core a name of"
                  + " its own.",
              place, e, versions));
    }
  }

  /** A draft that is still empty only shows that its core cleared the file before it was shared. */
  private void settleShared(Predicate<Path> isInUse, IsolationReport report) throws IOException {
    versions.values().remove(place);
    for (Path draft : new ArrayList<>(versions.values())) {
      if (Files.size(draft) == 0 || FileContents.startsWith(place, draft)) {
        Files.delete(draft);
        versions.values().remove(draft);
      }
    }
    if (!versions.isEmpty()) {
      report.fail(
          versions.firstKey(),
          String.format(
              "[CoreLocalFile] %s is written in a shared resource, but several cores had written it"
                  + " outside one before. What it lacks is in %s. Write it only in shared resources.",
              place, String.join(", ", giveFinalNames(isInUse))));
    }
  }

  private List<String> giveFinalNames(Predicate<Path> isInUse) throws IOException {
    List<String> names = new ArrayList<>();
    for (Map.Entry<Integer, Path> version : versions.entrySet()) {
      int core = version.getKey();
      Path target = place.resolveSibling(nameFor("core" + core));
      // A core that only adds to a file would not have destroyed what an earlier run added.
      for (int count = 2;
          isInUse.test(target) || (Files.exists(target) && !replacers.get(core));
          count++) {
        target = place.resolveSibling(nameFor("core" + core + "-" + count));
      }
      version.setValue(Files.move(version.getValue(), target, REPLACE_EXISTING));
      names.add(String.valueOf(target.getFileName()));
    }
    return names;
  }

  private void putInPlace(@Nullable Path version) throws IOException {
    if (version == null || !Files.exists(version)) {
      Files.deleteIfExists(place);
    } else if (!version.equals(place)) {
      Files.move(version, place, REPLACE_EXISTING);
    }
  }

  /** Puts a word before the name's extension, as in {@code stats.core0.txt}. */
  private String nameFor(String word) {
    String name = String.valueOf(place.getFileName());
    int dot = name.lastIndexOf('.');
    return dot <= 0 ? name + "." + word : name.substring(0, dot) + "." + word + name.substring(dot);
  }
}
