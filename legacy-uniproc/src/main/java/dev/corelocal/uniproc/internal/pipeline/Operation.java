package dev.corelocal.uniproc.internal.pipeline;

import dev.corelocal.uniproc.internal.isa.Instruction;
import dev.corelocal.uniproc.internal.isa.Kind;

/**
 * An instruction in flight. The objects are reused, so a field is stale until its stage sets it.
 *
 * <p>A <em>time</em> is a cycle or, for the result of an operation that has not executed, {@link
 * #NEVER} plus that operation's sequence number. So the latest of some times is either the cycle
 * when all have come, or names the youngest operation to wait for.
 */
final class Operation {
  /** Later than any cycle. */
  static final long NEVER = 1L << 62;

  /** Stands for no instruction, and is older than all. */
  static final long NO_SEQUENCE = -1;

  /** Stands for no operation where a slot is expected. */
  static final short NO_SLOT = -1;

  /** The kinds that access memory, for {@link #isAny}. */
  static final int ACCESSES = 1 << Kind.LOAD | 1 << Kind.STORE | 1 << Kind.ATOMIC;

  /** Where it sits in the {@link ReorderBuffer}. */
  final short slot;

  /** The operation in the next slot. */
  Operation next = this;

  // From fetch.
  long pc;
  long instruction;
  byte kind;
  byte destination;
  private short kindBit;
  long address;

  /**
   * Until dispatch, the first cycle for that. While it waits for one source, the time of the next
   * latest.
   */
  long readyTime;

  /** While it waits for one of three sources, the time of the earliest. Otherwise 0. */
  long thirdTime;

  /** The time of its result. */
  long doneTime;

  /** The {@link FreeEntries} that it holds from dispatch to commit. */
  long holdings;

  /** The time of the value that its own replaces, in case it is squashed. */
  long replacedTime;

  /** The set of the {@link ReadyQueue} that it joined, or the inverse of its producer's slot. */
  int waitingPlace;

  // The list of those that wait for its result, and the rest of the list that it is in.
  short firstWaiter;
  short nextWaiter;

  /** For a load, the youngest older store that it overlaps. For a store, the last with its hash. */
  long olderStore;

  /** Whether it has its translation, and will not ask again if it is replayed. */
  boolean translated;

  /** Whether it has been counted as an access to the data cache. */
  boolean counted;

  // Whether the data cache has accepted its read and its write, so that another is a replay.
  boolean accepted;
  boolean written;

  /** Whether it is a load that takes its store's data with no access, as a move would. */
  boolean renamed;

  /** The cycles that a load waits for a read port. */
  short portCycles;

  Operation(int slot) {
    this.slot = (short) slot;
  }

  /** Returns the later of two times, with no branch for the host to mispredict. */
  static long later(long first, long second) {
    long lead = first - second;
    return first - (lead & (lead >> (Long.SIZE - 1)));
  }

  static long earlier(long first, long second) {
    return first ^ second ^ later(first, second);
  }

  /** Starts a new life, as the instruction with this sequence number. */
  void begin(long sequence, long instruction, long address, long decodedCycle) {
    this.instruction = instruction;
    this.address = address;
    kind = (byte) Instruction.kind(instruction);
    destination = (byte) Instruction.destination(instruction);
    kindBit = (short) (1 << kind);
    readyTime = decodedCycle;
    doneTime = NEVER + sequence;
    firstWaiter = NO_SLOT;
  }

  /** Starts the life of a load, a store or an atomic, as it is dispatched. */
  void beginAccess() {
    translated = false;
    counted = false;
    accepted = false;
    written = false;
    renamed = false;
    portCycles = 0;
  }

  /** Returns its sequence number, as long as it has not executed. */
  long sequence() {
    return doneTime - NEVER;
  }

  /** Whether its kind is among those that have a bit in {@code kinds}. */
  boolean isAny(int kinds) {
    return (kindBit & kinds) != 0;
  }

  boolean accessesMemory() {
    return isAny(ACCESSES);
  }

  /** Whether a dispatched operation is an access that has its translation, or waits for it. */
  boolean hasAskedTlb() {
    return accessesMemory() && translated;
  }

  boolean writesMemory() {
    return isAny(1 << Kind.STORE | 1 << Kind.ATOMIC);
  }

  /** Whether it accesses every byte that another does. */
  boolean covers(Operation other) {
    return address <= other.address && other.lastByte() <= lastByte();
  }

  /** Returns the address of the last byte that it accesses. */
  long lastByte() {
    return address + Instruction.accessBytes(instruction) - 1;
  }
}
