package dev.corelocal.uniproc.internal.linux.vfs;

import static dev.corelocal.uniproc.internal.linux.vfs.OpenFile.O_ACCMODE;
import static dev.corelocal.uniproc.internal.linux.vfs.OpenFile.O_ASYNC;
import static dev.corelocal.uniproc.internal.linux.vfs.OpenFile.O_CLOEXEC;
import static dev.corelocal.uniproc.internal.linux.vfs.OpenFile.O_CREAT;
import static dev.corelocal.uniproc.internal.linux.vfs.OpenFile.O_DIRECTORY;
import static dev.corelocal.uniproc.internal.linux.vfs.OpenFile.O_EXCL;
import static dev.corelocal.uniproc.internal.linux.vfs.OpenFile.O_NOFOLLOW;
import static dev.corelocal.uniproc.internal.linux.vfs.OpenFile.O_PATH;
import static dev.corelocal.uniproc.internal.linux.vfs.OpenFile.O_RDONLY;
import static dev.corelocal.uniproc.internal.linux.vfs.OpenFile.O_RDWR;
import static dev.corelocal.uniproc.internal.linux.vfs.OpenFile.O_TMPFILE;
import static dev.corelocal.uniproc.internal.linux.vfs.OpenFile.O_TRUNC;
import static dev.corelocal.uniproc.internal.linux.vfs.OpenFile.O_WRONLY;

import dev.corelocal.uniproc.internal.linux.abi.CallGroup;
import dev.corelocal.uniproc.internal.linux.abi.Errno;
import dev.corelocal.uniproc.internal.linux.abi.PathBytes;
import dev.corelocal.uniproc.internal.linux.abi.SystemCall;
import dev.corelocal.uniproc.internal.linux.abi.UserMemory;
import dev.corelocal.uniproc.internal.linux.inodes.FileType;
import dev.corelocal.uniproc.internal.linux.inodes.Inode;
import dev.corelocal.uniproc.internal.linux.inodes.Inodes;
import dev.corelocal.uniproc.internal.linux.paths.GuestPaths;
import dev.corelocal.uniproc.spi.files.FileUse;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;

/** The system calls that open files, and the opening of redirected streams. */
final class OpenCalls implements CallGroup {
  private static final int NEW_FILE_MODE = 0666;
  private static final int MFD_CLOEXEC = 1;
  private static final int MFD_ALLOW_SEALING = 2;
  private static final int MFD_HUGETLB = 4;
  private static final int MEMFD_NAME_MAX = 249;

  /** What {@code O_PATH} leaves of the flags. */
  private static final int PATH_FLAGS = O_PATH | O_DIRECTORY | O_NOFOLLOW | O_CLOEXEC;

  private final Namespace namespace;
  private final GuestPaths paths;
  private final Inodes inodes;
  private final Descriptors descriptors;
  private final UserMemory memory;

  OpenCalls(Namespace namespace, UserMemory memory) {
    this.namespace = namespace;
    this.memory = memory;
    paths = namespace.paths;
    inodes = namespace.inodes;
    descriptors = namespace.descriptors;
  }

  @Override
  public long serve(SystemCall call) throws IOException {
    return switch (call.name()) {
      case "openat" -> openat(call.integer(0), call.word(1), call.integer(2), call.integer(3));
      case "memfd_create" -> memfdCreate(call.word(0), call.integer(1));
      case "truncate" -> truncate(call.word(0), call.word(1));
      case "chdir" -> chdir(call.word(0));
      case "fchdir" -> fchdir(call.integer(0));
      // Newer runtimes probe for it, and do without.
      case "openat2" -> Errno.ENOSYS.result();
      default -> call.decline();
    };
  }

  private long openat(int folder, long address, int given, int mode) throws IOException {
    int flags = (given & O_PATH) != 0 ? given & PATH_FLAGS : given;
    descriptors.requireRoomFor(1);
    if ((flags & O_ASYNC) != 0) {
      throw Errno.EINVAL.unmodelled("O_ASYNC");
    }
    String path = namespace.absolute(folder, address);
    OpenFile file =
        (flags & O_TMPFILE) != 0 ? openUnnamed(path, flags, mode) : open(path, flags, mode);
    return descriptors.add(file, flags);
  }

