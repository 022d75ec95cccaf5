package dev.corelocal.uniproc.internal.linux.paths;

import static java.util.Objects.requireNonNull;

import dev.corelocal.uniproc.internal.linux.abi.Errno;
import dev.corelocal.uniproc.internal.linux.abi.ErrnoException;
import dev.corelocal.uniproc.internal.linux.abi.PathWalk;
import dev.corelocal.uniproc.spi.files.FileUse;
import dev.corelocal.uniproc.spi.files.FileView;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Keeps a guest from leaving a symbolic link that leads out of its reach. Others may follow such a
 * link later, so it must stay within reach whatever becomes of the names in it.
 */
public final class LinkRules {
  private final GuestPaths paths;
  private final FileView files;

  public LinkRules(GuestPaths paths, FileView files) {
    this.paths = paths;
    this.files = files;
  }

  /** Returns what a new link of a certain name must hold on the host to lead to a guest's path. */
  public Path targetOnHost(String target, Path link) throws IOException {
    Errno.ENOENT.throwIf(target.isEmpty());
    Path stored = paths.toHost(target);
    if (mayLeadOutOfReach(stored, requireNonNull(link.getParent()))) {
      throw paths.outOfReach(target, Errno.EPERM);
    }
    return stored;
  }

  /**
   * Refuses a new name for a link, or a folder with one, that might lead out under either name, and
   * for a folder with results or with the sysroot. All the rest counts as read, since it may be
   * under its new name.
   */
  public void checkMovable(Path name, Path newName) throws IOException {
    Errno.EPERM.throwIf(paths.isHidden(name));
    Errno.EROFS.throwIf(paths.isReadOnly(name) || paths.isReadOnly(newName));
    Path stored = paths.lookUp(name);
    if (Files.isSymbolicLink(stored)) {
      Path target = Files.readSymbolicLink(stored);
      Errno.EPERM.throwIf(
          mayLeadOutOfReach(target, requireNonNull(name.getParent()))
              || mayLeadOutOfReach(target, requireNonNull(newName.getParent())));
    } else if (Files.isDirectory(stored)) {
      paths.reportUse(name, FileUse.LISTING);
      for (Path entry : files.list(name)) {
        checkMovable(entry, newName.resolve(entry.getFileName()));
      }
    } else {
      paths.reportUse(name, FileUse.CONTENTS);
    }
  }

  private boolean mayLeadOutOfReach(Path target, Path folder) throws IOException {
    boolean goesDownThenUp =
        ("/" + target + "/").contains("/../") && !target.equals(target.normalize());
    try {
      return goesDownThenUp
          || !paths.isWithinReach(new PathWalk(target, folder).toEnd(paths::lookUp));
    } catch (ErrnoException loop) {
      return goesDownThenUp;
    }
  }
}
