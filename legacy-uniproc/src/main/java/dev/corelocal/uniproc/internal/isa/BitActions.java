package dev.corelocal.uniproc.internal.isa;

import dev.corelocal.uniproc.spi.isa.IntegerOperations;
import dev.corelocal.uniproc.spi.isa.Operation;

/** Zba, Zbb, Zbs and Zicond. What compilers emit most has a class of its own. */
final class BitActions {
  private BitActions() {}

  static Action of(long decoded, long address) {
    return switch (Instruction.operation(decoded)) {
      case Operation.SHADD ->
          new Action(decoded, address) {
            @Override
            Outcome execute(ExecutionContext context) {
              return write(context, (first(context) << immediate) + second(context));
            }
          };
      case Operation.SHADD_UW ->
          new Action(decoded, address) {
            @Override
            Outcome execute(ExecutionContext context) {
              long offset = IntegerOperations.sllUw(first(context), immediate);
              return write(context, offset + second(context));
            }
          };
      case Operation.ANDN ->
          new Action(decoded, address) {
            @Override
            Outcome execute(ExecutionContext context) {
              return write(context, IntegerOperations.andn(first(context), second(context)));
            }
          };
      case Operation.ROR ->
          new Action(decoded, address) {
            @Override
            Outcome execute(ExecutionContext context) {
              return write(context, IntegerOperations.ror(first(context), operand(context)));
            }
          };
      case Operation.RORW ->
          new Action(decoded, address) {
            @Override
            Outcome execute(ExecutionContext context) {
              return write(context, IntegerOperations.rorw(first(context), operand(context)));
            }
          };
      case Operation.ZEXT_H ->
          new Action(decoded, address) {
            @Override
            Outcome execute(ExecutionContext context) {
              return write(context, (char) first(context));
            }
          };
      case Operation.CZERO_EQZ ->
          new Action(decoded, address) {
            @Override
            Outcome execute(ExecutionContext context) {
              return write(context, IntegerOperations.czeroEqz(first(context), second(context)));
            }
          };
      case Operation.CZERO_NEZ ->
          new Action(decoded, address) {
            @Override
            Outcome execute(ExecutionContext context) {
              return write(context, IntegerOperations.czeroNez(first(context), second(context)));
            }
          };
      default ->
          new Action(decoded, address) {
            @Override
            Outcome execute(ExecutionContext context) {
              int operation = Instruction.operation(instruction);
              return write(context, compute(operation, first(context), operand(context)));
            }
          };
    };
  }

  private static long compute(int operation, long a, long b) {
    return switch (operation) {
      case Operation.SLL_UW -> IntegerOperations.sllUw(a, b);
      case Operation.ORN -> IntegerOperations.orn(a, b);
      case Operation.XNOR -> IntegerOperations.xnor(a, b);
      case Operation.CLZ -> IntegerOperations.clz(a);
      case Operation.CLZW -> IntegerOperations.clzw(a);
      case Operation.CTZ -> IntegerOperations.ctz(a);
      case Operation.CTZW -> IntegerOperations.ctzw(a);
      case Operation.CPOP -> IntegerOperations.cpop(a);
      case Operation.CPOPW -> IntegerOperations.cpopw(a);
      case Operation.MAX -> Math.max(a, b);
      case Operation.MAXU -> IntegerOperations.maxu(a, b);
      case Operation.MIN -> Math.min(a, b);
      case Operation.MINU -> IntegerOperations.minu(a, b);
      case Operation.SEXT_B -> (byte) a;
      case Operation.SEXT_H -> (short) a;
      case Operation.ROL -> IntegerOperations.rol(a, b);
      case Operation.ROLW -> IntegerOperations.rolw(a, b);
      case Operation.ORC_B -> IntegerOperations.orcB(a);
      case Operation.REV8 -> Long.reverseBytes(a);
      case Operation.BCLR -> IntegerOperations.bclr(a, b);
      case Operation.BEXT -> IntegerOperations.bext(a, b);
      case Operation.BINV -> IntegerOperations.binv(a, b);
      case Operation.BSET -> IntegerOperations.bset(a, b);
      default -> throw new AssertionError(operation);
    };
  }
}
