package dev.corelocal.uniproc.internal.policies;

import dev.corelocal.uniproc.policy.Access;
import dev.corelocal.uniproc.policy.PolicyContext;
import dev.corelocal.uniproc.policy.PolicyKey;
import dev.corelocal.uniproc.policy.Prefetcher;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.function.ObjLongConsumer;
import java.util.stream.IntStream;

/**
 * The best-offset prefetcher, after Michaud (HPCA 2016). A miss of line X, or the first read of a
 * prefetched X, asks for the one line X + D, and tests one candidate d for D. That scores if a
 * prefetch set off by X - d has already arrived, so that one of X would have come in time.
 */
final class BestOffset implements Prefetcher {
  /** The offset while prefetching is off. */
  private static final int OFF = 0;

  private final PolicyKey<Integer> maxOffsetKey =
      PolicyKey.integer(
          "max_offset", 256, 1, 4096, "The limit of the offsets, whose prime factors are 2, 3, 5");
  private final PolicyKey<Integer> recentKey =
      PolicyKey.integer(
          "recent_requests", 256, 1, 1 << 16, "Entries in the table of recent requests");
  private final PolicyKey<Integer> scoreMaxKey =
      PolicyKey.integer("score_max", 31, 1, 1 << 16, "The score that ends a learning phase");
  private final PolicyKey<Integer> roundMaxKey =
      PolicyKey.integer("round_max", 100, 1, 1 << 16, "The rounds after which a phase ends anyway");
  private final PolicyKey<Integer> badScoreKey =
      PolicyKey.integer(
          "bad_score", 1, 0, 1 << 16, "Prefetching stops while the best score is no higher");
  private final PolicyKey<Integer> pageBitsKey =
      PolicyKey.integer(
          "page_bits", 12, 10, 48, "A prefetch stays in its read's page of 2^page_bits bytes");

  private int scoreMax;
  private int roundMax;
  private int badScore;
  private int pageBits;
  private int pageShift;

  private int[] offsets = {};
  private int[] scores = {};

  /** A direct-mapped table of lines, which are inverted so that zero is an empty entry. */
  private long[] recentRequests = {};

  private int offset = 1;
  private int tested;
  private int rounds;
  private boolean reachedScoreMax;
  private boolean isFirstUse;

  private long phases;
  private long phasesOff;
  private long offsetSum;

  @Override
  public List<PolicyKey<?>> keys() {
    return List.of(maxOffsetKey, recentKey, scoreMaxKey, roundMaxKey, badScoreKey, pageBitsKey);
  }

  @Override
  public void configure(PolicyContext context) {
    offsets = offsetsUpTo(context.get(maxOffsetKey));
    scores = new int[offsets.length];
    recentRequests = new long[context.get(recentKey)];
    scoreMax = context.get(scoreMaxKey);
    roundMax = context.get(roundMaxKey);
    badScore = context.get(badScoreKey);
    pageBits = context.get(pageBitsKey);
  }

  /** Returns the numbers that have no prime factor above 5. */
  static int[] offsetsUpTo(int most) {
    return IntStream.rangeClosed(1, most)
        .filter(number -> without(2, without(3, without(5, number))) == 1)
        .toArray();
  }

  private static int without(int factor, int number) {
    return number % factor == 0 ? without(factor, number / factor) : number;
  }

  @Override
  public void start(int lineBytes, int degree) {
    pageShift = pageBits - Integer.numberOfTrailingZeros(lineBytes);
  }

  @Override
  public void prefetchUsed(Access read) {
    isFirstUse = true;
  }

  @Override
  public void observe(Access read, boolean hit, LongConsumer prefetch) {
    if (hit && !isFirstUse) {
      return;
    }
    isFirstUse = false;
    testNextOffset(read.line());
    if (offset != OFF && isInOnePage(read.line(), read.line() + offset)) {
      prefetch.accept(read.line() + offset);
    }
  }

  /** While prefetching is off, the misses' own lines keep the learning going. */
  @Override
  public void lineArrived(Access access) {
    long base = access.line() - offset;
    if ((offset == OFF || access.kind() == Access.Kind.PREFETCH)
        && isInOnePage(base, access.line())) {
      recentRequests[entryOf(base)] = ~base;
    }
  }

  @Override
  public void reportCounters(ObjLongConsumer<String> counters) {
    counters.accept("phases", phases);
    counters.accept("phasesOff", phasesOff);
    counters.accept("offsetSum", offsetSum);
  }

  private void testNextOffset(long line) {
    long base = line - offsets[tested];
    if (base >= 0 && recentRequests[entryOf(base)] == ~base) {
      reachedScoreMax |= ++scores[tested] == scoreMax;
    }
    if (++tested == offsets.length) {
      tested = 0;
      if (++rounds == roundMax || reachedScoreMax) {
        endPhase();
      }
    }
  }

  private void endPhase() {
    int best = 0;
    for (int candidate = 1; candidate < scores.length; candidate++) {
      if (scores[candidate] > scores[best]) {
        best = candidate;
      }
    }
    offset = scores[best] > badScore ? offsets[best] : OFF;
    phases++;
    phasesOff += offset == OFF ? 1 : 0;
    offsetSum += offset;
    Arrays.fill(scores, 0);
    rounds = 0;
    reachedScoreMax = false;
  }

  private boolean isInOnePage(long line, long other) {
    return (line ^ other) >>> pageShift == 0;
  }

  private int entryOf(long line) {
    return ((int) (line ^ line >>> Byte.SIZE) & Integer.MAX_VALUE) % recentRequests.length;
  }
}
