package dev.corelocal.chip;

import java.io.IOException;
import java.io.OutputStream;

/** Where the cores' standard output and error go. Whoever opens a stream closes it. */
@FunctionalInterface
public interface CoreOutputs {
  /** Drops all output. */
  CoreOutputs DISCARDED = (core, stream) -> OutputStream.nullOutputStream();

  /** Opens a core's {@code stdout} or {@code stderr}. */
  OutputStream open(int core, String stream) throws IOException;
}
