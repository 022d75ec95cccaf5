package dev.corelocal.engine.internal.scheduling;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Evens out the loads of lanes whose cores have links. Each lane keeps a block of neighbouring ids
 * and only the borders move, since each link across a border costs cache misses. Not thread-safe.
 */
final class BlockBalancer {
  /** The borders go this much of the way to where they should be, since one period is noisy. */
  private static final double STEP = 0.5;

  private long lastNanos;
  private long[] lastWaitingNanos = {};

  /**
   * Moves cores between these lists, one for each lane.
   *
   * @param nanos host time since the run began
   * @param waitingNanos how long each lane has waited since then
   */
  void balance(List<List<ScheduledCore>> lanes, long nanos, long[] waitingNanos) {
    boolean measured =
        lastWaitingNanos.length == lanes.size() && lanes.stream().noneMatch(List::isEmpty);
    double[] speeds = new double[lanes.size()];
    for (int i = 0; i < speeds.length; i++) {
      speeds[i] = 1;
      if (measured) {
        long elapsedNanos = nanos - lastNanos;
        long busyNanos = elapsedNanos - (waitingNanos[i] - lastWaitingNanos[i]);
        speeds[i] = lanes.get(i).size() / (double) Math.max(busyNanos, 1 + elapsedNanos / 8);
      }
    }
    lastNanos = nanos;
    lastWaitingNanos = waitingNanos;
    distribute(lanes, speeds, measured ? STEP : 1);
  }

  /** Moves each lane's share of the cores by {@code step} of the way to its share of the speed. */
  private static void distribute(List<List<ScheduledCore>> lanes, double[] speeds, double step) {
    List<ScheduledCore> movable = new ArrayList<>();
    int[] sizes = new int[lanes.size()];
    double totalSpeed = 0;
    for (int i = 0; i < sizes.length; i++) {
      int before = movable.size();
      lanes.get(i).stream().filter(ScheduledCore::canMove).forEach(movable::add);
      lanes.get(i).removeIf(ScheduledCore::canMove);
      sizes[i] = movable.size() - before;
      totalSpeed += speeds[i];
    }
    movable.sort(Comparator.comparingInt(core -> core.id));
    double border = 0;
    int start = 0;
    for (int i = 0; i < sizes.length; i++) {
      border += sizes[i] + step * (movable.size() * speeds[i] / totalSpeed - sizes[i]);
      int end = i == sizes.length - 1 ? movable.size() : (int) Math.round(border);
      lanes.get(i).addAll(movable.subList(start, end));
      start = end;
    }
  }
}
