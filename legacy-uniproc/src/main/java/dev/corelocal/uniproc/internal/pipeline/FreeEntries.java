package dev.corelocal.uniproc.internal.pipeline;

import dev.corelocal.uniproc.spi.config.Machine;
import dev.corelocal.uniproc.spi.config.Parameter;

/**
 * Counts the free entries of the issue window and the load/store queue, and the free physical
 * registers. Which of them an instruction gets makes no difference to timing.
 *
 * <p>An amount is a {@code long} with 16 bits for each resource. The free amount has a guard bit
 * above each count, which taking one too many clears, so that one test covers them all.
 */
final class FreeEntries {
  /** Held until the operation has executed. The others are held until it commits. */
  static final long WINDOW_ENTRY = 1L;

  private static final int COUNT_BITS = 16;
  static final long QUEUE_ENTRY = WINDOW_ENTRY << COUNT_BITS;
  private static final long INT_REGISTER = QUEUE_ENTRY << COUNT_BITS;
  private static final long FP_REGISTER = INT_REGISTER << COUNT_BITS;
  private static final long GUARDS =
      (WINDOW_ENTRY | QUEUE_ENTRY | INT_REGISTER | FP_REGISTER) << (COUNT_BITS - 1);
  private static final int REGISTER_FILE_BITS = 5;
  private static final int ARCHITECTURAL = 1 << REGISTER_FILE_BITS;

  private final int intRegisters;
  private long free;

  // The integer registers that hold committed values, and the most that any trace has named.
  private int committedRegisters = ARCHITECTURAL;
  private int traceRegisters;

  FreeEntries(Machine machine) {
    intRegisters = machine.get(Parameter.CORE_INT_REGISTERS);
    free =
        GUARDS
            + WINDOW_ENTRY * machine.get(Parameter.CORE_ISSUE_WINDOW)
            + QUEUE_ENTRY * machine.get(Parameter.CORE_LSQ)
            + INT_REGISTER * (intRegisters - ARCHITECTURAL)
            + FP_REGISTER * (machine.get(Parameter.CORE_FP_REGISTERS) - ARCHITECTURAL);
  }

  /**
   * Gives an operation all that it needs to be dispatched, or nothing and returns false.
   *
   * @param queueEntry {@link #QUEUE_ENTRY} if it accesses memory, and otherwise 0
   */
  boolean allocate(Operation operation, long queueEntry) {
    // With no destination, the register is shifted out of the amount.
    long register = INT_REGISTER << (COUNT_BITS * (operation.destination >> REGISTER_FILE_BITS));
    long holdings = register + queueEntry;
    long left = free - holdings - WINDOW_ENTRY;
    if ((~left & GUARDS) != 0) {
      return false;
    }
    free = left;
    operation.holdings = holdings;
    return true;
  }

  /** Sets a register aside for each that a trace has named, but always leaves one for renaming. */
  void noteTraceRegisters(int named) {
    traceRegisters = Math.max(traceRegisters, named);
    int committed = Math.min(traceRegisters, intRegisters - 1);
    free += INT_REGISTER * (committedRegisters - committed);
    committedRegisters = committed;
  }

  int freeWindowEntries() {
    return (int) free & ((1 << (COUNT_BITS - 1)) - 1);
  }

  void release(long amount) {
    free += amount;
  }
}
