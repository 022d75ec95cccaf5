package dev.corelocal.engine;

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

  private final Server server;
  private final Beacon beacon;
  private Beacon[] peers = {};
  private int[] logPositions = {};

  ReplicatedExchange(Server server, Beacon beacon) {
    this.server = server;
    this.beacon = beacon;
  }

  @Override
  public void send(Mailbox sender, long stamp, long request, boolean wantsAnswer) {
    int route = server.accept(sender, stamp, request, wantsAnswer);
    if (peers.length > 0) {
      beacon.log(stamp, route, request);
    }
  }

  @Override
  public void serveUpTo(long horizon) {
    server.serveUpTo(horizon);
  }

  @Override
  public void hearPeers() {
    for (int i = 0; i < peers.length; i++) {
      logPositions[PADDING + i] = peers[i].copyLog(logPositions[PADDING + i], server.queue);
    }
  }

  @Override
  public void beginRound(List<RunningCore> cores, Beacon[] beacons) {
    server.setClients(cores);
    peers = Arrays.stream(beacons).filter(other -> other != beacon).toArray(Beacon[]::new);
    logPositions = new int[peers.length + 2 * PADDING];
  }

  @Override
  public boolean isReplica() {
    return true;
  }
}
