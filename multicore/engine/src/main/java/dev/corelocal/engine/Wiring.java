package dev.corelocal.engine;

import java.util.List;

/** The wires that end and start at one core. Only that core's thread may call it. */
final class Wiring {
  static final Wiring NONE = new Wiring(List.of(), List.of());

  private final Wire<?>[] inbound;
  private final Wire<?>[] outbound;

  Wiring(List<Wire<?>> inbound, List<Wire<?>> outbound) {
    this.inbound = inbound.toArray(new Wire<?>[0]);
    this.outbound = outbound.toArray(new Wire<?>[0]);
  }

  boolean hasWires() {
    return inbound.length + outbound.length > 0;
  }

  /** Returns the first time at which a message may arrive that has not been sent yet. */
  long completeBefore() {
    long first = Stamp.NEVER;
    for (Wire<?> wire : inbound) {
      first = Math.min(first, wire.completeBefore());
    }
    return first;
  }

  /** Tells the receivers that the core has reached {@code time}. */
  void promise(long time) {
    for (Wire<?> wire : outbound) {
      wire.promise(time);
    }
  }

  /** Tells the senders that the core has ended. */
  void close() {
    for (Wire<?> wire : inbound) {
      wire.close();
    }
  }
}
