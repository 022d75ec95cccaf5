package dev.corelocal.uniproc.pipeline;

/** An instruction in flight. The objects are reused, so each stage sets the fields that it owns. */
final class Operation {
  /** The cycle of something whose time is not known yet. */
  static final long NEVER = Long.MAX_VALUE;

  /** Stands for no instruction, and is older than all. */
  static final long NO_SEQUENCE = -1;

  /** Where it sits in the {@link ReorderBuffer}. */
  final int slot;

  // From fetch.
  long instruction;
  long address;

  /** The first cycle for its next move: to be dispatched, and after that to be issued. */
  long readyCycle;

  long doneCycle;

  /** Who wrote its destination before it, in case it is squashed. */
  long replacedProducer;

  /** How many of its sources have no ready cycle yet. */
  int unknownSources;

  /** For a load, the youngest older store that it overlaps. For a store, its base's producer. */
  long awaitedSequence;

  /** Whether that store has all the load's bytes. */
  boolean forwardable;

  /** Whether it has its translation, and will not ask again if it is replayed. */
  boolean translated;

  /** Whether it has been counted as an access to the data cache. */
  boolean counted;

  Operation(int slot) {
    this.slot = slot;
  }
}
