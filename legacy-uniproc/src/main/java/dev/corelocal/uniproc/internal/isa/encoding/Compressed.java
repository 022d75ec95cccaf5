package dev.corelocal.uniproc.internal.isa.encoding;

import static dev.corelocal.uniproc.internal.isa.encoding.Bits.field;

/** Expands each instruction of C and Zcb to the 32-bit one that it abbreviates. */
public final class Compressed {
  /** What a reserved encoding expands to: a word that is illegal too. */
  private static final int RESERVED = 0;

  private static final int RA = 1;
  private static final int SP = 2;

  // The 32-bit instructions, with all operands zero.
  private static final int LBU = 0x4003;
  private static final int LH = 0x1003;
  private static final int LHU = 0x5003;
  private static final int LW = 0x2003;
  private static final int LD = 0x3003;
  private static final int FLD = 0x3007;
  private static final int SB = 0x0023;
  private static final int SH = 0x1023;
  private static final int SW = 0x2023;
  private static final int SD = 0x3023;
  private static final int FSD = 0x3027;
  private static final int ADDI = 0x0013;
  private static final int ADDIW = 0x001b;
  private static final int ANDI = 0x7013;
  private static final int XORI = 0x4013;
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
  private static final int MUL = 0x0200_0033;
  private static final int ADD_UW = 0x0800_003b;
  private static final int SEXT_B = 0x6040_1013;
  private static final int SEXT_H = 0x6050_1013;
  private static final int ZEXT_H = 0x0800_403b;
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
  private static final int[] BYTE = {NO, NO, NO, NO, NO, NO, 0, 1, NO, NO, NO};
  private static final int[] HALFWORD = {NO, NO, NO, NO, NO, NO, NO, 1, NO, NO, NO};
  private static final int[] WORD = {5, 4, 3, NO, NO, NO, 2, 6, NO, NO, NO};
  private static final int[] DOUBLEWORD = {5, 4, 3, NO, NO, NO, 7, 6, NO, NO, NO};
  private static final int[] POP_WORD = {5, NO, NO, NO, NO, NO, 4, 3, 2, 7, 6};
  private static final int[] POP_DOUBLEWORD = {5, NO, NO, NO, NO, NO, 4, 3, 8, 7, 6};
  private static final int[] PUSH_WORD = {5, 4, 3, 2, 7, 6, NO, NO, NO, NO, NO};
  private static final int[] PUSH_DOUBLEWORD = {5, 4, 3, 8, 7, 6, NO, NO, NO, NO, NO};
  private static final int[] BRANCH = {8, 4, 3, NO, NO, NO, 7, 6, 2, 1, 5};
  private static final int[] JUMP = {11, 4, 9, 8, 10, 6, 7, 3, 2, 1, 5};

  private Compressed() {}

  /** Whether the instruction that starts in a word's low half has 16 bits. */
  public static boolean is(int word) {
    return (word & 3) != 3;
  }

  /** Returns the 32-bit instruction, which is illegal if the halfword is. */
  public static int expand(int half) {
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
        yield offset == 0 ? RESERVED : typeI(ADDI, data, SP, offset);
      }
      case 1 -> typeI(FLD, data, base, unsigned(half, DOUBLEWORD));
      case 2 -> typeI(LW, data, base, unsigned(half, WORD));
      case 3 -> typeI(LD, data, base, unsigned(half, DOUBLEWORD));
      case 5 -> typeS(FSD, base, data, unsigned(half, DOUBLEWORD));
      case 6 -> typeS(SW, base, data, unsigned(half, WORD));
      case 7 -> typeS(SD, base, data, unsigned(half, DOUBLEWORD));
      default -> expandNarrowAccess(half, base, data);
    };
  }

  private static int expandNarrowAccess(int half, int base, int data) {
    boolean isSigned = field(half, 6, 6) == 1;
    return switch (field(half, 12, 10)) {
      case 0 -> typeI(LBU, data, base, unsigned(half, BYTE));
      case 1 -> typeI(isSigned ? LH : LHU, data, base, unsigned(half, HALFWORD));
      case 2 -> typeS(SB, base, data, unsigned(half, BYTE));
      case 3 -> isSigned ? RESERVED : typeS(SH, base, data, unsigned(half, HALFWORD));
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
        yield rd == SP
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
            case 6 -> typeR(MUL, rd, rd, rs2);
            default -> expandUnary(half, rd);
          };
    };
  }

  private static int expandUnary(int half, int rd) {
    return switch (field(half, 4, 2)) {
      case 0 -> typeI(ANDI, rd, rd, 0xff);
      case 1 -> typeR(SEXT_B, rd, rd, 0);
      case 2 -> typeR(ZEXT_H, rd, rd, 0);
      case 3 -> typeR(SEXT_H, rd, rd, 0);
      case 4 -> typeR(ADD_UW, rd, rd, 0);
      case 5 -> typeI(XORI, rd, rd, -1);
      default -> RESERVED;
    };
  }

  private static int expandQuadrant2(int half) {
    int rd = field(half, 11, 7);
    int rs2 = field(half, 6, 2);
    return switch (field(half, 15, 13)) {
      case 0 -> typeI(SLLI, rd, rd, unsigned(half, SMALL));
      case 1 -> typeI(FLD, rd, SP, unsigned(half, POP_DOUBLEWORD));
      case 2 -> rd == 0 ? RESERVED : typeI(LW, rd, SP, unsigned(half, POP_WORD));
      case 3 -> rd == 0 ? RESERVED : typeI(LD, rd, SP, unsigned(half, POP_DOUBLEWORD));
      case 4 -> expandMoveOrJump(field(half, 12, 12) == 1, rd, rs2);
      case 5 -> typeS(FSD, SP, rs2, unsigned(half, PUSH_DOUBLEWORD));
      case 6 -> typeS(SW, SP, rs2, unsigned(half, PUSH_WORD));
      default -> typeS(SD, SP, rs2, unsigned(half, PUSH_DOUBLEWORD));
    };
  }

  private static int expandMoveOrJump(boolean addsOrLinks, int rd, int rs2) {
    if (rs2 != 0) {
      return typeR(ADD, rd, addsOrLinks ? rd : 0, rs2);
    }
    if (rd == 0) {
      return addsOrLinks ? EBREAK : RESERVED;
    }
    return typeI(JALR, addsOrLinks ? RA : 0, rd, 0);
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
