package dev.corelocal.uniproc.internal.linux.vfs;

import static dev.corelocal.uniproc.internal.linux.vfs.Namespace.AT_EMPTY_PATH;
import static dev.corelocal.uniproc.internal.linux.vfs.Namespace.AT_FDCWD;
import static dev.corelocal.uniproc.internal.linux.vfs.Namespace.AT_SYMLINK_NOFOLLOW;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.corelocal.uniproc.internal.linux.abi.CallGroup;
import dev.corelocal.uniproc.internal.linux.abi.Errno;
import dev.corelocal.uniproc.internal.linux.abi.Identity;
import dev.corelocal.uniproc.internal.linux.abi.PathBytes;
import dev.corelocal.uniproc.internal.linux.abi.SystemCall;
import dev.corelocal.uniproc.internal.linux.abi.UserMemory;
import dev.corelocal.uniproc.internal.linux.inodes.FileContents;
import dev.corelocal.uniproc.internal.linux.inodes.FileType;
import dev.corelocal.uniproc.internal.linux.inodes.Inode;
import dev.corelocal.uniproc.internal.linux.inodes.Inodes;
import dev.corelocal.uniproc.internal.linux.inodes.Timestamp;
import dev.corelocal.uniproc.internal.linux.paths.GuestPaths;
import dev.corelocal.uniproc.spi.files.FileUse;
import dev.corelocal.uniproc.spi.memory.Page;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.IntStream;

/** The system calls that describe a file, and that change its permissions, owner and times. */
final class AttributeCalls implements CallGroup {
  private static final int LOOK_UP_FLAGS = AT_SYMLINK_NOFOLLOW | AT_EMPTY_PATH;
  private static final int AT_EACCESS = 0x200;
  private static final int AT_NO_AUTOMOUNT = 0x800;
  private static final int AT_STATX_SYNC_TYPE = 0x6000;
  private static final int W_OK = 2;
  private static final int ALL_ACCESS = 7;
  private static final int OWNER_SHIFT = 6;
  private static final long UTIME_NOW = (1 << 30) - 1;
  private static final long UTIME_OMIT = (1 << 30) - 2;
  private static final long NANOSECONDS_PER_SECOND = 1_000_000_000;
  private static final int UNCHANGED_ID = -1;
  private static final long EXT4_SUPER_MAGIC = 0xef53;

  private final Namespace namespace;
  private final GuestPaths paths;
  private final Inodes inodes;
  private final UserMemory memory;

  AttributeCalls(Namespace namespace, UserMemory memory) {
    this.namespace = namespace;
    this.memory = memory;
    paths = namespace.paths;
    inodes = namespace.inodes;
  }

  @Override
  public long serve(SystemCall call) throws IOException {
    int file = call.integer(0);
    long path = call.word(1);
    return switch (call.name()) {
      case "fstat" -> put(call.word(1), namespace.descriptors.getAny(file).status().toStat());
      case "newfstatat" -> put(call.word(2), stat(file, path, call.integer(3)).toStat());
      case "statx" -> statx(file, path, call.integer(2), call.integer(3), call.word(4));
      case "statfs" -> statfs(namespace.find(AT_FDCWD, call.word(0), 0), call.word(1));
      case "fstatfs" -> statfs(new Target.Open(namespace.descriptors.getAny(file)), call.word(1));
      case "faccessat" -> faccessat(file, path, call.integer(2), 0);
      case "faccessat2" -> faccessat(file, path, call.integer(2), call.integer(3));
      case "readlinkat" -> readlinkat(file, path, call.word(2), call.integer(3));
      case "fchmod" -> chmod(opened(file), call.integer(1));
      case "fchmodat" -> chmod(changeable(file, path, 0), call.integer(2));
      case "fchown" -> chown(opened(file), call.integer(1), call.integer(2));
      case "fchownat" ->
          chown(changeable(file, path, call.integer(4)), call.integer(2), call.integer(3));
      case "utimensat" ->
          utimes(path == 0 ? opened(file) : changeable(file, path, call.integer(3)), call.word(2));
      default -> call.decline();
    };
  }

  private long put(long address, ByteBuffer structure) {
    memory.write(address, structure);
    return 0;
  }

  private FileStatus stat(int folder, long path, int flags) throws IOException {
    Errno.EINVAL.throwIf((flags & ~(LOOK_UP_FLAGS | AT_NO_AUTOMOUNT | AT_STATX_SYNC_TYPE)) != 0);
    return statusOf(namespace.find(folder, path, flags), flags, FileUse.SIZE);
  }

  private long statx(int folder, long path, int flags, int mask, long address) throws IOException {
    Errno.EINVAL.throwIf(mask < 0 || (flags & AT_STATX_SYNC_TYPE) == AT_STATX_SYNC_TYPE);
    return put(address, stat(folder, path, flags).toStatx());
  }

  private FileStatus statusOf(Target target, int flags, FileUse use) throws IOException {
    if (target instanceof Target.Open open) {
      return open.file().status();
    } else if (target instanceof Target.Synthetic synthetic) {
      return namespace.kernel.statusOf(synthetic.path());
    }
    Path name = paths.find(((Target.Stored) target).path(), Namespace.followsLink(flags));
    paths.reportUse(name, use);
    Inode inode = inodes.get(name);
    FileStatus status = FileStatus.of(inode);
    return inode.type() == FileType.LINK ? status.withSize(targetOf(name).length()) : status;
  }

