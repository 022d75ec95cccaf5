package dev.corelocal.uniproc.spi.cache;

import dev.corelocal.uniproc.policy.Access;
import dev.corelocal.uniproc.spi.stats.Counters;

/**
 * The lines of an {@link L1Cache}, with their states, under some replacement policy. A
 * <em>place</em> holds until the next call that finds, inserts or removes a line.
 */
public abstract class L1Tags {
  /** The place of a line that is not held, and the state of a victim if there was none. */
  public static final int ABSENT = -1;

  /** Kept beside the state of a line that a prefetch brought in, until its first use. */
  private static final long UNUSED_PREFETCH = 4;

  private long victimLine;
  private long victimState;

  L1Tags() {}

  /** Returns a line's place, or {@link #ABSENT}. */
  public abstract int peek(long line);

  /** As {@link #peek}, for a use that only LRU order notices, since it may be one of several. */
  public abstract int touch(long line);

  /** Empties a place. */
  public abstract void remove(int place);

  /** Returns the lines that it holds, set by set. */
  public abstract long[] lines();

  /** Tells the policy of a hit or a miss, once for each access. */
  void noteAccess(long line, long pc, long now) {}

  /** Adds the policy's own counters to a reading. */
  void report(Counters counters) {}

  abstract long value(int place);

  abstract void setValue(int place, long value);

  /** Inserts a line that is absent, and calls {@link #noteVictim} if that evicts one. */
  abstract void put(long line, long value, Access.Kind kind, long pc, long now);

  final void noteVictim(long line, long value) {
    victimLine = line;
    victimState = value & ~UNUSED_PREFETCH;
  }

  /** Returns the state at a place, such as {@link L1Cache#DIRTY}. */
  public final long state(int place) {
    return value(place) & ~UNUSED_PREFETCH;
  }

  /** Changes the state at a place. */
  public final void setState(int place, long state) {
    setValue(place, (value(place) & UNUSED_PREFETCH) | state);
  }

  /** Uses the line at a place, and returns whether that is the first use of a prefetch. */
  final boolean usePrefetch(int place) {
    long value = value(place);
    if ((value & UNUSED_PREFETCH) == 0) {
      return false;
    }
    setValue(place, value & ~UNUSED_PREFETCH);
    return true;
  }

  /** Inserts an MSHR's line, which is absent. Returns its victim's state, or {@link #ABSENT}. */
  public final long fill(PendingLines pending, int index, long state, long now) {
    Access.Kind kind = pending.isUnusedPrefetch(index) ? Access.Kind.PREFETCH : Access.Kind.READ;
    return insert(pending.line(index), state, kind, pending.pc(index), now);
  }

  final long insert(long line, long state, Access.Kind kind, long pc, long now) {
    victimState = ABSENT;
    put(line, kind == Access.Kind.PREFETCH ? state | UNUSED_PREFETCH : state, kind, pc, now);
    return victimState;
  }

  /** Returns the line that was evicted last. */
  public final long victimLine() {
    return victimLine;
  }
}
