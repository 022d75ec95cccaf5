package dev.corelocal.uniproc.internal.isa;

import dev.corelocal.uniproc.internal.isa.encoding.OperandLayout;
import dev.corelocal.uniproc.spi.isa.Operation;

/**
 * The fields of a predecoded instruction, which is packed in a {@code long} and is never zero.
 *
 * <p>Registers share one space: x0 to x31 are 0 to 31, and f0 to f31 are 32 to 63. A source that is
 * not used is 0.
 */
public final class Instruction {
  /** The destination of an instruction that writes no register, or writes x0. */
  public static final int NO_DESTINATION = 64;

  /** The number of f0. */
  public static final int FIRST_FLOAT_REGISTER = OperandLayout.FIRST_FLOAT_REGISTER;

  private static final int LENGTH_MASK = 0b110;

  // Where each field starts. Bit 0 is Traced.PART.
  private static final int SOURCE1 = 3;
  private static final int OPERATION = 9;
  private static final int SOURCE2 = 16;
  private static final int DESTINATION = 22;
  private static final int ACCESS_BYTES = 29;
  private static final int KIND = 33;
  private static final int SOURCE3 = 37;
  private static final int IMMEDIATE = 43;

  /** What a stream gives when it has no instruction for now. */
  public static final long STALL = (long) Kind.STALL << KIND | (long) NO_DESTINATION << DESTINATION;

  private Instruction() {}

  /** Returns a constant of {@link Kind}. */
  public static int kind(long instruction) {
    return (int) (instruction >>> KIND) & 15;
  }

  /** Returns the register that is written, or {@link #NO_DESTINATION}. */
  public static int destination(long instruction) {
    return ((int) instruction >>> DESTINATION) & 127;
  }

  /** Returns the first source register, which is the base of a memory access. */
  public static int source1(long instruction) {
    return ((int) instruction >>> SOURCE1) & 63;
  }

  /** Returns the second source register, which is the data of a store. */
  public static int source2(long instruction) {
    return ((int) instruction >>> SOURCE2) & 63;
  }

  /** Returns the addend of a fused multiply-add. */
  public static int source3(long instruction) {
    return (int) (instruction >>> SOURCE3) & 63;
  }

  /** Returns 2 or 4, or 0 for one that is {@link TraceInstruction}. */
  public static int lengthBytes(long instruction) {
    return (int) instruction & LENGTH_MASK;
  }

  /** Returns the size of a load, store or atomic, and 0 for any other instruction. */
  public static int accessBytes(long instruction) {
    return (int) (instruction >>> ACCESS_BYTES) & 15;
  }

  /** Returns the immediate, which for a branch or a direct jump is the offset of the target. */
  public static long immediate(long instruction) {
    return instruction >> IMMEDIATE;
  }

  /** Reads the hint in a jump's registers, as the RISC-V manual defines it. */
  public static boolean isCall(long instruction) {
    return isLink(destination(instruction));
  }

  /** Reads the hint in a {@code jalr}'s registers. One can be both a return and a call. */
  public static boolean isReturn(long instruction) {
    int base = source1(instruction);
    return isLink(base) && base != destination(instruction);
  }

  /** Whether it is {@code rdcycle} or {@code rdtime}. */
  public static boolean readsClock(long instruction) {
    return operation(instruction) == Operation.READ_CLOCK;
  }

  private static boolean isLink(int register) {
    return register == 1 || register == 5;
  }

  static int operation(long instruction) {
    return ((int) instruction >>> OPERATION) & 127;
  }

  /** Packs what all instances of an instruction share. Combine it with {@link #operands}. */
  static long template(int operation, int kind, int accessBytes) {
    return (long) operation << OPERATION | (long) kind << KIND | (long) accessBytes << ACCESS_BYTES;
  }

  /** Packs the registers, and an immediate of at most 21 bits with its sign. */
  static long operands(int destination, int source1, int source2, int source3, int immediate) {
    return (long) (destination == 0 ? NO_DESTINATION : destination) << DESTINATION
        | (long) source1 << SOURCE1
        | (long) source2 << SOURCE2
        | (long) source3 << SOURCE3
        | (long) immediate << IMMEDIATE;
  }

  static long withLength(long instruction, int lengthBytes) {
    return (instruction & ~LENGTH_MASK) | lengthBytes;
  }

  /** Returns an instruction of kind {@link Kind#TRAP}, without operands. */
  static long trap(int operation, int lengthBytes) {
    return withLength(template(operation, Kind.TRAP, 0) | operands(0, 0, 0, 0, 0), lengthBytes);
  }
}
