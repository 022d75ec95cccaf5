package dev.corelocal.uniproc.internal.policies;

import dev.corelocal.uniproc.policy.Access;
import dev.corelocal.uniproc.policy.PolicyContext;
import dev.corelocal.uniproc.policy.PolicyKey;
import java.util.List;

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

  private static final int SELECTOR_BITS = 10;
  private static final int BIMODAL_PERIOD = 32;

  private final PolicyKey<Integer> leadersKey =
      PolicyKey.integer("leader_sets", LEADERS, 1, 1 << 16, "Leader sets of each kind in a duel");
  private final PolicyKey<Integer> selectorBitsKey =
      PolicyKey.integer("selector_bits", SELECTOR_BITS, 1, 30, "Bits in a duel's selector");
  private final PolicyKey<Integer> bimodalKey =
      PolicyKey.integer(
          "bimodal_period",
          BIMODAL_PERIOD,
          1,
          1 << 16,
          "One bimodal insertion in this many is long, and the rest are distant");

  private final boolean isThreadAware;
  private int leaders = LEADERS;
  private int selectorLimit = 1 << (SELECTOR_BITS - 1);
  private int bimodalPeriod = BIMODAL_PERIOD;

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
  public List<PolicyKey<?>> keys() {
    return List.of(bitsKey, leadersKey, selectorBitsKey, bimodalKey);
  }

  @Override
  public void configure(PolicyContext context) {
    super.configure(context);
    leaders = context.get(leadersKey);
    selectorLimit = 1 << (context.get(selectorBitsKey) - 1);
    bimodalPeriod = context.get(bimodalKey);
  }

  @Override
  public void start(int sets, int ways, int cores) {
    super.start(sets, ways, cores);
    // A set leads for one duel at most, so cores share duels if the sets are too few.
    int duels = isThreadAware ? Math.max(1, Math.min(cores, sets / 2)) : 1;
    spacing = Math.min(sets, Math.max(sets / leaders, Math.max(LEAST_SPACING, 2 * duels)));
    selectors = new int[duels];
    bimodalInsertions = new int[duels];
  }

  @Override
  byte predictOnMiss(int set, Access access) {
    if (access.kind() == Access.Kind.WRITE_BACK) {
      return longInterval();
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
    return isBimodal && ++bimodalInsertions[duel] % bimodalPeriod != 0
        ? distantInterval()
        : longInterval();
  }

  private void countMiss(int duel, boolean isInBimodalLeader) {
    selectors[duel] =
        isInBimodalLeader
            ? Math.max(selectors[duel] - 1, 1 - selectorLimit)
            : Math.min(selectors[duel] + 1, selectorLimit);
  }
}
