package dev.corelocal.uniproc.internal.linux.paths;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNull;

import dev.corelocal.uniproc.internal.linux.abi.Errno;
import dev.corelocal.uniproc.internal.linux.abi.ErrnoException;
import dev.corelocal.uniproc.internal.linux.abi.PathBytes;
import dev.corelocal.uniproc.internal.linux.abi.PathWalk;
import dev.corelocal.uniproc.internal.linux.abi.Warnings;
import dev.corelocal.uniproc.spi.files.FileUse;
import dev.corelocal.uniproc.spi.files.FileUseListener;
import dev.corelocal.uniproc.spi.files.FileView;
import dev.corelocal.uniproc.spi.program.AccessiblePaths;
import dev.corelocal.uniproc.spi.program.Program;
import dev.corelocal.uniproc.spi.program.Sysroot;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The only way from a guest's path to a name in its {@link FileView}. The working folder appears as
 * {@code /guest}, {@code /tmp} is the guest's own, and the {@link Sysroot}'s files are at the root.
 * Other paths within its {@link AccessiblePaths} stand for themselves, and the rest do not appear
 * at all. Nor do its {@link HiddenResults}.
 */
public final class GuestPaths {
  public static final String EXECUTABLE_LINK = "/proc/self/exe";
  public static final String HOME = "/guest";
  public static final String TEMPORARY = "/tmp";

  public static final int NAME_MAX = 255;

  /** What is never taken from a sysroot, which may be a whole system's root. */
  private static final List<Path> NOT_FROM_SYSROOT =
      Stream.of(HOME, TEMPORARY, "/proc", "/sys", "/dev").map(Path::of).toList();

  final FileView files;
  final AccessiblePaths reach;
  private final @Nullable Sysroot sysroot;
  final HiddenResults hidden;
  private final FileUseListener listener;
  private final TemporaryFolder temporary;
  final Refusals refusals;
  private final Path workingFolder;
  private final Path executable;

  public GuestPaths(Program program, Warnings warnings) {
    refusals = new Refusals(warnings);
    files = program.files();
    reach = program.reach();
    sysroot = Sysroot.of(program).orElse(null);
    listener = program.listener();
    temporary = new TemporaryFolder(files);
    try {
      workingFolder = program.workingFolder().toRealPath();
      executable = program.executable().toRealPath();
    } catch (IOException e) {
      throw Program.cannotLoad(program.executable(), "it has gone", "check the path");
    }
    hidden = new HiddenResults(reach, workingFolder);
    reach.links().forEach(link -> listener.beforeUse(link, FileUse.LOOKUP));
  }

  public Path workingFolder() {
    return workingFolder;
  }

  public Path executable() {
    return executable;
  }

  /** Returns the guest's own {@code /tmp}. */
  public Path temporaryFolder() throws IOException {
    return temporary.get();
  }

  public Optional<Path> temporaryFolderIfMade() {
    return temporary.ifMade();
  }

  /** As {@link #find}, for a file that is to be opened, made or changed. */
  public Path resolve(String path, boolean followsLink) throws IOException {
    Path name = find(path, followsLink);
    if (!isWithinReach(name) && !isInSysroot(name)) {
      throw outOfReach(path, Errno.EACCES);
    }
    return name;
  }

  /** Follows a path of the host's that the user has named for one of the standard streams. */
  public Path resolveRedirected(Path file) throws IOException {
    Path path = file.toAbsolutePath();
    return new PathWalk(path, path).toEnd(this::lookUp);
  }

  /**
   * Follows a guest's absolute path, as the kernel would. Its last part need not exist, and may be
   * only on the way to the guest's files.
   *
   * @param followsLink whether to go on if the last part is a symbolic link
   */
  public Path find(String guestPath, boolean followsLink) throws IOException {
    String path = reach.relocate(guestPath);
    Optional<Path> system = fromSysroot(path, followsLink);
    return system.isPresent() ? system.get() : walk(path, followsLink, /* mayEndHidden= */ false);
  }

  private Optional<Path> fromSysroot(String path, boolean followsLink) throws IOException {
    if (sysroot == null || isIn(HOME, path) || isIn(TEMPORARY, path)) {
      return Optional.empty();
    }
    // What the sysroot lacks is still sought there, unless it can be one of the given paths.
    boolean mayBeGiven = reach.shows(PathBytes.toPath(path).normalize());
    return sysroot
        .find(path, followsLink)
        .filter(name -> isInSysroot(name) && (!mayBeGiven || Files.exists(name, NOFOLLOW_LINKS)));
  }

  private boolean isInSysroot(Path name) {
    if (sysroot == null || !name.startsWith(sysroot.folder())) {
      return false;
    }
    Path guestPath = Path.of("/").resolve(sysroot.folder().relativize(name));
    return NOT_FROM_SYSROOT.stream().noneMatch(guestPath::startsWith);
  }

  /** Whether a name is the sysroot's. The guest's own folders are not, if they lie inside that. */
  public boolean isReadOnly(Path name) {
    if (sysroot == null || !name.startsWith(sysroot.folder()) || temporary.contains(name)) {
      return false;
    }
    return !name.startsWith(workingFolder) || sysroot.folder().startsWith(workingFolder);
  }

  /** Whether a name is at the top of one of the guest's own folders, and so must stay. */
  public boolean isMountPoint(Path name) throws IOException {
    return name.equals(workingFolder) || (temporary.contains(name) && name.equals(temporary.get()));
  }

  /** Whether a guest's path, read as one of the host's, has been given to it. */
  public boolean isGiven(String path) {
    return reach.contains(PathBytes.toPath(reach.relocate(path)).normalize());
  }

