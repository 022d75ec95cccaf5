package dev.corelocal.uniproc.pipeline;

import dev.corelocal.uniproc.isa.Instruction;
import dev.corelocal.uniproc.isa.Kind;
import org.jspecify.annotations.Nullable;

/**
 * The loads and stores between dispatch and commit. An atomic instruction is both.
 *
 * <p>Addresses are known from fetch on, so a load finds the store that it depends on at dispatch,
 * and never has to be squashed for running ahead of one.
 */
final class LoadStoreQueue {
  private static final int FILTER_ENTRIES = 512;

  private final ReorderBuffer rob;
  private final int capacity;
  private int size;

  /** A ring of the stores' slots, oldest first. */
  private final int[] stores;

  private int firstStore;
  private int endStore;

  /** How many stores touch the words with each hash. It saves most loads a search. */
  private final short[] filter = new short[FILTER_ENTRIES];

  LoadStoreQueue(int capacity, ReorderBuffer rob) {
    this.capacity = capacity;
    this.rob = rob;
    stores = new int[2 * Integer.highestOneBit(capacity)];
  }

  boolean isFull() {
    return size == capacity;
  }

  /**
   * Adds an operation whose address comes from the instruction {@code baseProducer}. Returns the
   * store that it has to wait for, or {@link Operation#NO_SEQUENCE}.
   */
  long add(Operation operation, int kind, long baseProducer) {
    size++;
    operation.translated = false;
    operation.counted = false;
    if (kind != Kind.LOAD) {
      operation.awaitedSequence = baseProducer;
      stores[endStore++ & (stores.length - 1)] = operation.slot;
      countInFilter(operation, 1);
      return Operation.NO_SEQUENCE;
    }
    boolean mayOverlap = (filter[hash(operation.address)] | filter[hash(lastByte(operation))]) != 0;
    operation.awaitedSequence = mayOverlap ? findStore(operation) : Operation.NO_SEQUENCE;
    return operation.awaitedSequence;
  }

  private long findStore(Operation load) {
    for (int i = endStore; i != firstStore; i--) {
      Operation store = storeAt(i - 1);
      if (store.address <= lastByte(load) && load.address <= lastByte(store)) {
        load.forwardable = store.address <= load.address && lastByte(load) <= lastByte(store);
        return rob.sequenceOf(store);
      }
    }
    return Operation.NO_SEQUENCE;
  }

  /** Removes the oldest operation. */
  void commit(Operation operation, int kind) {
    size--;
    if (kind != Kind.LOAD) {
      firstStore++;
      countInFilter(operation, -1);
    }
  }

  /** Removes the youngest operation. */
  void squash(Operation operation, int kind) {
    size--;
    if (kind != Kind.LOAD) {
      endStore--;
      countInFilter(operation, -1);
    }
  }

  /** Returns an operation that has yet to give a store before {@code load} its address. */
  @Nullable Operation pendingStoreBase(Operation load, long now) {
    long sequence = rob.sequenceOf(load);
    for (int i = firstStore; i != endStore && rob.sequenceOf(storeAt(i)) < sequence; i++) {
      Operation base = rob.producer(storeAt(i).awaitedSequence);
      if (base.doneCycle > now) {
        return base;
      }
    }
    return null;
  }

  private Operation storeAt(int position) {
    return rob.at(stores[position & (stores.length - 1)]);
  }

  private void countInFilter(Operation store, int change) {
    filter[hash(store.address)] += (short) change;
    filter[hash(lastByte(store))] += (short) change;
  }

  private static long lastByte(Operation operation) {
    return operation.address + Instruction.accessBytes(operation.instruction) - 1;
  }

  private static int hash(long address) {
    return (int) (address >>> 3 ^ address >>> 12) & (FILTER_ENTRIES - 1);
  }
}
