package dev.corelocal.memory.spi;

import static java.util.Objects.requireNonNull;

import dev.corelocal.engine.LongPort;
import dev.corelocal.engine.LongResponder;
import dev.corelocal.engine.Mode;
import dev.corelocal.memory.internal.interconnect.L2Responder;
import dev.corelocal.memory.internal.interconnect.PortLink;
import dev.corelocal.memory.internal.interconnect.RelaxedL2;
import dev.corelocal.memory.spi.coherence.CoherentLink;
import dev.corelocal.memory.spi.coherence.Uncore;
import dev.corelocal.memory.spi.hierarchy.HierarchyLink;
import dev.corelocal.memory.spi.hierarchy.SharedLevels;
import dev.corelocal.memory.spi.hierarchy.SharedPort;
import dev.corelocal.uniproc.spi.cache.L2Cache;
import dev.corelocal.uniproc.spi.cache.WarmableLevel;
import dev.corelocal.uniproc.spi.config.Machine;
import dev.corelocal.uniproc.spi.config.Parameter;
import dev.corelocal.uniproc.spi.stats.Counters;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.IntFunction;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Connects a chip's cores to their shared cache, its directory and memory. Requests go through a
 * port of the engine, and invalidations come back at quantum barriers. It serves one run, and is
 * called only while no core steps.
 */
public final class Interconnect {
  private final Machine machine;
  private final long hertz;
  private final List<Machine> cores;
  private final boolean isIndependent;
  private final boolean isInclusive;

  /** The unit of coherence. */
  private final int blockBytes;

  private final LongPort port;
  private final @Nullable CoherentLink[] links;

  /** The replicas, which the engine makes on threads of its choice, or each independent core's. */
  private final List<Uncore> uncores = new CopyOnWriteArrayList<>();

  private Counters afterWarmup = new Counters();

  /**
   * Creates an empty memory system.
   *
   * @param machine describes the shared levels
   * @param hertz the frequency of their clock
   * @param cores describes each core
   * @param maxDriftCycles how far apart the cores' clocks can be in relaxed mode
   */
  public Interconnect(
      Machine machine, long hertz, List<Machine> cores, Mode mode, long maxDriftCycles) {
    this.machine = machine;
    this.hertz = hertz;
    this.cores = List.copyOf(cores);
    isIndependent = mode == Mode.INDEPENDENT;
    isInclusive = SharedLevels.areInclusiveIn(machine);
    blockBytes = blockBytesOf(cores);
    links = new CoherentLink[cores.size()];
    int latency =
        SharedLevels.areNeededBy(machine)
            ? SharedLevels.portLatency(machine, hertz)
            : machine.get(Parameter.L2_LATENCY);
    port =
        switch (mode) {
          case RELAXED -> LongPort.concurrent(latency, newRelaxedUncore(maxDriftCycles));
          case INDEPENDENT -> LongPort.concurrent(latency, newUncoreForEachCore());
          default -> newExactPort(latency);
        };
  }

  /** Returns the unit of coherence: the longest line of any core's last private data cache. */
  public static int blockBytesOf(List<Machine> cores) {
    Parameter line =
        cores.get(0).isTrue(Parameter.L2_PRIVATE) ? Parameter.L2_LINE : Parameter.L1D_LINE;
    return cores.stream().mapToInt(core -> core.get(line)).max().orElseThrow();
  }

  private LongPort newExactPort(int latency) {
    return machine.slices() == 1
        ? LongPort.replicated(latency, () -> newUncore(machine, cores.size()))
        : LongPort.sharded(latency, this::newSlices, SharedLevels.routerOf(machine));
  }

  private List<LongResponder> newSlices() {
    SharedLevels levels = new SharedLevels(machine, hertz, cores.size(), blockBytes);
    uncores.add(levels);
    return levels.slices();
  }

  private Uncore newUncore(Machine shared, int clients) {
    Uncore uncore =
        SharedLevels.areNeededBy(shared)
            ? new SharedLevels(shared, hertz, clients, blockBytes)
            : new L2Responder(shared, L2Cache.of(shared, clients), clients, blockBytes);
    uncores.add(uncore);
    return uncore;
  }

