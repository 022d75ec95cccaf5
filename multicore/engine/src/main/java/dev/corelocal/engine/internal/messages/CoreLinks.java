package dev.corelocal.engine.internal.messages;

import dev.corelocal.engine.internal.ordering.Stamp;
import java.util.List;

/** The link buffers that end and start at one core. Only that core's thread may call it. */
public final class CoreLinks {
  public static final CoreLinks NONE = new CoreLinks(List.of(), List.of());

  private final LinkBuffer<?>[] inbound;
  private final LinkBuffer<?>[] outbound;

  public CoreLinks(List<LinkBuffer<?>> inbound, List<LinkBuffer<?>> outbound) {
    this.inbound = inbound.toArray(new LinkBuffer<?>[0]);
    this.outbound = outbound.toArray(new LinkBuffer<?>[0]);
  }

  public boolean hasLinks() {
    return inbound.length + outbound.length > 0;
  }

  /** Returns the first time at which a message may arrive that has not been sent yet. */
  public long completeBefore() {
    long first = Stamp.NEVER;
    for (LinkBuffer<?> buffer : inbound) {
      first = Math.min(first, buffer.completeBefore());
    }
    return first;
  }

  /** Tells the receivers that the core has reached {@code time}. */
  public void promise(long time) {
    for (LinkBuffer<?> buffer : outbound) {
      buffer.promise(time);
    }
  }

  /** Tells the senders that the core has ended. */
  public void close() {
    for (LinkBuffer<?> buffer : inbound) {
      buffer.close();
    }
  }
}
