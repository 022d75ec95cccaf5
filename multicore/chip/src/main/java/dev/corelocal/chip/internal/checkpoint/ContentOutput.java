package dev.corelocal.chip.internal.checkpoint;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.io.ByteStreams;
import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** Writes a checkpoint's contents, for a {@link ContentInput}. */
public final class ContentOutput extends DataOutputStream {
  private static final int BUFFER_BYTES = 1 << 16;

  ContentOutput(OutputStream out) {
    super(new BufferedOutputStream(out, BUFFER_BYTES));
  }

  /** Unlike {@link #writeUTF}, this takes a text of any length. */
  void writeText(String text) throws IOException {
    byte[] bytes = text.getBytes(UTF_8);
    writeInt(bytes.length);
    write(bytes);
  }

  /** Writes what a file holds from an offset on, after the length of that. */
  public void writeFile(Path file, long offset) throws IOException {
    long length = Files.size(file) - offset;
    writeLong(length);
    try (InputStream in = Files.newInputStream(file)) {
      in.skipNBytes(offset);
      if (ByteStreams.limit(in, length).transferTo(this) < length) {
        throw new EOFException(file + " has shrunk while it was being saved");
      }
    }
  }
}
