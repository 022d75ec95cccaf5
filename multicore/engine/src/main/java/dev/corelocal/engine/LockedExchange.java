package dev.corelocal.engine;

/**
 * One set of responders for all lanes, run under a lock by whichever lane needs an answer. It suits
 * a thread per core, where a replica per lane would repeat each request too often. Thread-safe.
 */
final class LockedExchange implements Exchange {
  private final Server server;

  LockedExchange(Server server) {
    this.server = server;
  }

  @Override
  public synchronized void send(Mailbox sender, long stamp, long request, boolean wantsAnswer) {
    server.accept(sender, stamp, request, wantsAnswer);
  }

  @Override
  public synchronized void serveUpTo(long horizon) {
    server.serveUpTo(horizon);
  }
}
