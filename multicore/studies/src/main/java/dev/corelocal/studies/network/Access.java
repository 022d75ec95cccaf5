package dev.corelocal.studies.network;

/**
 * A read or a write that has left its core: a request on its way out, and a reply on its way back.
 */
public final class Access {
  final int origin;
  final boolean isRead;

  /** The core whose slice of the shared cache has the line. */
  int home;

  long issueCycle;

  /** Where it is going now. */
  int destination;

  boolean isReply;

  /** When the reply arrives, on an interconnect that knows this in advance. */
  long replyCycle;

  Access(int origin, boolean isRead) {
    this.origin = origin;
    this.isRead = isRead;
  }
}
