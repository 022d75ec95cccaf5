package dev.corelocal.uniproc.internal.pipeline;

import static dev.corelocal.uniproc.internal.loadstore.StoreSetIds.NO_SET;
import static dev.corelocal.uniproc.internal.pipeline.Operation.NEVER;
import static dev.corelocal.uniproc.internal.pipeline.Operation.NO_SEQUENCE;

import dev.corelocal.uniproc.internal.loadstore.StoreSetIds;
import dev.corelocal.uniproc.spi.stats.Counters;
import java.util.Arrays;

/**
 * One thread's memory dependence prediction, after Chrysos and Emer. A load or a store waits for
 * the latest older store of its set. A load that reads the cache before a store to its bytes has an
 * address is a violation, which comes to light in the cycle after that store gets one.
 */
final class StoreSets {
  final StoreSetIds ids;
  private final ReorderBuffer rob;

  /** The last fetched store table (LFST). A store that has left stays, and holds nothing up. */
  private final long[] lastStores;

  // By slot: the store that an access waits for, and a store's set and the time of its base.
  private final long[] predictedStores;
  private final int[] sets;
  private final long[] baseTimes;

  /** The loads whose violations have yet to come to light. */
  private final long[] earlyLoads;

  private int earlyLoadCount;
  private long violations;
  private long squashedInstructions;
  private long falseDependences;

  StoreSets(StoreSetIds ids, ReorderBuffer rob) {
    this.ids = ids;
    this.rob = rob;
    lastStores = new long[ids.sets()];
    Arrays.fill(lastStores, NO_SEQUENCE);
    predictedStores = new long[rob.slots()];
    sets = new int[rob.slots()];
    baseTimes = new long[rob.slots()];
    earlyLoads = new long[rob.slots()];
  }

  /** Notes a store that is being dispatched, and returns the time of the one before in its set. */
  long addStore(Operation store, long baseTime, long now) {
    int set = ids.setOf(store.pc, now);
    sets[store.slot] = set;
    baseTimes[store.slot] = baseTime;
    predictedStores[store.slot] = lastStoreOf(set);
    if (set != NO_SET) {
      lastStores[set] = store.sequence();
    }
    return timeOf(predictedStores[store.slot]);
  }

  /** Notes a load that the {@link LoadStoreQueue} has just taken, and returns a time to await. */
  long addLoad(Operation load, long now) {
    long predicted = lastStoreOf(ids.setOf(load.pc, now));
    predictedStores[load.slot] = predicted;
    if (Math.max(predicted, load.olderStore) < rob.head) {
      return 0;
    }
    long time = timeOf(predicted);
    if (time >= NEVER && predicted != load.olderStore) {
      falseDependences++;
    }
    return Operation.later(time, visibleStoreTime(load, now + 1));
  }

  /** Returns the time of a store that an issuing access must wait for, if that is yet to come. */
  long awaitedTime(Operation access, long now) {
    long time = timeOf(predictedStores[access.slot]);
    return (time > now || access.writesMemory()) ? time : visibleStoreTime(access, now);
  }

  /** Returns the time of the store that a load overlaps, if that has its address by a cycle. */
  private long visibleStoreTime(Operation load, long cycle) {
    boolean isVisible = load.olderStore >= rob.head && addressTime(load.olderStore) <= cycle;
    return isVisible ? timeOf(load.olderStore) : 0;
  }

  private long lastStoreOf(int set) {
    return set == NO_SET ? NO_SEQUENCE : lastStores[set];
  }

  private long timeOf(long store) {
    return store >= rob.head ? rob.at(store).doneTime : 0;
  }

  private long addressTime(long store) {
    return rob.refresh(baseTimes[rob.at(store).slot]);
  }

  /** Notes that a load has read the cache, though the store that it overlaps has not executed. */
  void noteEarlyLoad(Operation load) {
    earlyLoads[earlyLoadCount++] = load.sequence();
  }

  /** Returns the first cycle in which a violation is known to come to light. */
  long nextEventCycle() {
    long next = NEVER;
    for (int i = 0; i < earlyLoadCount; i++) {
      next = Math.min(next, detectionTime(earlyLoads[i]));
    }
    return next;
  }

  /** Returns the oldest load whose violation is known by a cycle, or {@link Operation#NEVER}. */
  long oldestViolation(long cycle) {
    long oldest = NEVER;
    for (int i = 0; i < earlyLoadCount; i++) {
      if (detectionTime(earlyLoads[i]) <= cycle) {
        oldest = Math.min(oldest, earlyLoads[i]);
      }
    }
    return oldest;
  }

  private long detectionTime(long load) {
    return addressTime(rob.at(load).olderStore) + 1;
  }

  /** Learns from the violation of a load that is about to be squashed. */
  void learn(long load, long now) {
    violations++;
    squashedInstructions += rob.fetched - load;
    ids.join(rob.at(load).pc, rob.at(rob.at(load).olderStore).pc, now);
  }

  /** Removes the youngest store. */
  void squashStore(Operation store) {
    if (sets[store.slot] != NO_SET) {
      lastStores[sets[store.slot]] = predictedStores[store.slot];
    }
  }

  /** Forgets the violations of the loads from a sequence number on. */
  void squashFrom(long sequence) {
    int kept = 0;
    for (int i = 0; i < earlyLoadCount; i++) {
      if (earlyLoads[i] < sequence) {
        earlyLoads[kept++] = earlyLoads[i];
      }
    }
    earlyLoadCount = kept;
  }

  void report(Counters counters) {
    counters.add("storeSets.violations", violations);
    counters.add("storeSets.squashedInstructions", squashedInstructions);
    counters.add("storeSets.falseDependences", falseDependences);
  }
}
