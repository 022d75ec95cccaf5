package dev.corelocal.translator.internal.bytecode;

import dev.corelocal.uniproc.spi.isa.DecodedInstruction;
import dev.corelocal.uniproc.spi.isa.DecodedInstruction.OtherType;
import dev.corelocal.uniproc.spi.isa.DecodedInstruction.RoundingMode;
import dev.corelocal.uniproc.spi.isa.Operation;
import org.objectweb.asm.Opcodes;

/** Compiles the floating-point instructions that have a fast path. */
final class FloatCompiler {
  private final MethodWriter writer;
  private final DecodedInstruction instruction;
  private final long site;
  private final boolean isDouble;
  private final Class<?> operations;

  private FloatCompiler(
      MethodWriter writer, DecodedInstruction instruction, long site, boolean expectsExact) {
    this.writer = writer;
    this.instruction = instruction;
    this.site = site;
    isDouble = instruction.bytes() == Double.BYTES;
    if (isDouble && expectsExact && instruction.operation() >= Operation.FIRST_FREQUENT_FLOAT) {
      operations = ExactOperations.class;
    } else {
      operations = isDouble ? DoubleOperations.class : SingleOperations.class;
    }
  }

  static boolean hasFastPath(DecodedInstruction instruction) {
    RoundingMode rounding = instruction.rounding();
    boolean mayRoundAsHost =
        rounding == RoundingMode.NEAREST_EVEN || rounding == RoundingMode.DYNAMIC;
    OtherType other = instruction.otherType();
    return instruction.bytes() >= Float.BYTES
        && switch (instruction.operation()) {
          case Operation.FCVT_TO_INTEGER ->
              rounding == RoundingMode.TOWARD_ZERO
                  && (other == OtherType.INT || other == OtherType.LONG);
          case Operation.FCVT_FORMAT, Operation.FCVT_FROM_INTEGER ->
              mayRoundAsHost && other != OtherType.OTHER;
          case Operation.FMV_TO_X,
              Operation.FMV_FROM_X,
              Operation.FMIN,
              Operation.FMAX,
              Operation.FEQ,
              Operation.FLT,
              Operation.FLE,
              Operation.FLTQ,
              Operation.FLEQ,
              Operation.FSGNJ,
              Operation.FSGNJN,
              Operation.FSGNJX ->
              true;
          default -> mayRoundAsHost && instruction.operation() >= Operation.FIRST_ROUNDED;
        };
  }

  /** Sets the variable of the destination of an instruction that {@link #hasFastPath}. */
  static void compile(
      MethodWriter writer, DecodedInstruction instruction, long site, boolean expectsExact) {
    new FloatCompiler(writer, instruction, site, expectsExact).pushResult();
    writer.pop(instruction.destination());
  }

  private void pushResult() {
    switch (instruction.operation()) {
      case Operation.FADD -> binary("add");
      case Operation.FSUB -> binary("subtract");
      case Operation.FMUL -> binary("multiply");
      case Operation.FDIV -> binary("divide");
      case Operation.FSQRT -> unary("squareRoot");
      case Operation.FMADD -> multiplyAdd(1, 1);
      case Operation.FMSUB -> multiplyAdd(1, -1);
      case Operation.FNMSUB -> multiplyAdd(-1, 1);
      case Operation.FNMADD -> multiplyAdd(-1, -1);
      case Operation.FMIN -> binary("minimum");
      case Operation.FMAX -> binary("maximum");
      case Operation.FEQ -> binary("isEqual");
      case Operation.FLT, Operation.FLTQ -> binary("isLess");
      case Operation.FLE, Operation.FLEQ -> binary("isLessOrEqual");
      case Operation.FSGNJ -> injectSign("copySign");
      case Operation.FSGNJN -> injectSign("copyOppositeSign");
      case Operation.FSGNJX -> injectSign("multiplySign");
      case Operation.FCVT_FORMAT -> unary(isDouble ? "fromSingle" : "fromDouble");
      case Operation.FCVT_FROM_INTEGER -> fromInteger();
      case Operation.FCVT_TO_INTEGER -> {
        writer.push(instruction.source1());
        writer.code.visitLdcInsn(instruction.otherType() == OtherType.INT ? 0x1p31 : 0x1p63);
        writer.callGuarded(operations, "truncate", site);
      }
      case Operation.FMV_TO_X -> {
        writer.pushBits(instruction.source1());
        if (!isDouble) {
          writer.emit(Opcodes.L2I, Opcodes.I2L);
        }
      }
      case Operation.FMV_FROM_X -> {
        writer.push(instruction.source1());
        writer.pushLong(isDouble ? 0 : SingleOperations.BOX);
        writer.emit(Opcodes.LOR);
        writer.call(Double.class, "longBitsToDouble", "(J)D");
      }
      default -> throw new AssertionError(instruction);
    }
  }

  private void unary(String name) {
    writer.push(instruction.source1());
    writer.callGuarded(operations, name, site);
  }

  private void binary(String name) {
    writer.push(instruction.source1());
    writer.push(instruction.source2());
    writer.callGuarded(operations, name, site);
  }

  private void multiplyAdd(float productSign, float addendSign) {
    pushSigned(instruction.source1(), productSign);
    writer.push(instruction.source2());
    pushSigned(instruction.source3(), addendSign);
    if (!isDouble) {
      writer.code.visitLdcInsn(productSign);
      writer.code.visitLdcInsn(addendSign);
    }
    writer.callGuarded(operations, "multiplyAdd", site);
  }

  private void pushSigned(int register, float sign) {
    writer.push(register);
    if (isDouble && sign < 0) {
      writer.emit(Opcodes.DNEG);
    }
  }

  private void injectSign(String name) {
    writer.push(instruction.source1());
    boolean isMove =
        instruction.operation() == Operation.FSGNJ
            && instruction.source1() == instruction.source2();
    if (!isMove || !isDouble) {
      writer.push(instruction.source2());
      writer.call(operations, name);
    }
  }

  private void fromInteger() {
    OtherType type = instruction.otherType();
    writer.push(instruction.source1());
    if (type == OtherType.INT) {
      writer.emit(Opcodes.L2I, Opcodes.I2L);
    } else if (type == OtherType.UNSIGNED_INT) {
      writer.pushLong(0xffff_ffffL);
      writer.emit(Opcodes.LAND);
    }
    writer.pushLong(type == OtherType.UNSIGNED_LONG ? 0 : Long.MIN_VALUE);
    writer.callGuarded(operations, "fromInteger", site);
  }
}
