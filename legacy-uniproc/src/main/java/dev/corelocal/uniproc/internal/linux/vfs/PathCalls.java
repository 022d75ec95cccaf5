package dev.corelocal.uniproc.internal.linux.vfs;

import static dev.corelocal.uniproc.internal.linux.vfs.OpenFile.O_ACCMODE;
import static dev.corelocal.uniproc.internal.linux.vfs.OpenFile.O_CREAT;
import static dev.corelocal.uniproc.internal.linux.vfs.OpenFile.O_DIRECTORY;
import static dev.corelocal.uniproc.internal.linux.vfs.OpenFile.O_EXCL;
import static dev.corelocal.uniproc.internal.linux.vfs.OpenFile.O_NOFOLLOW;
import static dev.corelocal.uniproc.internal.linux.vfs.OpenFile.O_TMPFILE;
import static dev.corelocal.uniproc.internal.linux.vfs.OpenFile.O_TRUNC;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.corelocal.uniproc.internal.linux.abi.CallGroup;
import dev.corelocal.uniproc.internal.linux.abi.Entropy;
import dev.corelocal.uniproc.internal.linux.abi.Errno;
import dev.corelocal.uniproc.internal.linux.abi.PathBytes;
import dev.corelocal.uniproc.internal.linux.abi.SystemCall;
import dev.corelocal.uniproc.internal.linux.abi.UserMemory;
import dev.corelocal.uniproc.spi.files.FileUse;
import dev.corelocal.uniproc.spi.files.FileView;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * The system calls that name files. As in Linux, most take a path's address together with the
 * descriptor of the folder that it is relative to.
 */
public final class PathCalls implements CallGroup {
  private static final int AT_FDCWD = -100;
  private static final int AT_SYMLINK_NOFOLLOW = 0x100;
  private static final int AT_REMOVEDIR = 0x200;
  private static final int AT_EMPTY_PATH = 0x1000;
  private static final int RENAME_NOREPLACE = 1;
  private static final int W_OK = 2;

  private final GuestPaths paths;
  private final Descriptors descriptors;
  private final UserMemory memory;
  private final Entropy entropy;
  private final FileView files;
  private final Inodes inodes;

  public PathCalls(
      GuestPaths paths,
      FileView files,
      Descriptors descriptors,
      UserMemory memory,
      Entropy entropy) {
    this.paths = paths;
    this.descriptors = descriptors;
    this.memory = memory;
    this.entropy = entropy;
    this.files = files;
    inodes = new Inodes(files);
  }

  @Override
  public long serve(SystemCall call) throws IOException {
    int folder = call.integer(0);
    long path = call.word(1);
    return switch (call.name()) {
      case "openat" -> openat(folder, path, call.integer(2));
      case "newfstatat" -> newfstatat(folder, path, call.word(2), call.integer(3));
      case "statx" -> statx(folder, path, call.integer(2), call.word(4));
      case "faccessat", "faccessat2" -> faccessat(folder, path, call.integer(2));
      case "fchmodat", "fchownat", "utimensat" ->
          path == 0 ? descriptors.check(folder) : faccessat(folder, path, 0);
      case "readlinkat" -> readlinkat(folder, path, call.word(2), call.integer(3));
      case "symlinkat" -> symlinkat(call.word(0), call.integer(1), call.word(2));
      case "linkat" -> linkat(folder, path, call.integer(2), call.word(3));
      case "mkdirat" -> mkdirat(folder, path);
      case "unlinkat" -> unlinkat(folder, path, call.integer(2));
      case "renameat2" -> renameat2(folder, path, call.integer(2), call.word(3), call.integer(4));
      case "truncate" -> truncate(call.word(0), call.word(1));
      case "getcwd" -> getcwd(call.word(0), call.word(1));
      case "chdir" -> chdir(call.word(0));
      case "fchdir" -> fchdir(folder);
      default -> call.decline();
    };
  }

  public long openat(int folder, long path, int flags) throws IOException {
    descriptors.requireRoomFor(1);
    String name = name(folder, path);
    OpenFile device = device(name, flags);
    return descriptors.add(device != null ? device : open(name, flags), flags);
  }

  public long newfstatat(int folder, long path, long address, int flags) throws IOException {
    memory.write(address, statusWithSize(folder, path, flags).toStat());
    return 0;
  }

