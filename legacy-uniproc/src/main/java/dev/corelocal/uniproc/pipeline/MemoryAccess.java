package dev.corelocal.uniproc.pipeline;

import dev.corelocal.uniproc.cache.L1Cache;
import dev.corelocal.uniproc.config.Machine;
import dev.corelocal.uniproc.config.Parameter;
import dev.corelocal.uniproc.isa.Kind;
import dev.corelocal.uniproc.stats.Counters;

/**
 * Executes an issued load or store. One that cannot finish keeps its place in the issue window, and
 * is replayed when what it lacks has come. A store only translates here, and writes at commit.
 */
final class MemoryAccess {
  private static boolean awaitsStoreAddresses;
  private static long forwardedLoads;

  private MemoryAccess() {}

  static void reset(Machine machine) {
    awaitsStoreAddresses = machine.text(Parameter.CORE_DISAMBIGUATION).equals("conservative");
    forwardedLoads = 0;
  }

  /** Returns whether the operation completes. If not, its replay has been arranged. */
  static boolean attempt(Datapath core, Operation operation, int kind, long now) {
    if (!operation.translated) {
      operation.translated = true;
      long translatedCycle = core.dataTlb.translate(operation.address, now);
      if (translatedCycle > now) {
        core.window.replayAt(operation, translatedCycle);
        return false;
      }
    }
    if (kind == Kind.STORE) {
      return true;
    }
    if (awaitsStoreAddresses && !passesOlderStores(core, operation, now)) {
      return false;
    }
    return operation.awaitedSequence >= core.rob.head
        ? forward(core, operation)
        : read(core, operation, now);
  }

  private static boolean passesOlderStores(Datapath core, Operation load, long now) {
    Operation base = core.lsq.pendingStoreBase(load, now);
    if (base == null) {
      return true;
    }
    if (base.doneCycle == Operation.NEVER) {
      core.window.replayOn(load, base.slot);
    } else {
      core.window.replayAt(load, base.doneCycle);
    }
    return false;
  }

  /** A load that needs more than its store holds waits until the store is in the cache. */
  private static boolean forward(Datapath core, Operation load) {
    if (load.forwardable) {
      forwardedLoads++;
    } else {
      core.window.replayOn(load, core.storeCommitted);
    }
    return load.forwardable;
  }

  private static boolean read(Datapath core, Operation load, long now) {
    L1Cache cache = core.l1d;
    if (!load.counted) {
      load.counted = true;
      cache.countAccess();
    }
    int outcome = cache.read(load.address, now);
    if (outcome == L1Cache.HIT) {
      return true;
    }
    int signal = outcome == L1Cache.BLOCKED ? core.mshrFreed : core.lineArrived + outcome;
    core.window.replayOn(load, signal);
    return false;
  }

  static void report(Counters counters) {
    counters.add("forwardedLoads", forwardedLoads);
  }
}
