package dev.corelocal.uniproc.internal.pipeline;

import dev.corelocal.uniproc.internal.isa.Kind;
import dev.corelocal.uniproc.spi.cache.L1Cache;

/**
 * Executes an issued load or store. One that cannot finish keeps its place in the issue window, and
 * is replayed when what it lacks has come. A store only translates here, and writes at commit.
 */
final class MemoryAccess {
  private MemoryAccess() {}

  /** Returns whether the operation completes. If not, its replay has been arranged. */
  static boolean attempt(Datapath core, Operation operation, long now) {
    if (operation.renamed) {
      return takeFromStore(core, operation, now);
    }
    if (!operation.translated
        && (core.untranslatedStores == null || operation.kind != Kind.STORE)) {
      operation.translated = true;
      long translatedCycle = core.dataTlb.translate(operation.address, now);
      if (translatedCycle > now) {
        core.window.awaitSet(operation, core.window.queue.setAt(translatedCycle));
        return false;
      }
    }
    StoreSets storeSets = core.storeSets;
    if (storeSets != null
        && mustWait(core, operation, storeSets.awaitedTime(operation, now), now)) {
      return false;
    }
    if (operation.kind == Kind.STORE) {
      core.activity.count(-Activity.RESULT_BUS);
      return true;
    }
    long addressTime = core.unaddressedStores.addressTimeBefore(operation.sequence(), now);
    if (mustWait(core, operation, addressTime, now)) {
      return false;
    }
    if (operation.olderStore < core.rob.head) {
      return read(core, operation, now);
    }
    return (storeSets != null && core.rob.at(operation.olderStore).doneTime > now)
        ? readEarly(core, storeSets, operation, now)
        : forward(core, operation, now);
  }

  private static boolean mustWait(Datapath core, Operation operation, long time, long now) {
    if (time <= now) {
      return false;
    }
    core.window.await(operation, time, now);
    return true;
  }

  /** A load that misses has taken no stale value, and looks for its store again when replayed. */
  private static boolean readEarly(Datapath core, StoreSets storeSets, Operation load, long now) {
    boolean hit = read(core, load, now);
    if (hit) {
      storeSets.noteEarlyLoad(load);
    }
    return hit;
  }

  /** A load that needs more than its store holds waits until the store is in the cache. */
  private static boolean forward(Datapath core, Operation load, long now) {
    Operation store = core.rob.at(load.olderStore);
    if (store.covers(load)) {
      return takeFromStore(core, load, now);
    }
    core.window.awaitSet(load, core.storeCommitted);
    return false;
  }

  private static boolean takeFromStore(Datapath core, Operation load, long now) {
    if (core.untranslatedStores != null && mustWait(core, load, storesTime(core, load), now)) {
      return false;
    }
    core.forwardedLoads++;
    return true;
  }

  /** Returns the time by which all the stores before a load's own have executed. */
  private static long storesTime(Datapath core, Operation load) {
    long time = 0;
    for (long sequence = core.rob.head; sequence < load.olderStore; sequence++) {
      Operation older = core.rob.at(sequence);
      if (older.writesMemory()) {
        time = Math.max(time, older.doneTime);
      }
    }
    return time;
  }

  private static boolean read(Datapath core, Operation load, long now) {
    int portCycles = 0;
    if (!load.counted) {
      load.counted = true;
      core.dataAccesses++;
      if (core.readPorts != null) {
        portCycles = core.readPorts.waitCycles(core.l1d.lineOf(load.address), now);
      }
    }
    core.activity.count(Activity.DATA_CACHE);
    int outcome = readCache(core, load, now);
    if (outcome == L1Cache.HIT) {
      load.portCycles = (short) portCycles;
      return true;
    }
    int set = outcome == L1Cache.BLOCKED ? core.mshrFreed : core.lineArrived(outcome);
    core.window.awaitSet(load, set);
    return false;
  }

  /** Returns the outcome of {@link L1Cache#read}. */
  static int readCache(Datapath core, Operation load, long now) {
    if (load.accepted) {
      return core.l1d.replay(load.address, /* isStore= */ false, load.pc, now);
    }
    int outcome = core.l1d.read(load.address, load.pc, now);
    load.accepted = outcome != L1Cache.BLOCKED;
    return outcome;
  }

  /** Returns the outcome of {@link L1Cache#write}. */
  static int writeCache(Datapath core, Operation store, long now) {
    if (store.written) {
      return core.l1d.replay(store.address, /* isStore= */ true, store.pc, now);
    }
    int outcome = core.l1d.write(store.address, store.pc, now);
    store.written = outcome != L1Cache.BLOCKED;
    return outcome;
  }
}