  public long statx(int folder, long path, int flags, long address) throws IOException {
    memory.write(address, statusWithSize(folder, path, flags).toStatx());
    return 0;
  }

  /** With a mode of 0, this also serves the calls that set what a guest cannot see. */
  public long faccessat(int folder, long path, int mode) throws IOException {
    boolean isRegular = status(folder, path, 0).mode() == FileStatus.REGULAR_MODE;
    if (isRegular && (mode & W_OK) != 0) {
      Path name = paths.resolve(name(folder, path), true);
      paths.reportUse(name, FileUse.PERMISSION);
      Errno.EACCES.throwIf(!Files.isWritable(files.forReading(name)));
    }
    return 0;
  }

  public long readlinkat(int folder, long path, long address, int size) throws IOException {
    Errno.EINVAL.throwIf(size <= 0);
    String target = paths.executableName();
    if (!name(folder, path).equals(GuestPaths.EXECUTABLE_LINK)) {
      Errno.EINVAL.throwIf(
          status(folder, path, AT_SYMLINK_NOFOLLOW).mode() != FileStatus.LINK_MODE);
      target =
          PathBytes.toBytes(
              Files.readSymbolicLink(files.forReading(paths.find(name(folder, path), false))));
    }
    int count = Math.min(size, target.length());
    memory.write(address, ByteBuffer.wrap(target.getBytes(ISO_8859_1), 0, count));
    return count;
  }

  public long symlinkat(long target, int folder, long path) throws IOException {
    Path link = newEntry(folder, path);
    Files.createSymbolicLink(link, paths.linkTarget(memory.readPath(target), name(folder, path)));
    return 0;
  }

  public long linkat(int oldFolder, long oldPath, int newFolder, long newPath) throws IOException {
    Path source = entry(oldFolder, oldPath);
    paths.checkMovable(source, entry(newFolder, newPath));
    Path existing = files.forWriting(source, /* keepsContents= */ true);
    Files.createLink(newEntry(newFolder, newPath), existing);
    return 0;
  }

  public long mkdirat(int folder, long path) throws IOException {
    if (!paths.revealAsNewFolder(name(folder, path))) {
      Files.createDirectory(newEntry(folder, path));
    }
    return 0;
  }

  public long unlinkat(int folder, long path, int flags) throws IOException {
    boolean isFolder =
        status(folder, path, AT_SYMLINK_NOFOLLOW).mode() == FileStatus.DIRECTORY_MODE;
    if (isFolder != ((flags & AT_REMOVEDIR) != 0)) {
      throw (isFolder ? Errno.EISDIR : Errno.ENOTDIR).exception();
    }
    Path name = entry(folder, path);
    if (isFolder) {
      paths.reportUse(name, FileUse.LISTING);
    }
    files.delete(name);
    return 0;
  }

  public long renameat2(int oldFolder, long oldPath, int newFolder, long newPath, int flags)
      throws IOException {
    Errno.EINVAL.throwIf((flags & ~RENAME_NOREPLACE) != 0);
    Path source = entry(oldFolder, oldPath);
    Path target = entry(newFolder, newPath);
    Errno.ENOENT.throwIf(!exists(source));
    Errno.EINVAL.throwIf(target.startsWith(source) && !target.equals(source));
    if (exists(target)) {
      Errno.EEXIST.throwIf(flags == RENAME_NOREPLACE);
      if (isFolder(target) != isFolder(source)) {
        throw (isFolder(target) ? Errno.EISDIR : Errno.ENOTDIR).exception();
      }
      if (isFolder(target) && !target.equals(source)) {
        paths.reportUse(target, FileUse.LISTING);
        Errno.ENOTEMPTY.throwIf(!files.list(target).isEmpty());
      }
    }
    paths.checkMovable(source, target);
    files.move(source, target);
    return 0;
  }

  public long truncate(long path, long bytes) throws IOException {
    OpenFile file = open(name(AT_FDCWD, path), OpenFile.O_WRONLY);
    try {
      ((RegularFile) file).resize(bytes);
    } finally {
      file.close();
    }
    return 0;
  }

  public long getcwd(long address, long size) {
    byte[] name = (paths.currentFolder() + '\0').getBytes(ISO_8859_1);
    Errno.ERANGE.throwIf(size < name.length);
    memory.write(address, name);
    return name.length;
  }

  public long chdir(long path) throws IOException {
    paths.changeFolder(name(AT_FDCWD, path));
    return 0;
  }

