package dev.corelocal.uniproc.spi.program;

import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;

/**
 * A guest's standard streams. They are flushed after each write, and never closed.
 *
 * @param redirections what takes their places, in the order in which it is applied
 */
public record GuestStreams(
    InputStream in, OutputStream out, OutputStream err, List<Redirection> redirections) {
  /** Copies the list. */
  public GuestStreams {
    redirections = List.copyOf(redirections);
  }

  /** Describes three streams that the guest sees as pipes. */
  public GuestStreams(InputStream in, OutputStream out, OutputStream err) {
    this(in, out, err, List.of());
  }
}
