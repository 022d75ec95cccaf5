package dev.corelocal.uniproc.internal.linux.inodes;

import dev.corelocal.uniproc.internal.linux.abi.UserMemory;
import dev.corelocal.uniproc.internal.state.StateReader;
import dev.corelocal.uniproc.internal.state.StateWriter;
import dev.corelocal.uniproc.spi.memory.Page;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;

/** Saves and restores the bytes of a file, but for its pages of zeroes. */
final class SparseBytes {
  private static final long NO_MORE_PAGES = -1;

  private SparseBytes() {}

  static void save(StateWriter out, FileChannel file) throws IOException {
    long sizeBytes = file.size();
    out.writeLong(sizeBytes);
    ByteBuffer chunk = ByteBuffer.allocate(UserMemory.CHUNK_BYTES).limit(0);
    byte[] page = new byte[Page.BYTES];
    for (long offset = 0; offset < sizeBytes; offset += Page.BYTES) {
      if (!chunk.hasRemaining()) {
        readChunk(file, offset, chunk);
      }
      chunk.get(page);
      if (!out.isZero(page)) {
        out.writeLong(offset);
        out.writeBlock(page);
      }
    }
    out.writeLong(NO_MORE_PAGES);
  }

  /** Fills all of a buffer, with zeroes beyond the file's end. */
  private static void readChunk(FileChannel file, long offset, ByteBuffer chunk)
      throws IOException {
    chunk.clear();
    for (int count = 0; count >= 0 && chunk.hasRemaining(); ) {
      count = file.read(chunk, offset + chunk.position());
    }
    chunk.put(new byte[chunk.remaining()]).clear();
  }

  /** Fills an empty file. */
  static void restore(StateReader in, FileChannel file) throws IOException {
    long sizeBytes = in.readLong(0, FileContents.MOST_BYTES);
    byte[] page = new byte[Page.BYTES];
    for (long offset = nextOffset(in, sizeBytes);
        offset != NO_MORE_PAGES;
        offset = nextOffset(in, sizeBytes)) {
      in.check(in.readBlock(page), "a page of a file");
      write(
          file, offset, ByteBuffer.wrap(page, 0, (int) Math.min(page.length, sizeBytes - offset)));
    }
    if (file.size() < sizeBytes) {
      write(file, sizeBytes - 1, ByteBuffer.allocate(1));
    }
  }

  private static long nextOffset(StateReader in, long sizeBytes) throws IOException {
    return in.readLong(NO_MORE_PAGES, sizeBytes - 1);
  }

  private static void write(FileChannel file, long offset, ByteBuffer bytes) throws IOException {
    while (bytes.hasRemaining()) {
      file.write(bytes, offset + bytes.position());
    }
  }
}