  public long fchdir(int folder) throws IOException {
    paths.changeFolder(folderName(folder));
    return 0;
  }

  private OpenFile open(String name, int flags) throws IOException {
    Errno.EISDIR.throwIf((flags & O_TMPFILE) != 0);
    boolean mustBeNew = (~flags & (O_CREAT | O_EXCL)) == 0;
    Path path = paths.resolve(name, !mustBeNew && (flags & O_NOFOLLOW) == 0);
    Path stored = files.forReading(path);
    boolean exists = exists(path);
    Errno.EEXIST.throwIf(mustBeNew && exists);
    Errno.ELOOP.throwIf(Files.isSymbolicLink(stored));
    if (isFolder(path)) {
      Errno.EISDIR.throwIf((flags & (O_ACCMODE | O_CREAT)) != 0);
      return new Directory(name, path, paths, inodes);
    }
    Errno.ENOENT.throwIf(!exists && (flags & (O_CREAT | O_DIRECTORY)) != O_CREAT);
    Errno.ENOTDIR.throwIf((flags & O_DIRECTORY) != 0);
    // The host's pipes, sockets and devices would show its timing.
    Errno.EACCES.throwIf(exists && !Files.isRegularFile(stored));
    if (exists) {
      reportOpening(path, flags);
    }
    return new RegularFile(path, flags, files, inodes);
  }

  private void reportOpening(Path name, int flags) {
    if ((flags & O_TRUNC) == 0) {
      paths.reportUse(name, FileUse.CONTENTS);
    }
    if ((flags & (O_ACCMODE | O_TRUNC)) != 0) {
      paths.reportUse(name, FileUse.PERMISSION);
    }
  }

  private @Nullable OpenFile device(String name, int flags) {
    return switch (name) {
      case "/dev/null" -> new Device(flags, count -> new byte[0]);
      case "/dev/zero" -> new Device(flags, byte[]::new);
      case "/dev/random", "/dev/urandom" -> new Device(flags, entropy::next);
      case "/dev/stdin" -> descriptors.get(0);
      case "/dev/stdout" -> descriptors.get(1);
      case "/dev/stderr" -> descriptors.get(2);
      default -> null;
    };
  }

  /** Describes a file to a call that passes on no more than its type. */
  private FileStatus status(int folder, long path, int flags) throws IOException {
    return status(folder, path, flags, FileUse.LOOKUP);
  }

  private FileStatus statusWithSize(int folder, long path, int flags) throws IOException {
    return status(folder, path, flags, FileUse.SIZE);
  }

  private FileStatus status(int folder, long path, int flags, FileUse use) throws IOException {
    if ((flags & AT_EMPTY_PATH) != 0 && memory.readPath(path).isEmpty()) {
      return folder == AT_FDCWD
          ? inodes.statusOf(paths.find(paths.currentFolder(), true))
          : descriptors.get(folder).status();
    }
    String name = name(folder, path);
    OpenFile device = device(name, 0);
    if (device != null) {
      return device.status();
    }
    Path found = paths.find(name, (flags & AT_SYMLINK_NOFOLLOW) == 0);
    paths.reportUse(found, use);
    return inodes.statusOf(found);
  }

  /** Returns the name of an entry in a folder, which may be a link. */
  private Path entry(int folder, long path) throws IOException {
    return paths.resolve(name(folder, path), false);
  }

  /** Returns where to create an entry, which must not exist. */
  private Path newEntry(int folder, long path) throws IOException {
    Errno.EEXIST.throwIf(exists(paths.find(name(folder, path), false)));
    return files.forWriting(entry(folder, path), /* keepsContents= */ false);
  }

  private String name(int folder, long address) {
    String path = memory.readPath(address);
    Errno.ENOENT.throwIf(path.isEmpty());
    if (path.startsWith("/")) {
      return path;
    }
    return (folder == AT_FDCWD ? paths.currentFolder() : folderName(folder)) + "/" + path;
  }

  private String folderName(int descriptor) {
    return descriptors.get(descriptor, Directory.class, Errno.ENOTDIR).name();
  }

  private boolean exists(Path name) {
    return Files.exists(files.forReading(name), NOFOLLOW_LINKS);
  }

  private boolean isFolder(Path name) {
    return Files.isDirectory(files.forReading(name), NOFOLLOW_LINKS);
  }
}
