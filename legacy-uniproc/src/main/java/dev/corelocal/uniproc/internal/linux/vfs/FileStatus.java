package dev.corelocal.uniproc.internal.linux.vfs;

import dev.corelocal.uniproc.internal.linux.abi.Identity;
import dev.corelocal.uniproc.internal.linux.abi.UserMemory;
import dev.corelocal.uniproc.spi.memory.Page;
import java.nio.ByteBuffer;

/** What a guest learns about a file. Its owner, device and times are the same for every file. */
public record FileStatus(int mode, long inode, long sizeBytes) {
  static final int REGULAR_MODE = 0100644;
  static final int DIRECTORY_MODE = 0040755;
  static final int LINK_MODE = 0120777;
  public static final FileStatus PIPE = new FileStatus(0010600, 1, 0);
  public static final FileStatus ANONYMOUS = new FileStatus(0600, 3, 0);
  static final FileStatus DEVICE = new FileStatus(0020666, 2, 0);

  private static final int STATX_BASIC_STATS = 0x7ff;

  /** Returns {@code d_type}. */
  byte entryType() {
    return (byte) (mode >> 12);
  }

  public ByteBuffer toStat() {
    ByteBuffer stat = UserMemory.structure(128);
    stat.putLong(0, 1).putLong(8, inode).putInt(16, mode).putInt(20, 1);
    stat.putInt(24, Identity.USER).putInt(28, Identity.USER);
    stat.putLong(48, sizeBytes).putInt(56, Page.BYTES).putLong(64, blocks());
    return withTimes(stat, 72, 3);
  }

  ByteBuffer toStatx() {
    ByteBuffer statx = UserMemory.structure(256);
    statx.putInt(0, STATX_BASIC_STATS).putInt(4, Page.BYTES).putInt(16, 1);
    statx.putInt(20, Identity.USER).putInt(24, Identity.USER).putShort(28, (short) mode);
    statx.putLong(32, inode).putLong(40, sizeBytes).putLong(48, blocks()).putInt(140, 1);
    return withTimes(statx, 64, 4);
  }

  private long blocks() {
    return Page.ceiling(sizeBytes) / 512;
  }

  private static ByteBuffer withTimes(ByteBuffer structure, int offset, int count) {
    for (int i = 0; i < count; i++) {
      structure.putLong(offset + 16 * i, Identity.EPOCH_SECONDS);
    }
    return structure;
  }
}
