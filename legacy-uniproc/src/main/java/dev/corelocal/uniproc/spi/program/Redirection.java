package dev.corelocal.uniproc.spi.program;

import java.nio.file.Path;

/** Puts a file in place of one of a guest's standard streams, as a shell does before it starts. */
public sealed interface Redirection {
  /** Returns the stream's descriptor: 0, 1 or 2. */
  int descriptor();

  /** {@code < FILE}, for a regular file of the host's. */
  record Input(Path file) implements Redirection {
    @Override
    public int descriptor() {
      return 0;
    }
  }

  /**
   * {@code > FILE} or {@code >> FILE}, for {@code /dev/null} or a regular file, which need not
   * exist. It is written in the guest's view of the files, as any that the guest opens.
   */
  record Output(int descriptor, Path file, boolean appends) implements Redirection {}

  /** {@code 2>&1} and the like. */
  record Duplicate(int descriptor, int original) implements Redirection {}
}
