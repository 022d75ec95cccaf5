package dev.corelocal.engine;

import java.util.ArrayList;
import java.util.List;

/**
 * The lanes of a run, and which cores each has. Only the meeting between epochs may call it.
 *
 * <p>A lane that has no cores <em>rests</em>: it has no thread, and the meeting keeps its
 * responders up to date, so that it can be given cores again.
 */
final class Roster {
  /** Short, since the CPUs of a shared host change speed within tens of milliseconds. */
  private static final long BALANCE_PERIOD_NANOS = 3_000_000;

  private final Layout layout;
  private final List<Lane> lanes = new ArrayList<>();
  private final List<Lane> resting = new ArrayList<>();
  private final SoloTrial soloTrial = new SoloTrial();
  private long startNanos;
  private long lastBalanceNanos;

  Roster(Layout layout) {
    this.layout = layout;
  }

  void enrol(List<Lane> all) {
    lanes.addAll(all);
    startNanos = System.nanoTime();
  }

  /** Lets go of the cores that have ended, and returns the least stamp of the others. */
  long closeEpoch() {
    resting.forEach(Lane::serveRestOfEpoch);
    long earliest = Stamp.NEVER;
    for (Lane lane : lanes) {
      lane.cores.removeIf(RunningCore::hasEnded);
      earliest = Math.min(earliest, lane.earliestStamp());
    }
    return earliest;
  }

  /** Moves cores between lanes, where that should make the next epoch faster. */
  void deal(long time) {
    long nanos = System.nanoTime() - startNanos;
    if (layout.adaptive() && lanes.size() > 1 && soloTrial.goesSolo(nanos, time, meanWaiting())) {
      Balancer.gather(coresOf(available()));
    } else if (layout.balanced() && nanos - lastBalanceNanos > BALANCE_PERIOD_NANOS) {
      Balancer.balance(coresOf(available()));
      lastBalanceNanos = nanos;
    }
    // Cores never come back to life, so a lane beyond their number will never be needed.
    int cores = lanes.stream().mapToInt(lane -> lane.cores.size()).sum();
    for (int i = lanes.size() - 1; i >= 0; i--) {
      if (lanes.get(i).cores.isEmpty() && lanes.size() > cores) {
        lanes.remove(i);
      }
    }
  }

  private long meanWaiting() {
    return lanes.stream().mapToLong(lane -> lane.backoff.totalNanos()).sum() / lanes.size();
  }

  /** A resting lane can have cores again once its last thread has let go of it. */
  private List<Lane> available() {
    return lanes.stream().filter(lane -> !resting.contains(lane) || !lane.isDriven()).toList();
  }

  private static List<List<RunningCore>> coresOf(List<Lane> lanes) {
    return lanes.stream().map(lane -> lane.cores).toList();
  }

  /** Readies every lane for an epoch, and returns those that have cores. */
  List<Lane> openEpoch(long end) {
    List<Lane> working = new ArrayList<>();
    resting.clear();
    for (Lane lane : lanes) {
      lane.beginEpoch(end, peersOf(lane));
      (lane.cores.isEmpty() ? resting : working).add(lane);
    }
    return working;
  }

  private Beacon[] peersOf(Lane lane) {
    return lanes.stream()
        .filter(other -> layout.ordered() && other != lane)
        .map(other -> other.beacon)
        .toArray(Beacon[]::new);
  }
}
