package dev.corelocal.uniproc.linux;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * The only way from a guest's path to a host's. The working folder appears as {@code /guest}, the
 * folders that describe the host do not appear at all, and other paths stand for themselves.
 */
final class GuestPaths {
  static final String EXECUTABLE_LINK = "/proc/self/exe";

  private static final String HOME = "/guest";
  private static final int NAME_MAX = 255;
  private static final List<String> HIDDEN =
      List.of("/proc", "/sys", "/dev", "/etc", "/usr/lib/locale", "/usr/share/zoneinfo");

  private final Path workingFolder;
  private final Path executable;
  private final String executableName;
  private String current = HOME;

  GuestPaths(Program program) {
    workingFolder = program.workingFolder().toAbsolutePath();
    executable = program.executable().toAbsolutePath();
    executableName = HOME + "/" + new String(program.name().getBytes(UTF_8), ISO_8859_1);
  }

  String currentFolder() {
    return current;
  }

  /** Returns the path that the guest takes for its program's. */
  String executableName() {
    return executableName;
  }

  /** Returns the host's file for a guest's absolute path. It need not exist. */
  Path toHost(String name) {
    if (name.equals(EXECUTABLE_LINK)) {
      return executable;
    }
    for (String part : name.split("/", -1)) {
      Errno.ENAMETOOLONG.throwIf(part.length() > NAME_MAX);
    }
    Path path;
    if ((name + "/").startsWith(HOME + "/")) {
      path = workingFolder.resolve(PathBytes.toPath("." + name.substring(HOME.length())));
    } else {
      path = PathBytes.toPath(name);
      Errno.ENOENT.throwIf(isHidden(path.normalize()));
    }
    Path folder = name.endsWith("/") ? path : path.getParent();
    while (folder != null && !Files.isDirectory(folder)) {
      Errno.ENOTDIR.throwIf(Files.exists(folder));
      folder = folder.getParent();
    }
    return path;
  }

  /** Returns what a symbolic link must hold on the host to lead to a guest's path. */
  Path linkTarget(String target) {
    Errno.ENOENT.throwIf(target.isEmpty());
    return target.startsWith("/") ? toHost(target) : PathBytes.toPath(target);
  }

  void changeFolder(String name) throws IOException {
    Path folder = toHost(name + "/").toRealPath();
    Path home = workingFolder.toRealPath();
    if (folder.equals(home)) {
      current = HOME;
    } else if (folder.startsWith(home) || name.startsWith(HOME + "/")) {
      current = HOME + "/" + PathBytes.toBytes(home.relativize(folder));
    } else {
      current = PathBytes.toBytes(folder);
    }
  }

  private static boolean isHidden(Path path) {
    return HIDDEN.stream().anyMatch(path::startsWith) && !path.startsWith("/dev/shm");
  }
}
