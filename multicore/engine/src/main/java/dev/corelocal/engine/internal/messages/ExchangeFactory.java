package dev.corelocal.engine.internal.messages;

import dev.corelocal.engine.internal.ordering.NoCoreContext;
import dev.corelocal.engine.internal.ordering.PublishedClock;
import dev.corelocal.runtime.CoreContext;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Chooses and makes the exchanges of one run. Not thread-safe. */
public final class ExchangeFactory {
  /** Up to so many replicas cost less than it does to pass shards' cache lines between CPUs. */
  private static final int MOST_REPLICAS_OF_SHARDS = 2;

  private final List<PortDefinition> ports;
  private final List<Mailboxes> mailboxesByCore;
  private final NoCoreContext noCore;
  private final List<PortServer> servers = new ArrayList<>();

  /** The exchange that all lanes use, or null if each has its own. */
  private @Nullable Exchange common;

  /** What the lanes' own exchanges lead to, unless those are replicas. */
  private @Nullable Shards shards;

  /**
   * Chooses the exchanges for these ports.
   *
   * @param ordered whether requests are served in stamp order, and not at once
   * @param replicates whether to copy the responders that allow it: for each lane if requests are
   *     ordered, and otherwise for each core
   * @param exclusion keeps shared calls apart if there is no order
   */
  public ExchangeFactory(
      List<PortDefinition> ports,
      List<Mailboxes> mailboxesByCore,
      boolean ordered,
      int lanes,
      boolean replicates,
      NoCoreContext noCore,
      Semaphore exclusion) {
    this.ports = ports;
    this.mailboxesByCore = mailboxesByCore;
    this.noCore = noCore;
    Sharding sharding = ports.size() == 1 ? ports.get(0).sharding : null;
    if (ports.isEmpty() || !ordered) {
      common = immediate(replicates, exclusion);
    } else if (sharding != null && (!replicates || lanes > MOST_REPLICAS_OF_SHARDS)) {
      shards = new Shards(sharding, mailboxesByCore.size());
    } else if (!replicates || !ports.stream().allMatch(ExchangeFactory::isReplicated)) {
      PortServer server = newServer();
      server.setClients(mailboxesByCore);
      common = new LockedExchange(server);
    }
  }

  /** Returns the exchange of a new lane that has this published clock. */
  public Exchange forLane(PublishedClock publishedClock) {
    if (shards != null) {
      return new ShardedExchange(shards);
    }
    return common != null ? common : new ReplicatedExchange(newServer(), publishedClock);
  }

  /** Serves the requests up to {@code horizon} that are no lane's own duty. */
  public void serveCommonUpTo(long horizon) {
    if (common != null) {
      common.serveUpTo(horizon);
    } else if (shards != null) {
      shards.serveAllUpTo(horizon);
    }
  }

  /** Returns about how long the responders that keep an order have run, summed over replicas. */
  public long servingNanos() {
    return shards != null
        ? shards.servingNanos()
        : servers.stream().mapToLong(server -> server.timer.totalNanos()).sum();
  }

  private static boolean isReplicated(PortDefinition port) {
    return port.sharing == PortDefinition.Sharing.REPLICATED;
  }

  private PortServer newServer() {
    RequestHandler[] responders =
        IntStream.range(0, ports.size())
            .mapToObj(this::newResponder)
            .toArray(RequestHandler[]::new);
    PortServer server = new PortServer(responders, mailboxesByCore.size());
    servers.add(server);
    return server;
  }

  private RequestHandler newResponder(int portIndex) {
    PortDefinition port = ports.get(portIndex);
    RequestHandler responder =
        port.newResponder(id -> mailboxesByCore.get(id).at(portIndex).payloads());
    return port.sharing == PortDefinition.Sharing.SINGLE ? inNoCoreContext(responder) : responder;
  }

  private Exchange immediate(boolean replicates, Semaphore exclusion) {
    RequestHandler[][] byCore = new RequestHandler[mailboxesByCore.size()][ports.size()];
    for (int index = 0; index < ports.size(); index++) {
      PortDefinition port = ports.get(index);
      RequestHandler first = newResponder(index);
      for (int core = 0; core < byCore.length; core++) {
        if (replicates && isReplicated(port)) {
          byCore[core][index] = core == 0 ? first : newResponder(index);
        } else {
          boolean threadSafe = port.sharing == PortDefinition.Sharing.CONCURRENT;
          byCore[core][index] = threadSafe ? first : excluding(first, exclusion);
        }
      }
    }
    return new ImmediateExchange(byCore);
  }

  private RequestHandler inNoCoreContext(RequestHandler responder) {
    return (core, time, request) -> {
      CoreContext caller = noCore.enter();
      try {
        return responder.respond(core, time, request);
      } finally {
        CoreContext.switchTo(caller);
      }
    };
  }

  private static RequestHandler excluding(RequestHandler responder, Semaphore exclusion) {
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