  private LongResponder newRelaxedUncore(long maxDriftCycles) {
    if (SharedLevels.areNeededBy(machine)) {
      Uncore uncore = newUncore(machine, cores.size());
      return (core, time, request) -> {
        synchronized (uncore) {
          return uncore.respond(core, time, request);
        }
      };
    }
    RelaxedL2 l2 = new RelaxedL2(machine, cores, blockBytes, maxDriftCycles);
    uncores.add(l2.unlocked());
    return l2;
  }

  /** Serves each core as the uniprocessor's own levels would, whatever the core's id. */
  private LongResponder newUncoreForEachCore() {
    Uncore[] own = new Uncore[cores.size()];
    Arrays.setAll(own, core -> newUncore(machine.withWholeL2(), 1));
    return (core, time, request) -> own[core].respond(0, time, request);
  }

  /**
   * Returns each replica of the shared cache that has been made, as the level below a given core. A
   * functional warm-up must show them all the same accesses, and may do so on a thread for each.
   */
  public List<IntFunction<WarmableLevel>> warmableReplicas() {
    return isIndependent
        ? List.of(core -> uncores.get(core).warmedBy(0))
        : uncores.stream().<IntFunction<WarmableLevel>>map(uncore -> uncore::warmedBy).toList();
  }

  /** Leaves what has happened so far out of {@link #sharedCounters}. */
  public void noteEndOfWarmup() {
    afterWarmup = readCounters();
  }

  /** Returns the counters of the shared cache's policies. */
  public Counters sharedCounters() {
    return readCounters().since(afterWarmup);
  }

  private Counters readCounters() {
    Counters counters = new Counters();
    List<Uncore> counted = isIndependent || uncores.isEmpty() ? uncores : List.of(latestReplica());
    counted.forEach(uncore -> uncore.report(counters));
    return counters;
  }

  /** The replica of a worker that has retired is behind the others. */
  private Uncore latestReplica() {
    return Collections.max(uncores, Comparator.comparingLong(Uncore::requests));
  }

  /** Returns the port. Its latency is how far cores can run ahead. */
  public LongPort port() {
    return port;
  }

  /**
   * Creates a core's link. Call it once for each core.
   *
   * @param addressSpace gives the address space of a core whose caches are addressed virtually. It
   *     may change only while those caches are empty
   */
  public CoherentLink newLink(int core, IntSupplier addressSpace) {
    CoherentLink link =
        SharedLevels.areNeededBy(machine)
            ? new HierarchyLink(
                cores.get(core),
                hertz,
                SharedPort.of(port),
                (int) port.latency(),
                addressSpace,
                blockBytes)
            : new PortLink(port, cores.get(core), addressSpace, blockBytes);
    links[core] = link;
    return link;
  }

  /** Keeps a linked core's data cache coherent from now on, unless cores share nothing. */
  public void makeCoherent(int core) {
    if (!isIndependent) {
      linkOf(core).makeCoherent();
    }
  }

  /** Whether it has invalidations for quantum barriers even while no program has threads. */
  public boolean needsBarriers() {
    return isInclusive;
  }

  /** Delivers invalidations and downgrades. The port must have served every request so far. */
  public void deliverInvalidations() {
    if (isIndependent) {
      for (int core = 0; core < links.length; core++) {
        CoherentLink link = linkOf(core);
        uncores.get(core).deliverBackInvalidations((only, address) -> link.backInvalidate(address));
      }
    } else if (!uncores.isEmpty()) {
      Uncore latest = latestReplica();
      latest.deliverInvalidations(
          (core, address, remaining) -> linkOf(core).restrict(address, remaining));
      latest.deliverBackInvalidations((core, address) -> linkOf(core).backInvalidate(address));
    }
    uncores.forEach(Uncore::clearInvalidations);
  }

  private CoherentLink linkOf(int core) {
    return requireNonNull(links[core]);
  }
}
