package dev.corelocal.engine.internal.messages;

import dev.corelocal.engine.internal.ordering.Padded;
import dev.corelocal.engine.internal.ordering.PublishedClock;
import java.util.Arrays;
import java.util.List;

/**
 * Gives one lane responders of its own, which see every lane's requests.
 *
 * <p>All replicas see the same requests in the same order, so they agree. Only requests cross
 * between CPUs, and one way: the responders' state and the answers never do.
 */
final class ReplicatedExchange extends Padded implements Exchange {
  /** Unused ints on each side of the log positions, which are written at every poll. */
  private static final int PADDING = 32;

  private final PortServer server;
  private final PublishedClock publishedClock;
  private PublishedClock[] peers = {};
  private int[] logPositions = {};

  ReplicatedExchange(PortServer server, PublishedClock publishedClock) {
    this.server = server;
    this.publishedClock = publishedClock;
  }

  @Override
  public void send(Mailbox sender, long stamp, long request, boolean wantsAnswer) {
    int route = server.accept(sender, stamp, request, wantsAnswer);
    if (peers.length > 0) {
      publishedClock.log(stamp, route, request);
    }
  }

  @Override
  public void serveUpTo(long horizon) {
    server.serveUpTo(horizon);
  }

  @Override
  public void readPeerRequests() {
    for (int i = 0; i < peers.length; i++) {
      logPositions[PADDING + i] = peers[i].copyLog(logPositions[PADDING + i], server.queue);
    }
  }

  @Override
  public void beginRound(List<Mailboxes> clients, PublishedClock[] clocks) {
    server.setClients(clients);
    peers =
        Arrays.stream(clocks)
            .filter(other -> other != publishedClock)
            .toArray(PublishedClock[]::new);
    logPositions = new int[peers.length + 2 * PADDING];
  }

  @Override
  public boolean isReplica() {
    return true;
  }
}
