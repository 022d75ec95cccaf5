package dev.corelocal.uniproc.internal.isa;

import dev.corelocal.uniproc.internal.isa.encoding.Bits;
import dev.corelocal.uniproc.spi.isa.Operation;

/** The upper halves of products, and division, which never traps. */
final class WideArithmetic {
  private WideArithmetic() {}

  static long execute(int operation, long a, long b) {
    return switch (operation) {
      case Operation.MULH -> Math.multiplyHigh(a, b);
      case Operation.MULHSU -> Math.multiplyHigh(a, b) + (b < 0 ? a : 0);
      case Operation.MULHU -> Math.multiplyHigh(a, b) + ((b >> 63) & a) + ((a >> 63) & b);
      case Operation.DIV -> divide(a, b);
      case Operation.DIVU -> b == 0 ? -1 : Long.divideUnsigned(a, b);
      case Operation.REM -> remainder(a, b);
      case Operation.REMU -> b == 0 ? a : Long.remainderUnsigned(a, b);
      case Operation.DIVW -> (int) divide(Bits.signExtend(a, 4), Bits.signExtend(b, 4));
      case Operation.DIVUW -> (int) divide(Bits.zeroExtend(a, 4), Bits.zeroExtend(b, 4));
      case Operation.REMW -> (int) remainder(Bits.signExtend(a, 4), Bits.signExtend(b, 4));
      case Operation.REMUW -> (int) remainder(Bits.zeroExtend(a, 4), Bits.zeroExtend(b, 4));
      default -> throw new AssertionError(operation);
    };
  }

  private static long divide(long a, long b) {
    return b == 0 ? -1 : a / b;
  }

  private static long remainder(long a, long b) {
    return b == 0 ? a : a % b;
  }
}
