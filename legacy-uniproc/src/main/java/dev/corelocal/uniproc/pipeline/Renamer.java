package dev.corelocal.uniproc.pipeline;

import dev.corelocal.uniproc.isa.Instruction;

/**
 * Maps architectural registers to tags, which number the physical registers.
 *
 * <p>There are three pools: integer, floating-point, and one for instructions with no destination.
 * The third never runs out. It spares dispatch a special case, and lets a load wait for a store as
 * it would for a register.
 */
final class Renamer {
  /** The tag of {@code x0}, which is always ready. */
  static final int ZERO = 0;

  private static final int POOL_BITS = 5;

  private final int[] tags = new int[Instruction.NO_DESTINATION + 1];
  private final FreeList[] pools;
  private int tagCount;

  /** A ring of tags, in which those of squashed instructions still lie just before the first. */
  private static final class FreeList {
    final int[] ring;
    int first;
    int end;

    FreeList(int capacity) {
      ring = new int[2 * Integer.highestOneBit(capacity)];
    }

    void add(int tag) {
      ring[end++ & (ring.length - 1)] = tag;
    }

    int take() {
      return ring[first++ & (ring.length - 1)];
    }
  }

  Renamer(int intRegisters, int fpRegisters, int robEntries) {
    pools = new FreeList[] {newPool(intRegisters), newPool(fpRegisters), newPool(robEntries + 1)};
    for (int register = 0; register < tags.length; register++) {
      tags[register] = poolOf(register).take();
    }
  }

  private FreeList newPool(int size) {
    FreeList pool = new FreeList(size);
    for (int i = 0; i < size; i++) {
      pool.add(tagCount++);
    }
    return pool;
  }

  private FreeList poolOf(int register) {
    return pools[register >> POOL_BITS];
  }

  int tagCount() {
    return tagCount;
  }

  /** Gives an operation its tags. Returns false, and does nothing, if no register is free. */
  boolean rename(Operation operation) {
    long instruction = operation.instruction;
    int register = Instruction.destination(instruction);
    FreeList pool = poolOf(register);
    if (pool.first == pool.end) {
      return false;
    }
    operation.source1 = tags[Instruction.source1(instruction)];
    operation.source2 = tags[Instruction.source2(instruction)];
    operation.source3 = tags[Instruction.source3(instruction)];
    operation.replaced = tags[register];
    operation.destination = pool.take();
    tags[register] = operation.destination;
    return true;
  }

  /** Frees the register that a committed operation made obsolete. */
  void commit(Operation operation) {
    poolOf(Instruction.destination(operation.instruction)).add(operation.replaced);
  }

  /** Undoes the youngest rename. */
  void squash(Operation operation) {
    int register = Instruction.destination(operation.instruction);
    tags[register] = operation.replaced;
    poolOf(register).first--;
  }
}
