package dev.corelocal.uniproc.internal.uncore;

import dev.corelocal.BadInputException;
import dev.corelocal.CurrentCore;
import dev.corelocal.uniproc.spi.cache.L2Cache;
import dev.corelocal.uniproc.spi.cache.L2Link;
import dev.corelocal.uniproc.spi.cache.LongQueue;
import dev.corelocal.uniproc.spi.cache.MissLog;
import dev.corelocal.uniproc.spi.cache.MshrFile;
import dev.corelocal.uniproc.spi.cache.PhysicalAddresses;
import dev.corelocal.uniproc.spi.config.Machine;
import dev.corelocal.uniproc.spi.config.Parameter;
import dev.corelocal.uniproc.spi.measurement.CoreModels;
import dev.corelocal.uniproc.spi.stats.Counters;

/**
 * The calling core's link to the {@link SharedL2}. Its program has the address space of the core's
 * id, so no two programs alias there.
 */
public final class SharedL2Link implements L2Link {
  private final int core = CurrentCore.id();
  private final Machine machine;
  private final boolean isVirtual;
  private final PhysicalAddresses addresses;
  private final LongQueue answers;

  /** The L2's policies count for all cores at once, so only a core that is alone reads them. */
  private final boolean readsCounters;

  private boolean isConnected;
  private Counters warmupCounters = new Counters();

  /** Creates a link that is not yet connected. */
  public SharedL2Link(Machine machine) {
    this.machine = machine;
    isVirtual = CoreModels.isVirtuallyAddressed(machine);
    addresses = new PhysicalAddresses(machine);
    answers = new LongQueue(MshrFile.capacity(machine));
    readsCounters =
        CurrentCore.count() == 1
            && !L2Cache.isPlain(machine)
            && (machine.hasCounters(Parameter.L2_REPLACEMENT)
                || machine.hasCounters(Parameter.L2_PREFETCHER));
  }

  /**
   * Connects the link, before the core's first step. That waits for the cores with lower ids, so it
   * should follow the fast-forward, which all cores can then do at once. A functional warm-up
   * connects it too.
   *
   * @throws BadInputException here or at a later access, if the cores describe different L2s
   */
  public void connect() {
    if (!isConnected) {
      SharedL2.connect(core, machine);
      isConnected = true;
    }
  }

  /** Returns where an address of this core's program lies in memory. */
  public long physical(long address) {
    return addresses.place(core, address);
  }

  @Override
  public void read(long address, long pc, long now) {
    answers.add(SharedL2.read(core, isVirtual ? physical(address) : address, pc, now));
  }

  @Override
  public void writeBack(long address, long now) {
    SharedL2.writeBack(core, isVirtual ? physical(address) : address, now);
  }

  @Override
  public long collect() {
    return answers.removeFirst();
  }

  @Override
  public void warm(MissLog misses) {
    connect();
    SharedL2.warm(core, misses);
    if (readsCounters) {
      warmupCounters = SharedL2.counters();
    }
  }

  /** Returns what the L2's policies have counted since the functional warm-up. */
  public Counters policyCounters() {
    return readsCounters ? SharedL2.counters().since(warmupCounters) : new Counters();
  }
}
