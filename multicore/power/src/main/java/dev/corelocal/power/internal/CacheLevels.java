package dev.corelocal.power.internal;

import dev.corelocal.engine.plugin.ChipView;
import dev.corelocal.engine.plugin.CoreView;

/** The caches that a chip has below its L1s. */
public enum CacheLevels {
  SHARED_L2,
  PRIVATE_L2S,
  PRIVATE_L2S_AND_L3;

  /** Returns what a chip's parameters say. A simulator that does not tell has a shared L2. */
  public static CacheLevels of(ChipView chip) {
    CoreView core = chip.cores().get(0);
    if (!Boolean.parseBoolean(core.parameter("l2.private").orElse("false"))) {
      return SHARED_L2;
    }
    return core.parameter("l3.size", 0) > 0 ? PRIVATE_L2S_AND_L3 : PRIVATE_L2S;
  }

  /** Whether each core has an L2 of its own. */
  public boolean hasPrivateL2s() {
    return this != SHARED_L2;
  }
}
