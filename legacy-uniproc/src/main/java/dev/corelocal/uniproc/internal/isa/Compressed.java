package dev.corelocal.uniproc.internal.isa;

import static dev.corelocal.uniproc.internal.isa.Bits.field;

/** Expands each instruction of the C extension to the 32-bit one that it abbreviates. */
final class Compressed {
  /** What a reserved encoding expands to: a word that is illegal too. */
  private static final int RESERVED = 0;

  // The 32-bit instructions, with all operands zero.
  private static final int LW = 0x2003;
  private static final int LD = 0x3003;
  private static final int FLD = 0x3007;
  private static final int SW = 0x2023;
  private static final int SD = 0x3023;
  private static final int FSD = 0x3027;
  private static final int ADDI = 0x0013;
  private static final int ADDIW = 0x001b;
  private static final int ANDI = 0x7013;
  private static final int SLLI = 0x1013;
  private static final int SRLI = 0x5013;
  private static final int SRAI = 0x4000_5013;
  private static final int LUI = 0x0037;
  private static final int ADD = 0x0033;
  private static final int SUB = 0x4000_0033;
  private static final int XOR = 0x4033;
  private static final int OR = 0x6033;
  private static final int AND = 0x7033;
  private static final int ADDW = 0x003b;
  private static final int SUBW = 0x4000_003b;
  private static final int BEQ = 0x0063;
  private static final int BNE = 0x1063;
  private static final int JAL = 0x006f;
  private static final int JALR = 0x0067;
  private static final int EBREAK = 0x0010_0073;

  // Which bit of an immediate each instruction bit holds, from bit 12 down to bit 2.
  private static final int NO = -1;
  private static final int[] SMALL = {5, NO, NO, NO, NO, NO, 4, 3, 2, 1, 0};
  private static final int[] STACK_ADDRESS = {5, 4, 9, 8, 7, 6, 2, 3, NO, NO, NO};
  private static final int[] STACK_ADJUSTMENT = {9, NO, NO, NO, NO, NO, 4, 6, 8, 7, 5};
  private static final int[] WORD = {5, 4, 3, NO, NO, NO, 2, 6, NO, NO, NO};
  private static final int[] DOUBLEWORD = {5, 4, 3, NO, NO, NO, 7, 6, NO, NO, NO};
  private static final int[] POP_WORD = {5, NO, NO, NO, NO, NO, 4, 3, 2, 7, 6};
  private static final int[] POP_DOUBLEWORD = {5, NO, NO, NO, NO, NO, 4, 3, 8, 7, 6};
  private static final int[] PUSH_WORD = {5, 4, 3, 2, 7, 6, NO, NO, NO, NO, NO};
  private static final int[] PUSH_DOUBLEWORD = {5, 4, 3, 8, 7, 6, NO, NO, NO, NO, NO};
  private static final int[] BRANCH = {8, 4, 3, NO, NO, NO, 7, 6, 2, 1, 5};
  private static final int[] JUMP = {11, 4, 9, 8, 10, 6, 7, 3, 2, 1, 5};

  private Compressed() {}

  static int expand(int half) {
    return switch (half & 3) {
      case 0 -> expandQuadrant0(half);
      case 1 -> expandQuadrant1(half);
      default -> expandQuadrant2(half);
    };
  }

  private static int expandQuadrant0(int half) {
    int base = 8 + field(half, 9, 7);
    int data = 8 + field(half, 4, 2);
    return switch (field(half, 15, 13)) {
      case 0 -> {
        int offset = unsigned(half, STACK_ADDRESS);
        yield offset == 0 ? RESERVED : typeI(ADDI, data, Register.SP, offset);
      }
      case 1 -> typeI(FLD, data, base, unsigned(half, DOUBLEWORD));
      case 2 -> typeI(LW, data, base, unsigned(half, WORD));
      case 3 -> typeI(LD, data, base, unsigned(half, DOUBLEWORD));
      case 5 -> typeS(FSD, base, data, unsigned(half, DOUBLEWORD));
      case 6 -> typeS(SW, base, data, unsigned(half, WORD));
      case 7 -> typeS(SD, base, data, unsigned(half, DOUBLEWORD));
      default -> RESERVED;
    };
  }

