package dev.corelocal.uniproc.internal.isa.encoding;

import static dev.corelocal.uniproc.internal.isa.encoding.Bits.field;

/** Where a 32-bit instruction keeps its operands, and which register file each is in. */
public enum OperandLayout {
  NONE("---"),
  REGISTERS("xxx"),
  /** Two registers, the first of which is shifted by a part of funct3. */
  SCALED("xxx"),
  ONE_REGISTER("xx-"),
  IMMEDIATE("xx-"),
  SHIFT("xx-"),
  UPPER("x--"),
  JUMP("x--"),
  BRANCH("-xx"),
  STORE("-xx"),
  CSR("xx-"),
  CSR_IMMEDIATE("x--"),
  COUNTER("x--"),
  FLOAT_LOAD("fx-"),
  FLOAT_STORE("-xf"),
  FLOAT_FUSED("fff"),
  FLOAT_BINARY("fff"),
  FLOAT_UNARY("ff-"),
  FLOAT_CONSTANT("f--"),
  FLOAT_COMPARE("xff"),
  FLOAT_TO_INTEGER("xf-"),
  FLOAT_FROM_INTEGER("fx-");

  /** The number of f0, which follows x31. */
  public static final int FIRST_FLOAT_REGISTER = 32;

  /** The register file of rd, rs1 and rs2: x, f, or a dash for none. */
  private final String files;

  OperandLayout(String files) {
    this.files = files;
  }

  /** Returns the register that is written, or 0 for none. */
  public int destination(int word) {
    return register(0, field(word, 11, 7));
  }

  /** Returns rs1, or 0 for none. */
  public int source1(int word) {
    return register(1, field(word, 19, 15));
  }

  /** Returns rs2, or 0 for none. */
  public int source2(int word) {
    return register(2, field(word, 24, 20));
  }

  /** Returns rs3, or 0 for none. */
  public int source3(int word) {
    return this == FLOAT_FUSED ? FIRST_FLOAT_REGISTER + field(word, 31, 27) : 0;
  }

  private int register(int operand, int number) {
    return switch (files.charAt(operand)) {
      case 'x' -> number;
      case 'f' -> FIRST_FLOAT_REGISTER + number;
      default -> 0;
    };
  }

  /** Returns the immediate, or what stands in its place. It has at most 21 bits. */
  public int immediate(int word) {
    int sign = word >> 31;
    return switch (this) {
      case NONE, REGISTERS, ONE_REGISTER, COUNTER -> 0;
      case IMMEDIATE, FLOAT_LOAD -> word >> 20;
      case SCALED -> field(word, 14, 13);
      case SHIFT -> field(word, 25, 20);
      case UPPER -> word >> 12;
      case STORE, FLOAT_STORE -> (word >> 25) << 5 | field(word, 11, 7);
      case BRANCH ->
          sign << 12 | field(word, 7, 7) << 11 | field(word, 30, 25) << 5 | field(word, 11, 8) << 1;
      case JUMP ->
          sign << 20
              | field(word, 19, 12) << 12
              | field(word, 20, 20) << 11
              | field(word, 30, 21) << 1;
      case CSR -> PackedImmediate.ofCsr(word, 0);
      case CSR_IMMEDIATE -> PackedImmediate.ofCsr(word, field(word, 19, 15));
      case FLOAT_FUSED, FLOAT_BINARY -> PackedImmediate.ofFloat(word, field(word, 14, 12), 0);
      case FLOAT_COMPARE -> PackedImmediate.ofFloat(word, 0, 0);
      case FLOAT_CONSTANT -> PackedImmediate.ofFloat(word, 0, field(word, 19, 15));
      case FLOAT_UNARY, FLOAT_TO_INTEGER, FLOAT_FROM_INTEGER ->
          PackedImmediate.ofFloat(word, field(word, 14, 12), field(word, 24, 20));
    };
  }
}