  private OpenFile open(String path, int flags, int mode) throws IOException {
    boolean mustBeNew = (~flags & (O_CREAT | O_EXCL)) == 0;
    boolean followsLink = !mustBeNew && (flags & O_NOFOLLOW) == 0;
    Target target = namespace.kernel.follow(path, followsLink);
    if (!(target instanceof Target.Stored stored)) {
      Errno.EEXIST.throwIf(mustBeNew);
      return target instanceof Target.Open open
          ? reopen(open.file(), flags)
          : openSynthetic((Target.Synthetic) target, flags);
    }
    Path name = paths.resolve(stored.path(), followsLink);
    Errno.EISDIR.throwIf((flags & O_CREAT) != 0 && path.endsWith("/"));
    Errno.EEXIST.throwIf(mustBeNew && inodes.exists(name));
    return open(name, stored.path(), flags, mode);
  }

  /** Opens a name of the host's, which the guest calls {@code path}. */
  private OpenFile open(Path name, String path, int flags, int mode) throws IOException {
    if (inodes.exists(name)) {
      return open(inodes.get(name), path, flags);
    }
    Errno.ENOENT.throwIf((flags & (O_CREAT | O_DIRECTORY)) != O_CREAT);
    Errno.EROFS.throwIf(paths.isReadOnly(name));
    return openContents(inodes.createFile(name, namespace.permissionsOfNew(mode)), path, flags);
  }

  /** Opens a file that the user has named, and that the guest need not be able to reach. */
  OpenFile openRedirected(Path file, int flags) throws IOException {
    Optional<Device.Kind> device = Device.Kind.at(file.toString());
    if (device.isPresent()) {
      return namespace.device(device.get(), flags);
    }
    Path name = paths.resolveRedirected(file);
    return open(name, GuestPaths.HOME + "/" + PathBytes.nameOf(file), flags, NEW_FILE_MODE);
  }

  private OpenFile open(Inode inode, String path, int flags) throws IOException {
    if (inode.type() == FileType.FOLDER) {
      Errno.EISDIR.throwIf(changes(flags) || (flags & O_CREAT) != 0);
      return namespace.folder(inode, path, flags);
    }
    Errno.ENOTDIR.throwIf((flags & O_DIRECTORY) != 0);
    if ((flags & O_PATH) != 0) {
      return new PathHandle(inode, flags);
    }
    Errno.ELOOP.throwIf(inode.type() == FileType.LINK);
    // The host's pipes, sockets and devices would show its timing.
    Errno.EACCES.throwIf(inode.type() != FileType.REGULAR);
    Optional<Path> name = inode.name();
    Errno.EROFS.throwIf(changes(flags) && name.filter(paths::isReadOnly).isPresent());
    int needed =
        ((flags & O_ACCMODE) == O_WRONLY ? 0 : Inode.OWNER_READS)
            | (changes(flags) ? Inode.OWNER_WRITES : 0);
    Errno.EACCES.throwIf((inode.permissions() & needed) != needed);
    if (name.isPresent() && (flags & O_TRUNC) == 0) {
      paths.reportUse(name.get(), FileUse.CONTENTS);
    }
    if (name.isPresent() && changes(flags)) {
      paths.reportUse(name.get(), FileUse.PERMISSION);
    }
    return openContents(inode, path, flags);
  }

  private RegularFile openContents(Inode inode, String path, int flags) throws IOException {
    boolean writes = (flags & O_ACCMODE) != O_RDONLY;
    inode.assignNumber();
    return new RegularFile(inodes.open(inode, path, writes, (flags & O_TRUNC) != 0), flags);
  }

  /** Opens what a link in {@code /proc/self/fd} leads to. A pipe keeps its flags. */
  private OpenFile reopen(OpenFile file, int flags) throws IOException {
    Optional<Inode> inode = file.inode();
    if (inode.isPresent()) {
      // What a redirection lets the guest read, it need not be allowed to change.
      Errno.EACCES.throwIf(
          changes(flags)
              && !file.isWritable()
              && inode.get().name().filter(name -> !paths.isWithinReach(name)).isPresent());
      return open(inode.get(), namespace.pathOf(file).replace(" (deleted)", ""), flags);
    } else if (file instanceof SyntheticFile || file instanceof Directory) {
      return open(namespace.pathOf(file), flags, 0);
    }
    Errno.ENOTDIR.throwIf((flags & O_DIRECTORY) != 0);
    return file instanceof Device device ? namespace.device(device.kind(), flags) : file;
  }

