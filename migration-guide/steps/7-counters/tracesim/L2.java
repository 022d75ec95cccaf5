package tracesim;

import dev.corelocal.Counter;
import dev.corelocal.Shared;
import dev.corelocal.engine.Port;

/** The shared cache, behind a port whose answer says whether an address hit. */
final class L2 {
  static final int LATENCY_CYCLES = 10;

  @Counter("l2")
  @Shared
  private static final Cache cache = new Cache(8192, LATENCY_CYCLES);

  @Shared
  static final Port<Long, Boolean> PORT =
      Port.of(LATENCY_CYCLES, (core, time, address) -> cache.access(address));

  private L2() {}
}
