package dev.corelocal.chip.internal;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNull;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import dev.corelocal.uniproc.internal.files.FileView;
import dev.corelocal.uniproc.internal.files.PrivateFiles;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Stream;

/**
 * Keeps the programs of one run from seeing each other's writes, whose order would depend on the
 * host. Each works on private copies, which go to their places when the run is over. A program that
 * has written where another has too gets a folder among the results instead.
 */
final class GuestFiles implements Closeable {
  /** Where a program's folder has the files that it wrote outside its working folder. */
  private static final String OUTSIDE = "outside";

  private final List<Workload> workloads;
  private final CoreOutputs outputs;
  private final boolean staysPrivate;
  private final Path scratch;
  private final Map<Integer, PrivateFiles> views = new TreeMap<>();
  private final Map<Integer, String> notes = new HashMap<>();

  /**
   * Sets up the views.
   *
   * @param staysPrivate whether no file at all goes to its place
   */
  GuestFiles(List<Workload> workloads, CoreOutputs outputs, boolean staysPrivate) {
    this.workloads = workloads;
    this.outputs = outputs;
    this.staysPrivate = staysPrivate;
    Path temporary = Path.of(System.getProperty("java.io.tmpdir"), "files");
    scratch = outputs.folderOf(0).orElse(temporary).resolveSibling(".scratch-" + UUID.randomUUID());
    if (staysPrivate || workloads.stream().filter(Workload::mayWriteFiles).count() > 1) {
      for (int id = 0; id < workloads.size(); id++) {
        views.put(id, new PrivateFiles(scratch.resolve("core" + id)));
      }
    }
  }

  FileView viewOf(int core) {
    FileView view = views.get(core);
    return view == null ? FileView.HOST : view;
  }

  /**
   * Says where a core's files have gone, once this is closed, unless that is as the user expects.
   */
  Optional<String> noteOn(int core) {
    return Optional.ofNullable(notes.get(core));
  }

  /**
   * Delivers the files. If that fails, the rest stay in the scratch folder, which the error names.
   */
  @Override
  public void close() throws IOException {
    Set<Integer> clashing = staysPrivate ? views.keySet() : clashingCores();
    try {
      for (Map.Entry<Integer, PrivateFiles> view : views.entrySet()) {
        if (clashing.contains(view.getKey())) {
          putAside(view.getKey(), view.getValue());
        } else {
          putInPlace(view.getKey(), view.getValue());
        }
      }
    } catch (IOException e) {
      throw new IOException("the programs' files are left in " + scratch + ": " + e, e);
    }
    if (Files.exists(scratch)) {
      MoreFiles.deleteRecursively(scratch, RecursiveDeleteOption.ALLOW_INSECURE);
    }
  }

  /**
   * Returns the cores that have changed a file that another has, or one in a folder that it
   * removed.
   */
  private Set<Integer> clashingCores() throws IOException {
    Map<Path, Set<Integer>> changers = new HashMap<>();
    for (Map.Entry<Integer, PrivateFiles> entry : views.entrySet()) {
      PrivateFiles view = entry.getValue();
      Stream.concat(
              view.removed().stream(),
              view.written().stream().filter(name -> !isFolder(view.forReading(name))))
          .forEach(
              name -> changers.computeIfAbsent(name, key -> new HashSet<>()).add(entry.getKey()));
    }
    Set<Integer> clashing = new HashSet<>();
    for (Path name : changers.keySet()) {
      Set<Integer> cores = new HashSet<>();
      for (Path part = name; part != null; part = part.getParent()) {
        cores.addAll(changers.getOrDefault(part, Set.of()));
      }
      clashing.addAll(cores.size() > 1 ? cores : Set.of());
    }
    return clashing;
  }

  private void putInPlace(int core, PrivateFiles view) throws IOException {
    List<Path> written = view.written();
    if (written.stream().anyMatch(GuestFiles::isInReadOnlyFolder)) {
      putAside(core, view);
      return;
    }
    for (Path name : view.removed()) {
      try {
        Files.deleteIfExists(name);
      } catch (DirectoryNotEmptyException e) {
        // Someone else has put a file there since.
      }
    }
    for (Path name : written) {
      deliver(view.forReading(name), name);
    }
  }

  private static boolean isInReadOnlyFolder(Path name) {
    Path folder = requireNonNull(name.getParent());
    return Files.isDirectory(folder) && !Files.isWritable(folder);
  }

  private void putAside(int core, PrivateFiles view) throws IOException {
    Optional<Path> folder = outputs.folderOf(core);
    List<Path> written = view.written();
    if (folder.isEmpty() || written.isEmpty()) {
      return;
    }
    Path home = workloads.get(core).folder().toRealPath();
    for (Path name : written) {
      Path place =
          name.startsWith(home)
              ? home.relativize(name)
              : Path.of(OUTSIDE).resolve(requireNonNull(name.getRoot()).relativize(name));
      deliver(view.forReading(name), folder.get().resolve(place));
    }
    if (!staysPrivate) {
      notes.put(
          core,
          "its files are in %s, since their places are another program's too, or read-only"
              .formatted(folder.get()));
    }
  }

  private static void deliver(Path copy, Path place) throws IOException {
    if (isFolder(copy)) {
      Files.createDirectories(place);
    } else {
      Files.createDirectories(requireNonNull(place.toAbsolutePath().getParent()));
      Files.move(copy, place, StandardCopyOption.REPLACE_EXISTING);
    }
  }

  private static boolean isFolder(Path path) {
    return Files.isDirectory(path, NOFOLLOW_LINKS);
  }
}
