package dev.corelocal.uniproc.internal.linux.vfs;

import dev.corelocal.uniproc.internal.linux.abi.CallGroup;
import dev.corelocal.uniproc.internal.linux.abi.Errno;
import dev.corelocal.uniproc.internal.linux.abi.SystemCall;
import dev.corelocal.uniproc.internal.linux.inodes.FileContents;
import java.io.IOException;

/** The system calls that concern an open file's position, size and place on the disk. */
final class ExtentCalls implements CallGroup {
  private static final int SEEK_SET = 0;
  private static final int SEEK_CUR = 1;
  private static final int SEEK_END = 2;
  private static final int SEEK_DATA = 3;
  private static final int SEEK_HOLE = 4;

  private static final int FALLOC_FL_KEEP_SIZE = 1;
  private static final int FALLOC_FL_PUNCH_HOLE = 2;
  private static final int FALLOC_FL_ZERO_RANGE = 0x10;

  private static final int POSIX_FADV_NOREUSE = 5;
  private static final int SYNC_FILE_RANGE_FLAGS = 7;

  private final Descriptors descriptors;

  ExtentCalls(Descriptors descriptors) {
    this.descriptors = descriptors;
  }

  @Override
  public long serve(SystemCall call) throws IOException {
    int file = call.integer(0);
    return switch (call.name()) {
      case "lseek" -> lseek(descriptors.get(file), call.word(1), call.integer(2));
      case "ftruncate" -> ftruncate(file, call.word(1));
      case "fallocate" ->
          fallocate(descriptors.get(file), call.integer(1), call.word(2), call.word(3));
      case "fsync", "fdatasync", "readahead" -> acceptHint(file, Errno.EINVAL, true);
      case "fadvise64" ->
          acceptHint(
              file,
              Errno.ESPIPE,
              call.word(2) >= 0 && call.integer(3) >= 0 && call.integer(3) <= POSIX_FADV_NOREUSE);
      case "sync_file_range" ->
          acceptHint(
              file,
              Errno.ESPIPE,
              (call.word(1) | call.word(2)) >= 0
                  && (call.integer(3) & ~SYNC_FILE_RANGE_FLAGS) == 0);
      case "syncfs" -> syncfs(file);
      case "sync" -> 0;
      default -> call.decline();
    };
  }

  /** The guest sees no holes, as on the simplest of Linux's file systems. */
  private static long lseek(OpenFile file, long offset, int whence) throws IOException {
    Errno.EINVAL.throwIf(whence < SEEK_SET || whence > SEEK_HOLE);
    long position = file.position();
    long size = whence >= SEEK_END ? file.status().sizeBytes() : 0;
    Errno.ENXIO.throwIf(whence >= SEEK_DATA && Long.compareUnsigned(offset, size) >= 0);
    long target =
        switch (whence) {
          case SEEK_CUR -> position + offset;
          case SEEK_END -> size + offset;
          case SEEK_HOLE -> size;
          default -> offset;
        };
    Errno.EINVAL.throwIf(target < 0);
    file.seek(target);
    return file.position();
  }

  private long ftruncate(int descriptor, long bytes) throws IOException {
    Errno.EINVAL.throwIf(bytes < 0);
    RegularFile file = descriptors.get(descriptor, RegularFile.class, Errno.EINVAL);
    Errno.EINVAL.throwIf(!file.isWritable());
    file.contents().resize(bytes);
    return 0;
  }

  private static long fallocate(OpenFile file, int mode, long offset, long bytes)
      throws IOException {
    Errno.EINVAL.throwIf(offset < 0 || bytes <= 0);
    int action = mode & ~FALLOC_FL_KEEP_SIZE;
    if (action != 0 && action != FALLOC_FL_PUNCH_HOLE && action != FALLOC_FL_ZERO_RANGE) {
      throw Errno.EOPNOTSUPP.unmodelled("mode 0x" + Integer.toHexString(mode));
    }
    Errno.EOPNOTSUPP.throwIf(mode == FALLOC_FL_PUNCH_HOLE);
    Errno.EBADF.throwIf(!file.isWritable());
    if (!(file instanceof RegularFile regular)) {
      throw (file instanceof Device ? Errno.ENODEV : Errno.ESPIPE).exception();
    }
    Errno.EFBIG.throwIf(bytes > FileContents.MOST_BYTES - offset);
    FileContents contents = regular.contents();
    if (action != 0) {
      contents.zero(offset, offset + bytes);
    }
    if (mode == action && offset + bytes > contents.sizeBytes()) {
      contents.resize(offset + bytes);
    }
    return 0;
  }

  /** Serves a call that says how to cache a file on a disk, which has no effect on a guest. */
  private long acceptHint(int descriptor, Errno ifNotOnDisk, boolean isValid) {
    OpenFile file = descriptors.get(descriptor);
    ifNotOnDisk.throwIf(!(file instanceof SeekableFile));
    Errno.EINVAL.throwIf(!isValid);
    return 0;
  }

  private long syncfs(int descriptor) {
    Errno.EBADF.throwIf(descriptors.find(descriptor).isEmpty());
    return 0;
  }
}
