package dev.corelocal.engine.internal.messages;

import java.util.function.LongToIntFunction;
import java.util.function.Supplier;

/**
 * How a port's resource divides into shards that share no state. Immutable.
 *
 * @param responders makes a fresh responder for each shard
 * @param shardOf gives a request's place among those
 */
public record Sharding(Supplier<RequestHandler[]> responders, LongToIntFunction shardOf) {
  /** Returns a fresh set of shards as one responder. */
  RequestHandler newWhole() {
    RequestHandler[] shards = responders.get();
    return (core, time, request) ->
        shards[shardOf.applyAsInt(request)].respond(core, time, request);
  }
}
