package dev.corelocal.engine;

import java.util.function.Function;
import java.util.function.IntFunction;

/** What the engine knows of a port of either kind. Immutable. */
final class Service {
  /** What the responder allows. */
  enum Sharing {
    /** There is one, and its calls may not overlap. */
    SINGLE,
    /** There is one, and it is thread-safe. */
    CONCURRENT,
    /** There may be any number. */
    REPLICATED
  }

  final long latency;
  final Sharing sharing;
  private final Function<IntFunction<Parcels>, LongResponder> responders;

  Service(long latency, Sharing sharing, Function<IntFunction<Parcels>, LongResponder> responders) {
    if (latency < 0 || latency > Integer.MAX_VALUE) {
      throw new IllegalArgumentException("a port's latency is from 0 to 2^31 - 1, not " + latency);
    }
    this.latency = latency;
    this.sharing = sharing;
    this.responders = responders;
  }

  /** Returns a responder for a run in which the cores, by id, have these parcels for the port. */
  LongResponder newResponder(IntFunction<Parcels> parcelsByCore) {
    return responders.apply(parcelsByCore);
  }
}
