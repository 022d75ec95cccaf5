package dev.corelocal.uniproc.internal.isa;

import dev.corelocal.uniproc.internal.fp.FloatFormat;
import dev.corelocal.uniproc.internal.fp.FloatStatus;
import dev.corelocal.uniproc.internal.isa.Outcome.Exit;
import dev.corelocal.uniproc.internal.isa.encoding.PackedImmediate;
import dev.corelocal.uniproc.spi.isa.Operation;

/**
 * Floating point. The frequent operations take the host's result where it is right and no flag
 * changes, and leave all else to {@link FloatInstructions}.
 */
final class FloatActions {
  private FloatActions() {}

  static Action of(long instruction, long pc) {
    int operation = Instruction.operation(instruction);
    FloatFormat format = FloatInstructions.format(instruction);
    if (operation >= Operation.FIRST_FREQUENT_FLOAT) {
      if (format == FloatFormat.HALF) {
        return new General(instruction, pc);
      }
      return format == FloatFormat.DOUBLE
          ? new DoubleArithmetic(instruction, pc)
          : new SingleArithmetic(instruction, pc);
    }
    return switch (operation) {
      case Operation.FEQ, Operation.FLT, Operation.FLE, Operation.FLTQ, Operation.FLEQ ->
          new Comparison(instruction, pc);
      case Operation.FSGNJ ->
          Instruction.source1(instruction) == Instruction.source2(instruction)
              ? new Move(instruction, pc)
              : new General(instruction, pc);
      // A word can overflow a half.
      case Operation.FCVT_FROM_INTEGER ->
          FloatInstructions.selector(instruction) == PackedImmediate.W && format != FloatFormat.HALF
              ? new FromWord(instruction, pc)
              : new General(instruction, pc);
      default -> new General(instruction, pc);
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

  private static class General extends Action {
    General(long instruction, long pc) {
      super(instruction, pc);
    }

    @Override
    Outcome execute(ExecutionContext context) {
      return context.floats.execute(instruction, context.registers) ? next : Exit.DECLINED;
    }

    final boolean acceptsHostResults(ExecutionContext context) {
      FloatStatus status = context.state.floatStatus;
      return status.acceptsHostResults(FloatInstructions.roundingMode(instruction, status));
    }
  }

  private static final class DoubleArithmetic extends General {
    DoubleArithmetic(long instruction, long pc) {
      super(instruction, pc);
    }

    @Override
    Outcome execute(ExecutionContext context) {
      int operation = Instruction.operation(instruction);
      double a = Double.longBitsToDouble(first(context));
      double b = Double.longBitsToDouble(second(context));
      double result;
      if (operation >= Operation.FMADD) {
        double c = Double.longBitsToDouble(context.registers[Instruction.source3(instruction)]);
        result = Math.fma(negatesProduct(operation) ? -a : a, b, negatesAddend(operation) ? -c : c);
      } else {
        result = operation == Operation.FMUL ? a * b : operation == Operation.FADD ? a + b : a - b;
      }
      return acceptsHostResults(context)
              && (FloatFormat.DOUBLE.isOrdinary(result) || isExactZero(operation, a, b, result))
          ? write(context, Double.doubleToRawLongBits(result))
          : super.execute(context);
    }
  }

  private static final class SingleArithmetic extends General {
    SingleArithmetic(long instruction, long pc) {
      super(instruction, pc);
    }

    @Override
    Outcome execute(ExecutionContext context) {
      int operation = Instruction.operation(instruction);
      float a = single(first(context));
      float b = single(second(context));
      float result;
      if (operation >= Operation.FMADD) {
        float c = single(context.registers[Instruction.source3(instruction)]);
        result = Math.fma(negatesProduct(operation) ? -a : a, b, negatesAddend(operation) ? -c : c);
      } else {
        result = operation == Operation.FMUL ? a * b : operation == Operation.FADD ? a + b : a - b;
      }
      return acceptsHostResults(context)
              && (FloatFormat.SINGLE.isOrdinary(result) || isExactZero(operation, a, b, result))
          ? write(context, FloatFormat.SINGLE.box(Float.floatToRawIntBits(result)))
          : super.execute(context);
    }
  }

  private static final class Comparison extends General {
    Comparison(long instruction, long pc) {
      super(instruction, pc);
    }

    @Override
    Outcome execute(ExecutionContext context) {
      FloatFormat format = FloatInstructions.format(instruction);
      double a = format.toHost(format.unbox(first(context)));
      double b = format.toHost(format.unbox(second(context)));
      if (Double.isNaN(a + b)) {
        return super.execute(context);
      }
      boolean holds =
          switch (Instruction.operation(instruction)) {
            case Operation.FEQ -> a == b;
            case Operation.FLT, Operation.FLTQ -> a < b;
            default -> a <= b;
          };
      return write(context, holds ? 1 : 0);
    }
  }

  private static final class Move extends Action {
    Move(long instruction, long pc) {
      super(instruction, pc);
    }

    @Override
    Outcome execute(ExecutionContext context) {
      FloatFormat format = FloatInstructions.format(instruction);
      return write(context, format.box(format.unbox(first(context))));
    }
  }

  private static final class FromWord extends General {
    FromWord(long instruction, long pc) {
      super(instruction, pc);
    }

    @Override
    Outcome execute(ExecutionContext context) {
      FloatFormat format = FloatInstructions.format(instruction);
      return acceptsHostResults(context)
          ? write(context, format.box(format.fromHost((int) first(context))))
          : super.execute(context);
    }
  }
}
