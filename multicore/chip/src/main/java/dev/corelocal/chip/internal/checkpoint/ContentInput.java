package dev.corelocal.chip.internal.checkpoint;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.io.ByteStreams;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;

/** Reads what a {@link ContentOutput} wrote. */
public final class ContentInput extends DataInputStream {
  private static final int BUFFER_BYTES = 1 << 16;

  ContentInput(InputStream in) {
    super(new BufferedInputStream(in, BUFFER_BYTES));
  }

  String readText() throws IOException {
    return new String(readNBytes(readInt()), UTF_8);
  }

  /** Copies the bytes of a stored file to a stream. */
  public void readFile(OutputStream out) throws IOException {
    long length = readLong();
    if (ByteStreams.limit(this, length).transferTo(out) < length) {
      throw new EOFException("the checkpoint ends inside one of its files");
    }
    out.flush();
  }
}
