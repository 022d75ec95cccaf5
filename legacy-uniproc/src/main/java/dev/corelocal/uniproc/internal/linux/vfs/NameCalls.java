package dev.corelocal.uniproc.internal.linux.vfs;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.corelocal.uniproc.internal.linux.abi.CallGroup;
import dev.corelocal.uniproc.internal.linux.abi.Errno;
import dev.corelocal.uniproc.internal.linux.abi.SystemCall;
import dev.corelocal.uniproc.internal.linux.abi.UserMemory;
import dev.corelocal.uniproc.internal.linux.inodes.FileType;
import dev.corelocal.uniproc.internal.linux.inodes.Inodes;
import dev.corelocal.uniproc.internal.linux.paths.GuestPaths;
import dev.corelocal.uniproc.internal.linux.paths.LinkRules;
import dev.corelocal.uniproc.spi.files.FileUse;
import dev.corelocal.uniproc.spi.memory.Page;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;

/** The system calls that make, remove and read the entries of folders. */
final class NameCalls implements CallGroup {
  private static final int AT_REMOVEDIR = 0x200;
  private static final int AT_SYMLINK_FOLLOW = 0x400;
  private static final int RENAME_NOREPLACE = 1;
  private static final int RENAME_EXCHANGE = 2;
  private static final int RENAME_WHITEOUT = 4;
  private static final int S_IFMT = 0170000;

  /** A new folder takes no set-user or set-group bit from its mode. */
  private static final int FOLDER_PERMISSIONS = 01777;

  private final Namespace namespace;
  private final GuestPaths paths;
  private final Inodes inodes;
  private final LinkRules links;
  private final UserMemory memory;

  NameCalls(Namespace namespace, LinkRules links, UserMemory memory) {
    this.namespace = namespace;
    this.links = links;
    this.memory = memory;
    paths = namespace.paths;
    inodes = namespace.inodes;
  }

  @Override
  public long serve(SystemCall call) throws IOException {
    int folder = call.integer(0);
    long path = call.word(1);
    return switch (call.name()) {
      case "mkdirat" -> mkdirat(folder, path, call.integer(2));
      case "mknodat" -> mknodat(folder, path, call.integer(2));
      case "symlinkat" -> symlinkat(call.word(0), call.integer(1), call.word(2));
      case "linkat" -> linkat(folder, path, call.integer(2), call.word(3), call.integer(4));
      case "unlinkat" -> unlinkat(folder, path, call.integer(2));
      case "renameat2" -> renameat2(folder, path, call.integer(2), call.word(3), call.integer(4));
      case "getdents64" -> getdents64(folder, call.word(1), call.integer(2));
      case "getcwd" -> getcwd(call.word(0), call.word(1));
      case "umask" -> namespace.umask(call.integer(0));
      default -> call.decline();
    };
  }

  private long mkdirat(int folder, long address, int mode) throws IOException {
    String path = newPath(folder, address);
    if (!paths.revealAsNewFolder(path)) {
      inodes.createFolder(newName(path), namespace.permissionsOfNew(mode & FOLDER_PERMISSIONS));
    }
    return 0;
  }

  private long mknodat(int folder, long address, int mode) throws IOException {
    if ((mode & S_IFMT) != 0 && (mode & S_IFMT) != FileType.REGULAR.mode(0)) {
      throw Errno.EPERM.unmodelled("a named pipe, socket or device");
    }
    inodes.createFile(newFileName(folder, address), namespace.permissionsOfNew(mode));
    return 0;
  }

  private long symlinkat(long targetAddress, int folder, long address) throws IOException {
    String target = memory.readPath(targetAddress);
    Path link = newFileName(folder, address);
    inodes.createSymbolicLink(link, links.targetOnHost(target, link));
    return 0;
  }

  private long linkat(int oldFolder, long oldAddress, int newFolder, long newAddress, int flags)
      throws IOException {
    Errno.EINVAL.throwIf((flags & ~(AT_SYMLINK_FOLLOW | Namespace.AT_EMPTY_PATH)) != 0);
    boolean follows = (flags & AT_SYMLINK_FOLLOW) != 0;
    int lookUp = follows ? flags : flags | Namespace.AT_SYMLINK_NOFOLLOW;
    if (!(namespace.find(oldFolder, oldAddress, lookUp) instanceof Target.Stored stored)) {
      throw Errno.EXDEV.unmodelled("a link to a descriptor's file");
    }
    Path source = paths.resolve(stored.path(), follows);
    boolean isFolder = isFolder(source);
    Path target = newFileName(newFolder, newAddress);
    Errno.EXDEV.throwIf(paths.isReadOnly(source));
    Errno.EPERM.throwIf(isFolder);
    links.checkMovable(source, target);
    inodes.link(source, target);
    return 0;
  }

