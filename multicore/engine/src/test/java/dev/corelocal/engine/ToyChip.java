package dev.corelocal.engine;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Toy cores and what joins them. Each core's link goes to the next, round a ring.
 *
 * @param typed whether the port is a {@link Port} rather than a replicated {@link LongPort}
 * @param shards how many responders the port has, among which requests divide by their value
 */
record ToyChip(
    int cores,
    long seed,
    int mostMoves,
    boolean usesGate,
    long portLatency,
    boolean typed,
    long leastLinkLatency,
    int shards) {
  /** As a latency, leaves that part out. */
  static final int NONE = -1;

  ToyChip(
      int cores,
      long seed,
      int mostMoves,
      boolean usesGate,
      long portLatency,
      boolean typed,
      long leastLinkLatency) {
    this(cores, seed, mostMoves, usesGate, portLatency, typed, leastLinkLatency, 1);
  }

  List<ToyCore.Hash> newShards() {
    return Stream.generate(ToyCore.Hash::new).limit(shards).toList();
  }

  int shardOf(long request) {
    return Math.floorMod(request, shards);
  }

  List<ToyCore> newCores() {
    return IntStream.range(0, cores)
        .mapToObj(id -> new ToyCore(id, seed, mostMoves, usesGate, portLatency, isLinked()))
        .toList();
  }

  boolean isLinked() {
    return leastLinkLatency != NONE;
  }

  long latencyOfLinkFrom(int core) {
    return leastLinkLatency + core % 3;
  }

  int before(int core) {
    return (core + cores - 1) % cores;
  }

  static List<String> outcomes(List<ToyCore> cores) {
    return cores.stream().map(core -> core.clock + ":" + core.digest).toList();
  }
}
