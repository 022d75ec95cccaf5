package dev.corelocal.engine;

import dev.corelocal.engine.internal.interference.InterferenceCheck;
import dev.corelocal.engine.internal.messages.CoreLinks;
import dev.corelocal.engine.internal.messages.ExchangeFactory;
import dev.corelocal.engine.internal.messages.LinkBuffer;
import dev.corelocal.engine.internal.messages.Mailboxes;
import dev.corelocal.engine.internal.ordering.AccessLog;
import dev.corelocal.engine.internal.ordering.ClockScale;
import dev.corelocal.engine.internal.ordering.NoCoreContext;
import dev.corelocal.engine.internal.program.CoreOutcome;
import dev.corelocal.engine.internal.scheduling.ChipObjects;
import dev.corelocal.engine.internal.scheduling.Epochs;
import dev.corelocal.engine.internal.scheduling.HandOverLog;
import dev.corelocal.engine.internal.scheduling.IntervalAction;
import dev.corelocal.engine.internal.scheduling.Layout;
import dev.corelocal.engine.internal.scheduling.RunningCore;
import dev.corelocal.engine.internal.scheduling.WorkerPool;
import dev.corelocal.engine.spi.interference.InterferenceException;
import dev.corelocal.engine.spi.plugins.PluginHost;
import dev.corelocal.engine.spi.plugins.PluginResults;
import dev.corelocal.runtime.process.IsolationReport;
import dev.corelocal.runtime.process.ProcessGroup;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.function.ObjIntConsumer;
import java.util.stream.Stream;

/**
 * Builds the cores, exchanges, plugin host and workers of one run, sets them going, and waits for
 * their end.
 */
final class Run {
  private static final AtomicInteger UNDER_WAY = new AtomicInteger();

  private final RunPlan plan;
  private final List<RunningCore> cores = new ArrayList<>();
  private final ExchangeFactory exchanges;
  private final WorkerPool workers;
  private final PluginPlan plugins;
  private final PluginHost pluginHost;
  private final BooleanSupplier stopCondition;
  private final List<String> warnings = new ArrayList<>();
  private long startNanos;

  /** By core, where it did not get what a JVM of its own would have given. */
  private Map<Integer, RuntimeException> breaches = Map.of();

  Run(
      ChipDescription chip,
      RunPlan plan,
      Epochs epochs,
      BooleanSupplier stopCondition,
      Snapshots snapshots) {
    this.plan = plan;
    this.stopCondition = stopCondition;
    Layout layout = plan.layout();
    NoCoreContext noCore = new NoCoreContext();
    Semaphore exclusion = new Semaphore(1);
    ChipObjects objects = new ChipObjects();
    for (Core core : chip.cores()) {
      ClockScale scale = new ClockScale(chip.hertz());
      RunningCore running =
          new RunningCore(
              cores.size(),
              chip.cores().size(),
              core.program(),
              /* suspends= */ !layout.threadPerCore() && chip.cores().size() > 1,
              scale,
              chip.ports(),
              objects,
              layout.isExact() ? null : exclusion);
      Core.Streams streams = core.streams();
      if (streams != null) {
        running.redirectStreams(streams.in(), streams.out(), streams.err());
      }
      if (core.hertz(chip.hertz()) != chip.hertz()) {
        running.setHertz(core.hertz(chip.hertz()));
      }
      cores.add(running);
    }
    connect(chip.links());
    List<Mailboxes> mailboxes = cores.stream().map(RunningCore::mailboxes).toList();
    exchanges =
        new ExchangeFactory(
            chip.ports(),
            mailboxes,
            layout.isExact(),
            layout.lanes(),
            layout.replicatesResponders(),
            noCore,
            exclusion);
    plugins = chip.plugins();
    pluginHost = plugins.newHost(chip, cores);
    List<IntervalAction> actions = plugins.after(chip.intervals(), pluginHost);
    BooleanSupplier betweenRounds =
        () -> {
          if (snapshots.isDue().getAsBoolean()) {
            noCore.run(() -> snapshots.listener().accept(snapshot()));
          }
          return stopCondition.getAsBoolean();
        };
    workers =
        new WorkerPool(
            layout, cores, chip.leastLatency(), epochs, exchanges, actions, noCore, betweenRounds);
  }

