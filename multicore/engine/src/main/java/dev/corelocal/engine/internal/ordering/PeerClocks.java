package dev.corelocal.engine.internal.ordering;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One lane's view of the other lanes' clocks, for one round. It belongs to that lane.
 *
 * <p>The clocks are the leaves of a tree of {@link ClockGroup}s. A lane reads its siblings, and
 * those of each group above it, so a poll's cost grows with the logarithm of the number of lanes.
 */
public final class PeerClocks {
  /** The view of a lane that heeds no other. */
  public static final PeerClocks NONE = new PeerClocks(null, new PublishedClock[0], List.of());

  private static final int GROUP_SIZE = 8;

  private final @Nullable PublishedClock own;
  private final PublishedClock[] all;
  private final ClockBound[] others;

  private PeerClocks(@Nullable PublishedClock own, PublishedClock[] all, List<ClockBound> others) {
    this.own = own;
    this.all = all;
    this.others = others.toArray(ClockBound[]::new);
  }

  /** Returns the view of each of the lanes that have these clocks. */
  public static PeerClocks[] among(PublishedClock[] clocks) {
    List<List<ClockBound>> levels = new ArrayList<>();
    List<ClockBound> level = List.of(clocks);
    levels.add(level);
    while (level.size() > GROUP_SIZE) {
      List<ClockBound> groups = new ArrayList<>();
      for (int first = 0; first < level.size(); first += GROUP_SIZE) {
        groups.add(new ClockGroup(groupAround(level, first)));
      }
      level = groups;
      levels.add(level);
    }
    PeerClocks[] views = new PeerClocks[clocks.length];
    for (int lane = 0; lane < views.length; lane++) {
      views[lane] = new PeerClocks(clocks[lane], clocks, siblingsOf(lane, levels));
    }
    return views;
  }

  private static List<ClockBound> siblingsOf(int lane, List<List<ClockBound>> levels) {
    List<ClockBound> siblings = new ArrayList<>();
    int place = lane;
    for (List<ClockBound> level : levels) {
      siblings.addAll(groupAround(level, place));
      siblings.remove(level.get(place));
      place /= GROUP_SIZE;
    }
    return siblings;
  }

  private static List<ClockBound> groupAround(List<ClockBound> level, int place) {
    int first = place - place % GROUP_SIZE;
    return level.subList(first, Math.min(first + GROUP_SIZE, level.size()));
  }

  public boolean isEmpty() {
    return others.length == 0;
  }

  /** Returns the clocks of all lanes, the viewer's own included. */
  public PublishedClock[] all() {
    return all;
  }

  /** Returns a stamp that every other lane has reached. It is their least, if none is moving. */
  public long earliest() {
    return ClockGroup.leastOf(others);
  }

  /** Reads every other lane's clock, and returns the least. */
  public @Nullable PublishedClock slowest() {
    PublishedClock slowest = null;
    for (PublishedClock peer : all) {
      if (peer != own && (slowest == null || peer.clock() < slowest.clock())) {
        slowest = peer;
      }
    }
    return slowest;
  }
}
