package dev.corelocal.uniproc.isa;

/** The frequent integer operations. Each switch is small, so that the JIT uses no jump table. */
final class IntegerInstructions {
  private IntegerInstructions() {}

  static long compute(int operation, long a, long b) {
    if (operation == Operation.ADD) {
      return a + b;
    }
    if (operation <= Operation.SUB) {
      return switch (operation) {
        case Operation.ADDW -> (int) (a + b);
        case Operation.SLL -> a << b;
        case Operation.SRL -> a >>> b;
        case Operation.AND -> a & b;
        case Operation.OR -> a | b;
        case Operation.XOR -> a ^ b;
        default -> a - b;
      };
    }
    if (operation <= Operation.LUI) {
      return switch (operation) {
        case Operation.SRA -> a >> b;
        case Operation.SLT -> a < b ? 1 : 0;
        case Operation.SLTU -> isBelow(a, b) ? 1 : 0;
        default -> b << 12;
      };
    }
    return switch (operation) {
      case Operation.SUBW -> (int) (a - b);
      case Operation.SLLW -> (int) (a << (b & 31));
      case Operation.SRLW -> (int) ((a & 0xffff_ffffL) >>> (b & 31));
      case Operation.SRAW -> (long) (int) a >> (b & 31);
      case Operation.MUL -> a * b;
      default -> (int) (a * b);
    };
  }

  static boolean isTaken(int operation, long a, long b) {
    return switch (operation) {
      case Operation.BEQ -> a == b;
      case Operation.BNE -> a != b;
      case Operation.BLT -> a < b;
      case Operation.BGE -> a >= b;
      case Operation.BLTU -> isBelow(a, b);
      default -> !isBelow(a, b);
    };
  }

  private static boolean isBelow(long a, long b) {
    return a + Long.MIN_VALUE < b + Long.MIN_VALUE;
  }
}
