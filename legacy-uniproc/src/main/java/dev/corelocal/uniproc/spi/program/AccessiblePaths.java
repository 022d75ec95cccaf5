package dev.corelocal.uniproc.spi.program;

import dev.corelocal.uniproc.internal.linux.abi.ErrnoException;
import dev.corelocal.uniproc.internal.linux.abi.PathBytes;
import dev.corelocal.uniproc.internal.linux.abi.PathWalk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * The host's files that a guest may use: its working folder, its program, and whatever its
 * arguments and variables name. Links are followed as they are when this is made, so a guest cannot
 * widen it. Immutable.
 */
public final class AccessiblePaths {
  /** What would show the host to a guest whose working folder is the root. */
  private static final List<String> HOSTS_OWN = List.of("/proc", "/sys", "/dev", "/etc");

  private final Set<Path> roots = new LinkedHashSet<>();
  private final Path program;
  private final Optional<Path> sysroot;

  /** The folders and links that lead to the roots. */
  private final Set<Path> way = new HashSet<>();

  private final Set<Path> wayToSysroot;

  /** Where each word that may be a path leads, in the order of the words. */
  private final List<Path> named = new ArrayList<>();

  private final Relocation relocation;

  /** The absolute paths among the words that the relocation has moved, as the guest knows them. */
  private final List<Path> movedWords = new ArrayList<>();

  /** Finds what a program has been given. */
  public AccessiblePaths(
      Path executable, List<String> arguments, List<String> environment, Path workingFolder) {
    this(executable, arguments, environment, workingFolder, Optional.empty());
  }

  /** Finds what a program has been given, beside a sysroot, which must be a folder. */
  public AccessiblePaths(
      Path executable,
      List<String> arguments,
      List<String> environment,
      Path workingFolder,
      Optional<Path> sysroot) {
    this(executable, arguments, environment, workingFolder, sysroot, Relocation.NONE);
  }

  /**
   * Finds what a program has been given, whose files have moved since it started.
   *
   * @param relocation applies to the absolute paths in the arguments and variables
   */
  public AccessiblePaths(
      Path executable,
      List<String> arguments,
      List<String> environment,
      Path workingFolder,
      Optional<Path> sysroot,
      Relocation relocation) {
    this.relocation = relocation;
    this.sysroot = sysroot.map(folder -> follow(folder.toAbsolutePath()));
    // The guest must not learn where the sysroot lies.
    wayToSysroot = Set.copyOf(way);
    way.clear();
    Path home = follow(workingFolder.toAbsolutePath());
    roots.add(home);
    program = follow(executable.toAbsolutePath());
    for (String argument : arguments) {
      grant(argument, home);
      grant(argument.substring(argument.indexOf('=') + 1), home);
      if (argument.startsWith("-") && argument.length() > 2) {
        grant(argument.substring(2), home);
      }
    }
    for (String variable : environment) {
      for (String part : variable.substring(variable.indexOf('=') + 1).split(":", -1)) {
        grant(part, home);
      }
    }
  }

  private void grant(String word, Path home) {
    if (word.indexOf('\0') < 0) {
      Path spelt = PathBytes.toPath(PathBytes.of(word));
      Path moved = relocation.apply(spelt);
      if (!moved.equals(spelt)) {
        movedWords.add(spelt.normalize());
      }
      Path given = follow(home.resolve(moved));
      named.add(given);
      // A lone slash is more often a division than a path.
      if (given.getNameCount() > 0) {
        roots.add(given);
      }
    }
  }

  /** Returns where an absolute path leads, or would if it existed, and notes the way. */
  private Path follow(Path path) {
    return endOf(path, this::pass);
  }

  /** Returns where a path leads, or would if it existed. */
  static Path endOf(Path path) {
    return endOf(path.toAbsolutePath(), UnaryOperator.identity());
  }

  private static Path endOf(Path path, UnaryOperator<Path> visitor) {
    try {
      return new PathWalk(path, path).toEnd(visitor);
    } catch (IOException | ErrnoException leadsNowhere) {
      // No name that a guest resolves has a link in it, so this grants nothing.
      return path;
    }
  }

  private Path pass(Path name) {
    way.add(name);
    return name;
  }

  /** Returns the working folder and the paths that have been given, which need not exist. */
  public Set<Path> given() {
    return Collections.unmodifiableSet(roots);
  }

  List<Path> named() {
    return Collections.unmodifiableList(named);
  }

  /** Returns a guest's absolute path as it must be spelt now, if it was given and has moved. */
  public String relocate(String guestPath) {
    if (movedWords.isEmpty()) {
      return guestPath;
    }
    Path path = PathBytes.toPath(guestPath);
    if (movedWords.stream().noneMatch(path.normalize()::startsWith)) {
      return guestPath;
    }
    return PathBytes.toBytes(relocation.apply(path)) + (guestPath.endsWith("/") ? "/" : "");
  }

  /** Returns the folder whose files the guest may read as if they were at its root. */
  public Optional<Path> sysroot() {
    return sysroot;
  }

  /** Returns the links that were followed to find the roots. */
  public List<Path> links() {
    return Stream.concat(way.stream(), wayToSysroot.stream())
        .filter(Files::isSymbolicLink)
        .toList();
  }

  /** Whether the guest may read and change the file of this name. */
  public boolean contains(Path name) {
    for (Path folder = name; folder != null; folder = folder.getParent()) {
      if (roots.contains(folder) || folder.equals(program)) {
        return true;
      }
      if (HOSTS_OWN.contains(folder.toString())) {
        break;
      }
    }
    return false;
  }

  /** Whether it may know of this name, and pass through it. */
  public boolean shows(Path name) {
    return name.getNameCount() == 0 || way.contains(name) || contains(name);
  }
}
