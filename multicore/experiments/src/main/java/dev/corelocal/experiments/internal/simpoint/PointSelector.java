package dev.corelocal.experiments.internal.simpoint;

import static java.util.Comparator.comparingDouble;
import static java.util.Comparator.comparingInt;

import com.google.common.primitives.ImmutableIntArray;
import dev.corelocal.experiments.internal.simpoint.Selection.SimulationPoint;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.clustering.CentroidCluster;
import org.hipparchus.random.MersenneTwister;
import org.hipparchus.random.RandomGenerator;

/**
 * Selects the intervals that stand for a program. It clusters a bounded subsample of them, and then
 * gives every interval to its nearest cluster. It is not thread-safe.
 *
 * <p>The same code may run at another speed later, on other data, and its vectors do not show that.
 * So by default half of the regions go to splitting the phases, by time as well as by code.
 */
public final class PointSelector {
  /** Enough to meet any phase that has a thousandth of the program. */
  private static final int MOST_CLUSTERED = 5000;

  /** How far a program's end lies from its start. Unrelated code lies about 1 to 3 apart. */
  private static final double TIME_SPAN = 2;

  /** Too little to split phases by, but enough to take the middle one of equal intervals. */
  private static final double TIE_BREAKING_TIME_SPAN = 1e-6;

  /** A program may have this many regions even if that is more than half of its intervals. */
  private static final int ALWAYS_AFFORDABLE = 10;

  /** A short last interval with less than this share of the program is not worth a cluster. */
  private static final double NEGLIGIBLE_SHARE = 0.002;

  private final ProjectedIntervals points;
  private final Partition intervals;
  private final RandomGenerator random;

  /** Takes a point for each interval, or for all but the last few. */
  public PointSelector(ProjectedIntervals points, Partition intervals, long seed) {
    this.points = points;
    this.intervals = intervals;
    random = new MersenneTwister(seed);
  }

  /** Returns SimPoint's choice: the most typical interval of each phase. */
  public Selection onePerPhase(int most) throws IOException {
    return select(most, 0, TIE_BREAKING_TIME_SPAN);
  }

  /** Returns up to so many intervals, with more for the phases that are long or varied. */
  public Selection severalPerPhase(int most) throws IOException {
    int count = Math.min(most, Math.max(ALWAYS_AFFORDABLE, intervals.count() / 2));
    return select((count + 1) / 2, count, TIME_SPAN);
  }

  private Selection select(int mostPhases, int count, double timeSpan) throws IOException {
    List<CentroidCluster<Interval>> phases =
        PhaseSearch.findPhases(subsample(), mostPhases, random).clusters();
    List<Stratum> whole = new ArrayList<>();
    for (CentroidCluster<Interval> phase : phases) {
      whole.add(
          new Stratum(
              whole.size(),
              phase.getPoints().stream().map(member -> withTime(member, timeSpan)).toList()));
    }
    return assign(phases, Stratum.split(whole, count, random), timeSpan);
  }

  private Interval withTime(Interval interval, double timeSpan) {
    return interval.extendedBy(timeSpan * interval.number() / intervals.count());
  }

  /** Draws by reservoir, since a fixed stride could keep step with a loop of the program. */
  private List<Interval> subsample() throws IOException {
    int last = intervals.count() - 1;
    boolean dropsLast =
        isShort(last) && intervals.lengthOf(last) < NEGLIGIBLE_SHARE * intervals.instructions();
    List<Interval> reservoir = new ArrayList<>();
    points.forEach(
        dropsLast ? last : last + 1,
        interval -> {
          if (reservoir.size() < MOST_CLUSTERED) {
            reservoir.add(interval);
          } else {
            int place = random.nextInt(interval.number() + 1);
            if (place < MOST_CLUSTERED) {
              reservoir.set(place, interval);
            }
          }
        });
    return reservoir;
  }

  private boolean isShort(int number) {
    return intervals.lengthOf(number) < intervals.interval();
  }

  /** Gives each interval to the nearest phase by its code, and there to the nearest stratum. */
  private Selection assign(
      List<CentroidCluster<Interval>> phases, List<Stratum> strata, double timeSpan)
      throws IOException {
    List<List<Tally>> talliesByPhase = new ArrayList<>();
    phases.forEach(phase -> talliesByPhase.add(new ArrayList<>()));
    strata.forEach(it -> talliesByPhase.get(it.phase()).add(new Tally(it.centroid())));
    List<Tally> tallyOfInterval = new ArrayList<>(intervals.count());
    points.forEach(
        intervals.count(),
        interval -> {
          Interval timed = withTime(interval, timeSpan);
          Tally tally =
              Collections.min(
                  talliesByPhase.get(nearestPhase(interval, phases)),
                  comparingDouble(candidate -> candidate.squaredDistanceTo(timed)));
          tally.add(timed, intervals.lengthOf(interval.number()), isShort(interval.number()));
          tallyOfInterval.add(tally);
        });
    return selectionOf(tallyOfInterval);
  }

  private static int nearestPhase(Interval interval, List<CentroidCluster<Interval>> phases) {
    return Collections.min(
        IntStream.range(0, phases.size()).boxed().toList(),
        comparingDouble(
            phase -> interval.squaredDistanceTo(phases.get(phase).getCenter().getPoint())));
  }

  private Selection selectionOf(List<Tally> tallyOfInterval) {
    List<Tally> used =
        tallyOfInterval.stream().distinct().sorted(comparingInt(Tally::nearest)).toList();
    return new Selection(
        used.stream()
            .map(
                tally ->
                    new SimulationPoint(
                        tally.nearest(), (double) tally.instructions() / intervals.instructions()))
            .toList(),
        ImmutableIntArray.copyOf(tallyOfInterval.stream().mapToInt(used::indexOf)));
  }
}
