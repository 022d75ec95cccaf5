package dev.corelocal.uniproc.internal.linux.vfs;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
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
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * The only way from a guest's path to a name in its {@link FileView}. The working folder appears as
 * {@code /guest}, {@code /tmp} is the guest's own, other paths within its {@link AccessiblePaths}
 * stand for themselves, and the rest do not appear at all. Nor do its {@link HiddenResults}.
 */
public final class GuestPaths {
  static final String EXECUTABLE_LINK = "/proc/self/exe";

  private static final String HOME = "/guest";
  private static final String TEMPORARY = "/tmp";
  private static final int NAME_MAX = 255;
  private static final int MOST_WARNINGS = 3;

  private static final String OUT_OF_REACH =
      "is outside the program's folder, and was kept from it; to give it a path, name that in an"
          + " argument or a variable, as in DATA=../data ./prog";
  private static final String AMONG_RESULTS =
      "is among CoreLocal's results, and was kept from the program; keep its files apart from the"
          + " folders that --out names";

  /** Where C libraries look unasked, for what they can do without. */
  private static final List<String> PROBED =
      List.of(
          "/proc/",
          "/sys/",
          "/dev/",
          "/etc/",
          "/var/run/",
          "/usr/lib/",
          "/usr/riscv64-linux-gnu/",
          "/usr/share/locale",
          "/usr/share/zoneinfo");

  private final FileView files;
  private final AccessiblePaths reach;
  private final HiddenResults hidden;
  private final FileUseListener listener;
  private final TemporaryFolder temporary;
  private final Warnings warnings;
  private final Path workingFolder;
  private final Path executable;
  private final String executableName;
  private String current = HOME;
  private int refusals;

  public GuestPaths(Program program, Warnings warnings) {
    this.warnings = warnings;
    files = program.files();
    reach = program.reach();
    listener = program.listener();
    temporary = new TemporaryFolder(files);
    try {
      workingFolder = program.workingFolder().toRealPath();
      executable = program.executable().toRealPath();
    } catch (IOException e) {
      throw Program.cannotLoad(program.executable(), "it has gone", "check the path");
    }
    executableName = HOME + "/" + PathBytes.of(program.name());
    hidden = new HiddenResults(reach, workingFolder);
    reach.links().forEach(link -> listener.beforeUse(link, FileUse.LOOKUP));
  }

  String currentFolder() {
    return current;
  }

  /** Returns the path that the guest takes for its program's. */
  String executableName() {
    return executableName;
  }

  /** As {@link #find}, for a file that is to be opened, made or changed. */
  Path resolve(String path, boolean followsLink) throws IOException {
    Path name = find(path, followsLink);
    if (!isWithinReach(name)) {
      throw refusal(path, OUT_OF_REACH, Errno.EACCES);
    }
    return name;
  }

  /**
   * Follows a guest's absolute path, as the kernel would. Its last part need not exist, and may be
   * only on the way to the guest's files.
   *
   * @param followsLink whether to go on if the last part is a symbolic link
   */
  Path find(String path, boolean followsLink) throws IOException {
    return walk(path, followsLink, /* mayEndHidden= */ false);
  }

