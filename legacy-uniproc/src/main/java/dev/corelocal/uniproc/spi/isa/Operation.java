package dev.corelocal.uniproc.spi.isa;

/**
 * What a predecoded instruction does. Groups are told apart by ranges of these numbers.
 * Instructions that differ only in their operands share an operation. A number must fit in 7 bits.
 */
public final class Operation {

  public static final int ILLEGAL = 0;
  public static final int ECALL = 1;
  public static final int EBREAK = 2;
  public static final int FENCE = 3;
  public static final int FENCE_I = 4;
  public static final int READ_CLOCK = 5;
  public static final int READ_RETIRED = 6;

  // The operand is the register plus the immediate's high part.
  public static final int CSRRW = 7;
  public static final int CSRRS = 8;
  public static final int CSRRC = 9;

  public static final int LR = 10;
  public static final int SC = 11;
  public static final int AMOSWAP = 12;
  public static final int AMOADD = 13;
  public static final int AMOXOR = 14;
  public static final int AMOAND = 15;
  public static final int AMOOR = 16;
  public static final int AMOMIN = 17;
  public static final int AMOMAX = 18;
  public static final int AMOMINU = 19;
  public static final int AMOMAXU = 20;

  public static final int MULH = 21;
  public static final int MULHSU = 22;
  public static final int MULHU = 23;
  public static final int DIV = 24;
  public static final int DIVU = 25;
  public static final int REM = 26;
  public static final int REMU = 27;
  public static final int DIVW = 28;
  public static final int DIVUW = 29;
  public static final int REMW = 30;
  public static final int REMUW = 31;

  public static final int AUIPC = 32;
  public static final int JAL = 33;
  public static final int JALR = 34;

  // In floating point, the immediate is a PackedImmediate.
  public static final int FCVT_FORMAT = 35;
  public static final int FCVT_TO_INTEGER = 36;
  public static final int FCVT_FROM_INTEGER = 37;
  public static final int FCVTMOD = 38;
  public static final int FROUND = 39;
  public static final int FROUNDNX = 40;
  public static final int FLI = 41;
  public static final int FMV_TO_X = 42;
  public static final int FMV_FROM_X = 43;

  public static final int FCLASS = 44;
  public static final int FMIN = 45;
  public static final int FMAX = 46;
  public static final int FMINM = 47;
  public static final int FMAXM = 48;
  public static final int FEQ = 49;
  public static final int FLT = 50;
  public static final int FLE = 51;
  public static final int FLTQ = 52;
  public static final int FLEQ = 53;
  public static final int FSGNJ = 54;
  public static final int FSGNJN = 55;
  public static final int FSGNJX = 56;
  public static final int FIRST_UNROUNDED = FCLASS;

  public static final int FDIV = 57;
  public static final int FSQRT = 58;
  public static final int FIRST_ROUNDED = FDIV;

  public static final int FADD = 59;
  public static final int FSUB = 60;
  public static final int FMUL = 61;
  public static final int FMADD = 62;
  public static final int FMSUB = 63;
  public static final int FNMSUB = 64;
  public static final int FNMADD = 65;
  public static final int FIRST_FREQUENT_FLOAT = FADD;

  public static final int BEQ = 66;
  public static final int BNE = 67;
  public static final int BLT = 68;
  public static final int BGE = 69;
  public static final int BLTU = 70;
  public static final int BGEU = 71;

  public static final int STORE = 72;
  public static final int LOAD = 73;
  public static final int LOAD_UNSIGNED = 74;
  public static final int LOAD_BOXED = 75;

  // The second operand is the register plus the immediate, one of which is zero.
  public static final int ADD = 76;
  public static final int ADDW = 77;
  public static final int SLL = 78;
  public static final int SRL = 79;
  public static final int AND = 80;
  public static final int OR = 81;
  public static final int XOR = 82;
  public static final int SUB = 83;
  public static final int SRA = 84;
  public static final int SLT = 85;
  public static final int SLTU = 86;
  public static final int LUI = 87;
  public static final int SUBW = 88;
  public static final int SLLW = 89;
  public static final int SRLW = 90;
  public static final int SRAW = 91;
  public static final int MUL = 92;
  public static final int MULW = 93;

  // The immediate of these two is the distance by which the first operand is shifted.
  public static final int SHADD = 94;
  public static final int SHADD_UW = 95;
  public static final int FIRST_BIT_MANIPULATION = SHADD;

  // The second operand is again the register plus the immediate.
  public static final int SLL_UW = 96;
  public static final int ANDN = 97;
  public static final int ORN = 98;
  public static final int XNOR = 99;
  public static final int CLZ = 100;
  public static final int CLZW = 101;
  public static final int CTZ = 102;
  public static final int CTZW = 103;
  public static final int CPOP = 104;
  public static final int CPOPW = 105;
  public static final int MAX = 106;
  public static final int MAXU = 107;
  public static final int MIN = 108;
  public static final int MINU = 109;
  public static final int SEXT_B = 110;
  public static final int SEXT_H = 111;
  public static final int ZEXT_H = 112;
  public static final int ROL = 113;
  public static final int ROLW = 114;
  public static final int ROR = 115;
  public static final int RORW = 116;
  public static final int ORC_B = 117;
  public static final int REV8 = 118;
  public static final int BCLR = 119;
  public static final int BEXT = 120;
  public static final int BINV = 121;
  public static final int BSET = 122;
  public static final int CZERO_EQZ = 123;
  public static final int CZERO_NEZ = 124;

  private Operation() {}
}
