package dev.corelocal.uniproc.internal.linux.abi;

import java.io.IOException;

/** The system calls of one area, such as files or memory. */
public interface CallGroup {
  /**
   * Performs a call and returns its result, or {@linkplain SystemCall#decline declines} it.
   *
   * @throws ErrnoException if the call fails
   * @throws WouldBlockException if it has to be made again when some file is ready
   */
  long serve(SystemCall call) throws IOException;
}
