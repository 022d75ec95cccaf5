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
  static boolean attempt(Operation operation, int kind, long now) {
    if (!operation.translated) {
      operation.translated = true;
      long translatedCycle = Datapath.dataTlb.translate(operation.address, now);
      if (translatedCycle > now) {
        Datapath.window.replayAt(operation, translatedCycle);
        return false;
      }
    }
    if (kind == Kind.STORE) {
      return true;
    }
    if (awaitsStoreAddresses && !passesOlderStores(operation, now)) {
      return false;
    }
    return operation.awaitedSequence >= Datapath.rob.head
        ? forward(operation)
        : read(operation, now);
  }

  private static boolean passesOlderStores(Operation load, long now) {
    Operation base = Datapath.lsq.pendingStoreBase(load, now);
    if (base == null) {
      return true;
    }
    if (base.doneCycle == Operation.NEVER) {
      Datapath.window.replayOn(load, base.slot);
    } else {
      Datapath.window.replayAt(load, base.doneCycle);
    }
    return false;
  }

  /** A load that needs more than its store holds waits until the store is in the cache. */
  private static boolean forward(Operation load) {
    if (load.forwardable) {
      forwardedLoads++;
    } else {
      Datapath.window.replayOn(load, Datapath.storeCommitted);
    }
    return load.forwardable;
  }

  private static boolean read(Operation load, long now) {
    L1Cache cache = Datapath.l1d;
    if (!load.counted) {
      load.counted = true;
      cache.countAccess();
    }
    int outcome = cache.read(load.address, now);
    if (outcome == L1Cache.HIT) {
      return true;
    }
    int signal = outcome == L1Cache.BLOCKED ? Datapath.mshrFreed : Datapath.lineArrived + outcome;
    Datapath.window.replayOn(load, signal);
    return false;
  }

  static void report(Counters counters) {
    counters.add("forwardedLoads", forwardedLoads);
  }
}
