package dev.corelocal.engine.internal.scheduling;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Evens out the lanes' loads between rounds. A core that moves leaves its host cache behind, so
 * cores stay where they are unless a move clearly pays. No result depends on where a core runs.
 */
final class Balancer {
  /** A migration must shorten the busiest lane by this share of its load. */
  private static final double LEAST_GAIN = 0.015;

  /** Lanes with more cores than this balance well enough by moves, and swaps cost their square. */
  private static final int MOST_CORES_FOR_SWAPS = 32;

  /** One core for the lighter lane, and perhaps one in return. */
  private record Migration(ScheduledCore given, @Nullable ScheduledCore taken) {}

  private Balancer() {}

  /** Moves cores between these lists, one for each lane. */
  static void balance(List<List<ScheduledCore>> lanes) {
    Comparator<List<ScheduledCore>> byLoad = Comparator.comparingLong(Balancer::load);
    while (true) {
      List<ScheduledCore> busiest = Collections.max(lanes, byLoad);
      List<ScheduledCore> lightest = Collections.min(lanes, byLoad);
      Migration migration = bestMigration(busiest, lightest);
      if (migration == null) {
        break;
      }
      move(migration.given(), busiest, lightest);
      if (migration.taken() != null) {
        move(migration.taken(), lightest, busiest);
      }
    }
    decayLoads(lanes);
  }

  /** Moves every core that can move to the busiest of these lists. */
  @SuppressWarnings("ReferenceEquality") // Two empty lanes are equal, and not the same.
  static void gather(List<List<ScheduledCore>> lanes) {
    List<ScheduledCore> busiest = Collections.max(lanes, Comparator.comparingLong(Balancer::load));
    for (List<ScheduledCore> lane : lanes) {
      if (lane != busiest) {
        lane.stream().filter(ScheduledCore::canMove).forEach(busiest::add);
        lane.removeIf(ScheduledCore::canMove);
      }
    }
    decayLoads(lanes);
  }

  private static void decayLoads(List<List<ScheduledCore>> lanes) {
    // Old samples fade, so that the estimate follows a program's phases.
    lanes.forEach(lane -> lane.forEach(core -> core.load -= core.load / 3));
  }

  private static @Nullable Migration bestMigration(
      List<ScheduledCore> busiest, List<ScheduledCore> lightest) {
    long gap = load(busiest) - load(lightest);
    boolean few = busiest.size() <= MOST_CORES_FOR_SWAPS;
    if (gap <= 2 * LEAST_GAIN * load(busiest)) {
      return null;
    }
    long bestGain = few ? (long) (LEAST_GAIN * load(busiest)) : 0;
    Migration best = null;
    for (ScheduledCore given : busiest) {
      for (int i = -1; given.canMove() && i < (few ? lightest.size() : 0); i++) {
        ScheduledCore taken = i < 0 ? null : lightest.get(i);
        long shifted = given.load - (taken == null ? 0 : taken.load);
        long gain = Math.min(shifted, gap - shifted);
        if (gain > bestGain && (taken == null || taken.canMove())) {
          bestGain = gain;
          best = new Migration(given, taken);
        }
      }
    }
    return best;
  }

  private static void move(ScheduledCore core, List<ScheduledCore> from, List<ScheduledCore> to) {
    from.remove(core);
    to.add(core);
  }

  private static long load(List<ScheduledCore> lane) {
    long sum = 0;
    for (ScheduledCore core : lane) {
      sum += core.load;
    }
    return sum;
  }
}
