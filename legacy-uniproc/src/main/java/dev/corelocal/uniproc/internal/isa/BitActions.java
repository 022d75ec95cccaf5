package dev.corelocal.uniproc.internal.isa;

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
              return write(
                  context, BitManipulation.shiftAdd(first(context), immediate, second(context)));
            }
          };
      case Operation.SHADD_UW ->
          new Action(decoded, address) {
            @Override
            Outcome execute(ExecutionContext context) {
              long offset = BitManipulation.shiftUnsignedWord(first(context), immediate);
              return write(context, offset + second(context));
            }
          };
      case Operation.ANDN ->
          new Action(decoded, address) {
            @Override
            Outcome execute(ExecutionContext context) {
              return write(context, BitManipulation.andNot(first(context), second(context)));
            }
          };
      case Operation.ROR ->
          new Action(decoded, address) {
            @Override
            Outcome execute(ExecutionContext context) {
              return write(context, Long.rotateRight(first(context), (int) operand(context)));
            }
          };
      case Operation.RORW ->
          new Action(decoded, address) {
            @Override
            Outcome execute(ExecutionContext context) {
              return write(
                  context, Integer.rotateRight((int) first(context), (int) operand(context)));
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
              return write(context, BitManipulation.zeroIfZero(first(context), second(context)));
            }
          };
      case Operation.CZERO_NEZ ->
          new Action(decoded, address) {
            @Override
            Outcome execute(ExecutionContext context) {
              return write(context, BitManipulation.zeroIfNotZero(first(context), second(context)));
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
      case Operation.SLL_UW -> BitManipulation.shiftUnsignedWord(a, (int) b);
      case Operation.ORN -> BitManipulation.orNot(a, b);
      case Operation.XNOR -> BitManipulation.exclusiveNor(a, b);
      case Operation.CLZ -> Long.numberOfLeadingZeros(a);
      case Operation.CLZW -> Integer.numberOfLeadingZeros((int) a);
      case Operation.CTZ -> Long.numberOfTrailingZeros(a);
      case Operation.CTZW -> Integer.numberOfTrailingZeros((int) a);
      case Operation.CPOP -> Long.bitCount(a);
      case Operation.CPOPW -> Integer.bitCount((int) a);
      case Operation.MAX -> Math.max(a, b);
      case Operation.MAXU -> BitManipulation.maxUnsigned(a, b);
      case Operation.MIN -> Math.min(a, b);
      case Operation.MINU -> BitManipulation.minUnsigned(a, b);
      case Operation.SEXT_B -> (byte) a;
      case Operation.SEXT_H -> (short) a;
      case Operation.ROL -> Long.rotateLeft(a, (int) b);
      case Operation.ROLW -> Integer.rotateLeft((int) a, (int) b);
      case Operation.ORC_B -> BitManipulation.orCombineBytes(a);
      case Operation.REV8 -> Long.reverseBytes(a);
      case Operation.BCLR -> BitManipulation.clearBit(a, b);
      case Operation.BEXT -> BitManipulation.extractBit(a, b);
      case Operation.BINV -> BitManipulation.invertBit(a, b);
      case Operation.BSET -> BitManipulation.setBit(a, b);
      default -> throw new AssertionError(operation);
    };
  }
}
