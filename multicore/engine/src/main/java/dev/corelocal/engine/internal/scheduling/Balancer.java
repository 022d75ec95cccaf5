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
  private record Migration(RunningCore given, @Nullable RunningCore taken) {}

  private Balancer() {}

  /** Moves cores between these lists, one for each lane. */
  static void balance(List<List<RunningCore>> lanes) {
    Comparator<List<RunningCore>> byLoad = Comparator.comparingLong(Balancer::load);
    while (true) {
      List<RunningCore> busiest = Collections.max(lanes, byLoad);
      List<RunningCore> lightest = Collections.min(lanes, byLoad);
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
  static void gather(List<List<RunningCore>> lanes) {
    List<RunningCore> busiest = Collections.max(lanes, Comparator.comparingLong(Balancer::load));
    for (List<RunningCore> lane : lanes) {
      if (lane != busiest) {
        lane.stream().filter(RunningCore::canMove).forEach(busiest::add);
        lane.removeIf(RunningCore::canMove);
      }
    }
    decayLoads(lanes);
  }

  private static void decayLoads(List<List<RunningCore>> lanes) {
    // Old samples fade, so that the estimate follows a program's phases.
    lanes.forEach(lane -> lane.forEach(core -> core.load -= core.load / 3));
  }

  private static @Nullable Migration bestMigration(
      List<RunningCore> busiest, List<RunningCore> lightest) {
    long gap = load(busiest) - load(lightest);
    boolean few = busiest.size() <= MOST_CORES_FOR_SWAPS;
    if (gap <= 2 * LEAST_GAIN * load(busiest)) {
      return null;
    }
    long bestGain = few ? (long) (LEAST_GAIN * load(busiest)) : 0;
    Migration best = null;
    for (RunningCore given : busiest) {
      for (int i = -1; given.canMove() && i < (few ? lightest.size() : 0); i++) {
        RunningCore taken = i < 0 ? null : lightest.get(i);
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

  private static void move(RunningCore core, List<RunningCore> from, List<RunningCore> to) {
    from.remove(core);
    to.add(core);
  }

  private static long load(List<RunningCore> lane) {
    long sum = 0;
    for (RunningCore core : lane) {
      sum += core.load;
    }
    return sum;
  }
}
