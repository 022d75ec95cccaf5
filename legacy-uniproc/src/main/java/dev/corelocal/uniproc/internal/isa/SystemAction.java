package dev.corelocal.uniproc.internal.isa;

import dev.corelocal.uniproc.internal.isa.Outcome.Exit;
import dev.corelocal.uniproc.spi.isa.Operation;

/**
 * An atomic, a fence, an access to a counter or a status register, or an instruction that traps.
 */
final class SystemAction extends Action {
  SystemAction(long instruction, long pc) {
    super(instruction, pc);
  }

  @Override
  Outcome execute(ExecutionContext context) {
    return Exit.DECLINED;
  }

  @Override
  boolean executeDeclined(ExecutionContext context) {
    HartState state = context.state;
    int operation = Instruction.operation(instruction);
    if (Instruction.kind(instruction) == Kind.ATOMIC) {
      context.accessAddress = first(context);
      return AtomicInstructions.execute(instruction, state, context.mmu);
    } else if (operation == Operation.READ_CLOCK) {
      write(context, context.cycles());
    } else if (operation == Operation.READ_RETIRED) {
      write(context, state.retired);
    } else if (StatusInstructions.isLegal(instruction)) {
      write(context, StatusInstructions.execute(instruction, first(context), state.floatStatus));
    } else {
      boolean isFence = operation == Operation.FENCE || operation == Operation.FENCE_I;
      return isFence && !context.mmu.hasBufferedStores();
    }
    return true;
  }
}
