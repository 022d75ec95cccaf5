package dev.corelocal.uniproc.internal.linux.procfs;

import dev.corelocal.uniproc.internal.linux.vfs.SyntheticFiles.Folder;
import dev.corelocal.uniproc.internal.linux.vfs.SyntheticFiles.Link;
import dev.corelocal.uniproc.internal.linux.vfs.SyntheticFiles.Node;
import dev.corelocal.uniproc.internal.linux.vfs.SyntheticFiles.Text;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A folder whose entries are made only when a path leads to them. It is filled in, then read. */
final class SyntheticFolder {
  private final Map<String, Supplier<Node>> leaves = new HashMap<>();
  private final Map<String, Supplier<SyntheticFolder>> folders = new HashMap<>();
  private @Nullable Folder listing;

  SyntheticFolder file(String name, Supplier<String> contents) {
    leaves.put(name, () -> new Text(contents.get()));
    return this;
  }

  /** Adds a file that has one value on one line. */
  SyntheticFolder line(String name, Object value) {
    return file(name, () -> value + "\n");
  }

  SyntheticFolder link(String name, String target) {
    leaves.put(name, () -> new Link(target));
    return this;
  }

  /** Adds a folder that is made again for each use. */
  SyntheticFolder folder(String name, Supplier<SyntheticFolder> folder) {
    folders.put(name, folder);
    return this;
  }

  SyntheticFolder folder(String name, SyntheticFolder folder) {
    return folder(name, () -> folder);
  }

  /** Returns what some names lead to from here. */
  Optional<Node> find(List<String> names) {
    if (names.isEmpty()) {
      return Optional.of(listing());
    }
    Supplier<SyntheticFolder> folder = folders.get(names.get(0));
    if (folder != null) {
      return folder.get().find(names.subList(1, names.size()));
    }
    return names.size() == 1
        ? Optional.ofNullable(leaves.get(names.get(0))).map(Supplier::get)
        : Optional.empty();
  }

  /** It is kept, since each path through a folder of thousands of CPUs asks for it. */
  private Folder listing() {
    if (listing == null) {
      Stream<String> names = Stream.concat(leaves.keySet().stream(), folders.keySet().stream());
      listing = new Folder(names.sorted().toList());
    }
    return listing;
  }
}
