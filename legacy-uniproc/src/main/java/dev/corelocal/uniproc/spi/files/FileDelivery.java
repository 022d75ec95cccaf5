package dev.corelocal.uniproc.spi.files;

import static dev.corelocal.uniproc.spi.files.FileReplacement.isFolder;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Takes what a guest has written out of its private view, once every guest of the run has ended.
 *
 * @param aside the folder for files that cannot go to their places. Without one, they are dropped
 */
public record FileDelivery(PrivateFiles view, Path workingFolder, Optional<Path> aside) {
  /** Where the folder {@link #aside} has the files from outside the working folder. */
  private static final String OUTSIDE = "outside";

  /**
   * What became of the files that are not in their places.
   *
   * @param notes for each guest whose files went aside as they had to, by its place in the list
   * @param failures one for each guest whose files could not be written. It says where they are
   */
  public record Outcome(SortedMap<Integer, String> notes, List<String> failures) {}

  /**
   * Puts each guest's files in their places, or aside if another guest has written there too, they
   * may be incomplete, or they do not fit. Then removes the private copies, except those that could
   * go nowhere.
   *
   * @param allAside whether no file at all goes to its place
   */
  public static Outcome deliverAll(List<FileDelivery> deliveries, boolean allAside)
      throws IOException {
    Set<Integer> clashing = allAside ? Set.of() : clashingGuests(deliveries);
    Outcome outcome = new Outcome(new TreeMap<>(), new ArrayList<>());
    for (int guest = 0; guest < deliveries.size(); guest++) {
      FileDelivery delivery = deliveries.get(guest);
      try {
        if (allAside) {
          delivery.putAside();
        } else {
          delivery.deliver(guest, clashing.contains(guest), outcome);
        }
        delivery.view.discard();
      } catch (IOException e) {
        outcome.failures.add(failure(guest, e, delivery.view.scratch()));
      }
    }
    return outcome;
  }

  private void deliver(int guest, boolean clashes, Outcome outcome) throws IOException {
    try {
      if (!clashes && !view.mayBeIncomplete() && tryPutInPlace()) {
        return;
      }
    } catch (IOException e) {
      if (!putAside()) {
        throw e;
      }
      outcome.failures.add(failure(guest, e, aside.orElseThrow()));
      return;
    }
    if (putAside()) {
      String reason =
          view.mayBeIncomplete()
              ? "they may be incomplete"
              : "their places are another program's too, or read-only";
      outcome.notes.put(
          guest, "its files are in %s, since %s".formatted(aside.orElseThrow(), reason));
    }
  }

  private static String failure(int guest, IOException cause, Path folder) {
    return "core %s: cannot write %s; its program's files are in %s"
        .formatted(guest, cause.getMessage(), folder);
  }

  /**
   * Returns those that have changed a file that another has, or one in a folder that it removed.
   */
  private static Set<Integer> clashingGuests(List<FileDelivery> deliveries) throws IOException {
    Map<Path, Set<Integer>> changers = new HashMap<>();
    for (int guest = 0; guest < deliveries.size(); guest++) {
      for (Path name : deliveries.get(guest).changedNames()) {
        changers.computeIfAbsent(name, key -> new HashSet<>()).add(guest);
      }
    }
    Set<Integer> clashing = new HashSet<>();
    for (Path name : changers.keySet()) {
      Set<Integer> guests = new HashSet<>();
      for (Path part = name; part != null; part = part.getParent()) {
        guests.addAll(changers.getOrDefault(part, Set.of()));
      }
      clashing.addAll(guests.size() > 1 ? guests : Set.of());
    }
    return clashing;
  }

  private List<Path> changedNames() throws IOException {
    return Stream.concat(
            view.removed().stream(),
            view.written().stream().filter(name -> !isFolder(view.forReading(name))))
        .toList();
  }

  /** Returns false, and changes nothing, if one of the places is read-only. */
  private boolean tryPutInPlace() throws IOException {
    List<Path> written = view.written();
    if (written.stream().anyMatch(FileDelivery::isInReadOnlyFolder)) {
      return false;
    }
    try (FileReplacement replacement = new FileReplacement()) {
      for (Path name : written) {
        replacement.stage(view.forReading(name), name);
      }
      replacement.commit(view.removed());
    }
    return true;
  }

  private static boolean isInReadOnlyFolder(Path name) {
    Path folder = requireNonNull(name.getParent());
    return Files.isDirectory(folder) && !Files.isWritable(folder);
  }

  /** Puts the files in the folder {@link #aside}, and returns whether any went there. */
  private boolean putAside() throws IOException {
    List<Path> written = view.written();
    if (aside.isEmpty() || written.isEmpty()) {
      return false;
    }
    Path home = workingFolder.toRealPath();
    try (FileReplacement replacement = new FileReplacement()) {
      for (Path name : written) {
        Path place =
            name.startsWith(home)
                ? home.relativize(name)
                : Path.of(OUTSIDE).resolve(requireNonNull(name.getRoot()).relativize(name));
        replacement.stage(view.forReading(name), aside.get().toAbsolutePath().resolve(place));
      }
      replacement.commit(List.of());
    }
    return true;
  }
}
