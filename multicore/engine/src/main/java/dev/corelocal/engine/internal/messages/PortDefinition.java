package dev.corelocal.engine.internal.messages;

import java.util.function.Function;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** What the engine knows of a port of either kind. Immutable. */
public final class PortDefinition {
  /** What the responder allows. */
  public enum Sharing {
    /** There is one, and its calls may not overlap. */
    SINGLE,
    /** There is one, and it is thread-safe. */
    CONCURRENT,
    /** There may be any number. */
    REPLICATED
  }

  final long latency;
  final Sharing sharing;
  final @Nullable Sharding sharding;
  private final Function<IntFunction<PortPayloads>, RequestHandler> responders;

  public PortDefinition(
      long latency,
      Sharing sharing,
      Function<IntFunction<PortPayloads>, RequestHandler> responders) {
    this(latency, sharing, responders, null);
  }

  /** Defines a port whose shards may be replicated together, or served one by one. */
  public PortDefinition(long latency, Sharding sharding) {
    this(latency, Sharing.REPLICATED, payloads -> sharding.newWhole(), sharding);
  }

  private PortDefinition(
      long latency,
      Sharing sharing,
      Function<IntFunction<PortPayloads>, RequestHandler> responders,
      @Nullable Sharding sharding) {
    if (latency < 0 || latency > Integer.MAX_VALUE) {
      throw new IllegalArgumentException("a port's latency is from 0 to 2^31 - 1, not " + latency);
    }
    this.latency = latency;
    this.sharing = sharing;
    this.responders = responders;
    this.sharding = sharding;
  }

  public long latency() {
    return latency;
  }

  /** Returns a responder for a run in which the cores, by id, have these payloads for the port. */
  RequestHandler newResponder(IntFunction<PortPayloads> payloadsByCore) {
    return responders.apply(payloadsByCore);
  }
}
