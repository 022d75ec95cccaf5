package dev.corelocal.uniproc.spi.cache;

import dev.corelocal.uniproc.policy.Access;
import dev.corelocal.uniproc.policy.ReplacementPolicy;
import dev.corelocal.uniproc.spi.config.Machine;
import dev.corelocal.uniproc.spi.config.Parameter;
import org.jspecify.annotations.Nullable;

/**
 * An L2 whose lines stay in their ways, with a replacement policy, a partition and prefetchers. A
 * core hits in any way, and fills only its own.
 */
final class PolicyL2 implements L2Cache {
  private static final int ABSENT = -1;
  private static final long DIRTY = 1;

  /** Marks a line that a prefetch brought, until it is read. */
  private static final long PREFETCHED = 2;

  private static final int FLAG_BITS = 2;

  private final int lineBits;
  private final int sets;
  private final int ways;
  private final L2Timing timing;
  private final ReplacementPolicy policy;
  private final long[] waysByCore;
  private final @Nullable Prefetching prefetching;

  /** Each way's line, inverted, so that zero is an empty way. */
  private final long[] tags;

  /** For each way, the cycle at which its line came from memory, above its flags. */
  private final long[] states;

  PolicyL2(Machine machine, int cores, L2Timing timing) {
    this.timing = timing;
    lineBits = Integer.numberOfTrailingZeros(machine.get(Parameter.L2_LINE));
    tags = new long[machine.get(Parameter.L2_SIZE) >> lineBits];
    states = new long[tags.length];
    ways = machine.get(Parameter.L2_ASSOC);
    sets = tags.length / ways;
    waysByCore = machine.l2Ways(cores);
    policy =
        machine.namesUserPolicy(Parameter.L2_REPLACEMENT)
            ? new UserReplacement(
                machine.newPolicy(Parameter.L2_REPLACEMENT, ReplacementPolicy.class))
            : builtInPolicy(machine.text(Parameter.L2_REPLACEMENT));
    policy.start(sets, ways, cores);
    prefetching = Prefetching.isOn(machine) ? new Prefetching(machine, cores) : null;
  }

  private PolicyL2(PolicyL2 shared, L2Timing timing) {
    this.timing = timing;
    lineBits = shared.lineBits;
    tags = shared.tags;
    states = shared.states;
    ways = shared.ways;
    sets = shared.sets;
    waysByCore = shared.waysByCore;
    policy = shared.policy;
    prefetching = shared.prefetching;
  }

  @Override
  public L2Cache untimed() {
    return new PolicyL2(this, L2Timing.instant());
  }

  private static ReplacementPolicy builtInPolicy(String name) {
    return switch (name) {
      case "lru" -> new Lru();
      case "random" -> new RandomReplacement();
      case "srrip" -> new Srrip();
      case "drrip" -> Drrip.global();
      case "ta_drrip" -> Drrip.threadAware();
      default -> throw new IllegalArgumentException("no replacement policy is named " + name);
    };
  }

  /** A policy may learn in one set what it does in another, so all sets are one group. */
  @Override
  public int groupOf(long address) {
    return 0;
  }

  @Override
  public long lookUp(long address, long now) {
    return timing.lookUp(address >>> lineBits, now);
  }

  @Override
  public long read(int core, long address, long pc, long now) {
    Access read = new L2Access(Access.Kind.READ, core, address >>> lineBits, pc);
    long answer = serve(read, timing.lookUp(read.line(), now));
    return prefetching == null
        ? answer
        : L2Answer.withPrefetches(
            answer, prefetching.follow(read, !L2Answer.missed(answer), now, this));
  }

  private long serve(Access read, long lookedUp) {
    int place = use(read);
    if (place == ABSENT) {
      return L2Answer.of(fetch(read, 0, lookedUp), true);
    }
    long state = states[place];
    states[place] = state & ~PREFETCHED;
    long arrival = Math.max(lookedUp, state >>> FLAG_BITS);
    return (state & PREFETCHED) == 0
        ? L2Answer.of(arrival, false)
        : L2Answer.ofPrefetched(arrival, arrival > lookedUp);
  }

  @Override
  public void writeBack(int core, long address, long now) {
    Access write = new L2Access(Access.Kind.WRITE_BACK, core, address >>> lineBits, 0);
    long lookedUp = timing.lookUp(write.line(), now);
    int place = use(write);
    if (place == ABSENT) {
      allocate(write, DIRTY, lookedUp);
    } else {
      states[place] |= DIRTY;
    }
  }

  boolean holds(long line) {
    return wayOf(setOf(line), line) != ABSENT;
  }

  /** Fetches a line that is absent, and returns the cycle at which it comes. */
  long prefetch(Access prefetch, long now) {
    return fetch(prefetch, PREFETCHED, timing.lookUp(prefetch.line(), now));
  }

  private long fetch(Access access, long flags, long lookedUp) {
    long arrival = timing.transferLine(lookedUp);
    allocate(access, arrival << FLAG_BITS | flags, lookedUp);
    return arrival;
  }

  /** Returns the place of a line, or {@link #ABSENT}, and tells the policy of a hit. */
  private int use(Access access) {
    int set = setOf(access.line());
    int way = wayOf(set, access.line());
    if (way == ABSENT) {
      return ABSENT;
    }
    policy.hit(set, way, access);
    return set * ways + way;
  }

  private void allocate(Access access, long state, long cycle) {
    int set = setOf(access.line());
    int way = wayToFill(set, access);
    int place = set * ways + way;
    if ((states[place] & DIRTY) != 0) {
      timing.transferLine(cycle);
    }
    tags[place] = ~access.line();
    states[place] = state;
    policy.fill(set, way, access);
  }

  private int wayToFill(int set, Access access) {
    long candidates = waysByCore[access.core()];
    for (long rest = candidates; rest != 0; rest &= rest - 1) {
      int way = Long.numberOfTrailingZeros(rest);
      if (tags[set * ways + way] == 0) {
        return way;
      }
    }
    return policy.victim(set, candidates, access);
  }

  private int wayOf(int set, long line) {
    for (int way = 0; way < ways; way++) {
      if (tags[set * ways + way] == ~line) {
        return way;
      }
    }
    return ABSENT;
  }

  private int setOf(long line) {
    return (int) (line % sets);
  }
}
