package dev.corelocal.uniproc.internal.policies;

import dev.corelocal.uniproc.policy.Access;

/**
 * Dynamic RRIP, after Jaleel et al. (ISCA 2010, sections 4.3 and 4.5). A <em>duel</em> has leader
 * sets in which its cores always insert as SRRIP does, and others in which they insert bimodally,
 * which keeps part of a working set that is too large. In the rest, they follow the leaders that
 * miss less. A leader counts the misses of all cores, so a core learns what it costs its
 * neighbours.
 */
final class Drrip extends Srrip {
  private static final int LEADERS = 32;

  /** Leaves most sets of a small cache as followers. */
  private static final int LEAST_SPACING = 8;

  private static final int SELECTOR_LIMIT = 512;

  /** One bimodal insertion in this many is long, and the rest are distant. */
  private static final int BIMODAL_PERIOD = 32;

  private final boolean isThreadAware;

  /** Each run of this many sets has one leader of each kind for each duel. */
  private int spacing;

  /** For each duel, by how much its static leaders have missed more than its bimodal ones. */
  private int[] selectors = {};

  private int[] bimodalInsertions = {};

  private Drrip(boolean isThreadAware) {
    this.isThreadAware = isThreadAware;
  }

  /** Returns DRRIP, whose one duel decides for all cores. */
  static Drrip global() {
    return new Drrip(/* isThreadAware= */ false);
  }

  /**
   * Returns TA-DRRIP, with a duel for each core. In one core's leaders, the others insert as their
   * own duels say, which is the feedback of TADIP-F.
   */
  static Drrip threadAware() {
    return new Drrip(/* isThreadAware= */ true);
  }

  @Override
  public void start(int sets, int ways, int cores) {
    super.start(sets, ways, cores);
    // A set leads for one duel at most, so cores share duels if the sets are too few.
    int duels = isThreadAware ? Math.max(1, Math.min(cores, sets / 2)) : 1;
    spacing = Math.min(sets, Math.max(sets / LEADERS, Math.max(LEAST_SPACING, 2 * duels)));
    selectors = new int[duels];
    bimodalInsertions = new int[duels];
  }

  @Override
  byte predictOnMiss(int set, Access access) {
    if (access.kind() == Access.Kind.WRITE_BACK) {
      return LONG;
    }
    // The leaders move on by a set in each run, so that no stride meets only one kind.
    int place = Math.floorMod(set - set / spacing, spacing);
    int ledDuel = place / 2;
    boolean leadsBimodally = place % 2 == 1;
    if (ledDuel < selectors.length) {
      countMiss(ledDuel, leadsBimodally);
    }
    int duel = access.core() % selectors.length;
    boolean isBimodal = duel == ledDuel ? leadsBimodally : selectors[duel] > 0;
    return isBimodal && ++bimodalInsertions[duel] % BIMODAL_PERIOD != 0 ? DISTANT : LONG;
  }

  private void countMiss(int duel, boolean isInBimodalLeader) {
    selectors[duel] =
        isInBimodalLeader
            ? Math.max(selectors[duel] - 1, 1 - SELECTOR_LIMIT)
            : Math.min(selectors[duel] + 1, SELECTOR_LIMIT);
  }
}
