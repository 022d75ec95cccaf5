package dev.corelocal.engine.internal.messages;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.function.LongToIntFunction;
import java.util.stream.Stream;

/** The one set of a port's shards that all lanes use. Thread-safe. */
final class Shards {
  private final Shard[] shards;
  private final LongToIntFunction shardOf;

  /** By core, its requests that await an answer, oldest first. They belong to the core's lane. */
  private final List<Queue<Shard.Request>> unanswered;

  Shards(Sharding sharding, int coreCount) {
    shards = Arrays.stream(sharding.responders().get()).map(Shard::new).toArray(Shard[]::new);
    shardOf = sharding.shardOf();
    unanswered = Stream.<Queue<Shard.Request>>generate(ArrayDeque::new).limit(coreCount).toList();
  }

  Shard.Request add(long stamp, long request) {
    return shards[shardOf.applyAsInt(request)].add(stamp, request);
  }

  Queue<Shard.Request> unansweredOf(int core) {
    return unanswered.get(core);
  }

  /**
   * Serves every shard up to a horizon. If responders have thrown by then, throws what came first
   * in simulated time, so that the host does not decide which is told.
   */
  void serveAllUpTo(long horizon) {
    Shard.Failure first = null;
    for (Shard shard : shards) {
      shard.serveUpTo(horizon);
      Shard.Failure failure = shard.failure();
      if (failure != null && failure.stamp() <= (first == null ? horizon : first.stamp())) {
        first = failure;
      }
    }
    if (first != null) {
      PortServer.rethrow(first.cause());
    }
  }

  long servingNanos() {
    return Arrays.stream(shards).mapToLong(shard -> shard.timer.totalNanos()).sum();
  }
}
