package dev.corelocal.uniproc.spi.tags;

import dev.corelocal.uniproc.policy.Access;
import dev.corelocal.uniproc.policy.ReplacementPolicy;
import dev.corelocal.uniproc.spi.config.Machine;
import dev.corelocal.uniproc.spi.config.PolicyInvoker;
import dev.corelocal.uniproc.spi.stats.Counters;
import java.util.Arrays;

/**
 * The tags of one cache, with a word of state for each line, a replacement policy and a partition.
 * A core hits in any way, and fills only its own. Not thread-safe.
 *
 * <p>A line keeps its <em>place</em> from its fill until it is evicted or invalidated.
 */
public final class TagArray {
  /** The place of a line that is not in the cache. */
  public static final int ABSENT = -1;

  /** Takes the lines that fills evict. */
  public interface Victims {
    /** Takes a line, and the state that it had. */
    void evicted(long line, long state, Access cause);
  }

  /** Lines are stored inverted, so that a new array is empty. */
  private static final long EMPTY = 0;

  private final SliceBits sliceBits;
  private final int sets;

  /** Picks a set from a line if the sets are a power of two, and is negative otherwise. */
  private final int setMask;

  private final int ways;
  private final long[] tags;
  private final long[] states;
  private final long[] waysByCore;
  private final PolicyInvoker<ReplacementPolicy> invoker;
  private final ReplacementPolicy policy;
  private final PolicyClock clock;

  /** Creates an empty array. A core's own cache has one core, whose number is 0. */
  public TagArray(Machine machine, Level level, int cores) {
    this(machine, level, cores, SliceBits.NONE);
  }

  /** Creates the empty array of one of a cache's slices. */
  public TagArray(Machine machine, Level level, int cores, SliceBits sliceBits) {
    this.sliceBits = sliceBits;
    tags = new long[machine.get(level.size()) >> level.lineBits(machine) >> sliceBits.count()];
    states = new long[tags.length];
    ways = machine.get(level.assoc());
    sets = tags.length / ways;
    setMask = Integer.bitCount(sets) == 1 ? sets - 1 : -1;
    waysByCore = level.waysByCore(machine, cores);
    invoker = machine.newPolicy(level.replacement(), ReplacementPolicy.class);
    policy = invoker.builtIn().orElseGet(() -> new UserReplacement(invoker));
    policy.start(sets, ways, cores);
    clock = new PolicyClock(invoker);
  }

  /** Returns a line's place, or {@link #ABSENT}, without telling the policy. */
  public int peek(long line) {
    return find(setOf(line), line);
  }

  /** Returns a line's place, or {@link #ABSENT}, and tells the policy of the hit or miss. */
  public int lookUp(Access access) {
    long line = access.line();
    int set = setOf(line);
    int place = find(set, line);
    if (place == ABSENT) {
      policy.missed(set, access);
    } else {
      policy.hit(set, place - set * ways, access);
    }
    return place;
  }

  /**
   * Puts in a line that is absent, and returns its place, or {@link #ABSENT} if it was bypassed.
   *
   * @param mayBypass whether the policy may keep the line out
   * @param victims is called last, once the new line is in its place
   */
  public int fill(Access access, long state, boolean mayBypass, Victims victims) {
    int set = setOf(access.line());
    if (mayBypass && policy.bypasses(set, access)) {
      return ABSENT;
    }
    int way = wayToFill(set, access);
    int place = set * ways + way;
    long oldTag = tags[place];
    long oldState = states[place];
    if (oldTag != EMPTY) {
      policy.evicted(set, way, ~oldTag, access);
    }
    tags[place] = ~access.line();
    states[place] = state;
    policy.fill(set, way, access);
    if (oldTag != EMPTY) {
      victims.evicted(~oldTag, oldState, access);
    }
    return place;
  }

  /** Empties a place that holds a line. */
  public void invalidate(int place) {
    long line = line(place);
    tags[place] = EMPTY;
    states[place] = 0;
    policy.invalidated(place / ways, place % ways, line);
  }

  /** Returns the lines that it holds, in the order of their places. */
  public long[] lines() {
    return Arrays.stream(tags).filter(tag -> tag != EMPTY).map(tag -> ~tag).toArray();
  }

  /** Returns the line at a place that holds one. */
  public long line(int place) {
    return ~tags[place];
  }

  /** Returns the state at a place, which means what its cache likes. */
  public long state(int place) {
    return states[place];
  }

  /** Changes the state at a place. */
  public void setState(int place, long state) {
    states[place] = state;
  }

  /** Makes the periodic calls that are due. Call it before each access. */
  public void advanceTo(long cycle) {
    clock.advanceTo(cycle);
  }

  /** Adds what the policy has counted since it started, as in {@code l3.replacement.bypasses}. */
  public void report(Counters counters) {
    invoker.report(counters);
  }

  private int wayToFill(int set, Access access) {
    long candidates = policy.waysToFill(set, waysByCore[access.core()], access);
    int first = set * ways;
    for (long rest = candidates; rest != 0; rest &= rest - 1) {
      int way = Long.numberOfTrailingZeros(rest);
      if (tags[first + way] == EMPTY) {
        return way;
      }
    }
    return policy.victim(set, candidates, access);
  }

  private int find(int set, long line) {
    int first = set * ways;
    for (int place = first; place != first + ways; place++) {
      if (tags[place] == ~line) {
        return place;
      }
    }
    return ABSENT;
  }

  private int setOf(long line) {
    long index = sliceBits.removeFrom(line);
    return setMask >= 0 ? (int) index & setMask : (int) (index % sets);
  }
}
