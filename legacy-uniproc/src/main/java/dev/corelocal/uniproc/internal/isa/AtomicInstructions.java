package dev.corelocal.uniproc.internal.isa;

import dev.corelocal.uniproc.internal.isa.encoding.Bits;
import dev.corelocal.uniproc.internal.memory.Mmu;
import dev.corelocal.uniproc.spi.isa.Operation;

/** The A extension. */
final class AtomicInstructions {
  private AtomicInstructions() {}

  static boolean isAligned(long instruction, long address) {
    return (address & (Instruction.accessBytes(instruction) - 1)) == 0;
  }

  /** Executes an instruction, or returns false and changes nothing if it faults. */
  static boolean execute(long instruction, HartState state, Mmu mmu) {
    int operation = Instruction.operation(instruction);
    int bytes = Instruction.accessBytes(instruction);
    long address = state.registers[Instruction.source1(instruction)];
    long operand = Bits.signExtend(state.registers[Instruction.source2(instruction)], bytes);
    long old = Bits.signExtend(mmu.load(address, bytes), bytes);
    if (mmu.takeLoadFailure()
        || !isAligned(instruction, address)
        || !mmu.permitsAtomic(address, /* writes= */ operation != Operation.LR)) {
      return false;
    }
    long result = old;
    if (operation == Operation.LR) {
      state.reservedAddress = address;
      state.reservedValue = old;
      state.reservedVersion = mmu.versionOf(address);
    } else if (operation == Operation.SC) {
      // Comparing values spares the thread's own stores from looking for reservations.
      boolean holds =
          address == state.reservedAddress
              && old == state.reservedValue
              && mmu.versionOf(address) == state.reservedVersion;
      if (holds && !mmu.store(address, bytes, operand)) {
        return false;
      }
      state.reservedAddress = HartState.NO_RESERVATION;
      result = holds ? 0 : 1;
    } else if (!mmu.store(address, bytes, combine(operation, old, operand))) {
      return false;
    }
    state.registers[Instruction.destination(instruction)] = result;
    return true;
  }

  /** Sign extension keeps the unsigned order of words, so this serves both sizes. */
  private static long combine(int operation, long old, long operand) {
    return switch (operation) {
      case Operation.AMOSWAP -> operand;
      case Operation.AMOADD -> old + operand;
      case Operation.AMOXOR -> old ^ operand;
      case Operation.AMOAND -> old & operand;
      case Operation.AMOOR -> old | operand;
      case Operation.AMOMIN -> Math.min(old, operand);
      case Operation.AMOMAX -> Math.max(old, operand);
      case Operation.AMOMINU -> Long.compareUnsigned(old, operand) < 0 ? old : operand;
      case Operation.AMOMAXU -> Long.compareUnsigned(old, operand) > 0 ? old : operand;
      default -> throw new AssertionError(operation);
    };
  }
}
