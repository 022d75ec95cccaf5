package dev.corelocal.engine.internal.messages;

import dev.corelocal.engine.internal.ordering.Stamp;

/**
 * One set of responders for all lanes, run under a lock by whichever lane needs an answer. It is
 * for responders that cannot be copied, and for more lanes than copies would pay for. Thread-safe.
 */
final class LockedExchange implements Exchange {
  private final PortServer server;

  /** The stamp of the first request that is not fully served, which spares most calls the lock. */
  private volatile long firstUnserved = Stamp.NEVER;

  LockedExchange(PortServer server) {
    this.server = server;
  }

  @Override
  public synchronized void send(Mailbox sender, long stamp, long request, boolean wantsAnswer) {
    server.accept(sender, stamp, request, wantsAnswer);
    if (stamp < firstUnserved) {
      firstUnserved = stamp;
    }
  }

  @Override
  public void serveUpTo(long horizon) {
    if (firstUnserved <= horizon) {
      synchronized (this) {
        server.serveUpTo(horizon);
        firstUnserved = server.queue.firstStamp();
      }
    }
  }
}
