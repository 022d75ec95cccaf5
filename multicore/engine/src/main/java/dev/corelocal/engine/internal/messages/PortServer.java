package dev.corelocal.engine.internal.messages;

import dev.corelocal.engine.internal.ordering.SampledTimer;
import dev.corelocal.engine.internal.ordering.Stamp;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One responder per port, and the requests that wait for them. Not thread-safe. */
final class PortServer {
  final RequestQueue queue = new RequestQueue();
  final SampledTimer timer = new SampledTimer();

  private final RequestHandler[] responders;

  /** The mailboxes of each core that takes its answers from this server, by core id. */
  private final @Nullable Mailboxes[] clients;

  /** Serving on after a failure could bring another, and the host would decide which is told. */
  private @Nullable Throwable failure;

  PortServer(RequestHandler[] responders, int coreCount) {
    this.responders = responders;
    this.clients = new Mailboxes[coreCount];
  }

  /** Answers the cores of these mailboxes from now on, and no others. */
  void setClients(List<Mailboxes> mailboxes) {
    Arrays.fill(clients, null);
    mailboxes.forEach(client -> clients[client.coreId] = client);
  }

  /** Queues a client's request, and returns its route: the port and whether to answer. */
  int accept(Mailbox sender, long stamp, long request, boolean wantsAnswer) {
    if (wantsAnswer) {
      sender.expect(Stamp.time(stamp));
    }
    int route = sender.portIndex << 1 | (wantsAnswer ? 1 : 0);
    queue.add(stamp, route, request);
    return route;
  }

  void serveUpTo(long horizon) {
    if (queue.firstStamp() <= horizon) {
      rethrow(failure);
      timer.start();
      try {
        do {
          serveFirst();
        } while (queue.firstStamp() <= horizon);
      } catch (RuntimeException | Error e) {
        failure = e;
        throw e;
      }
      timer.stop();
    }
  }

  /** Throws what a responder threw, if anything. */
  static void rethrow(@Nullable Throwable failure) {
    if (failure instanceof RuntimeException exception) {
      throw exception;
    }
    if (failure instanceof Error error) {
      throw error;
    }
  }

  private void serveFirst() {
    long stamp = queue.firstStamp();
    int route = queue.firstRoute();
    long request = queue.firstRequest();
    queue.removeFirst();
    long answer = responders[route >> 1].respond(Stamp.core(stamp), Stamp.time(stamp), request);
    Mailboxes client = clients[Stamp.core(stamp)];
    if ((route & 1) != 0 && client != null) {
      client.at(route >> 1).answer(answer);
    }
  }
}
