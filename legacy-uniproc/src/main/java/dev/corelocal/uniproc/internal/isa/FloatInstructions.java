package dev.corelocal.uniproc.internal.isa;

import dev.corelocal.uniproc.internal.fp.Arithmetic;
import dev.corelocal.uniproc.internal.fp.Comparisons;
import dev.corelocal.uniproc.internal.fp.Conversions;
import dev.corelocal.uniproc.internal.fp.FloatFormat;
import dev.corelocal.uniproc.internal.fp.FloatStatus;
import dev.corelocal.uniproc.internal.fp.Rounding;

/** The F and D extensions, but for their loads and stores. */
final class FloatInstructions {
  private static final int ROUNDING_MASK = 7;
  private static final int DOUBLE_BIT = 8;

  private final FloatStatus status;
  private final Arithmetic arithmetic;
  private final Comparisons comparisons;
  private final Conversions conversions;

  FloatInstructions(FloatStatus status) {
    this.status = status;
    arithmetic = new Arithmetic(status);
    comparisons = new Comparisons(status);
    conversions = new Conversions(status);
  }

  /** Where funct3 selects an operation and not a rounding mode, it is a valid mode all the same. */
  static int immediate(boolean isDouble, int funct3) {
    return (isDouble ? DOUBLE_BIT : 0) | funct3;
  }

  /** Executes any instruction, or returns false if its rounding mode is reserved. */
  boolean execute(long instruction, long[] registers) {
    int mode = roundingMode(instruction, status);
    if (mode > Rounding.NEAREST_AWAY) {
      return false;
    }
    int operation = Instruction.operation(instruction);
    FloatFormat format = format(instruction);
    long first = registers[Instruction.source1(instruction)];
    long b = format.unbox(registers[Instruction.source2(instruction)]);
    long result;
    if (operation >= Operation.FIRST_ROUNDED) {
      long c = format.unbox(registers[Instruction.source3(instruction)]);
      result = compute(operation, format, format.unbox(first), b, c, mode);
    } else if (operation >= Operation.FIRST_UNROUNDED) {
      result = inspect(operation, format, format.unbox(first), b);
    } else {
      result = convert(operation, format, first, mode);
    }
    int destination = Instruction.destination(instruction);
    registers[destination] =
        destination < Instruction.FIRST_FLOAT_REGISTER ? result : format.box(result);
    return true;
  }

  private long compute(int operation, FloatFormat format, long a, long b, long c, int mode) {
    long sign = format.signBit();
    return switch (operation) {
      case Operation.FADD -> arithmetic.add(format, a, b, mode);
      case Operation.FSUB -> arithmetic.add(format, a, b ^ sign, mode);
      case Operation.FMUL -> arithmetic.multiply(format, a, b, mode);
      case Operation.FMADD -> arithmetic.multiplyAdd(format, a, b, c, mode);
      case Operation.FMSUB -> arithmetic.multiplyAdd(format, a, b, c ^ sign, mode);
      case Operation.FNMSUB -> arithmetic.multiplyAdd(format, a ^ sign, b, c, mode);
      case Operation.FNMADD -> arithmetic.multiplyAdd(format, a ^ sign, b, c ^ sign, mode);
      case Operation.FDIV -> arithmetic.divide(format, a, b, mode);
      default -> arithmetic.squareRoot(format, a, mode);
    };
  }

  private long inspect(int operation, FloatFormat format, long a, long b) {
    long sign = format.signBit();
    return switch (operation) {
      case Operation.FSGNJ -> (a & ~sign) | (b & sign);
      case Operation.FSGNJN -> (a & ~sign) | (~b & sign);
      case Operation.FSGNJX -> a ^ (b & sign);
      case Operation.FMIN -> comparisons.minimum(format, a, b);
      case Operation.FMAX -> comparisons.maximum(format, a, b);
      case Operation.FEQ -> comparisons.isEqual(format, a, b) ? 1 : 0;
      case Operation.FLT -> comparisons.isLess(format, a, b) ? 1 : 0;
      case Operation.FLE -> comparisons.isLessOrEqual(format, a, b) ? 1 : 0;
      default -> format.classify(a);
    };
  }

  private long convert(int operation, FloatFormat format, long source, int mode) {
    long a = format.unbox(source);
    return switch (operation) {
      case Operation.FCVT_FORMAT ->
          conversions.toFormat(format, format.other().unbox(source), mode);
      case Operation.FCVT_TO_W -> conversions.toSigned(format, a, Integer.SIZE, mode);
      case Operation.FCVT_TO_WU -> (int) conversions.toUnsigned(format, a, Integer.SIZE, mode);
      case Operation.FCVT_TO_L -> conversions.toSigned(format, a, Long.SIZE, mode);
      case Operation.FCVT_TO_LU -> conversions.toUnsigned(format, a, Long.SIZE, mode);
      case Operation.FCVT_FROM_W ->
          conversions.fromSigned(format, Bits.signExtend(source, 4), mode);
      case Operation.FCVT_FROM_WU ->
          conversions.fromSigned(format, Bits.zeroExtend(source, 4), mode);
      case Operation.FCVT_FROM_L -> conversions.fromSigned(format, source, mode);
      case Operation.FCVT_FROM_LU -> conversions.fromUnsigned(format, source, mode);
      case Operation.FMV_TO_X -> format == FloatFormat.DOUBLE ? source : (int) source;
      case Operation.FMV_FROM_X -> source;
      default -> throw new AssertionError(operation);
    };
  }

  static int roundingMode(long instruction, FloatStatus status) {
    int mode = (int) Instruction.immediate(instruction) & ROUNDING_MASK;
    return mode == Rounding.DYNAMIC ? status.roundingMode() : mode;
  }

  static FloatFormat format(long instruction) {
    boolean isDouble = (Instruction.immediate(instruction) & DOUBLE_BIT) != 0;
    return isDouble ? FloatFormat.DOUBLE : FloatFormat.SINGLE;
  }
}
