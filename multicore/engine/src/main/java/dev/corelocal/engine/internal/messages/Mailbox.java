package dev.corelocal.engine.internal.messages;

import dev.corelocal.engine.internal.ordering.Padded;
import dev.corelocal.engine.internal.ordering.Stamp;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/**
 * One core's uncollected requests on one port, oldest first, and the answers that have come.
 *
 * <p>The core's thread calls all but {@link #answer}, which may come from another thread if it
 * never overlaps {@link #expect}.
 */
public final class Mailbox extends Padded {
  private static final VarHandle ANSWERED = FieldHandles.handle(MethodHandles.lookup(), "answered");

  final PortDefinition definition;
  private final PortPayloads payloads = new PortPayloads();

  /** The port's place among the simulation's ports. */
  final int portIndex;

  /** A ring that holds each request's time, and after it the answer. */
  private long[] ring = new long[64];

  // Positions in the ring, in the order collected <= answered <= sent. They wrap around.
  private int collected;
  private int answered;
  private int sent;

  Mailbox(PortDefinition definition, int portIndex) {
    this.definition = definition;
    this.portIndex = portIndex;
  }

  public PortPayloads payloads() {
    return payloads;
  }

  /** Notes a request sent at {@code time}. */
  void expect(long time) {
    if (sent - collected == ring.length) {
      grow();
    }
    ring[sent & (ring.length - 1)] = time;
    sent += 2;
  }

  private void grow() {
    long[] larger = new long[2 * ring.length];
    for (int i = collected; i != sent; i++) {
      larger[i & (larger.length - 1)] = ring[i & (ring.length - 1)];
    }
    ring = larger;
  }

  /** Answers the oldest request that has no answer. */
  void answer(long value) {
    ring[(answered + 1) & (ring.length - 1)] = value;
    ANSWERED.setRelease(this, answered + 2);
  }

  /** Returns when the oldest request without an answer was sent, or {@link Stamp#NEVER}. */
  long firstUnansweredTime() {
    return timeAt((int) ANSWERED.getAcquire(this));
  }

  /** Returns when the oldest uncollected request was sent, or {@link Stamp#NEVER}. */
  public long firstUncollectedTime() {
    return timeAt(collected);
  }

  private long timeAt(int position) {
    return position == sent ? Stamp.NEVER : ring[position & (ring.length - 1)];
  }

  /** Throws unless the oldest uncollected request was sent at least the latency before now. */
  public void checkCollectable(long now) {
    long sent = firstUncollectedTime();
    if (sent == Stamp.NEVER) {
      throw new IllegalStateException("there is no request to receive the answer of");
    }
    if (now - sent < definition.latency) {
      throw new IllegalStateException(
          "the request sent at %s has no answer before %s, and the core is at %s"
              .formatted(sent, sent + definition.latency, now));
    }
  }

  public boolean hasAnswer() {
    return collected != (int) ANSWERED.getAcquire(this);
  }

  public long collect() {
    long value = ring[(collected + 1) & (ring.length - 1)];
    collected += 2;
    return value;
  }
}
