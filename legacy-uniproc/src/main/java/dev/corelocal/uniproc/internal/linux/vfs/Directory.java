package dev.corelocal.uniproc.internal.linux.vfs;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.corelocal.uniproc.internal.linux.abi.Errno;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;

/** An open folder, which lists its entries in the order of their names' bytes. */
abstract class Directory extends SeekableFile {
  private static final int NAME_OFFSET = 19;

  /** The entries as they were when the listing began. */
  private final List<Map.Entry<String, FileStatus>> entries = new ArrayList<>();

  Directory(int flags) {
    super(flags);
  }

  /** Returns the absolute path that now leads the guest to it. */
  abstract String path() throws IOException;

  /** Returns its entries, with {@code .} and {@code ..}. */
  abstract SortedMap<String, FileStatus> entries() throws IOException;

  /** Puts as many {@code linux_dirent64} records as fit in the buffer. */
  final void list(ByteBuffer buffer) throws IOException {
    if (position() == 0 || entries.isEmpty()) {
      entries.clear();
      entries.addAll(entries().entrySet());
    }
    while (position() < entries.size()) {
      Map.Entry<String, FileStatus> entry = entries.get((int) position());
      int recordBytes = (NAME_OFFSET + entry.getKey().length() + Long.BYTES) & -Long.BYTES;
      int end = buffer.position() + recordBytes;
      if (end > buffer.limit()) {
        Errno.EINVAL.throwIf(buffer.position() == 0);
        return;
      }
      advance(1);
      buffer.putLong(entry.getValue().inode()).putLong(position()).putShort((short) recordBytes);
      buffer.put(entry.getValue().entryType()).put(entry.getKey().getBytes(ISO_8859_1));
      buffer.position(end);
    }
  }

  @Override
  public final void read(ByteBuffer buffer) {
    throw Errno.EISDIR.exception();
  }

  @Override
  public final void write(ByteBuffer buffer) {
    throw Errno.EBADF.exception();
  }
}
