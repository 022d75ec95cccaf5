package dev.corelocal.uniproc.internal.state;

import java.io.IOException;

/**
 * Something that a process makes as it runs, such as a thread or a pipe. It is written where it is
 * first referred to, so whatever shared it shares it again.
 */
public interface SavedObject extends Stateful {
  /**
   * Writes its {@linkplain StateWriter#writeKind kind}, and then what that kind's factory reads.
   * Only its further state may refer back to it.
   */
  void saveOrigin(StateWriter out) throws IOException;

  @Override
  default void save(StateWriter out) throws IOException {}

  @Override
  default void restore(StateReader in) throws IOException {}
}
