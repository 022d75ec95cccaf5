package dev.corelocal.uniproc.internal.policies;

import dev.corelocal.uniproc.policy.Access;
import dev.corelocal.uniproc.policy.PolicyContext;
import dev.corelocal.uniproc.policy.PolicyKey;
import dev.corelocal.uniproc.policy.ReplacementPolicy;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjLongConsumer;

/**
 * Utility-based cache partitioning, after Qureshi and Patt (MICRO 2006). In each period, the ways
 * go to the cores that would gain the most hits from them. A share is a number of lines in each
 * set, and not certain ways, so lines change hands only as cores miss.
 */
final class Ucp implements ReplacementPolicy {
  private static final byte NOBODY = -1;

  private final PolicyKey<Integer> periodKey =
      PolicyKey.integer(
          "period_cycles", 5_000_000, 100, 2_000_000_000, "Cycles between two partitionings");
  private final PolicyKey<Integer> sampledKey =
      PolicyKey.integer("sampled_sets", 32, 1, 1 << 16, "Sets that each core's monitor follows");

  private final Lru lru = new Lru();
  private int periodCycles;
  private int sampledSets;
  private int ways;

  /** Each run of this many sets has one that is sampled. */
  private int spacing;

  private UtilityMonitor[] monitors = {};
  private int[] shares = {};

  /** For each line, the core that brought it. There are no more cores than ways. */
  private byte[] owners = {};

  /** For each core, its lines in the set that is being filled. */
  private int[] lineCounts = {};

  private long periods;
  private long waysMoved;
  private long[] shareSums = {};

  @Override
  public List<PolicyKey<?>> keys() {
    return List.of(periodKey, sampledKey);
  }

  @Override
  public void configure(PolicyContext context) {
    periodCycles = context.get(periodKey);
    sampledSets = context.get(sampledKey);
  }

  @Override
  public void start(int sets, int ways, int cores) {
    this.ways = ways;
    lru.start(sets, ways, cores);
    spacing = Math.max(1, sets / sampledSets);
    monitors = new UtilityMonitor[cores];
    Arrays.setAll(monitors, core -> new UtilityMonitor((sets + spacing - 1) / spacing, ways));
    shares = Lookahead.shares(new long[cores][ways], ways);
    owners = new byte[sets * ways];
    Arrays.fill(owners, NOBODY);
    lineCounts = new int[cores];
    shareSums = new long[cores];
  }

  @Override
  public void hit(int set, int way, Access access) {
    lru.hit(set, way, access);
    monitor(set, access);
  }

  @Override
  public void missed(int set, Access access) {
    monitor(set, access);
  }

  private void monitor(int set, Access access) {
    // The sample moves on by a set in each run, so that no stride escapes it.
    int run = set / spacing;
    if (set % spacing == run % spacing && access.kind() != Access.Kind.WRITE_BACK) {
      monitors[access.core()].observe(run, access.line());
    }
  }

  /** A core below its share takes from those above theirs. Any other replaces its own lines. */
  @Override
  public long waysToFill(int set, long allowed, Access access) {
    int first = set * ways;
    Arrays.fill(lineCounts, 0);
    for (int way = 0; way < ways; way++) {
      if (owners[first + way] == NOBODY) {
        return 1L << way;
      }
      lineCounts[owners[first + way]]++;
    }
    boolean isBelowShare = lineCounts[access.core()] < shares[access.core()];
    long candidates = 0;
    for (int way = 0; way < ways; way++) {
      int owner = owners[first + way];
      if (isBelowShare ? lineCounts[owner] > shares[owner] : owner == access.core()) {
        candidates |= 1L << way;
      }
    }
    return candidates;
  }

  @Override
  public int victim(int set, long candidates, Access access) {
    return lru.victim(set, candidates, access);
  }

  @Override
  public void fill(int set, int way, Access access) {
    lru.fill(set, way, access);
    owners[set * ways + way] = (byte) access.core();
  }

  @Override
  public void invalidated(int set, int way, long line) {
    owners[set * ways + way] = NOBODY;
  }

  @Override
  public long periodCycles() {
    return periodCycles;
  }

  @Override
  public void endPeriod(long cycle) {
    long[][] hits = Arrays.stream(monitors).map(UtilityMonitor::takeHits).toArray(long[][]::new);
    int[] next = Lookahead.shares(hits, ways);
    for (int core = 0; core < shares.length; core++) {
      waysMoved += Math.max(0, next[core] - shares[core]);
      shareSums[core] += next[core];
    }
    shares = next;
    periods++;
  }

  @Override
  public void reportCounters(ObjLongConsumer<String> counters) {
    counters.accept("periods", periods);
    counters.accept("waysMoved", waysMoved);
    for (int core = 0; core < shareSums.length; core++) {
      counters.accept("waySumOfCore" + core, shareSums[core]);
    }
  }
}
