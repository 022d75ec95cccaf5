package dev.corelocal.uniproc.isa;

import dev.corelocal.uniproc.fp.FloatFormat;
import dev.corelocal.uniproc.fp.FloatStatus;

/**
 * The frequent floating-point cases, in which the host's result is right and no flag changes. All
 * others are left to {@link FloatInstructions}.
 */
final class QuickFloat {
  /** Says that a case is not frequent. A true result with these bits is only worked out twice. */
  static final long UNSETTLED = -1;

  private QuickFloat() {}

  /** Returns the new contents of the destination, given those of the sources. */
  static long compute(long instruction, long a, long b, long c, FloatStatus status) {
    int operation = Instruction.operation(instruction);
    FloatFormat format = FloatInstructions.format(instruction);
    if (operation >= Operation.FIRST_UNROUNDED && operation < Operation.FIRST_ROUNDED) {
      return inspect(operation, format, a, b);
    }
    if (!status.acceptsHostResults(FloatInstructions.roundingMode(instruction, status))) {
      return UNSETTLED;
    }
    if (operation < Operation.FIRST_FREQUENT_FLOAT) {
      return convert(operation, format, a);
    }
    return format == FloatFormat.DOUBLE
        ? computeDouble(
            operation,
            Double.longBitsToDouble(a),
            Double.longBitsToDouble(b),
            Double.longBitsToDouble(c))
        : computeSingle(operation, single(a), single(b), single(c));
  }

  private static long computeDouble(int operation, double a, double b, double c) {
    double result;
    if (operation >= Operation.FMADD) {
      result = Math.fma(negatesProduct(operation) ? -a : a, b, negatesAddend(operation) ? -c : c);
    } else {
      result = operation == Operation.FMUL ? a * b : operation == Operation.FADD ? a + b : a - b;
    }
    return FloatFormat.DOUBLE.isOrdinary(result) || isExactZero(operation, a, b, result)
        ? Double.doubleToRawLongBits(result)
        : UNSETTLED;
  }

  private static long computeSingle(int operation, float a, float b, float c) {
    float result;
    if (operation >= Operation.FMADD) {
      result = Math.fma(negatesProduct(operation) ? -a : a, b, negatesAddend(operation) ? -c : c);
    } else {
      result = operation == Operation.FMUL ? a * b : operation == Operation.FADD ? a + b : a - b;
    }
    return FloatFormat.SINGLE.isOrdinary(result) || isExactZero(operation, a, b, result)
        ? FloatFormat.SINGLE.box(Float.floatToRawIntBits(result))
        : UNSETTLED;
  }

  private static long inspect(int operation, FloatFormat format, long a, long b) {
    double x = format.toHost(format.unbox(a));
    double y = format.toHost(format.unbox(b));
    if (Double.isNaN(x + y)) {
      return UNSETTLED;
    }
    return switch (operation) {
      case Operation.FEQ -> x == y ? 1 : 0;
      case Operation.FLT -> x < y ? 1 : 0;
      case Operation.FLE -> x <= y ? 1 : 0;
      case Operation.FSGNJ -> a == b ? a : UNSETTLED;
      default -> UNSETTLED;
    };
  }

  private static long convert(int operation, FloatFormat format, long a) {
    return switch (operation) {
      case Operation.FCVT_FROM_W -> format.box(format.fromHost((int) a));
      case Operation.FMV_FROM_X -> format.box(a);
      default -> UNSETTLED;
    };
  }

  /** Only a product of two numbers that are not zero can underflow to zero. */
  private static boolean isExactZero(int operation, double a, double b, double result) {
    return result == 0 && (operation < Operation.FMUL || a == 0 || b == 0);
  }

  private static boolean negatesProduct(int operation) {
    return operation >= Operation.FNMSUB;
  }

  private static boolean negatesAddend(int operation) {
    return operation == Operation.FMSUB || operation == Operation.FNMADD;
  }

  private static float single(long register) {
    return Float.intBitsToFloat((int) FloatFormat.SINGLE.unbox(register));
  }
}
