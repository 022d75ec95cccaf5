package dev.corelocal.uniproc.internal.cache;

import dev.corelocal.uniproc.policy.Access;

/**
 * Thread-aware dynamic RRIP. Each core has leader sets in which it always inserts as SRRIP does,
 * and others in which it inserts bimodally, which keeps part of a working set that is too large. In
 * the rest, it follows the leaders that miss less.
 */
final class Drrip extends Srrip {
  private static final int LEADERS = 32;

  /** Leaves most sets of a small cache as followers. */
  private static final int LEAST_SPACING = 8;

  private static final int SELECTOR_LIMIT = 512;

  /** One bimodal insertion in this many is long, and the rest are distant. */
  private static final int BIMODAL_PERIOD = 32;

  /** Each run of this many sets has one leader of each kind for each core. */
  private int spacing;

  /** For each core, by how much its static leaders have missed more than its bimodal ones. */
  private int[] selectors = {};

  private int[] bimodalInsertions = {};

  @Override
  public void start(int sets, int ways, int cores) {
    super.start(sets, ways, cores);
    spacing = Math.min(sets, Math.max(sets / LEADERS, LEAST_SPACING));
    selectors = new int[cores];
    bimodalInsertions = new int[cores];
  }

  @Override
  byte predictOnMiss(int set, Access access) {
    if (access.kind() == Access.Kind.WRITE_BACK) {
      return LONG;
    }
    int core = access.core();
    // The leaders move on by a set in each run, so that no stride meets only one kind.
    int role = Math.floorMod(set - set / spacing - 2 * core, spacing);
    if (role == 0) {
      selectors[core] = Math.min(selectors[core] + 1, SELECTOR_LIMIT);
      return LONG;
    }
    if (role == 1) {
      selectors[core] = Math.max(selectors[core] - 1, 1 - SELECTOR_LIMIT);
      return bimodal(core);
    }
    return selectors[core] > 0 ? bimodal(core) : LONG;
  }

  private byte bimodal(int core) {
    return ++bimodalInsertions[core] % BIMODAL_PERIOD == 0 ? LONG : DISTANT;
  }
}