  /**
   * Stands in for making a folder where a result folder is hidden, and returns whether there is
   * one.
   */
  public boolean revealAsNewFolder(String path) throws IOException {
    if (!isIn(HOME, path) && !isGiven(path)) {
      return false;
    }
    Path name = walk(reach.relocate(path), /* followsLink= */ false, /* mayEndHidden= */ true);
    return reach.contains(name) && hidden.reveal(name);
  }

  private Path walk(String path, boolean followsLink, boolean mayEndHidden) throws IOException {
    if (path.equals(EXECUTABLE_LINK)) {
      return executable;
    }
    boolean mustBeFolder = path.endsWith("/");
    PathWalk walk = startOf(path);
    while (walk.hasNext()) {
      Path next = walk.next();
      if (!reach.shows(next) && !temporary.contains(next)) {
        throw outOfReach(path, Errno.ENOENT);
      }
      if (isHidden(next)) {
        reportUse(next, FileUse.HIDDEN_LOOKUP);
        if (mayEndHidden && !walk.hasNext()) {
          return next;
        }
        throw refusals.of(path, Refusals.AMONG_RESULTS, Errno.ENOENT);
      }
      Path stored = lookUp(next);
      if (Files.isSymbolicLink(stored) && (followsLink || mustBeFolder || walk.hasNext())) {
        walk.followLink(Files.readSymbolicLink(stored));
        continue;
      }
      if (!Files.isDirectory(stored)) {
        Errno.ENOTDIR.throwIf(Files.exists(stored) && (mustBeFolder || walk.hasNext()));
        Errno.ENOENT.throwIf(walk.hasNext());
      }
      walk.enter(next);
    }
    return walk.name();
  }

  boolean isHidden(Path name) throws IOException {
    return !temporary.contains(name) && hidden.contains(name);
  }

  Path lookUp(Path name) {
    reportUse(name, FileUse.LOOKUP);
    return files.forReading(name);
  }

  /** Returns the names that the guest sees in a folder, in any order. */
  public List<Path> list(Path folder) throws IOException {
    reportUse(folder, FileUse.LISTING);
    List<Path> visible = new ArrayList<>();
    for (Path entry : files.list(folder)) {
      if (!isHidden(entry)) {
        visible.add(entry);
      }
    }
    return visible;
  }

  /** Whether a folder has no entry, not even a hidden one. */
  public boolean isEmpty(Path folder) throws IOException {
    reportUse(folder, FileUse.LISTING);
    return files.list(folder).isEmpty();
  }

  /**
   * Tells the listener what the guest is about to learn, unless it is of the guest's own making.
   */
  public void reportUse(Path name, FileUse use) {
    boolean mayBeOwn = use == FileUse.SIZE || use == FileUse.PERMISSION || use == FileUse.CONTENTS;
    if (!temporary.contains(name) && (!mayBeOwn || files.forReading(name).equals(name))) {
      listener.beforeUse(name, use);
    }
  }

  private PathWalk startOf(String path) throws IOException {
    for (String part : path.split("/", -1)) {
      Errno.ENAMETOOLONG.throwIf(part.length() > NAME_MAX);
    }
    if (isIn(HOME, path)) {
      return new PathWalk(below(HOME, path), workingFolder);
    }
    return isTemporary(path)
        ? new PathWalk(below(TEMPORARY, path), temporary.get())
        : new PathWalk(PathBytes.toPath(path), workingFolder);
  }

  /** What the guest has been given in the host's folder of that name stays in sight. */
  private boolean isTemporary(String path) {
    if (!isIn(TEMPORARY, path)) {
      return false;
    }
    Path name = PathBytes.toPath(path).normalize();
    return name.getNameCount() < 2
        ? !reach.contains(name)
        : !reach.shows(requireNonNull(name.getRoot()).resolve(name.subpath(0, 2)));
  }

  /** Whether a guest's path is spelt as a folder, or as something below it. */
  public static boolean isIn(String folder, String path) {
    return (path + "/").startsWith(folder + "/");
  }

  private static Path below(String folder, String path) {
    return PathBytes.toPath("." + path.substring(folder.length()));
  }

  /** Whether the guest may learn a name, as {@link #toGuest} spells it. */
  public boolean isKnownByName(Path name) {
    return temporary.contains(name) || name.startsWith(workingFolder) || isInSysroot(name);
  }

  /** Whether a name is one that the guest has been given, or its own. */
  public boolean isWithinReach(Path name) {
    return reach.contains(name) || temporary.contains(name);
  }

  ErrnoException outOfReach(String path, Errno error) {
    return refusals.of(path, Refusals.OUT_OF_REACH, error);
  }

  /** Spells a guest's path as the host would, without following it. It may be relative. */
  Path toHost(String guestPath) throws IOException {
    String path = reach.relocate(guestPath);
    if (isIn(HOME, path)) {
      return workingFolder.resolve(below(HOME, path)).normalize();
    }
    return isTemporary(path)
        ? temporary.get().resolve(below(TEMPORARY, path)).normalize()
        : PathBytes.toPath(path);
  }

  /**
   * Returns the guest's path of a name.
   *
   * @param isViaHome whether the guest came to it from its working folder, and so need not know the
   *     host's path
   */
  public String toGuest(Path name, boolean isViaHome) throws IOException {
    if (temporary.contains(name)) {
      return nameBelow(TEMPORARY, temporary.get(), name);
    }
    if (isViaHome || name.startsWith(workingFolder)) {
      return nameBelow(HOME, workingFolder, name);
    }
    return sysroot != null && isInSysroot(name)
        ? sysroot.guestPathOf(name)
        : PathBytes.toBytes(name);
  }

  private static String nameBelow(String top, Path onHost, Path name) {
    return name.equals(onHost) ? top : top + "/" + PathBytes.toBytes(onHost.relativize(name));
  }

  public void close() throws IOException {
    temporary.remove();
  }
}