  private void connect(List<Link<?>> links) {
    List<List<LinkBuffer<?>>> inbound = listPerCore();
    List<List<LinkBuffer<?>>> outbound = listPerCore();
    for (Link<?> link : links) {
      LinkBuffer<?> buffer = link.connect(cores.get(link.from), cores.get(link.to));
      outbound.get(link.from).add(buffer);
      inbound.get(link.to).add(buffer);
    }
    for (int id = 0; id < cores.size(); id++) {
      cores.get(id).connect(new CoreLinks(inbound.get(id), outbound.get(id)));
    }
  }

  private List<List<LinkBuffer<?>>> listPerCore() {
    return Stream.<List<LinkBuffer<?>>>generate(ArrayList::new).limit(cores.size()).toList();
  }

  /** Whether the cores of any simulation in this JVM are running. */
  static boolean isAnyUnderWay() {
    return UNDER_WAY.get() > 0;
  }

  /** Runs the cores. {@code logs} is empty, or has one for each of them to fill. */
  RunResult execute(
      Runnable preparation, List<AccessLog> logs, ObjIntConsumer<Throwable> coreFailureHandler)
      throws InterruptedException {
    for (int id = 0; id < logs.size(); id++) {
      cores.get(id).sharedCalls().logTo(logs.get(id));
    }
    startNanos = System.nanoTime();
    pluginHost.start(plugins.plugins(), plugins.failureHandler());
    boolean isCalledOff = pluginHost.hasFailed() && stopCondition.getAsBoolean();
    if (!isCalledOff) {
      preparation.run();
      if (Thread.interrupted()) {
        throw new InterruptedException();
      }
      runCores(coreFailureHandler);
    }
    PluginResults published =
        pluginHost.end(cores.stream().mapToLong(RunningCore::time).max().orElseThrow());
    return result(published, isCalledOff || workers.wasStopped());
  }

  private RunResult snapshot() {
    return result(pluginHost.results(), /* isCutShort= */ true);
  }

  private RunResult result(PluginResults published, boolean isCutShort) {
    long endNanos = System.nanoTime();
    long serialNanos =
        workers.barrierActionNanos()
            + exchanges.servingNanos()
            + cores.stream().mapToLong(core -> core.sharedCalls().hostNanos()).sum();
    return new RunResult(
        cores.stream().map(core -> new CoreResult(outcomeOf(core, isCutShort))).toList(),
        new PluginResults(
            published.chipTotals(),
            published.coreTotals(),
            published.heatMaps(),
            Stream.concat(published.warnings().stream(), warnings.stream()).toList(),
            published.failures()),
        plan,
        HandOverLog.sum(cores),
        Duration.ofNanos(endNanos - startNanos),
        Duration.ofNanos(workers.waitingNanos(endNanos)),
        Duration.ofNanos(serialNanos));
  }

  private CoreOutcome outcomeOf(RunningCore core, boolean isCutShort) {
    CoreOutcome own = core.outcome(isCutShort);
    RuntimeException breach = breaches.get(core.coreId());
    return breach == null || own.exitStatus() != 0
        ? own
        : new CoreOutcome(own.cycles(), own.sharedAccesses(), own.hasEnded(), 1, breach);
  }

  /** A core that has failed keeps its own reason, which the breach may explain. */
  private void note(IsolationReport report) {
    breaches = report.failures();
    warnings.addAll(report.warnings());
    breaches.forEach(
        (id, breach) -> {
          CoreOutcome own = cores.get(id).outcome(/* wasStopped= */ true);
          if (own.exitStatus() != 0 && !String.valueOf(own.failure()).equals(breach.toString())) {
            warnings.add(String.valueOf(breach.getMessage()));
          }
        });
  }

  /** Failures are reported even if the run is aborted, since one of them may be the reason. */
  private void runCores(ObjIntConsumer<Throwable> failureHandler) throws InterruptedException {
    ProcessGroup processes = ProcessGroup.start(cores, core -> core.sharedCalls().isInResource());
    UNDER_WAY.incrementAndGet();
    try (InterferenceCheck check = new InterferenceCheck(cores)) {
      workers.run(carriers -> check.look(carriers).ifPresent(Run::fail));
      check.harmfulExecutors().ifPresent(Run::fail);
      warnings.addAll(check.warnings());
    } finally {
      UNDER_WAY.decrementAndGet();
      note(processes.end());
      for (RunningCore core : cores) {
        Throwable failure = outcomeOf(core, /* isCutShort= */ true).failure();
        if (failure != null) {
          failureHandler.accept(failure, core.coreId());
        }
      }
    }
  }

  private static void fail(String interference) {
    throw new InterferenceException(interference);
  }
}
