package dev.corelocal.uniproc.internal.linux.vfs;

import java.util.List;
import java.util.Optional;

/** The files that the kernel makes up, below {@code /proc} and {@code /sys}. They are read-only. */
public interface SyntheticFiles {
  /** What has a path. */
  sealed interface Node {}

  /** A file, with a character for each byte. It is made when the file is opened. */
  record Text(String contents) implements Node {}

  /** A folder, with the names of its entries. */
  record Folder(List<String> names) implements Node {}

  /** A symbolic link to a guest's path. */
  record Link(String target) implements Node {}

  /** Returns what is at an absolute path that has no link, {@code .} or {@code ..} in it. */
  Optional<Node> find(String path);
}
