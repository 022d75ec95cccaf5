package dev.corelocal.uniproc.internal.linux.abi;

/** What a read or a write of some file waits for. */
public interface WaitCondition {
  /** Whether the call would now go on. */
  boolean isMet();
}
