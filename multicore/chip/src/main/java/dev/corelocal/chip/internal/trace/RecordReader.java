package dev.corelocal.chip.internal.trace;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.google.common.io.Closer;
import dev.corelocal.uniproc.internal.trace.RecordLayout;
import dev.corelocal.uniproc.internal.trace.TraceSource.Batch;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.tukaani.xz.MemoryLimitException;

/** Reads whole records from a file or a pipe, once and in order. An interrupt ends a read. */
final class RecordReader implements Closeable {
  private static final int MAGIC_BYTES = 6;
  private static final int BUFFER_BYTES = 1 << 14;

  private final Closer closer = Closer.create();
  private final Path path;
  private InputStream in = InputStream.nullInputStream();
  private Compression compression = Compression.NONE;
  private RecordLayout layout = RecordLayout.STANDARD;

  RecordReader(Path path) {
    this.path = path;
  }

  /** Opens the trace, which for a pipe waits for its writer, and returns the first records. */
  Batch open(@Nullable RecordLayout stated) throws IOException {
    InputStream raw = new BufferedInputStream(closer.register(openStream()), BUFFER_BYTES);
    raw.mark(MAGIC_BYTES);
    compression = Compression.startedBy(new String(raw.readNBytes(MAGIC_BYTES), ISO_8859_1));
    raw.reset();
    byte[] start;
    try {
      in = closer.register(compression.decompress(raw));
      start = in.readNBytes(Contents.START_BYTES);
    } catch (IOException e) {
      throw explain(e);
    }
    layout = Contents.layoutOf(start, stated);
    return batchOf(start, start.length);
  }

  private InputStream openStream() throws IOException {
    return new FilterInputStream(Channels.newInputStream(FileChannel.open(path))) {
      /** The channel's own answer needs a seek, which a pipe refuses. */
      @Override
      public int available() {
        return 0;
      }
    };
  }

  Compression compression() {
    return compression;
  }

  /**
   * Returns as many records as have come, in a buffer whose size is a whole number of them, or null
   * at the end.
   */
  @Nullable Batch read(byte[] buffer) throws IOException {
    int length;
    try {
      length = in.read(buffer);
      if (length < 0) {
        return null;
      }
      int missing = length == 0 ? layout.bytes() : Math.floorMod(-length, layout.bytes());
      length += in.readNBytes(buffer, length, missing);
    } catch (IOException e) {
      throw explain(e);
    }
    return length == 0 ? null : batchOf(buffer, length);
  }

  private Batch batchOf(byte[] bytes, int length) throws IOException {
    if (length % layout.bytes() != 0) {
      throw Contents.cutShort(length % layout.bytes(), layout);
    }
    return new Batch(layout, ByteBuffer.wrap(bytes, 0, length).order(LITTLE_ENDIAN));
  }

  private IOException explain(IOException e) {
    if (compression == Compression.NONE) {
      return e;
    }
    if (e instanceof MemoryLimitException) {
      return new IOException("its xz dictionary is over 256 MiB; compress it again with xz -9", e);
    }
    String state =
        e instanceof EOFException ? "cut short" : "corrupt or cut short (" + e.getMessage() + ")";
    return new IOException("its " + compression + " data is " + state + Contents.AGAIN, e);
  }

  @Override
  public void close() throws IOException {
    closer.close();
  }
}
