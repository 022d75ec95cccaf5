package dev.corelocal.uniproc.spi.program;

import java.nio.file.Path;

/** A move of a folder, with all that is in it, since a program was started. Both are absolute. */
public record Relocation(Path from, Path to) {
  /** Leaves every path as it is. */
  public static final Relocation NONE = new Relocation(Path.of("/"), Path.of("/"));

  /** Returns where a path leads now. A relative one stays as it is. */
  public Path apply(Path path) {
    if (from.equals(to) || !path.normalize().startsWith(from)) {
      return path;
    }
    return to.resolve(from.relativize(path.normalize()));
  }

  /** Returns the move back. */
  public Relocation inverse() {
    return new Relocation(to, from);
  }
}
