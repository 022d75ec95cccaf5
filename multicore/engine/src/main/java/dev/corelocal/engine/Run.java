package dev.corelocal.engine;

import dev.corelocal.engine.internal.ClockScale;
import dev.corelocal.engine.internal.PluginHost;
import dev.corelocal.engine.internal.PluginResults;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Semaphore;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Builds the cores, lanes and workers of one run, sets them going, and waits for their end. */
final class Run {
  /** Cores so many are light ones, and timing one turn in eight would slow them. */
  private static final int MANY_CORES_PER_LANE = 64;

  private final Layout layout;
  private final List<RunningCore> cores = new ArrayList<>();
  private final List<Worker> workers = new ArrayList<>();
  private final Exchanges exchanges;
  private final Rounds rounds;
  private final Carriers carriers;
  private final PluginPlan plugins;
  private final PluginHost pluginHost;

  Run(Blueprint chip, Layout layout, Epochs epochs, BooleanSupplier stopCondition) {
    this.layout = layout;
    Outside outside = new Outside();
    Semaphore exclusion = new Semaphore(1);
    for (Core core : chip.cores()) {
      ClockScale scale = new ClockScale(chip.hertz());
      RunningCore running =
          new RunningCore(
              cores.size(),
              chip.cores().size(),
              core,
              scale,
              chip.ports(),
              layout.isExact() ? null : exclusion);
      if (core.hertz(chip.hertz()) != chip.hertz()) {
        running.setHertz(core.hertz(chip.hertz()));
      }
      cores.add(running);
    }
    connect(chip.links());
    exchanges = new Exchanges(layout, chip.ports(), cores, outside, exclusion);
    List<Lane> lanes = new Lanes(layout, chip.leastLatency(), epochs, exchanges).deal(cores);
    plugins = chip.plugins();
    pluginHost = plugins.newHost(chip, cores);
    List<IntervalAction> actions = plugins.after(chip.intervals(), pluginHost);
    rounds = new Rounds(new Roster(layout, lanes, exchanges), actions, outside, stopCondition);
    carriers = new Carriers(rounds);
    LaneQueue queue =
        layout.dealing() == Layout.Dealing.QUEUED ? new LaneQueue(layout.scheduler(), lanes) : null;
    for (int i = 0; i < layout.workers(); i++) {
      Backoff backoff = new Backoff(layout.hasCpuPerWorker());
      Lane own = queue == null ? lanes.get(i) : null;
      workers.add(new Worker(rounds, carriers, backoff, newTimer(), own, queue));
    }
  }

  private void connect(List<Link<?>> links) {
    List<List<Wire<?>>> inbound = listPerCore();
    List<List<Wire<?>>> outbound = listPerCore();
    for (Link<?> link : links) {
      Wire<?> wire = link.connect(cores.get(link.from), cores.get(link.to));
      outbound.get(link.from).add(wire);
      inbound.get(link.to).add(wire);
    }
    cores.forEach(core -> core.wiring = new Wiring(inbound.get(core.id), outbound.get(core.id)));
  }

  private List<List<Wire<?>>> listPerCore() {
    return Stream.<List<Wire<?>>>generate(ArrayList::new).limit(cores.size()).toList();
  }

  private @Nullable TurnTimer newTimer() {
    if (!layout.dealing().tradesCores() || layout.keepsNeighbours()) {
      return null;
    }
    boolean shortTurns =
        layout.turns() == Layout.Turns.IN_ORDER
            || cores.size() > MANY_CORES_PER_LANE * layout.lanes();
    return new TurnTimer(/* sampleBits= */ shortTurns ? 6 : 3);
  }

  /** Runs the cores. {@code logs} is empty, or has one for each of them to fill. */
  RunResult execute(List<AccessLog> logs) throws InterruptedException {
    for (int id = 0; id < logs.size(); id++) {
      cores.get(id).sharedCalls.log = logs.get(id);
    }
    long startNanos = System.nanoTime();
    try (carriers) {
      pluginHost.start(plugins.plugins());
      rounds.begin();
      workers.forEach(carriers::start);
      awaitEnd();
    }
    PluginResults published =
        pluginHost.end(cores.stream().mapToLong(RunningCore::time).max().orElseThrow());
    long endNanos = System.nanoTime();
    long serialNanos =
        rounds.meetingNanos()
            + exchanges.servingNanos()
            + cores.stream().mapToLong(core -> core.sharedCalls.hostNanos()).sum();
    return new RunResult(
        cores.stream().map(core -> core.result(rounds.wereStopped())).toList(),
        published,
        layout,
        Duration.ofNanos(endNanos - startNanos),
        Duration.ofNanos(workers.stream().mapToLong(it -> it.backoff.totalNanos(endNanos)).sum()),
        Duration.ofNanos(serialNanos));
  }

  private void awaitEnd() throws InterruptedException {
    try {
      rounds.end().get();
    } catch (InterruptedException e) {
      rounds.abort(e);
      throw e;
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    }
  }
}
