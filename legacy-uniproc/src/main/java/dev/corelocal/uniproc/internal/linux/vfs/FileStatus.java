package dev.corelocal.uniproc.internal.linux.vfs;

import dev.corelocal.uniproc.internal.linux.abi.Identity;
import dev.corelocal.uniproc.internal.linux.abi.UserMemory;
import dev.corelocal.uniproc.internal.linux.inodes.FileType;
import dev.corelocal.uniproc.internal.linux.inodes.Inode;
import dev.corelocal.uniproc.internal.linux.inodes.Timestamp;
import dev.corelocal.uniproc.spi.memory.Page;
import java.io.IOException;
import java.nio.ByteBuffer;

/** What a guest learns about a file. Its owner and device are the same for every file. */
public record FileStatus(
    int mode,
    long inode,
    int links,
    long sizeBytes,
    Timestamp accessed,
    Timestamp modified,
    Timestamp changed) {
  public static final FileStatus PIPE = of(FileType.PIPE, 1);

  /** That of an object of the kernel's, such as a timer. */
  public static final FileStatus ANONYMOUS = unchanging(0600, 3);

  private static final int STATX_BASIC_STATS = 0x7ff;

  static FileStatus of(Inode inode) throws IOException {
    return new FileStatus(
        inode.type().mode(inode.permissions()),
        inode.number(),
        inode.linkCount(),
        inode.sizeBytes(),
        inode.accessed(),
        inode.modified(),
        inode.changed());
  }

  /** Describes a file that the kernel makes up. */
  static FileStatus of(FileType type, long inode) {
    return unchanging(type.mode(type.usualPermissions()), inode);
  }

  static FileStatus unchanging(int mode, long inode) {
    return new FileStatus(mode, inode, 1, 0, Timestamp.START, Timestamp.START, Timestamp.START);
  }

  FileStatus withSize(long bytes) {
    return new FileStatus(mode, inode, links, bytes, accessed, modified, changed);
  }

  /** Returns {@code d_type}. */
  byte entryType() {
    return (byte) (mode >> 12);
  }

  ByteBuffer toStat() {
    ByteBuffer stat = UserMemory.structure(128);
    stat.putLong(0, 1).putLong(8, inode).putInt(16, mode).putInt(20, links);
    stat.putInt(24, Identity.USER).putInt(28, Identity.USER);
    stat.putLong(48, sizeBytes).putInt(56, Page.BYTES).putLong(64, blocks());
    return withTimes(stat, 72, accessed, modified, changed);
  }

  ByteBuffer toStatx() {
    ByteBuffer statx = UserMemory.structure(256);
    statx.putInt(0, STATX_BASIC_STATS).putInt(4, Page.BYTES).putInt(16, links);
    statx.putInt(20, Identity.USER).putInt(24, Identity.USER).putShort(28, (short) mode);
    statx.putLong(32, inode).putLong(40, sizeBytes).putLong(48, blocks()).putInt(140, 1);
    return withTimes(statx, 64, accessed, Timestamp.START, changed, modified);
  }

  private long blocks() {
    return Page.ceiling(sizeBytes) / 512;
  }

  private static ByteBuffer withTimes(ByteBuffer structure, int offset, Timestamp... times) {
    for (int i = 0; i < times.length; i++) {
      structure.putLong(offset + 16 * i, times[i].seconds());
      structure.putLong(offset + 16 * i + 8, times[i].nanoseconds());
    }
    return structure;
  }
}
