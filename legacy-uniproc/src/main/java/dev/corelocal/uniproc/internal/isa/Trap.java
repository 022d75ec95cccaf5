package dev.corelocal.uniproc.internal.isa;

import dev.corelocal.uniproc.spi.isa.Operation;

/**
 * Why an instruction cannot be executed.
 *
 * @param value the address of a bad access, the machine code of an illegal instruction, what an
 *     overflow would make of sp, or the pc
 * @param bytes the size of that access or instruction
 */
public record Trap(Cause cause, long value, int bytes) {
  /** The exceptions that user mode can raise. */
  public enum Cause {
    SYSTEM_CALL,
    BREAKPOINT,
    ILLEGAL_INSTRUCTION,
    MISALIGNED_ATOMIC,
    FETCH_FAULT,
    LOAD_FAULT,
    STORE_FAULT,
    /** Not the hardware's: see {@link Hart#guardStack}. */
    STACK_OVERFLOW
  }

  /** Works out why the instruction at the pc traps, given its machine code or -1 for none. */
  static Trap of(HartState state, long word) {
    if (word < 0) {
      return new Trap(Cause.FETCH_FAULT, state.pc, 4);
    }
    long instruction = Decoder.decode((int) word);
    int operation = Instruction.operation(instruction);
    int kind = Instruction.kind(instruction);
    int accessBytes = Instruction.accessBytes(instruction);
    if (accessBytes > 0) {
      long address =
          state.registers[Instruction.source1(instruction)] + Instruction.immediate(instruction);
      if (kind == Kind.ATOMIC && !AtomicInstructions.isAligned(instruction, address)) {
        return new Trap(Cause.MISALIGNED_ATOMIC, address, accessBytes);
      }
      boolean onlyReads = kind == Kind.LOAD || operation == Operation.LR;
      return new Trap(onlyReads ? Cause.LOAD_FAULT : Cause.STORE_FAULT, address, accessBytes);
    }
    if (StackPointerWrite.is(instruction)) {
      return new Trap(
          Cause.STACK_OVERFLOW, StackPointerWrite.result(instruction, state.registers), 1);
    }
    int lengthBytes = Instruction.lengthBytes(instruction);
    return switch (operation) {
      case Operation.ECALL -> new Trap(Cause.SYSTEM_CALL, state.pc, lengthBytes);
      case Operation.EBREAK -> new Trap(Cause.BREAKPOINT, state.pc, lengthBytes);
      default -> new Trap(Cause.ILLEGAL_INSTRUCTION, word, lengthBytes);
    };
  }
}
