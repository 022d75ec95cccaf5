package dev.corelocal.uniproc.internal.isa;

import dev.corelocal.uniproc.internal.fp.FloatFormat;
import dev.corelocal.uniproc.internal.isa.Outcome.Exit;
import dev.corelocal.uniproc.internal.isa.encoding.Bits;
import dev.corelocal.uniproc.internal.memory.Mmu;
import dev.corelocal.uniproc.spi.isa.Operation;

/**
 * Loads and stores. They decline unless they are aligned and hit in the TLB, which a store to code
 * never does.
 */
final class MemoryActions {
  private MemoryActions() {}

  static Action of(long instruction, long pc) {
    boolean isDoubleword = Instruction.accessBytes(instruction) == Long.BYTES;
    if (Instruction.kind(instruction) == Kind.STORE) {
      return isDoubleword ? new StoreDoubleword(instruction, pc) : new Store(instruction, pc);
    }
    return isDoubleword ? new LoadDoubleword(instruction, pc) : new Load(instruction, pc);
  }

  private static long address(Action access, ExecutionContext context) {
    long address = access.first(context) + access.immediate;
    context.accessAddress = address;
    return address;
  }

  private static class Load extends Action {
    Load(long instruction, long pc) {
      super(instruction, pc);
    }

    @Override
    Outcome execute(ExecutionContext context) {
      Mmu mmu = context.mmu;
      long address = address(this, context);
      return mmu.canLoadQuickly(address, Instruction.accessBytes(instruction))
          ? write(context, extend(mmu.loadQuickly(address)))
          : Exit.DECLINED;
    }

    @Override
    final boolean executeDeclined(ExecutionContext context) {
      long word = context.mmu.load(address(this, context), Instruction.accessBytes(instruction));
      if (context.mmu.takeLoadFailure()) {
        return false;
      }
      write(context, extend(word));
      return true;
    }

    private long extend(long word) {
      int bytes = Instruction.accessBytes(instruction);
      return switch (Instruction.operation(instruction)) {
        case Operation.LOAD -> Bits.signExtend(word, bytes);
        case Operation.LOAD_UNSIGNED -> Bits.zeroExtend(word, bytes);
        default -> (bytes == Float.BYTES ? FloatFormat.SINGLE : FloatFormat.HALF).box(word);
      };
    }
  }

  private static final class LoadDoubleword extends Load {
    LoadDoubleword(long instruction, long pc) {
      super(instruction, pc);
    }

    @Override
    Outcome execute(ExecutionContext context) {
      Mmu mmu = context.mmu;
      long address = address(this, context);
      return mmu.canLoadQuickly(address, Long.BYTES)
          ? write(context, mmu.loadQuickly(address))
          : Exit.DECLINED;
    }
  }

  private static class Store extends Action {
    Store(long instruction, long pc) {
      super(instruction, pc);
    }

    @Override
    Outcome execute(ExecutionContext context) {
      return store(context, Instruction.accessBytes(instruction));
    }

    @Override
    final boolean executeDeclined(ExecutionContext context) {
      int bytes = Instruction.accessBytes(instruction);
      return context.mmu.store(address(this, context), bytes, second(context));
    }

    final Outcome store(ExecutionContext context, int bytes) {
      boolean isDone = context.mmu.storeQuickly(address(this, context), bytes, second(context));
      return isDone ? next : Exit.DECLINED;
    }
  }

  private static final class StoreDoubleword extends Store {
    StoreDoubleword(long instruction, long pc) {
      super(instruction, pc);
    }

    @Override
    Outcome execute(ExecutionContext context) {
      return store(context, Long.BYTES);
    }
  }
}
