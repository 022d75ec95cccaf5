package dev.corelocal.memory.spi;

import static java.util.Objects.requireNonNull;

import dev.corelocal.engine.LongPort;
import dev.corelocal.engine.LongResponder;
import dev.corelocal.engine.Mode;
import dev.corelocal.memory.internal.interconnect.L2Responder;
import dev.corelocal.memory.internal.interconnect.PortLink;
import dev.corelocal.memory.internal.interconnect.RelaxedL2;
import dev.corelocal.memory.spi.coherence.Directory;
import dev.corelocal.uniproc.spi.cache.L2Cache;
import dev.corelocal.uniproc.spi.cache.L2Link;
import dev.corelocal.uniproc.spi.cache.WarmableLevel;
import dev.corelocal.uniproc.spi.config.Machine;
import dev.corelocal.uniproc.spi.config.Parameter;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.IntFunction;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Connects a chip's cores to their shared L2, its directory and memory. Requests go through a port
 * of the engine, and invalidations come back at quantum barriers. It serves one run, and is called
 * only while no core steps.
 */
public final class Interconnect {
  private final Machine machine;
  private final List<Machine> cores;
  private final boolean isPrivate;

  /** The unit of coherence is the longest line of any data cache. */
  private final int blockBytes;

  private final LongPort port;
  private final @Nullable PortLink[] links;

  /** One for each replica of the L2, which the engine makes on threads of its choice. */
  private final List<Directory> directories = new CopyOnWriteArrayList<>();

  private final List<IntFunction<WarmableLevel>> warmableL2s = new CopyOnWriteArrayList<>();

  /**
   * Creates an empty memory system.
   *
   * @param machine describes the L2 and memory
   * @param cores describes each core
   * @param maxDriftCycles how far apart the cores' clocks can be in relaxed mode
   */
  public Interconnect(Machine machine, List<Machine> cores, Mode mode, long maxDriftCycles) {
    this.machine = machine;
    this.cores = List.copyOf(cores);
    isPrivate = mode == Mode.INDEPENDENT;
    blockBytes = cores.stream().mapToInt(core -> core.get(Parameter.L1D_LINE)).max().orElseThrow();
    links = new PortLink[cores.size()];
    int latency = machine.get(Parameter.L2_LATENCY);
    port =
        switch (mode) {
          case RELAXED -> LongPort.concurrent(latency, newRelaxedL2(maxDriftCycles));
          case INDEPENDENT -> LongPort.concurrent(latency, newPrivateL2s());
          default -> LongPort.replicated(latency, this::newReplica);
        };
  }

  private LongResponder newRelaxedL2(long maxDriftCycles) {
    RelaxedL2 l2 = new RelaxedL2(machine, cores, blockBytes, maxDriftCycles);
    directories.add(l2.directory());
    warmableL2s.add(l2.cache()::warmedBy);
    return l2;
  }

  /**
   * Serves each core from an L2 of its own, as the uniprocessor's would, whatever the core's id.
   */
  private LongResponder newPrivateL2s() {
    L2Cache[] caches = new L2Cache[cores.size()];
    L2Responder[] responders = new L2Responder[cores.size()];
    for (int core = 0; core < caches.length; core++) {
      caches[core] = L2Cache.of(machine.withWholeL2(), 1);
      responders[core] = new L2Responder(machine, caches[core], 1, blockBytes);
    }
    warmableL2s.add(core -> caches[core].warmedBy(0));
    return (core, time, request) -> responders[core].respond(0, time, request);
  }

  private LongResponder newReplica() {
    L2Cache cache = L2Cache.of(machine, cores.size());
    L2Responder l2 = new L2Responder(machine, cache, cores.size(), blockBytes);
    directories.add(l2.directory());
    warmableL2s.add(cache::warmedBy);
    return l2;
  }

  /**
   * Returns each replica of the L2 that has been made, as the level below a given core. A
   * functional warm-up must show them all the same accesses, and may do so on a thread for each.
   */
  public List<IntFunction<WarmableLevel>> warmableL2s() {
    return List.copyOf(warmableL2s);
  }

  /** Returns the port. Its latency is the L2's least, which is how far cores can run ahead. */
  public LongPort port() {
    return port;
  }

  /**
   * Creates a core's link. Call it once for each core.
   *
   * @param addressSpace gives the address space of a core whose caches are addressed virtually. It
   *     must not change after the core's first access
   */
  public L2Link newLink(int core, IntSupplier addressSpace) {
    PortLink link = new PortLink(port, cores.get(core), addressSpace, blockBytes);
    links[core] = link;
    return link;
  }

  /** Keeps a linked core's data cache coherent from now on, unless each core has its own L2. */
  public void makeCoherent(int core) {
    if (!isPrivate) {
      requireNonNull(links[core]).makeCoherent();
    }
  }

  /** Delivers invalidations and downgrades. The port must have served every request so far. */
  public void deliverInvalidations() {
    if (directories.isEmpty()) {
      return;
    }
    // The replica of a worker that has retired is behind the others.
    Collections.max(directories, Comparator.comparingLong(Directory::requests))
        .deliverInvalidations(
            (core, address, remaining) -> requireNonNull(links[core]).restrict(address, remaining));
    directories.forEach(Directory::clearInvalidations);
  }
}