  /** Every file is on one disk, which is half empty whatever the guest writes. */
  private long statfs(Target target, long address) throws IOException {
    statusOf(target, 0, FileUse.LOOKUP);
    long blocks = 2 * FileContents.MOST_BYTES / Page.BYTES;
    ByteBuffer statfs = UserMemory.structure(120);
    statfs.putLong(0, EXT4_SUPER_MAGIC).putLong(8, Page.BYTES);
    statfs.putLong(16, blocks).putLong(24, blocks / 2).putLong(32, blocks / 2);
    statfs.putLong(40, blocks).putLong(48, blocks / 2);
    return put(address, statfs.putLong(64, GuestPaths.NAME_MAX).putLong(72, Page.BYTES));
  }

  private long faccessat(int folder, long path, int mode, int flags) throws IOException {
    Errno.EINVAL.throwIf((mode & ~ALL_ACCESS) != 0 || (flags & ~(LOOK_UP_FLAGS | AT_EACCESS)) != 0);
    Target target = namespace.find(folder, path, flags);
    int allowed = statusOf(target, flags, FileUse.LOOKUP).mode() >> OWNER_SHIFT;
    if ((mode & W_OK) != 0 && target instanceof Target.Stored stored) {
      Path name = paths.find(stored.path(), Namespace.followsLink(flags));
      Errno.EROFS.throwIf(paths.isReadOnly(name));
      if (inodes.get(name).type() == FileType.REGULAR) {
        paths.reportUse(name, FileUse.PERMISSION);
        Errno.EACCES.throwIf(!inodes.isWritableOnHost(name));
      }
    }
    Errno.EACCES.throwIf((mode & ~allowed) != 0);
    return 0;
  }

  private long readlinkat(int folder, long path, long address, int size) throws IOException {
    Errno.EINVAL.throwIf(size <= 0);
    String text = linkAt(namespace.find(folder, path, LOOK_UP_FLAGS));
    int count = Math.min(size, text.length());
    memory.write(address, ByteBuffer.wrap(text.getBytes(ISO_8859_1), 0, count));
    return count;
  }

  private String linkAt(Target target) throws IOException {
    if (target instanceof Target.Synthetic it && it.node() instanceof SyntheticFiles.Link link) {
      return link.target();
    } else if (target instanceof Target.Stored stored) {
      Path name = paths.find(stored.path(), /* followsLink= */ false);
      Errno.EINVAL.throwIf(inodes.get(name).type() != FileType.LINK);
      return targetOf(name);
    } else if (target instanceof Target.Open open && !(open.file() instanceof Device)) {
      Optional<Inode> link = open.file().inode().filter(inode -> inode.type() == FileType.LINK);
      return targetOf(link.flatMap(Inode::name).orElseThrow(Errno.ENOENT::exception));
    }
    throw Errno.EINVAL.exception();
  }

  /** An absolute link holds the host's path of the guest's folders, which must not show. */
  private String targetOf(Path link) throws IOException {
    Path target = inodes.targetOf(link);
    return target.isAbsolute() && !paths.isReadOnly(link)
        ? paths.toGuest(target, /* isViaHome= */ false)
        : PathBytes.toBytes(target);
  }

  private Inode opened(int descriptor) {
    return changeable(namespace.descriptors.get(descriptor).inode());
  }

  private Inode changeable(int folder, long path, int flags) throws IOException {
    Errno.EINVAL.throwIf((flags & ~LOOK_UP_FLAGS) != 0);
    Target target = namespace.find(folder, path, flags);
    if (target instanceof Target.Stored stored) {
      Path name = paths.resolve(stored.path(), Namespace.followsLink(flags));
      return changeable(Optional.of(inodes.get(name)));
    }
    return changeable(target instanceof Target.Open open ? open.file().inode() : Optional.empty());
  }

  /** Devices and the kernel's other files belong to another user. */
  private Inode changeable(Optional<Inode> file) {
    Inode inode = file.orElseThrow(Errno.EPERM::exception);
    Errno.EROFS.throwIf(inode.name().filter(paths::isReadOnly).isPresent());
    return inode;
  }

  private static long chmod(Inode inode, int mode) {
    inode.setPermissions(mode & 07777);
    return 0;
  }

  /** The guest has no right to give a file away. */
  private static long chown(Inode inode, int user, int group) {
    Errno.EPERM.throwIf(
        IntStream.of(user, group).anyMatch(id -> id != UNCHANGED_ID && id != Identity.USER));
    inode.setTimes(inode.accessed(), inode.modified());
    return 0;
  }

  private long utimes(Inode inode, long address) {
    if (address == 0) {
      inode.setTimes(inodes.now(), inodes.now());
    } else {
      inode.setTimes(timeAt(address, inode.accessed()), timeAt(address + 16, inode.modified()));
    }
    return 0;
  }

  private Timestamp timeAt(long address, Timestamp present) {
    long nanoseconds = memory.readLong(address + Long.BYTES);
    if (nanoseconds == UTIME_NOW || nanoseconds == UTIME_OMIT) {
      return nanoseconds == UTIME_NOW ? inodes.now() : present;
    }
    Errno.EINVAL.throwIf(nanoseconds < 0 || nanoseconds >= NANOSECONDS_PER_SECOND);
    return new Timestamp(memory.readLong(address), nanoseconds);
  }
}
