package dev.corelocal.uniproc.internal.isa;

import dev.corelocal.uniproc.internal.isa.encoding.Bits;
import dev.corelocal.uniproc.spi.isa.IntegerOperations;
import dev.corelocal.uniproc.spi.isa.Operation;

/** Integer arithmetic. Java, like RISC-V, takes the distance of a shift modulo the width. */
final class IntegerActions {
  private IntegerActions() {}

  static Action of(long decoded, long address) {
    if (StackPointerWrite.is(decoded)) {
      return new StackPointerWrite(decoded, address);
    }
    if (Instruction.operation(decoded) >= Operation.FIRST_BIT_MANIPULATION) {
      return BitActions.of(decoded, address);
    }
    return switch (Instruction.operation(decoded)) {
      case Operation.ADD ->
          Instruction.source2(decoded) == 0
              ? new Action(decoded, address) {
                @Override
                Outcome execute(ExecutionContext context) {
                  return write(context, first(context) + immediate);
                }
              }
              : new Action(decoded, address) {
                @Override
                Outcome execute(ExecutionContext context) {
                  return write(context, first(context) + second(context));
                }
              };
      case Operation.SUB ->
          new Action(decoded, address) {
            @Override
            Outcome execute(ExecutionContext context) {
              return write(context, first(context) - second(context));
            }
          };
      case Operation.AND ->
          new Action(decoded, address) {
            @Override
            Outcome execute(ExecutionContext context) {
              return write(context, first(context) & operand(context));
            }
          };
      case Operation.OR ->
          new Action(decoded, address) {
            @Override
            Outcome execute(ExecutionContext context) {
              return write(context, first(context) | operand(context));
            }
          };
      case Operation.XOR ->
          new Action(decoded, address) {
            @Override
            Outcome execute(ExecutionContext context) {
              return write(context, first(context) ^ operand(context));
            }
          };
      case Operation.SLL ->
          new Action(decoded, address) {
            @Override
            Outcome execute(ExecutionContext context) {
              return write(context, first(context) << operand(context));
            }
          };
      case Operation.SRL ->
          new Action(decoded, address) {
            @Override
            Outcome execute(ExecutionContext context) {
              return write(context, first(context) >>> operand(context));
            }
          };
      case Operation.SRA ->
          new Action(decoded, address) {
            @Override
            Outcome execute(ExecutionContext context) {
              return write(context, first(context) >> operand(context));
            }
          };
      case Operation.SLT ->
          new Action(decoded, address) {
            @Override
            Outcome execute(ExecutionContext context) {
              return write(context, first(context) < operand(context) ? 1 : 0);
            }
          };
      case Operation.SLTU ->
          new Action(decoded, address) {
            @Override
            Outcome execute(ExecutionContext context) {
              return write(context, Bits.isBelow(first(context), operand(context)) ? 1 : 0);
            }
          };
      case Operation.MUL ->
          new Action(decoded, address) {
            @Override
            Outcome execute(ExecutionContext context) {
              return write(context, first(context) * second(context));
            }
          };
      case Operation.LUI ->
          new Action(decoded, address) {
            @Override
            Outcome execute(ExecutionContext context) {
              return write(context, (long) immediate << 12);
            }
          };
      case Operation.AUIPC ->
          new Action(decoded, address) {
            @Override
            Outcome execute(ExecutionContext context) {
              return write(context, pc + ((long) immediate << 12));
            }
          };
      case Operation.ADDW ->
          new Action(decoded, address) {
            @Override
            Outcome execute(ExecutionContext context) {
              return writeWord(context, first(context) + operand(context));
            }
          };
      case Operation.SUBW ->
          new Action(decoded, address) {
            @Override
            Outcome execute(ExecutionContext context) {
              return writeWord(context, first(context) - second(context));
            }
          };
      case Operation.SLLW ->
          new Action(decoded, address) {
            @Override
            Outcome execute(ExecutionContext context) {
              return writeWord(context, first(context) << (operand(context) & 31));
            }
          };
      case Operation.SRLW ->
          new Action(decoded, address) {
            @Override
            Outcome execute(ExecutionContext context) {
              long word = Bits.zeroExtend(first(context), Integer.BYTES);
              return writeWord(context, word >>> (operand(context) & 31));
            }
          };
      case Operation.SRAW ->
          new Action(decoded, address) {
            @Override
            Outcome execute(ExecutionContext context) {
              long word = (int) first(context);
              return write(context, word >> (operand(context) & 31));
            }
          };
      case Operation.MULW ->
          new Action(decoded, address) {
            @Override
            Outcome execute(ExecutionContext context) {
              return writeWord(context, first(context) * second(context));
            }
          };
      default ->
          Instruction.kind(decoded) == Kind.INT_ALU
              ? new SystemAction(decoded, address)
              : new Action(decoded, address) {
                @Override
                Outcome execute(ExecutionContext context) {
                  int operation = Instruction.operation(instruction);
                  return write(
                      context, multiplyHighOrDivide(operation, first(context), second(context)));
                }
              };
    };
  }

  private static long multiplyHighOrDivide(int operation, long a, long b) {
    return switch (operation) {
      case Operation.MULH -> Math.multiplyHigh(a, b);
      case Operation.MULHSU -> IntegerOperations.mulhsu(a, b);
      case Operation.MULHU -> IntegerOperations.mulhu(a, b);
      case Operation.DIV -> IntegerOperations.div(a, b);
      case Operation.DIVU -> IntegerOperations.divu(a, b);
      case Operation.REM -> IntegerOperations.rem(a, b);
      case Operation.REMU -> IntegerOperations.remu(a, b);
      case Operation.DIVW -> IntegerOperations.divw(a, b);
      case Operation.DIVUW -> IntegerOperations.divuw(a, b);
      case Operation.REMW -> IntegerOperations.remw(a, b);
      case Operation.REMUW -> IntegerOperations.remuw(a, b);
      default -> throw new AssertionError(operation);
    };
  }
}
