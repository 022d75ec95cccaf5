package dev.corelocal.engine.internal.scheduling;

import dev.corelocal.engine.internal.messages.ExchangeFactory;
import dev.corelocal.engine.internal.ordering.PeerClocks;
import dev.corelocal.engine.internal.ordering.PublishedClock;
import dev.corelocal.engine.internal.ordering.Stamp;
import java.util.ArrayList;
import java.util.List;

/**
 * The lanes of a run, and which cores each has. Only the barrier action between rounds may call it.
 *
 * <p>A lane that has no cores <em>rests</em>: it stays closed, and the barrier action keeps its
 * responders up to date, so that it can be given cores again.
 */
final class CoreAssignment {
  /** Short, since the CPUs of a shared host change speed within tens of milliseconds. */
  private static final long BALANCE_PERIOD_NANOS = 3_000_000;

  private final Layout layout;
  private final ExchangeFactory exchanges;
  private final List<Lane> lanes;
  private final SingleWorkerTrial singleWorkerTrial = new SingleWorkerTrial();
  private final BlockBalancer blockBalancer = new BlockBalancer();
  private final long startNanos = System.nanoTime();
  private long lastBalanceNanos;

  CoreAssignment(Layout layout, List<Lane> lanes, ExchangeFactory exchanges) {
    this.layout = layout;
    this.lanes = new ArrayList<>(lanes);
    this.exchanges = exchanges;
  }

  /** Whether a lane whose cores have ended may be given others. Any thread may ask. */
  boolean migratesCores() {
    return layout.distribution().migratesCores();
  }

  /** Serves what is left of a round, and returns the least stamp of the cores that go on. */
  long closeRound(long end) {
    long earliest = Stamp.NEVER;
    for (Lane lane : lanes) {
      if (lane.cores.isEmpty()) {
        lane.catchUp();
      }
      lane.dropInactive();
      earliest = Math.min(earliest, lane.earliestStamp());
    }
    exchanges.serveCommonUpTo(Stamp.lastBefore(earliest == Stamp.NEVER ? Stamp.NEVER : end));
    return earliest;
  }

  /** Puts the cores that actions have woken back in their lanes, and returns their least stamp. */
  long admitWoken(long time) {
    long earliest = Stamp.NEVER;
    for (Lane lane : lanes) {
      earliest = Math.min(earliest, lane.admitWoken(time));
    }
    return earliest;
  }

  /** Moves cores between lanes, where that should make the next round faster. */
  void distribute(long time) {
    if (migratesCores() && lanes.size() > 1) {
      migrate(time);
    }
    // Cores never come back to life, so a lane beyond their number will never be needed.
    int needed =
        migratesCores()
            ? lanes.stream().mapToInt(lane -> lane.cores.size() + lane.sleepers).sum()
            : 0;
    for (int i = lanes.size() - 1; i >= 0 && lanes.size() > needed; i--) {
      if (lanes.get(i).cores.isEmpty() && lanes.get(i).sleepers == 0) {
        lanes.remove(i).retire();
      }
    }
  }

  private void migrate(long time) {
    long nowNanos = System.nanoTime();
    long nanos = nowNanos - startNanos;
    long[] waitingNanos = new long[lanes.size()];
    long meanWaitingNanos = 0;
    List<List<ScheduledCore>> cores = new ArrayList<>();
    for (int i = 0; i < lanes.size(); i++) {
      waitingNanos[i] = lanes.get(i).worker().backoff.totalNanos(nowNanos);
      meanWaitingNanos += waitingNanos[i] / lanes.size();
      cores.add(lanes.get(i).cores);
    }
    if (layout.distribution() == Layout.Distribution.ADAPTIVE
        && singleWorkerTrial.usesSingleWorker(nanos, time, meanWaitingNanos)) {
      Balancer.gather(cores);
    } else if (nanos - lastBalanceNanos > BALANCE_PERIOD_NANOS) {
      if (layout.keepsNeighbours()) {
        blockBalancer.balance(cores, nanos, waitingNanos);
      } else {
        Balancer.balance(cores);
      }
      lastBalanceNanos = nanos;
    }
  }

  /** Readies every lane for a round, and returns those that have cores. */
  List<Lane> prepareRound(long end) {
    PublishedClock[] clocks = new PublishedClock[layout.independent() ? 0 : lanes.size()];
    for (int i = 0; i < clocks.length; i++) {
      clocks[i] = lanes.get(i).publishedClock;
    }
    List<Lane> working = new ArrayList<>();
    PeerClocks[] views = PeerClocks.among(clocks);
    for (int i = 0; i < lanes.size(); i++) {
      Lane lane = lanes.get(i);
      lane.beginRound(end, layout.independent() ? PeerClocks.NONE : views[i]);
      if (!lane.cores.isEmpty()) {
        working.add(lane);
      }
    }
    return working;
  }
}
