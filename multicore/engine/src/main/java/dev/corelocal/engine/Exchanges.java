package dev.corelocal.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Chooses and makes the exchanges of one run. Not thread-safe. */
final class Exchanges {
  private final List<Service> ports;
  private final List<RunningCore> cores;
  private final Outside outside;
  private final List<Server> servers = new ArrayList<>();

  /** The exchange that all lanes use, or null if each has a replica. */
  private final @Nullable Exchange common;

  /** {@code exclusion} keeps shared calls apart in a mode that has no order. */
  Exchanges(
      Layout layout,
      List<Service> ports,
      List<RunningCore> cores,
      Outside outside,
      Semaphore exclusion) {
    this.ports = ports;
    this.cores = cores;
    this.outside = outside;
    if (ports.isEmpty() || !layout.isExact()) {
      common = immediate(layout.mode(), exclusion);
    } else if (layout.affordsReplicas() && ports.stream().allMatch(Exchanges::isReplicated)) {
      common = null;
    } else {
      Server server = newServer();
      server.setClients(cores);
      common = new LockedExchange(server);
    }
  }

  /** Returns the exchange of a new lane that has this beacon. */
  Exchange forLane(Beacon beacon) {
    return common != null ? common : new ReplicatedExchange(newServer(), beacon);
  }

  /** Serves the requests up to {@code horizon} that are no lane's own duty. */
  void serveCommonUpTo(long horizon) {
    if (common != null) {
      common.serveUpTo(horizon);
    }
  }

  /** Returns about how long the responders that keep an order have run, summed over replicas. */
  long servingNanos() {
    return servers.stream().mapToLong(server -> server.timer.totalNanos()).sum();
  }

  private static boolean isReplicated(Service port) {
    return port.sharing == Service.Sharing.REPLICATED;
  }

  private Server newServer() {
    LongResponder[] responders =
        IntStream.range(0, ports.size()).mapToObj(this::newResponder).toArray(LongResponder[]::new);
    Server server = new Server(responders, cores.size());
    servers.add(server);
    return server;
  }

  private LongResponder newResponder(int portIndex) {
    Service port = ports.get(portIndex);
    LongResponder responder =
        port.newResponder(id -> cores.get(id).mailboxes.at(portIndex).parcels);
    return port.sharing == Service.Sharing.SINGLE ? outside.wrap(responder) : responder;
  }

  private Exchange immediate(Mode mode, Semaphore exclusion) {
    LongResponder[][] byCore = new LongResponder[cores.size()][ports.size()];
    for (int index = 0; index < ports.size(); index++) {
      Service port = ports.get(index);
      LongResponder first = newResponder(index);
      for (int core = 0; core < byCore.length; core++) {
        if (mode == Mode.INDEPENDENT && isReplicated(port)) {
          byCore[core][index] = core == 0 ? first : newResponder(index);
        } else {
          boolean threadSafe = port.sharing == Service.Sharing.CONCURRENT;
          byCore[core][index] = threadSafe ? first : excluding(first, exclusion);
        }
      }
    }
    return new ImmediateExchange(byCore);
  }

  private static LongResponder excluding(LongResponder responder, Semaphore exclusion) {
    return (core, time, request) -> {
      exclusion.acquireUninterruptibly();
      try {
        return responder.respond(core, time, request);
      } finally {
        exclusion.release();
      }
    };
  }
}