  private static int expandQuadrant1(int half) {
    int rd = field(half, 11, 7);
    int small = signed(half, SMALL);
    return switch (field(half, 15, 13)) {
      case 0 -> typeI(ADDI, rd, rd, small);
      case 1 -> rd == 0 ? RESERVED : typeI(ADDIW, rd, rd, small);
      case 2 -> typeI(ADDI, rd, 0, small);
      case 3 -> {
        if (small == 0) {
          yield RESERVED;
        }
        yield rd == Register.SP
            ? typeI(ADDI, rd, rd, signed(half, STACK_ADJUSTMENT))
            : LUI | rd << 7 | small << 12;
      }
      case 4 -> expandArithmetic(half);
      case 5 -> jump(signed(half, JUMP));
      case 6 -> branch(BEQ, 8 + field(half, 9, 7), signed(half, BRANCH));
      default -> branch(BNE, 8 + field(half, 9, 7), signed(half, BRANCH));
    };
  }

  private static int expandArithmetic(int half) {
    int rd = 8 + field(half, 9, 7);
    int rs2 = 8 + field(half, 4, 2);
    return switch (field(half, 11, 10)) {
      case 0 -> typeI(SRLI, rd, rd, unsigned(half, SMALL));
      case 1 -> typeI(SRAI, rd, rd, unsigned(half, SMALL));
      case 2 -> typeI(ANDI, rd, rd, signed(half, SMALL));
      default ->
          switch (field(half, 12, 12) << 2 | field(half, 6, 5)) {
            case 0 -> typeR(SUB, rd, rd, rs2);
            case 1 -> typeR(XOR, rd, rd, rs2);
            case 2 -> typeR(OR, rd, rd, rs2);
            case 3 -> typeR(AND, rd, rd, rs2);
            case 4 -> typeR(SUBW, rd, rd, rs2);
            case 5 -> typeR(ADDW, rd, rd, rs2);
            default -> RESERVED;
          };
    };
  }

  private static int expandQuadrant2(int half) {
    int rd = field(half, 11, 7);
    int rs2 = field(half, 6, 2);
    return switch (field(half, 15, 13)) {
      case 0 -> typeI(SLLI, rd, rd, unsigned(half, SMALL));
      case 1 -> typeI(FLD, rd, Register.SP, unsigned(half, POP_DOUBLEWORD));
      case 2 -> rd == 0 ? RESERVED : typeI(LW, rd, Register.SP, unsigned(half, POP_WORD));
      case 3 -> rd == 0 ? RESERVED : typeI(LD, rd, Register.SP, unsigned(half, POP_DOUBLEWORD));
      case 4 -> expandMoveOrJump(field(half, 12, 12) == 1, rd, rs2);
      case 5 -> typeS(FSD, Register.SP, rs2, unsigned(half, PUSH_DOUBLEWORD));
      case 6 -> typeS(SW, Register.SP, rs2, unsigned(half, PUSH_WORD));
      default -> typeS(SD, Register.SP, rs2, unsigned(half, PUSH_DOUBLEWORD));
    };
  }

  private static int expandMoveOrJump(boolean addsOrLinks, int rd, int rs2) {
    if (rs2 != 0) {
      return typeR(ADD, rd, addsOrLinks ? rd : 0, rs2);
    }
    if (rd == 0) {
      return addsOrLinks ? EBREAK : RESERVED;
    }
    return typeI(JALR, addsOrLinks ? Register.RA : 0, rd, 0);
  }

  private static int unsigned(int half, int[] positions) {
    int value = 0;
    for (int i = 0; i < positions.length; i++) {
      if (positions[i] != NO) {
        value |= field(half, 12 - i, 12 - i) << positions[i];
      }
    }
    return value;
  }

  /** Bit 12 always holds the sign. */
  private static int signed(int half, int[] positions) {
    return unsigned(half, positions) | -field(half, 12, 12) << positions[0];
  }

  private static int typeR(int instruction, int rd, int rs1, int rs2) {
    return instruction | rd << 7 | rs1 << 15 | rs2 << 20;
  }

  private static int typeI(int instruction, int rd, int rs1, int immediate) {
    return typeR(instruction, rd, rs1, 0) | immediate << 20;
  }

  private static int typeS(int instruction, int rs1, int rs2, int offset) {
    return typeR(instruction, field(offset, 4, 0), rs1, rs2) | field(offset, 11, 5) << 25;
  }

  private static int branch(int instruction, int rs1, int offset) {
    return typeR(instruction, 0, rs1, 0)
        | field(offset, 12, 12) << 31
        | field(offset, 10, 5) << 25
        | field(offset, 4, 1) << 8
        | field(offset, 11, 11) << 7;
  }

  private static int jump(int offset) {
    return JAL
        | field(offset, 20, 20) << 31
        | field(offset, 10, 1) << 21
        | field(offset, 11, 11) << 20
        | field(offset, 19, 12) << 12;
  }
}
