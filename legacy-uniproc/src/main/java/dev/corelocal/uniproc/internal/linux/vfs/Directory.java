package dev.corelocal.uniproc.internal.linux.vfs;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.corelocal.uniproc.internal.linux.abi.Errno;
import dev.corelocal.uniproc.internal.state.StateReader;
import dev.corelocal.uniproc.internal.state.StateWriter;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;

/** An open folder, which lists its entries in the order of their names' bytes. */
abstract class Directory extends SeekableFile {
  private static final int NAME_OFFSET = 19;

  private record Entry(String name, long inode, byte type) {}

  /** The entries as they were when the listing began. */
  private final List<Entry> entries = new ArrayList<>();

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
      entries()
          .forEach(
              (name, status) -> entries.add(new Entry(name, status.inode(), status.entryType())));
    }
    while (position() < entries.size()) {
      Entry entry = entries.get((int) position());
      int recordBytes = (NAME_OFFSET + entry.name.length() + Long.BYTES) & -Long.BYTES;
      int end = buffer.position() + recordBytes;
      if (end > buffer.limit()) {
        Errno.EINVAL.throwIf(buffer.position() == 0);
        return;
      }
      advance(1);
      buffer.putLong(entry.inode).putLong(position()).putShort((short) recordBytes);
      buffer.put(entry.type).put(entry.name.getBytes(ISO_8859_1));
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

  @Override
  public void save(StateWriter out) throws IOException {
    super.save(out);
    out.writeAll(
        entries,
        entry -> {
          out.writeString(entry.name);
          out.writeLong(entry.inode);
          out.writeInt(entry.type);
        });
  }

  @Override
  public void restore(StateReader in) throws IOException {
    super.restore(in);
    in.readEach(() -> entries.add(new Entry(in.readString(), in.readLong(), (byte) in.readInt())));
  }
}
