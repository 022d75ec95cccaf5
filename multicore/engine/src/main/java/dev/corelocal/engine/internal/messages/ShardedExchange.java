package dev.corelocal.engine.internal.messages;

import dev.corelocal.engine.internal.ordering.PublishedClock;
import dev.corelocal.engine.internal.ordering.Stamp;
import java.util.List;
import java.util.Queue;

/**
 * One lane's end of a port whose shards all lanes share. No work is repeated: a shard is served by
 * whichever lane first needs an answer from it, and other lanes serve other shards meanwhile.
 */
final class ShardedExchange implements Exchange {
  private final Shards shards;
  private List<Mailboxes> clients = List.of();

  ShardedExchange(Shards shards) {
    this.shards = shards;
  }

  @Override
  public void send(Mailbox sender, long stamp, long request, boolean wantsAnswer) {
    Shard.Request sent = shards.add(stamp, request);
    if (wantsAnswer) {
      sender.expect(Stamp.time(stamp));
      shards.unansweredOf(Stamp.core(stamp)).add(sent);
    }
  }

  /** Passes over the busy shards first, since their answers may have come by the second pass. */
  @Override
  public void serveUpTo(long horizon) {
    for (int i = 0; i < clients.size(); i++) {
      serveFreeShards(clients.get(i), horizon);
    }
    for (int i = 0; i < clients.size(); i++) {
      deliver(clients.get(i), horizon);
    }
  }

  private void serveFreeShards(Mailboxes client, long horizon) {
    for (Shard.Request request : shards.unansweredOf(client.coreId)) {
      if (request.stamp > horizon) {
        return;
      } else if (!request.isServed()) {
        request.shard.tryServeUpTo(horizon);
      }
    }
  }

  private void deliver(Mailboxes client, long horizon) {
    Queue<Shard.Request> unanswered = shards.unansweredOf(client.coreId);
    while (!unanswered.isEmpty() && unanswered.element().stamp <= horizon) {
      Shard.Request request = unanswered.element();
      if (!request.isServed()) {
        request.shard.serveUpTo(horizon);
      }
      if (!request.isServed()) {
        // Its shard has failed, so this throws.
        shards.serveAllUpTo(horizon);
      }
      client.at(0).answer(unanswered.remove().answer());
    }
  }

  @Override
  public void beginRound(List<Mailboxes> clients, PublishedClock[] clocks) {
    this.clients = clients;
  }
}
