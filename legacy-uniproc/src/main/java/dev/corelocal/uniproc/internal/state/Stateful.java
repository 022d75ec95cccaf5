package dev.corelocal.uniproc.internal.state;

import java.io.IOException;

/** A part of a process that is saved, and restored into its counterpart in a new process. */
public interface Stateful {
  /** Writes its state, and leaves that as it is. */
  void save(StateWriter out) throws IOException;

  /** Reads what {@link #save} wrote, into a part that has not been used. */
  void restore(StateReader in) throws IOException;

  /** Says how to make the {@link SavedObject}s that come from it, before any part is restored. */
  default void declareKinds(StateReader in) {}
}