  private long unlinkat(int folder, long address, int flags) throws IOException {
    Errno.EINVAL.throwIf((flags & ~AT_REMOVEDIR) != 0);
    String path = namespace.changeablePath(folder, address);
    boolean removesFolder = flags == AT_REMOVEDIR;
    boolean isFolder = isFolder(paths.find(withoutSlashes(path), /* followsLink= */ false));
    Errno.EISDIR.throwIf(isFolder && !removesFolder);
    Errno.ENOTDIR.throwIf(!isFolder && (removesFolder || path.endsWith("/")));
    Errno.EINVAL.throwIf(withoutSlashes(path).endsWith("/."));
    Errno.ENOTEMPTY.throwIf(withoutSlashes(path).endsWith("/.."));
    Path name = changeableName(path);
    if (isFolder) {
      paths.reportUse(name, FileUse.LISTING);
    }
    inodes.delete(name);
    return 0;
  }

  private long renameat2(int oldFolder, long oldAddress, int newFolder, long newAddress, int flags)
      throws IOException {
    if (flags == RENAME_EXCHANGE || (flags & ~RENAME_NOREPLACE) == RENAME_WHITEOUT) {
      throw Errno.EINVAL.unmodelled(
          flags == RENAME_EXCHANGE ? "RENAME_EXCHANGE" : "RENAME_WHITEOUT");
    }
    Errno.EINVAL.throwIf((flags & ~RENAME_NOREPLACE) != 0);
    String oldPath = namespace.changeablePath(oldFolder, oldAddress);
    String newPath = namespace.changeablePath(newFolder, newAddress);
    Path source = changeableName(oldPath);
    Path target = changeableName(newPath);
    boolean isFolder = isFolder(source);
    Errno.EEXIST.throwIf(flags == RENAME_NOREPLACE && inodes.exists(target));
    Errno.ENOTDIR.throwIf(!isFolder && (oldPath.endsWith("/") || newPath.endsWith("/")));
    if (source.equals(target)) {
      return 0;
    }
    Errno.EINVAL.throwIf(target.startsWith(source));
    Errno.ENOTEMPTY.throwIf(source.startsWith(target));
    if (inodes.exists(target) && isFolder(target) != isFolder) {
      throw (isFolder ? Errno.ENOTDIR : Errno.EISDIR).exception();
    }
    Errno.ENOTEMPTY.throwIf(isFolder && inodes.exists(target) && !paths.isEmpty(target));
    links.checkMovable(source, target);
    inodes.move(source, target);
    return 0;
  }

  private long getdents64(int descriptor, long address, int count) throws IOException {
    Directory folder = namespace.descriptors.get(descriptor, Directory.class, Errno.ENOTDIR);
    int wanted = (int) Math.min(Integer.toUnsignedLong(count), UserMemory.CHUNK_BYTES);
    int room = memory.accessibleBytes(address, wanted, Page.WRITE);
    Errno.EFAULT.throwIf(room == 0 && wanted > 0);
    ByteBuffer buffer = UserMemory.structure(room);
    folder.list(buffer);
    memory.write(address, buffer.flip());
    return buffer.limit();
  }

  private long getcwd(long address, long size) throws IOException {
    byte[] path = (namespace.currentFolder().path() + '\0').getBytes(ISO_8859_1);
    Errno.ERANGE.throwIf(Long.compareUnsigned(size, path.length) < 0);
    memory.write(address, path);
    return path.length;
  }

  /** Returns the name of an entry that is to be removed, renamed or replaced. */
  private Path changeableName(String path) throws IOException {
    String entry = withoutSlashes(path);
    Path name = paths.resolve(entry, /* followsLink= */ false);
    Errno.EBUSY.throwIf(entry.endsWith("/.") || entry.endsWith("/..") || paths.isMountPoint(name));
    Errno.EROFS.throwIf(paths.isReadOnly(name));
    return name;
  }

  private String newPath(int folder, long address) throws IOException {
    if (namespace.find(folder, address, Namespace.AT_SYMLINK_NOFOLLOW)
        instanceof Target.Stored it) {
      return withoutSlashes(it.path());
    }
    throw Errno.EEXIST.exception();
  }

  /** Returns the name of an entry that is to be made, and must not exist. */
  private Path newName(String path) throws IOException {
    Errno.EEXIST.throwIf(inodes.exists(paths.find(path, /* followsLink= */ false)));
    Path name = paths.resolve(path, /* followsLink= */ false);
    Errno.EROFS.throwIf(paths.isReadOnly(name));
    return name;
  }

  private Path newFileName(int folder, long address) throws IOException {
    Path name = newName(newPath(folder, address));
    Errno.ENOENT.throwIf(memory.readPath(address).endsWith("/"));
    return name;
  }

  private boolean isFolder(Path name) throws IOException {
    return inodes.get(name).type() == FileType.FOLDER;
  }

  /** Drops the slashes at a path's end, which would have a link there followed. */
  private static String withoutSlashes(String path) {
    return path.endsWith("/") ? path.replaceFirst("(?s)(?<=.)/+\\z", "") : path;
  }
}
