package dev.corelocal.uniproc.internal.linux.abi;

import dev.corelocal.uniproc.internal.state.SavedObject;

/** What a read or a write of some file waits for. */
public interface WaitCondition extends SavedObject {
  /** Whether the call would now go on. */
  boolean isMet();
}
