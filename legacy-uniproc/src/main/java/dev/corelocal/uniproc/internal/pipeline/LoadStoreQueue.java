package dev.corelocal.uniproc.internal.pipeline;

import static dev.corelocal.uniproc.internal.pipeline.Operation.NO_SEQUENCE;

import java.util.Arrays;

/**
 * Finds the store that a load depends on, among those between dispatch and commit. An atomic
 * instruction counts as a store.
 *
 * <p>Addresses are known from fetch on, so a load finds its store at dispatch. Only {@link
 * StoreSets} let it run ahead of that store. Stores are chained, youngest first, by a hash of the
 * word in which they start. A chain ends at the first that has committed, so commit has nothing to
 * do here.
 */
final class LoadStoreQueue {
  private static final int WORD_BITS = 3;
  private static final int PAGE_WORD_BITS = 9;
  private static final int CHAINS_PER_ENTRY = 4;

  private final ReorderBuffer rob;
  private final long[] youngestStores;

  /** No store after this one reaches into a second word. */
  private long lastStraddlingStore = NO_SEQUENCE;

  LoadStoreQueue(int capacity, ReorderBuffer rob) {
    this.rob = rob;
    youngestStores = new long[CHAINS_PER_ENTRY * Integer.highestOneBit(Math.max(capacity, 32))];
    Arrays.fill(youngestStores, NO_SEQUENCE);
  }

  void addStore(Operation store) {
    long sequence = store.sequence();
    int chain = chainOf(store.address);
    store.olderStore = youngestStores[chain];
    youngestStores[chain] = sequence;
    if (straddles(store)) {
      lastStraddlingStore = Math.max(lastStraddlingStore, sequence);
    }
  }

  /** Removes the youngest store. */
  void squashStore(Operation store) {
    youngestStores[chainOf(store.address)] = store.olderStore;
  }

  /** Finds a load's store, and returns the time of that store's data, or 0 if there is none. */
  long addLoad(Operation load) {
    long store = search(load, load.address);
    if (straddles(load) || lastStraddlingStore >= rob.head) {
      store = searchAround(load, store);
    }
    load.olderStore = store;
    return store == NO_SEQUENCE ? 0 : rob.at(store).doneTime;
  }

  private long searchAround(Operation load, long found) {
    long before = search(load, load.address - Long.BYTES);
    return Math.max(found, Math.max(before, search(load, load.lastByte())));
  }

  private long search(Operation load, long address) {
    long sequence = youngestStores[chainOf(address)];
    while (sequence >= rob.head) {
      Operation store = rob.at(sequence);
      if (store.address <= load.lastByte() && load.address <= store.lastByte()) {
        return sequence;
      }
      sequence = store.olderStore;
    }
    return NO_SEQUENCE;
  }

  private static boolean straddles(Operation access) {
    return (access.address ^ access.lastByte()) >>> WORD_BITS != 0;
  }

  private int chainOf(long address) {
    int word = (int) address >>> WORD_BITS;
    return (word ^ word >>> PAGE_WORD_BITS) & (youngestStores.length - 1);
  }
}
