package dev.corelocal.uniproc.internal.isa;

import dev.corelocal.uniproc.internal.isa.Outcome.Exit;
import dev.corelocal.uniproc.internal.isa.encoding.Bits;
import dev.corelocal.uniproc.spi.isa.Operation;

/** Branches and jumps. */
final class ControlActions {
  private ControlActions() {}

  static Action of(long decoded, long address) {
    return switch (Instruction.operation(decoded)) {
      case Operation.BEQ ->
          new Action(decoded, address) {
            @Override
            Outcome execute(ExecutionContext context) {
              return first(context) == second(context) ? target : next;
            }
          };
      case Operation.BNE ->
          new Action(decoded, address) {
            @Override
            Outcome execute(ExecutionContext context) {
              return first(context) != second(context) ? target : next;
            }
          };
      case Operation.BLT ->
          new Action(decoded, address) {
            @Override
            Outcome execute(ExecutionContext context) {
              return first(context) < second(context) ? target : next;
            }
          };
      case Operation.BGE ->
          new Action(decoded, address) {
            @Override
            Outcome execute(ExecutionContext context) {
              return first(context) >= second(context) ? target : next;
            }
          };
      case Operation.BLTU ->
          new Action(decoded, address) {
            @Override
            Outcome execute(ExecutionContext context) {
              return Bits.isBelow(first(context), second(context)) ? target : next;
            }
          };
      case Operation.BGEU ->
          new Action(decoded, address) {
            @Override
            Outcome execute(ExecutionContext context) {
              return Bits.isBelow(first(context), second(context)) ? next : target;
            }
          };
      case Operation.JAL ->
          new Action(decoded, address) {
            @Override
            Outcome execute(ExecutionContext context) {
              write(context, nextPc());
              return target;
            }
          };
      case Operation.JALR ->
          new Action(decoded, address) {
            @Override
            Outcome execute(ExecutionContext context) {
              context.state.pc = (first(context) + immediate) & ~1L;
              write(context, nextPc());
              return Exit.REDIRECTED;
            }
          };
      default -> throw new AssertionError(decoded);
    };
  }
}