  /**
   * Stands in for making a folder where a result folder is hidden, and returns whether there is
   * one.
   */
  boolean revealAsNewFolder(String path) throws IOException {
    Path name = walk(path, /* followsLink= */ false, /* mayEndHidden= */ true);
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
        throw refusal(path, OUT_OF_REACH, Errno.ENOENT);
      }
      if (isHidden(next)) {
        reportUse(next, FileUse.HIDDEN_LOOKUP);
        if (mayEndHidden && !walk.hasNext()) {
          return next;
        }
        throw refusal(path, AMONG_RESULTS, Errno.ENOENT);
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

  private boolean isHidden(Path name) throws IOException {
    return !temporary.contains(name) && hidden.contains(name);
  }

  private Path lookUp(Path name) {
    reportUse(name, FileUse.LOOKUP);
    return files.forReading(name);
  }

  /** Returns the names that the guest sees in a folder, in any order. */
  List<Path> list(Path folder) throws IOException {
    reportUse(folder, FileUse.LISTING);
    List<Path> visible = new ArrayList<>();
    for (Path entry : files.list(folder)) {
      if (!isHidden(entry)) {
        visible.add(entry);
      }
    }
    return visible;
  }

  /**
   * Tells the listener what the guest is about to learn, unless it is of the guest's own making.
   */
  void reportUse(Path name, FileUse use) {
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

  private static boolean isIn(String folder, String path) {
    return (path + "/").startsWith(folder + "/");
  }

  private static Path below(String folder, String path) {
    return PathBytes.toPath("." + path.substring(folder.length()));
  }

  private boolean isWithinReach(Path name) {
    return reach.contains(name) || temporary.contains(name);
  }

  private ErrnoException refusal(String path, String explanation, Errno error) {
    if (refusals < MOST_WARNINGS && PROBED.stream().noneMatch(path::startsWith)) {
      String shown =
          new String(path.getBytes(ISO_8859_1), UTF_8)
              .replaceFirst("^" + HOME + "/", "")
              .replaceAll("\\p{Cc}", "?");
      refusals += warnings.add(shown + " " + explanation) ? 1 : 0;
    }
    return error.exception();
  }

  /**
   * Returns what a new symbolic link must hold on the host to lead to a guest's path. Others may
   * follow it later, so it must not lead out of reach, whatever becomes of the names in it.
   *
   * @param link the guest's absolute path of the link
   */
  Path linkTarget(String target, String link) throws IOException {
    Errno.ENOENT.throwIf(target.isEmpty());
    Path folder = requireNonNull(resolve(link, false).getParent());
    Path stored =
        isIn(HOME, target)
            ? workingFolder.resolve(below(HOME, target)).normalize()
            : isTemporary(target)
                ? temporary.get().resolve(below(TEMPORARY, target)).normalize()
                : PathBytes.toPath(target);
    if (mayLeadOutOfReach(stored, folder)) {
      throw refusal(target, OUT_OF_REACH, Errno.EPERM);
    }
    return stored;
  }

  /**
   * Refuses a new name for a link, or a folder with one, that might lead out under either name, and
   * for a folder with results. All the rest counts as read, since it may be under its new name.
   */
  void checkMovable(Path name, Path newName) throws IOException {
    Errno.EPERM.throwIf(isHidden(name));
    Path stored = lookUp(name);
    if (Files.isSymbolicLink(stored)) {
      Path target = Files.readSymbolicLink(stored);
      Errno.EPERM.throwIf(
          mayLeadOutOfReach(target, requireNonNull(name.getParent()))
              || mayLeadOutOfReach(target, requireNonNull(newName.getParent())));
    } else if (Files.isDirectory(stored)) {
      reportUse(name, FileUse.LISTING);
      for (Path entry : files.list(name)) {
        checkMovable(entry, newName.resolve(entry.getFileName()));
      }
    } else {
      reportUse(name, FileUse.CONTENTS);
    }
  }

  private boolean mayLeadOutOfReach(Path target, Path folder) throws IOException {
    boolean goesDownThenUp =
        ("/" + target + "/").contains("/../") && !target.equals(target.normalize());
    try {
      return goesDownThenUp || !isWithinReach(new PathWalk(target, folder).toEnd(this::lookUp));
    } catch (ErrnoException loop) {
      return goesDownThenUp;
    }
  }

  void changeFolder(String path) throws IOException {
    Path folder = find(path + "/", true);
    Errno.ENOENT.throwIf(!Files.exists(files.forReading(folder)));
    if (temporary.contains(folder)) {
      current = nameBelow(TEMPORARY, temporary.get(), folder);
    } else if (folder.startsWith(workingFolder) || isIn(HOME, path)) {
      current = nameBelow(HOME, workingFolder, folder);
    } else {
      current = PathBytes.toBytes(folder);
    }
  }

  private static String nameBelow(String top, Path onHost, Path folder) {
    return folder.equals(onHost) ? top : top + "/" + PathBytes.toBytes(onHost.relativize(folder));
  }

  public void close() throws IOException {
    temporary.remove();
  }
}
