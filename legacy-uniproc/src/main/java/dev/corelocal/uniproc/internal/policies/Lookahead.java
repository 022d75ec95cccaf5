package dev.corelocal.uniproc.internal.policies;

import java.util.Arrays;

/**
 * Divides ways among cores by the lookahead algorithm of Qureshi and Patt (MICRO 2006). A core bids
 * for any number of ways at once, so one that gains only when its whole loop fits is not missed.
 */
final class Lookahead {
  /** An offer of so many more hits for so many more ways. */
  private record Bid(int core, int ways, long hits) {
    /** Compares the hits per way. */
    int compareUtility(Bid other) {
      return Long.compare(hits * other.ways, other.hits * ways);
    }
  }

  private Lookahead() {}

  /**
   * Returns each core's ways, of which it has at least one.
   *
   * @param hits for each core, the hits that its first way brings, its second, and so on
   */
  static int[] shares(long[][] hits, int ways) {
    int[] shares = new int[hits.length];
    Arrays.fill(shares, 1);
    int left = ways - hits.length;
    while (left > 0) {
      Bid winner = bestBid(0, hits[0], shares[0], left);
      for (int core = 1; core < hits.length; core++) {
        Bid bid = bestBid(core, hits[core], shares[core], left);
        int order = bid.compareUtility(winner);
        // Ways that nobody gains from are spread evenly.
        if (order > 0 || (order == 0 && shares[core] < shares[winner.core()])) {
          winner = bid;
        }
      }
      shares[winner.core()] += winner.ways();
      left -= winner.ways();
    }
    return shares;
  }

  /** Returns the fewest more ways that give a core its most hits per way. */
  private static Bid bestBid(int core, long[] hits, int share, int left) {
    Bid best = new Bid(core, 1, hits[share]);
    long gain = best.hits();
    for (int more = 2; more <= left; more++) {
      gain += hits[share + more - 1];
      Bid bid = new Bid(core, more, gain);
      if (bid.compareUtility(best) > 0) {
        best = bid;
      }
    }
    return best;
  }
}
