package dev.corelocal.translator.internal.bytecode;

import static org.objectweb.asm.Opcodes.I2B;
import static org.objectweb.asm.Opcodes.I2C;
import static org.objectweb.asm.Opcodes.I2L;
import static org.objectweb.asm.Opcodes.I2S;
import static org.objectweb.asm.Opcodes.ISHL;
import static org.objectweb.asm.Opcodes.ISHR;
import static org.objectweb.asm.Opcodes.IUSHR;
import static org.objectweb.asm.Opcodes.L2I;
import static org.objectweb.asm.Opcodes.LADD;
import static org.objectweb.asm.Opcodes.LAND;
import static org.objectweb.asm.Opcodes.LMUL;
import static org.objectweb.asm.Opcodes.LOR;
import static org.objectweb.asm.Opcodes.LSHL;
import static org.objectweb.asm.Opcodes.LSHR;
import static org.objectweb.asm.Opcodes.LSUB;
import static org.objectweb.asm.Opcodes.LUSHR;
import static org.objectweb.asm.Opcodes.LXOR;

import dev.corelocal.uniproc.spi.isa.DecodedInstruction;
import dev.corelocal.uniproc.spi.isa.IntegerOperations;
import dev.corelocal.uniproc.spi.isa.Operation;

/** Compiles integer arithmetic. The JVM, like RISC-V, takes a shift's distance modulo the width. */
final class IntegerCompiler {
  private static final int UPPER_SHIFT = 12;

  private final MethodWriter writer;
  private final DecodedInstruction instruction;

  private IntegerCompiler(MethodWriter writer, DecodedInstruction instruction) {
    this.writer = writer;
    this.instruction = instruction;
  }

  /** Sets the variable of an instruction's destination. */
  static void compile(MethodWriter writer, DecodedInstruction instruction, long pc) {
    new IntegerCompiler(writer, instruction).pushResult(pc);
    writer.pop(instruction.destination());
  }

  private void pushResult(long pc) {
    switch (instruction.operation()) {
      case Operation.LUI -> writer.pushLong((long) instruction.immediate() << UPPER_SHIFT);
      case Operation.AUIPC -> writer.pushLong(pc + ((long) instruction.immediate() << UPPER_SHIFT));
      case Operation.ADD -> binary(LADD);
      case Operation.SUB -> binary(LSUB);
      case Operation.AND -> binary(LAND);
      case Operation.OR -> binary(LOR);
      case Operation.XOR -> binary(LXOR);
      case Operation.MUL -> binary(LMUL);
      case Operation.SLL -> binary(L2I, LSHL);
      case Operation.SRL -> binary(L2I, LUSHR);
      case Operation.SRA -> binary(L2I, LSHR);
      case Operation.ADDW -> binary(LADD, L2I, I2L);
      case Operation.SUBW -> binary(LSUB, L2I, I2L);
      case Operation.MULW -> binary(LMUL, L2I, I2L);
      case Operation.SLLW -> shiftWord(ISHL);
      case Operation.SRLW -> shiftWord(IUSHR);
      case Operation.SRAW -> shiftWord(ISHR);
      case Operation.SEXT_B -> unary(L2I, I2B, I2L);
      case Operation.SEXT_H -> unary(L2I, I2S, I2L);
      case Operation.ZEXT_H -> unary(L2I, I2C, I2L);
      case Operation.SHADD -> shiftAndAdd(-1L);
      case Operation.SHADD_UW -> shiftAndAdd(0xffff_ffffL);
      case Operation.MULH -> callMath("multiplyHigh");
      case Operation.MAX -> callMath("max");
      case Operation.MIN -> callMath("min");
      case Operation.REV8 -> {
        unary();
        writer.call(Long.class, "reverseBytes");
      }
      case Operation.CLZ -> callUnary("clz");
      case Operation.CLZW -> callUnary("clzw");
      case Operation.CTZ -> callUnary("ctz");
      case Operation.CTZW -> callUnary("ctzw");
      case Operation.CPOP -> callUnary("cpop");
      case Operation.CPOPW -> callUnary("cpopw");
      case Operation.ORC_B -> callUnary("orcB");
      default -> {
        binary();
        writer.call(IntegerOperations.class, methodOf(instruction.operation()));
      }
    }
  }

  private static String methodOf(int operation) {
    return switch (operation) {
      case Operation.SLT -> "slt";
      case Operation.SLTU -> "sltu";
      case Operation.MULHSU -> "mulhsu";
      case Operation.MULHU -> "mulhu";
      case Operation.DIV -> "div";
      case Operation.DIVU -> "divu";
      case Operation.REM -> "rem";
      case Operation.REMU -> "remu";
      case Operation.DIVW -> "divw";
      case Operation.DIVUW -> "divuw";
      case Operation.REMW -> "remw";
      case Operation.REMUW -> "remuw";
      case Operation.SLL_UW -> "sllUw";
      case Operation.ANDN -> "andn";
      case Operation.ORN -> "orn";
      case Operation.XNOR -> "xnor";
      case Operation.MAXU -> "maxu";
      case Operation.MINU -> "minu";
      case Operation.ROL -> "rol";
      case Operation.ROLW -> "rolw";
      case Operation.ROR -> "ror";
      case Operation.RORW -> "rorw";
      case Operation.BCLR -> "bclr";
      case Operation.BEXT -> "bext";
      case Operation.BINV -> "binv";
      case Operation.BSET -> "bset";
      case Operation.CZERO_EQZ -> "czeroEqz";
      case Operation.CZERO_NEZ -> "czeroNez";
      default -> throw new AssertionError(operation);
    };
  }

  private void unary(int... opcodes) {
    writer.push(instruction.source1());
    writer.emit(opcodes);
  }

  private void binary(int... opcodes) {
    unary();
    pushSecondOperand();
    writer.emit(opcodes);
  }

  private void pushSecondOperand() {
    if (instruction.source2() == 0) {
      writer.pushLong(instruction.immediate());
    } else {
      writer.push(instruction.source2());
    }
  }

  private void shiftWord(int opcode) {
    unary(L2I);
    pushSecondOperand();
    writer.emit(L2I, opcode, I2L);
  }

  private void shiftAndAdd(long mask) {
    unary();
    writer.pushLong(mask);
    writer.emit(LAND);
    writer.pushInt(instruction.immediate());
    writer.emit(LSHL);
    writer.push(instruction.source2());
    writer.emit(LADD);
  }

  private void callMath(String name) {
    binary();
    writer.call(Math.class, name, "(JJ)J");
  }

  private void callUnary(String name) {
    unary();
    writer.call(IntegerOperations.class, name);
  }
}
