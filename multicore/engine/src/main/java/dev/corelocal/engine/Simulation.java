package dev.corelocal.engine;

import static java.util.Objects.requireNonNull;

import dev.corelocal.engine.internal.messages.PortDefinition;
import dev.corelocal.engine.internal.ordering.AccessLog;
import dev.corelocal.engine.internal.ordering.ClockScale;
import dev.corelocal.engine.internal.ordering.Stamp;
import dev.corelocal.engine.internal.scheduling.Epochs;
import dev.corelocal.engine.internal.scheduling.IntervalAction;
import dev.corelocal.engine.plugin.Plugin;
import dev.corelocal.engine.plugin.PluginException;
import dev.corelocal.engine.spi.plugins.ConfiguredPlugin;
import dev.corelocal.runtime.CoreStreams;
import dev.corelocal.runtime.WeaveCheck;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.function.LongUnaryOperator;
import java.util.function.ObjIntConsumer;

/**
 * Sets up a chip and runs it. One thread at a time may use an instance.
 *
 * <pre>{@code
 * RunResult result =
 *     new Simulation()
 *         .addCore(Core.running(() -> Simulator.main(new String[] {"gcc.trace"})))
 *         .addCore(Core.running(() -> Simulator.main(new String[] {"mcf.trace"})))
 *         .run();
 * }</pre>
 *
 * <p>Each run starts its cores with fresh core-local statics. Other statics keep their values.
 */
public final class Simulation {
  /** The most cores that one simulation may have. */
  public static final int MAX_CORES = Stamp.MAX_CORES;

  /** The length of an epoch in {@link Mode#RELAXED}, unless {@link #epochs} sets another. */
  public static final long DEFAULT_EPOCH_LENGTH = 1000;

  /** The length of the plugins' interval, unless {@link #pluginInterval} sets another. */
  public static final long DEFAULT_PLUGIN_INTERVAL = 10_000;

  private final List<Core> cores = new ArrayList<>();
  private final Set<PortDefinition> ports = new LinkedHashSet<>();
  private final List<Link<?>> links = new ArrayList<>();
  private final List<IntervalAction> intervals = new ArrayList<>();
  private final List<ConfiguredPlugin> plugins = new ArrayList<>();
  private long pluginIntervalCycles = DEFAULT_PLUGIN_INTERVAL;
  private Optional<Path> pluginFolder = Optional.empty();
  private Optional<Consumer<PluginException>> pluginFailureHandler = Optional.empty();
  private ObjIntConsumer<Throwable> coreFailureHandler = Simulation::printFailure;
  private BooleanSupplier stopCondition = () -> false;
  private Snapshots snapshots = Snapshots.NONE;
  private Runnable preparation = () -> {};
  private long hertz = 1_000_000_000;
  private Mode mode = Mode.AUTO;
  private Scheduler scheduler = Scheduler.BALANCED;
  private Epochs epochs = new Epochs(DEFAULT_EPOCH_LENGTH, /* overlap= */ true);
  private int hostThreads = Runtime.getRuntime().availableProcessors();

  /** Creates a simulation with no cores, in {@link Mode#AUTO}, that uses every host CPU. */
  public Simulation() {}

  /** Adds a core, whose id is the number of cores added before it. */
  public Simulation addCore(Core core) {
    if (cores.size() == MAX_CORES) {
      throw new IllegalArgumentException("a simulation has at most " + MAX_CORES + " cores");
    }
    cores.add(requireNonNull(core, "core"));
    return this;
  }

  /** Lets the cores use a port. */
  public Simulation addPort(Port<?, ?> port) {
    ports.add(port.definition);
    return this;
  }

  /** Lets the cores use a port. */
  public Simulation addPort(LongPort port) {
    ports.add(port.definition);
    return this;
  }

  /**
   * Adds a link between two cores, which may be added later, and returns it. Cores with near ids
   * share a worker, so number them along the links.
   *
   * @param latency the time that a message takes, at least 1
   */
  public <M> Link<M> addLink(int from, int to, long latency) {
    Link<M> link = new Link<>(from, to, latency);
    links.add(link);
    return link;
  }

  /** Chooses how cores are laid on host threads. */
  public Simulation mode(Mode mode) {
    this.mode = requireNonNull(mode, "mode");
    return this;
  }

  /** Returns the mode that was chosen. */
  public Mode mode() {
    return mode;
  }

  /** Chooses how workers come by their cores. It does not apply to a thread per core. */
  public Simulation scheduler(Scheduler scheduler) {
    this.scheduler = requireNonNull(scheduler, "scheduler");
    return this;
  }

  /** Sets how far cores may drift apart in {@link Mode#RELAXED}. The default has a phaser. */
  public Simulation epochs(long length, EpochSync sync) {
    epochs = new Epochs(length, /* overlap= */ requireNonNull(sync, "sync") == EpochSync.PHASER);
    return this;
  }

  /** Limits the number of workers. In {@link Mode#THREADS} each core has one regardless. */
  public Simulation hostThreads(int count) {
    if (count < 1) {
      throw new IllegalArgumentException("a simulation needs at least 1 host thread, not " + count);
    }
    hostThreads = count;
    return this;
  }

  /** Returns the most workers that a run may use. */
  public int hostThreads() {
    return hostThreads;
  }

  /**
   * Has {@link #run} call {@code action} on its own thread, once every replica of a port's
   * responder has been made and before any core starts. The action may load the replicas, all
   * alike. If it throws, so does {@code run}.
   */
  public Simulation beforeCores(Runnable action) {
    preparation = requireNonNull(action, "action");
    return this;
  }

