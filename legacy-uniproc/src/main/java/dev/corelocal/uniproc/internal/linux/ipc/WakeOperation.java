package dev.corelocal.uniproc.internal.linux.ipc;

import dev.corelocal.uniproc.internal.linux.abi.Errno;

/**
 * The last argument of {@code FUTEX_WAKE_OP}. From its top, it has 4 bits for an operation, 4 for a
 * comparison, and 12 for the signed operand of each.
 */
record WakeOperation(int encoded) {
  private static final int SET = 0;
  private static final int ADD = 1;
  private static final int OR = 2;
  private static final int AND_NOT = 3;
  private static final int XOR = 4;
  private static final int OPERAND_IS_SHIFT = 1 << 31;

  private static final int EQUAL = 0;
  private static final int NOT_EQUAL = 1;
  private static final int LESS = 2;
  private static final int AT_MOST = 3;
  private static final int GREATER = 4;
  private static final int AT_LEAST = 5;

  /** Returns the second futex's new value. */
  int apply(int old) {
    int field = (encoded << 8) >> 20;
    int operand = (encoded & OPERAND_IS_SHIFT) != 0 ? 1 << field : field;
    return switch ((encoded >> 28) & 7) {
      case SET -> operand;
      case ADD -> old + operand;
      case OR -> old | operand;
      case AND_NOT -> old & ~operand;
      case XOR -> old ^ operand;
      default -> throw Errno.ENOSYS.exception();
    };
  }

  /** Whether the second futex's threads are woken, given its old value. */
  boolean wakesAt(int old) {
    int operand = (encoded << 20) >> 20;
    return switch ((encoded >> 24) & 15) {
      case EQUAL -> old == operand;
      case NOT_EQUAL -> old != operand;
      case LESS -> old < operand;
      case AT_MOST -> old <= operand;
      case GREATER -> old > operand;
      case AT_LEAST -> old >= operand;
      default -> throw Errno.ENOSYS.exception();
    };
  }
}
