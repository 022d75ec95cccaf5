package dev.corelocal.benchmarks.legacy;

import dev.corelocal.CoreLocal;

/** Holds loads and stores until they commit. A load waits only for a store to its own address. */
@CoreLocal
final class LoadStoreQueue {
  private static final int QUEUE_SIZE = 64;
  private static final int NO_STORE = -1;

  private static final Instruction[] stores = new Instruction[QUEUE_SIZE];
  private static long storesDispatched;
  private static long storesCommitted;
  private static int queueCount;

  static long forwardedLoads;

  private LoadStoreQueue() {}

  static boolean queueIsFull() {
    return queueCount == QUEUE_SIZE;
  }

  static void enqueueAccess(Instruction access) {
    queueCount++;
    access.olderStores = storesDispatched;
    if (access.opcode == Opcode.STORE) {
      stores[storeSlot(storesDispatched++)] = access;
    }
  }

  static boolean awaitsStore(Instruction load) {
    int slot = findStoreFor(load);
    return slot != NO_STORE && !stores[slot].completed;
  }

  /** Returns the cycles until the load has its data. */
  static int executeLoad(Instruction load) {
    if (findStoreFor(load) != NO_STORE) {
      forwardedLoads++;
      return Caches.L1_HIT_CYCLES;
    }
    return Caches.accessData(load.address);
  }

  /** A store writes the cache now, through a write buffer that hides its latency. */
  static void commitAccess(Instruction access) {
    queueCount--;
    if (access.opcode == Opcode.STORE) {
      storesCommitted++;
      Caches.accessData(access.address);
    }
  }

  /** Returns the slot of the youngest older store to the load's address. */
  private static int findStoreFor(Instruction load) {
    for (long store = load.olderStores - 1; store >= storesCommitted; store--) {
      if (stores[storeSlot(store)].address == load.address) {
        return storeSlot(store);
      }
    }
    return NO_STORE;
  }

  private static int storeSlot(long store) {
    return (int) store & (QUEUE_SIZE - 1);
  }
}
