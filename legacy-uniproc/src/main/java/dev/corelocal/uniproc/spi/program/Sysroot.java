package dev.corelocal.uniproc.spi.program;

import static java.util.Objects.requireNonNull;

import dev.corelocal.uniproc.internal.linux.abi.ErrnoException;
import dev.corelocal.uniproc.internal.linux.abi.PathBytes;
import dev.corelocal.uniproc.internal.linux.abi.PathWalk;
import dev.corelocal.uniproc.spi.files.FileUse;
import dev.corelocal.uniproc.spi.files.FileUseListener;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/**
 * A folder whose files a guest sees at its root. Neither a link nor {@code ..} leads out of it:
 * both stop at the folder, as under {@code chroot}.
 *
 * @param listener hears of each name that is looked up
 */
public record Sysroot(Path folder, FileUseListener listener) {
  private static final Path ROOT = Path.of("/");

  /** Returns a program's sysroot, if it has one. */
  public static Optional<Sysroot> of(Program program) {
    return program.reach().sysroot().map(folder -> new Sysroot(folder, program.listener()));
  }

  /** Returns the file to which a guest's absolute path leads, if the sysroot has one there. */
  public Optional<Path> resolve(String guestPath) throws IOException {
    return find(guestPath, /* followsLink= */ true).filter(Files::exists);
  }

  /**
   * Follows a guest's absolute path, if the sysroot has its folder. Its last part need not exist.
   *
   * @param followsLink whether to go on if the last part is a symbolic link
   */
  public Optional<Path> find(String guestPath, boolean followsLink) throws IOException {
    PathWalk walk = new PathWalk(PathBytes.toPath(guestPath), ROOT);
    boolean mustBeFolder = guestPath.endsWith("/");
    try {
      while (walk.hasNext()) {
        Path next = walk.next();
        Path file = onHost(next);
        listener.beforeUse(file, FileUse.LOOKUP);
        boolean goesOn = mustBeFolder || walk.hasNext();
        if (Files.isSymbolicLink(file) && (followsLink || goesOn)) {
          walk.followLink(Files.readSymbolicLink(file));
        } else if (!goesOn || Files.isDirectory(file)) {
          walk.enter(next);
        } else {
          return Optional.empty();
        }
      }
    } catch (ErrnoException loop) {
      return Optional.empty();
    }
    return Optional.of(onHost(walk.name()));
  }

  /** Returns the guest's path of one of its files. */
  public String guestPathOf(Path file) {
    return PathBytes.toBytes(ROOT.resolve(folder.relativize(file)));
  }

  private Path onHost(Path name) {
    return folder.resolve(requireNonNull(name.getRoot()).relativize(name));
  }
}
