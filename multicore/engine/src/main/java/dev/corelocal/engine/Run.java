package dev.corelocal.engine;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Semaphore;
import java.util.function.Function;
import java.util.function.LongSupplier;

/** Builds the cores and lanes of one run, sets them going, and waits for their end. */
final class Run {
  /** How far cores go between two publications of a lane's clock, at least. */
  private static final long SWEEP_LENGTH = 32;

  private final Layout layout;
  private final List<Port> ports;
  private final Epochs epochs;
  private final Carriers carriers;
  private final List<RunningCore> cores = new ArrayList<>();

  Run(Layout layout, List<Core> cores, List<Port> ports, List<Interval> intervals) {
    this.layout = layout;
    this.ports = List.copyOf(ports);
    this.epochs = new Epochs(layout, intervals);
    this.carriers = new Carriers(epochs);
    Semaphore exclusion = layout.ordered() ? null : new Semaphore(1);
    for (Core core : cores) {
      this.cores.add(new RunningCore(this.cores.size(), core, ports, carriers, exclusion));
    }
  }

  /** Runs the cores. {@code logs} is empty, or has one for each of them to fill. */
  RunResult execute(List<AccessLog> logs) throws InterruptedException {
    for (int id = 0; id < logs.size(); id++) {
      cores.get(id).log = logs.get(id);
    }
    List<Lane> lanes = newLanes();
    long startNanos = System.nanoTime();
    try (carriers) {
      epochs.begin(lanes, carriers::start);
      awaitEnd();
    }
    return new RunResult(
        cores.stream().map(RunningCore::result).toList(),
        layout,
        Duration.ofNanos(System.nanoTime() - startNanos),
        Duration.ofNanos(lanes.stream().mapToLong(lane -> lane.backoff.totalNanos()).sum()));
  }

  private void awaitEnd() throws InterruptedException {
    try {
      epochs.end().get();
    } catch (InterruptedException e) {
      epochs.abort(e);
      throw e;
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    }
  }

  private List<Lane> newLanes() {
    Function<Beacon, Exchange> exchanges = exchanges();
    boolean haveOwnCpus = layout.lanes() <= Runtime.getRuntime().availableProcessors();
    List<Lane> lanes = new ArrayList<>();
    for (int i = 0; i < layout.lanes(); i++) {
      Beacon beacon = new Beacon();
      Exchange exchange = exchanges.apply(beacon);
      Backoff backoff = new Backoff(haveOwnCpus);
      lanes.add(
          layout.inOrder()
              ? new InOrderLane(beacon, exchange, backoff, epochs)
              : new RunAheadLane(beacon, exchange, backoff, epochs, sweepLengths()));
    }
    cores.forEach(core -> lanes.get(core.id % lanes.size()).cores.add(core));
    if (layout.scrambled()) {
      lanes.forEach(lane -> Collections.reverse(lane.cores));
    }
    return lanes;
  }

  private LongSupplier sweepLengths() {
    if (layout.scrambled()) {
      SplittableRandom random = new SplittableRandom(0);
      return () -> 1L << random.nextInt(11);
    }
    boolean nobodyWatches = layout.lanes() == 1 || !layout.ordered();
    long lookahead = ports.stream().mapToLong(Port::latency).min().orElse(0);
    long length = nobodyWatches ? Stamp.LAST_TIME : Math.max(SWEEP_LENGTH, lookahead);
    return () -> length;
  }

  /** Returns what gives each lane, known by its beacon, its way to the ports' responders. */
  private Function<Beacon, Exchange> exchanges() {
    if (ports.isEmpty() || !layout.ordered()) {
      Exchange exchange = new PrivateExchange(ports, cores.size());
      return beacon -> exchange;
    }
    if (layout.lanes() > Runtime.getRuntime().availableProcessors()
        && layout.mode() == Mode.THREADS) {
      Server server = new Server(ports, cores.size());
      server.setClients(cores);
      Exchange exchange = new LockedExchange(server);
      return beacon -> exchange;
    }
    return beacon -> new ReplicatedExchange(new Server(ports, cores.size()), beacon);
  }
}