  /**
   * Runs {@code action} at each multiple of {@code period} that some core lives to see, and gives
   * it that time. This is the exact way to look across cores.
   *
   * <p>While the action runs, every core is at rest at a point that depends on the inputs alone:
   * where its clock first reached that time, or for a stepped core at the next shared access,
   * receive, poll or end of a step. The action belongs to no core. It sees all that the cores
   * wrote, and they see all that it writes. If it throws, so does {@link #run}.
   */
  public Simulation every(long period, LongConsumer action) {
    intervals.add(IntervalAction.every(checkPeriod(period), requireNonNull(action, "action")));
    return this;
  }

  /**
   * As {@link #every}, for an action that runs first at {@code time}, and returns the later time at
   * which it runs next.
   */
  public Simulation repeat(long time, LongUnaryOperator action) {
    intervals.add(new IntervalAction(checkPeriod(time), requireNonNull(action, "action")));
    return this;
  }

  private static long checkPeriod(long period) {
    if (period < 1) {
      throw new IllegalArgumentException("a period must be at least 1, not " + period);
    }
    return period;
  }

  /**
   * Sets the frequency of the chip's clock, which is 1 GHz by default. Simulated time, and so every
   * latency and period, counts its cycles. A core has this frequency unless it has its own.
   */
  public Simulation frequency(long hertz) {
    this.hertz = ClockScale.checkHertz(hertz);
    return this;
  }

  /**
   * Adds a plugin, which has its turn after the interval actions.
   *
   * @param settings as users write them, by their names without the plugin's
   * @throws dev.corelocal.engine.plugin.InputException if a setting is unknown or has a bad value
   */
  public Simulation addPlugin(Plugin plugin, Map<String, String> settings) {
    plugins.add(ConfiguredPlugin.of(plugin, settings));
    return this;
  }

  /** Sets how many of the chip's cycles pass between two turns of the plugins. */
  public Simulation pluginInterval(long cycles) {
    pluginIntervalCycles = checkPeriod(cycles);
    return this;
  }

  /** Gives the plugins a folder for their own files. */
  public Simulation pluginFolder(Path folder) {
    pluginFolder = Optional.of(folder);
    return this;
  }

  /**
   * Ends the run early once {@code condition} holds, as for a user's interrupt. It is asked many
   * times a second, with every core at rest, so where the run stops depends on the host. The result
   * is then {@linkplain RunResult#isPartial partial}, and the cores' code goes no further.
   */
  public Simulation stopWhen(BooleanSupplier condition) {
    stopCondition = requireNonNull(condition, "condition");
    return this;
  }

  /**
   * Gives {@code listener} the result so far whenever {@code isDue} holds, as for saving it. That
   * is asked as {@link #stopWhen}'s condition is. The listener runs with every core at rest, and
   * must change nothing that they can see. The plugins' totals are those of the last interval.
   */
  public Simulation snapshotWhen(BooleanSupplier isDue, Consumer<RunResult> listener) {
    snapshots = new Snapshots(requireNonNull(isDue, "isDue"), requireNonNull(listener, "listener"));
    return this;
  }

  /**
   * Chooses who hears of the cores that threw. By default, their stack traces go to {@link
   * System#err}. When the cores have stopped, {@link #run} gives {@code handler} each failure with
   * its core's id, lowest first. If that throws, so does {@code run}.
   */
  public Simulation onCoreFailure(ObjIntConsumer<Throwable> handler) {
    coreFailureHandler = requireNonNull(handler, "handler");
    return this;
  }

  private static void printFailure(Throwable failure, int core) {
    StringWriter trace = new StringWriter();
    failure.printStackTrace(new PrintWriter(trace));
    System.err.print("Exception in core " + core + ": " + trace);
  }

  /**
   * Has {@link #run} return a {@linkplain RunResult#isPartial partial} result when a plugin fails,
   * where it would throw. {@code handler} gets the failure with every core at rest. No plugin sees
   * another interval, and the others still give their totals.
   *
   * <p>The cores go on, unless the handler has them end. If it makes the condition of {@link
   * #stopWhen} hold, they stop right there, which is the same place in every exact mode.
   */
  public Simulation onPluginFailure(Consumer<PluginException> handler) {
    pluginFailureHandler = Optional.of(handler);
    return this;
  }

  /**
   * Runs every core to its end. A core that throws or exits ends alone, and the rest go on. What it
   * threw is in the result, and is {@linkplain #onCoreFailure printed} too.
   *
   * @throws IllegalStateException if there are no cores, if the mode cannot run them, if their code
   *     is marked but not woven, if they deadlock, or if an executor that they share may have given
   *     them wrong results
   * @throws dev.corelocal.engine.plugin.InputException if a plugin refuses its settings
   * @throws PluginException if a plugin throws anything else, unless {@link #onPluginFailure} was
   *     called
   * @throws InterruptedException if the calling thread is interrupted, which abandons the run
   */
  public RunResult run() throws InterruptedException {
    return run(plan(mode, hostThreads), List.of());
  }

  RunResult run(RunPlan plan, List<AccessLog> logs) throws InterruptedException {
    cores.stream().map(Core::entry).distinct().forEach(WeaveCheck::verify);
    CoreStreams.install();
    return new Run(description(), plan, epochs, stopCondition, snapshots)
        .execute(preparation, logs, coreFailureHandler);
  }

  RunPlan plan(Mode mode, int hostThreads) {
    return RunPlan.choose(description(), mode, scheduler, hostThreads);
  }

  private ChipDescription description() {
    return new ChipDescription(
        cores,
        List.copyOf(ports),
        links,
        intervals,
        hertz,
        new PluginPlan(plugins, pluginIntervalCycles, pluginFolder, pluginFailureHandler));
  }

  int coreCount() {
    return cores.size();
  }
}
