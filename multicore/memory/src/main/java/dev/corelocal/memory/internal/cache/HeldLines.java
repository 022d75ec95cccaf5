package dev.corelocal.memory.internal.cache;

import dev.corelocal.memory.spi.coherence.Permission;
import dev.corelocal.uniproc.spi.tags.TagArray;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * What coherence asks of a {@link Cache}'s lines and misses, and does to them. It sends nothing.
 */
public final class HeldLines {
  private final TagArray tags;
  private final MissQueue misses;
  private final int lineBits;

  HeldLines(TagArray tags, MissQueue misses, int lineBits) {
    this.tags = tags;
    this.misses = misses;
    this.lineBits = lineBits;
  }

  /** Whether the cache has an address's line. */
  public boolean holds(long address) {
    return placeOf(address) != TagArray.ABSENT;
  }

  /** Returns the addresses of its lines, set by set. */
  public long[] addresses() {
    return Arrays.stream(tags.lines()).map(line -> line << lineBits).toArray();
  }

  /** Whether it has a miss in flight on an address's line. */
  public boolean awaits(long address) {
    return missOn(address) != null;
  }

  /** Whether it has an address's line, or is fetching it, for a core that may hold it too. */
  public boolean holdsFor(int core, long address) {
    Miss miss = missOn(address);
    return LineState.has(miss == null ? stateOf(address) : miss.state, LineState.heldBy(core));
  }

  /** Returns the permission with which it holds an address's line. */
  public Permission permissionOf(long address) {
    return LineState.permission(stateOf(address));
  }

  /** Answers a read that another core's cache serves, once any miss on its line has ended. */
  public void addHolder(Read read, long now) {
    int place = placeOf(read.address);
    if (place != TagArray.ABSENT) {
      tags.setState(place, tags.state(place) | LineState.heldBy(read.core));
    }
    Miss miss = missOn(read.address);
    if (miss == null) {
      read.answer(now);
    } else {
      miss.add(read);
    }
  }

  /** Invalidates or downgrades a line, and the miss on it. Returns whether the line was dirty. */
  public boolean restrict(long address, Permission remaining) {
    Miss miss = missOn(address);
    if (miss != null) {
      miss.restrict(remaining);
    }
    int place = placeOf(address);
    if (place == TagArray.ABSENT || remaining == Permission.NONE) {
      return invalidate(address);
    }
    long state = tags.state(place);
    Permission held = LineState.permission(state).atMost(remaining);
    tags.setState(place, LineState.withPermission(state & ~LineState.DIRTY, held));
    return LineState.has(state, LineState.DIRTY);
  }

  /** Removes an address's line if it is there, and returns whether it was dirty. */
  public boolean invalidate(long address) {
    boolean wasDirty = LineState.has(stateOf(address), LineState.DIRTY);
    if (holds(address)) {
      tags.invalidate(placeOf(address));
    }
    return wasDirty;
  }

  private int placeOf(long address) {
    return tags.peek(address >>> lineBits);
  }

  private long stateOf(long address) {
    int place = placeOf(address);
    return place == TagArray.ABSENT ? 0 : tags.state(place);
  }

  private @Nullable Miss missOn(long address) {
    return misses.find(address >>> lineBits << lineBits);
  }
}