  private OpenFile openSynthetic(Target.Synthetic target, int flags) {
    Errno.ELOOP.throwIf(target.node() instanceof SyntheticFiles.Link);
    if (target.node() instanceof SyntheticFiles.Text text) {
      Errno.ENOTDIR.throwIf((flags & O_DIRECTORY) != 0);
      if (changes(flags)) {
        throw Errno.EACCES.unmodelled("writing to " + target.path());
      }
      return new SyntheticFile(namespace.kernel, target.path(), text.contents(), flags);
    }
    Errno.EISDIR.throwIf(changes(flags) || (flags & O_CREAT) != 0);
    return new SyntheticDirectory(namespace.kernel, target.path(), flags);
  }

  private OpenFile openUnnamed(String folder, int flags, int mode) throws IOException {
    Errno.EINVAL.throwIf(
        (flags & (O_DIRECTORY | O_CREAT)) != O_DIRECTORY || (flags & O_ACCMODE) == O_RDONLY);
    // This is how tmpfile asks, and it does without. Stored results rest on the way it then takes.
    Errno.EISDIR.throwIf(folder.equals(GuestPaths.TEMPORARY) && (flags & O_EXCL) != 0);
    Optional<Path> parent = open(folder, O_DIRECTORY, 0).inode().flatMap(Inode::name);
    Errno.EROFS.throwIf(parent.map(paths::isReadOnly).orElse(true));
    return createUnnamed(folder + "/#", flags & ~O_DIRECTORY, namespace.permissionsOfNew(mode));
  }

  private long memfdCreate(long nameAddress, int flags) throws IOException {
    if ((flags & MFD_HUGETLB) != 0) {
      throw Errno.EINVAL.unmodelled("MFD_HUGETLB");
    }
    String name = memory.readPath(nameAddress);
    Errno.EINVAL.throwIf(
        (flags & ~(MFD_CLOEXEC | MFD_ALLOW_SEALING)) != 0 || name.length() > MEMFD_NAME_MAX);
    descriptors.requireRoomFor(1);
    return descriptors.add(
        createUnnamed("/memfd:" + name, O_RDWR, 0777), (flags & MFD_CLOEXEC) != 0 ? O_CLOEXEC : 0);
  }

  private RegularFile createUnnamed(String path, int flags, int permissions) throws IOException {
    Path name;
    do {
      name = paths.temporaryFolder().resolve("#" + inodes.newNumber());
    } while (inodes.exists(name));
    RegularFile file = openContents(inodes.createFile(name, permissions), path, flags);
    inodes.delete(name);
    return file;
  }

  private long truncate(long address, long bytes) throws IOException {
    Errno.EINVAL.throwIf(bytes < 0);
    if (!(open(namespace.absolute(Namespace.AT_FDCWD, address), O_WRONLY, 0)
        instanceof RegularFile file)) {
      throw Errno.EINVAL.exception();
    }
    try {
      file.contents().resize(bytes);
    } finally {
      file.close();
    }
    return 0;
  }

  /** The folder may be one that only leads to the guest's files, and cannot be opened. */
  private long chdir(long address) throws IOException {
    String path = namespace.absolute(Namespace.AT_FDCWD, address) + "/";
    namespace.changeFolder(
        namespace.kernel.follow(path, /* followsLink= */ true) instanceof Target.Stored stored
            ? namespace.folder(inodes.get(paths.find(stored.path(), true)), stored.path(), O_RDONLY)
            : (Directory) open(path, O_DIRECTORY, 0));
    return 0;
  }

  private long fchdir(int descriptor) throws IOException {
    Errno.EBADF.throwIf(descriptor == Namespace.AT_FDCWD);
    namespace.changeFolder(namespace.folderAt(descriptor));
    return 0;
  }

  private static boolean changes(int flags) {
    return (flags & (O_ACCMODE | O_TRUNC)) != 0;
  }
}
