package dev.corelocal.uniproc.internal.linux.abi;

import dev.corelocal.uniproc.internal.state.StateReader;
import dev.corelocal.uniproc.internal.state.StateWriter;
import dev.corelocal.uniproc.internal.state.Stateful;
import java.io.IOException;

/**
 * The system calls of one area, such as files or memory. Most groups have no state of their own.
 */
public interface CallGroup extends Stateful {
  /**
   * Performs a call and returns its result, or {@linkplain SystemCall#decline declines} it.
   *
   * @throws ErrnoException if the call fails
   * @throws WouldBlockException if it has to be made again when some file is ready
   */
  long serve(SystemCall call) throws IOException;

  @Override
  default void save(StateWriter out) throws IOException {}

  @Override
  default void restore(StateReader in) throws IOException {}
}
