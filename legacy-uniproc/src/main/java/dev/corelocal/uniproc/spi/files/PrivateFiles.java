package dev.corelocal.uniproc.spi.files;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * A view that leaves the host's files as they are. A file is copied when it is first opened for
 * writing, into a scratch folder that mirrors the host's tree.
 */
public final class PrivateFiles implements FileView {
  private final Path scratch;

  /** The host's files that the guest has removed or replaced. A folder comes after its files. */
  private final Set<Path> removed = new LinkedHashSet<>();

  private boolean mayBeIncomplete;

  /** Creates a view whose scratch folder is made when it is first needed. */
  public PrivateFiles(Path scratch) {
    this.scratch = scratch.toAbsolutePath();
  }

  @Override
  public void noteHostError() {
    mayBeIncomplete = true;
  }

  boolean mayBeIncomplete() {
    return mayBeIncomplete;
  }

  @Override
  public Path forReading(Path name) {
    return isHostsOwn(name) ? name : copyOf(name);
  }

  private boolean isHostsOwn(Path name) {
    return !exists(copyOf(name)) && !isRemoved(name);
  }

  private boolean isRemoved(Path name) {
    return !removed.isEmpty()
        && Stream.iterate(name, Objects::nonNull, Path::getParent).anyMatch(removed::contains);
  }

  @Override
  public Path forWriting(Path name, boolean keepsContents) throws IOException {
    Path copy = copyOf(name);
    Files.createDirectories(requireNonNull(copy.getParent()));
    if (isHostsOwn(name) && exists(name)) {
      if (keepsContents || !Files.isRegularFile(name, NOFOLLOW_LINKS)) {
        Files.copy(name, copy, NOFOLLOW_LINKS);
      } else if (Files.isWritable(name)) {
        Files.createFile(copy);
      } else {
        throw new AccessDeniedException(name.toString());
      }
    }
    return copy;
  }

  @Override
  public List<Path> list(Path folder) throws IOException {
    Set<Path> names = new TreeSet<>();
    for (Path layer :
        isRemoved(folder) ? List.of(copyOf(folder)) : List.of(copyOf(folder), folder)) {
      if (Files.isDirectory(layer)) {
        HOST.list(layer).forEach(entry -> names.add(folder.resolve(entry.getFileName())));
      }
    }
    return names.stream().filter(name -> exists(forReading(name))).toList();
  }

  @Override
  public void delete(Path name) throws IOException {
    if (Files.isDirectory(forReading(name), NOFOLLOW_LINKS) && !list(name).isEmpty()) {
      throw new DirectoryNotEmptyException(name.toString());
    }
    Files.deleteIfExists(copyOf(name));
    hide(name);
  }

  @Override
  public void move(Path source, Path target) throws IOException {
    if (source.equals(target)) {
      return;
    }
    List<Path> moved = new ArrayList<>();
    copyTree(source, moved);
    HOST.move(copyOf(source), forWriting(target, /* keepsContents= */ false));
    moved.forEach(this::hide);
    hide(target);
  }

  private void copyTree(Path name, List<Path> copied) throws IOException {
    if (Files.isDirectory(forWriting(name, /* keepsContents= */ true), NOFOLLOW_LINKS)) {
      for (Path entry : list(name)) {
        copyTree(entry, copied);
      }
    }
    copied.add(name);
  }

  private void hide(Path name) {
    if (exists(name)) {
      removed.add(name);
    }
  }

  /** Returns the names of the host's that the guest has removed, each folder after its files. */
  public List<Path> removed() {
    return List.copyOf(removed);
  }

  /** Returns the names that the guest has created or changed, each folder before its files. */
  public List<Path> written() throws IOException {
    List<Path> names = new ArrayList<>();
    for (Path name : copied()) {
      if (isChanged(name)) {
        names.add(name);
      }
    }
    return names;
  }

  /** Returns the names that have a copy, changed or not, each folder before its files. */
  public List<Path> copied() throws IOException {
    if (!Files.isDirectory(scratch)) {
      return List.of();
    }
    Path root = requireNonNull(scratch.getRoot());
    try (Stream<Path> copies = Files.walk(scratch)) {
      return copies.sorted().map(copy -> root.resolve(scratch.relativize(copy))).toList();
    }
  }

  /** Whether the copy that a name has differs from what the host has. */
  public boolean isChanged(Path name) throws IOException {
    return isRemoved(name) || !isUnchanged(name, copyOf(name));
  }

  /** Returns the folder of the copies. */
  public Path scratch() {
    return scratch;
  }

  /** Removes the scratch folder with its copies, so that the view shows the host's files again. */
  public void discard() throws IOException {
    removed.clear();
    if (Files.isDirectory(scratch)) {
      try (Stream<Path> copies = Files.walk(scratch)) {
        for (Path copy : copies.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(copy);
        }
      }
    }
  }

  /** Some programs open all their input for writing too. */
  private static boolean isUnchanged(Path name, Path copy) throws IOException {
    if (Files.isDirectory(copy, NOFOLLOW_LINKS)) {
      return Files.isDirectory(name);
    }
    return Files.isRegularFile(copy, NOFOLLOW_LINKS)
        && Files.isRegularFile(name)
        && Files.mismatch(name, copy) < 0;
  }

  private Path copyOf(Path name) {
    return scratch.resolve(requireNonNull(name.getRoot()).relativize(name));
  }

  private static boolean exists(Path path) {
    return Files.exists(path, NOFOLLOW_LINKS);
  }
}
