package dev.corelocal.uniproc.internal.isa;

import dev.corelocal.uniproc.internal.fp.Arithmetic;
import dev.corelocal.uniproc.internal.fp.Comparisons;
import dev.corelocal.uniproc.internal.fp.Conversions;
import dev.corelocal.uniproc.internal.fp.FloatConstants;
import dev.corelocal.uniproc.internal.fp.FloatFormat;
import dev.corelocal.uniproc.internal.fp.FloatStatus;
import dev.corelocal.uniproc.internal.fp.Rounding;
import dev.corelocal.uniproc.internal.isa.encoding.Bits;
import dev.corelocal.uniproc.internal.isa.encoding.PackedImmediate;
import dev.corelocal.uniproc.spi.isa.Operation;

/** F, D, Zfh and Zfa, but for their loads and stores. */
final class FloatInstructions {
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
      result = convert(operation, format, first, selector(instruction), mode);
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
      case Operation.FMINM -> comparisons.minimumOrNan(format, a, b);
      case Operation.FMAXM -> comparisons.maximumOrNan(format, a, b);
      case Operation.FEQ -> comparisons.isEqual(format, a, b) ? 1 : 0;
      case Operation.FLT -> comparisons.isLess(format, a, b) ? 1 : 0;
      case Operation.FLE -> comparisons.isLessOrEqual(format, a, b) ? 1 : 0;
      case Operation.FLTQ -> comparisons.isLessQuietly(format, a, b) ? 1 : 0;
      case Operation.FLEQ -> comparisons.isLessOrEqualQuietly(format, a, b) ? 1 : 0;
      default -> format.classify(a);
    };
  }

  private long convert(int operation, FloatFormat format, long source, int selector, int mode) {
    long a = format.unbox(source);
    return switch (operation) {
      case Operation.FCVT_FORMAT -> {
        FloatFormat from = FloatFormat.of(selector);
        yield conversions.toFormat(format, from, from.unbox(source), mode);
      }
      case Operation.FCVT_TO_INTEGER -> toInteger(selector, format, a, mode);
      case Operation.FCVT_FROM_INTEGER -> fromInteger(selector, format, source, mode);
      case Operation.FCVTMOD -> conversions.toWrappedWord(format, a);
      case Operation.FROUND -> conversions.toIntegral(format, a, mode);
      case Operation.FROUNDNX -> conversions.toIntegralExactly(format, a, mode);
      case Operation.FLI -> FloatConstants.value(format, selector);
      case Operation.FMV_TO_X -> Bits.signExtend(source, format.bytes());
      case Operation.FMV_FROM_X -> source;
      default -> throw new AssertionError(operation);
    };
  }

  private long toInteger(int type, FloatFormat format, long a, int mode) {
    return switch (type) {
      case PackedImmediate.W -> conversions.toSigned(format, a, Integer.SIZE, mode);
      case PackedImmediate.WU -> (int) conversions.toUnsigned(format, a, Integer.SIZE, mode);
      case PackedImmediate.L -> conversions.toSigned(format, a, Long.SIZE, mode);
      default -> conversions.toUnsigned(format, a, Long.SIZE, mode);
    };
  }

  private long fromInteger(int type, FloatFormat format, long integer, int mode) {
    return switch (type) {
      case PackedImmediate.W -> conversions.fromSigned(format, Bits.signExtend(integer, 4), mode);
      case PackedImmediate.WU -> conversions.fromSigned(format, Bits.zeroExtend(integer, 4), mode);
      case PackedImmediate.L -> conversions.fromSigned(format, integer, mode);
      default -> conversions.fromUnsigned(format, integer, mode);
    };
  }

  static int roundingMode(long instruction, FloatStatus status) {
    int mode = PackedImmediate.roundingMode(Instruction.immediate(instruction));
    return mode == Rounding.DYNAMIC ? status.roundingMode() : mode;
  }

  static FloatFormat format(long instruction) {
    return PackedImmediate.format(Instruction.immediate(instruction));
  }

  static int selector(long instruction) {
    return PackedImmediate.selector(Instruction.immediate(instruction));
  }
}
