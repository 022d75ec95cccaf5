package dev.corelocal.uniproc.spi.isa;

/**
 * An instruction with its fields taken apart. Registers share one space: x0 to x31 are 0 to 31, and
 * f0 to f31 are 32 to 63. A source that is not used is 0.
 *
 * @param code what {@link TranslatableHart#codeAt} gives for it
 * @param operation a constant of {@link Operation}
 * @param destination a register, or {@link #NO_DESTINATION}
 * @param bytes the size of a memory access or of a floating-point format
 */
public record DecodedInstruction(
    long code,
    Category category,
    int operation,
    int destination,
    int source1,
    int source2,
    int source3,
    int immediate,
    int bytes,
    int lengthBytes,
    RoundingMode rounding,
    OtherType otherType) {
  /** The number of f0. */
  public static final int FIRST_FLOAT_REGISTER = 32;

  /** The destination of an instruction that writes no register, or writes x0. */
  public static final int NO_DESTINATION = 64;

  /** What a translator has to know of an instruction's effects. */
  public enum Category {
    /** Computes its destination from its sources, and cannot trap. */
    INTEGER,
    FLOAT,
    LOAD,
    STORE,
    BRANCH,
    JUMP,
    JUMP_INDIRECT,

    /** Needs the interpreter, but not the count of instructions: an atomic or a fence, say. */
    INTERPRETED,

    /** Always traps, or reads a counter. */
    SYSTEM
  }

  /** How a floating-point instruction rounds. */
  public enum RoundingMode {
    NEAREST_EVEN,
    TOWARD_ZERO,
    DYNAMIC,
    OTHER
  }

  /** What a conversion has on its other side than the instruction's format. */
  public enum OtherType {
    INT,
    UNSIGNED_INT,
    LONG,
    UNSIGNED_LONG,
    SINGLE,
    DOUBLE,
    OTHER
  }

  /** Whether the instruction that follows in memory need not be the next. */
  public boolean transfersControl() {
    return category == Category.BRANCH
        || category == Category.JUMP
        || category == Category.JUMP_INDIRECT;
  }
}
