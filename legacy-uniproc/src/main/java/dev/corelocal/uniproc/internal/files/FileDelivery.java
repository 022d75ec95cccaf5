package dev.corelocal.uniproc.internal.files;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNull;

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
   * Puts each guest's files in their places, or aside if another guest has written there too.
   * Returns a note for each guest whose files went aside, by its place in the list.
   */
  public static SortedMap<Integer, String> deliverAll(List<FileDelivery> deliveries)
      throws IOException {
    Set<Integer> clashing = clashingGuests(deliveries);
    SortedMap<Integer, String> notes = new TreeMap<>();
    for (int guest = 0; guest < deliveries.size(); guest++) {
      FileDelivery delivery = deliveries.get(guest);
      boolean isInPlace = !clashing.contains(guest) && delivery.tryPutInPlace();
      if (!isInPlace && delivery.putAside()) {
        notes.put(
            guest,
            "its files are in %s, since their places are another program's too, or read-only"
                .formatted(delivery.aside.orElseThrow()));
      }
    }
    return notes;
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
    for (Path name : view.removed()) {
      try {
        Files.deleteIfExists(name);
      } catch (DirectoryNotEmptyException e) {
        // Someone else has put a file there since.
      }
    }
    for (Path name : written) {
      move(view.forReading(name), name);
    }
    return true;
  }

  private static boolean isInReadOnlyFolder(Path name) {
    Path folder = requireNonNull(name.getParent());
    return Files.isDirectory(folder) && !Files.isWritable(folder);
  }

  /** Puts the files in the folder {@link #aside}, and returns whether any went there. */
  public boolean putAside() throws IOException {
    List<Path> written = view.written();
    if (aside.isEmpty() || written.isEmpty()) {
      return false;
    }
    Path home = workingFolder.toRealPath();
    for (Path name : written) {
      Path place =
          name.startsWith(home)
              ? home.relativize(name)
              : Path.of(OUTSIDE).resolve(requireNonNull(name.getRoot()).relativize(name));
      move(view.forReading(name), aside.get().resolve(place));
    }
    return true;
  }

  private static void move(Path copy, Path place) throws IOException {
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
