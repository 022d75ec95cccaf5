package dev.corelocal.uniproc.spi.program;

import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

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

  /** Returns where the files of each {@code >>} lead. A guest does not depend on what they held. */
  public Set<Path> appendedNames() {
    return redirections.stream()
        .flatMap(
            it ->
                it instanceof Redirection.Output output && output.appends()
                    ? Stream.of(output.file())
                    : Stream.empty())
        .map(AccessiblePaths::endOf)
        .collect(Collectors.toUnmodifiableSet());
  }
}
