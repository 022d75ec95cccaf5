package dev.corelocal.uniproc.internal.linux;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.corelocal.uniproc.internal.files.FileView;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/**
 * The only way from a guest's path to a name in its {@link FileView}. The working folder appears as
 * {@code /guest}, the folders that describe the host do not appear at all, and other paths stand
 * for themselves.
 */
final class GuestPaths {
  static final String EXECUTABLE_LINK = "/proc/self/exe";

  private static final String HOME = "/guest";
  private static final int NAME_MAX = 255;
  private static final int MOST_LINKS = 40;
  private static final List<String> HIDDEN =
      List.of("/proc", "/sys", "/dev", "/etc", "/usr/lib/locale", "/usr/share/zoneinfo");

  private final FileView files;
  private final Path workingFolder;
  private final Path executable;
  private final String executableName;
  private String current = HOME;

  GuestPaths(Program program) throws BadProgramException {
    files = program.files();
    try {
      workingFolder = program.workingFolder().toRealPath();
      executable = program.executable().toRealPath();
    } catch (IOException e) {
      throw new BadProgramException(program.executable(), "it has gone", "check the path");
    }
    executableName = HOME + "/" + new String(program.name().getBytes(UTF_8), ISO_8859_1);
  }

  String currentFolder() {
    return current;
  }

  /** Returns the path that the guest takes for its program's. */
  String executableName() {
    return executableName;
  }

  /**
   * Follows a guest's absolute path, as the kernel would. Its last part need not exist.
   *
   * @param followsLink whether to go on if the last part is a symbolic link
   */
  Path resolve(String path, boolean followsLink) throws IOException {
    if (path.equals(EXECUTABLE_LINK)) {
      return executable;
    }
    boolean mustBeFolder = path.endsWith("/");
    Deque<Path> parts = new ArrayDeque<>();
    Path name = begin(onHost(path), parts, workingFolder);
    int links = 0;
    while (!parts.isEmpty()) {
      Path next = name.resolve(parts.removeFirst()).normalize();
      Path stored = files.forReading(next);
      if (Files.isSymbolicLink(stored) && (followsLink || mustBeFolder || !parts.isEmpty())) {
        Errno.ELOOP.throwIf(++links > MOST_LINKS);
        name = begin(Files.readSymbolicLink(stored), parts, name);
        continue;
      }
      Errno.ENOENT.throwIf(isHidden(next));
      if (!Files.isDirectory(stored)) {
        Errno.ENOTDIR.throwIf(Files.exists(stored) && (mustBeFolder || !parts.isEmpty()));
        Errno.ENOENT.throwIf(!parts.isEmpty());
      }
      name = next;
    }
    return name;
  }

  /** Puts a path's parts before the others, and returns the folder from which they start. */
  private static Path begin(Path path, Deque<Path> parts, Path folder) {
    for (int i = path.getNameCount() - 1; i >= 0; i--) {
      parts.addFirst(path.getName(i));
    }
    return path.isAbsolute() ? requireNonNull(path.getRoot()) : folder;
  }

  /** Returns a guest's absolute path, made relative if it is in the working folder. */
  private static Path onHost(String path) {
    for (String part : path.split("/", -1)) {
      Errno.ENAMETOOLONG.throwIf(part.length() > NAME_MAX);
    }
    boolean isAtHome = (path + "/").startsWith(HOME + "/");
    return PathBytes.toPath(isAtHome ? "." + path.substring(HOME.length()) : path);
  }

  /** Returns what a symbolic link must hold on the host to lead to a guest's path. */
  Path linkTarget(String target) {
    Errno.ENOENT.throwIf(target.isEmpty());
    return target.startsWith("/")
        ? workingFolder.resolve(onHost(target))
        : PathBytes.toPath(target);
  }

  void changeFolder(String path) throws IOException {
    Path folder = resolve(path + "/", true);
    Errno.ENOENT.throwIf(!Files.exists(files.forReading(folder)));
    if (folder.equals(workingFolder)) {
      current = HOME;
    } else if (folder.startsWith(workingFolder) || path.startsWith(HOME + "/")) {
      current = HOME + "/" + PathBytes.toBytes(workingFolder.relativize(folder));
    } else {
      current = PathBytes.toBytes(folder);
    }
  }

  private boolean isHidden(Path name) {
    return HIDDEN.stream().anyMatch(name::startsWith)
        && !leadsThrough(name, Path.of("/dev/shm"))
        && !(workingFolder.getNameCount() > 0 && leadsThrough(name, workingFolder));
  }

  /** Whether a name is in a folder, or on the way to it. */
  private static boolean leadsThrough(Path name, Path folder) {
    return name.startsWith(folder) || folder.startsWith(name);
  }
}
