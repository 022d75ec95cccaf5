package dev.corelocal.cli.internal.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import java.io.BufferedWriter;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;

/** A file that appears whole or not at all. It is not thread-safe. */
public final class Draft implements Closeable {
  private final Path file;
  private final Path hidden;
  private final OutputStream bytes;
  private final Writer writer;

  /** Starts a file, under a hidden name beside its own. */
  public Draft(Path file) throws IOException {
    this.file = file;
    hidden = file.resolveSibling("." + file.getFileName() + ".part");
    // Ctrl-C ends the JVM with the draft still open.
    hidden.toFile().deleteOnExit();
    bytes = Files.newOutputStream(hidden);
    writer = new BufferedWriter(new OutputStreamWriter(bytes, UTF_8));
  }

  /** Returns where the bytes go, for a file that is not text. */
  public OutputStream bytes() {
    return bytes;
  }

  /** Returns where the text goes. */
  public Writer writer() {
    return writer;
  }

  /** Ends the text, and gives the file its name. */
  public void publish() throws IOException {
    writer.close();
    Files.move(hidden, file, ATOMIC_MOVE);
  }

  /** Drops the text, unless it has been published. */
  @Override
  public void close() throws IOException {
    try {
      writer.close();
    } finally {
      Files.deleteIfExists(hidden);
    }
  }
}
