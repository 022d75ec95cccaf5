package dev.corelocal.uniproc.internal.isa;

/**
 * What a predecoded instruction does. Floating point is told apart by ranges of these numbers.
 * Instructions that differ only in their operands share an operation.
 */
final class Operation {

  static final int ILLEGAL = 0;
  static final int ECALL = 1;
  static final int EBREAK = 2;
  static final int FENCE = 3;
  static final int READ_CLOCK = 4;
  static final int READ_RETIRED = 5;

  // The operand is the register plus the immediate's high part.
  static final int CSRRW = 6;
  static final int CSRRS = 7;
  static final int CSRRC = 8;

  static final int LR = 9;
  static final int SC = 10;
  static final int AMOSWAP = 11;
  static final int AMOADD = 12;
  static final int AMOXOR = 13;
  static final int AMOAND = 14;
  static final int AMOOR = 15;
  static final int AMOMIN = 16;
  static final int AMOMAX = 17;
  static final int AMOMINU = 18;
  static final int AMOMAXU = 19;

  static final int MULH = 20;
  static final int MULHSU = 21;
  static final int MULHU = 22;
  static final int DIV = 23;
  static final int DIVU = 24;
  static final int REM = 25;
  static final int REMU = 26;
  static final int DIVW = 27;
  static final int DIVUW = 28;
  static final int REMW = 29;
  static final int REMUW = 30;

  static final int AUIPC = 31;
  static final int JAL = 32;
  static final int JALR = 33;

  // In floating point, the immediate holds the format and the rounding mode.
  static final int FCVT_FORMAT = 34;
  static final int FCVT_TO_W = 35;
  static final int FCVT_TO_WU = 36;
  static final int FCVT_TO_L = 37;
  static final int FCVT_TO_LU = 38;
  static final int FCVT_FROM_W = 39;
  static final int FCVT_FROM_WU = 40;
  static final int FCVT_FROM_L = 41;
  static final int FCVT_FROM_LU = 42;
  static final int FMV_TO_X = 43;
  static final int FMV_FROM_X = 44;

  static final int FCLASS = 45;
  static final int FMIN = 46;
  static final int FMAX = 47;
  static final int FEQ = 48;
  static final int FLT = 49;
  static final int FLE = 50;
  static final int FSGNJ = 51;
  static final int FSGNJN = 52;
  static final int FSGNJX = 53;
  static final int FIRST_UNROUNDED = FCLASS;

  static final int FDIV = 54;
  static final int FSQRT = 55;
  static final int FIRST_ROUNDED = FDIV;

  static final int FADD = 56;
  static final int FSUB = 57;
  static final int FMUL = 58;
  static final int FMADD = 59;
  static final int FMSUB = 60;
  static final int FNMSUB = 61;
  static final int FNMADD = 62;
  static final int FIRST_FREQUENT_FLOAT = FADD;

  static final int BEQ = 63;
  static final int BNE = 64;
  static final int BLT = 65;
  static final int BGE = 66;
  static final int BLTU = 67;
  static final int BGEU = 68;

  static final int STORE = 69;
  static final int LOAD = 70;
  static final int LOAD_UNSIGNED = 71;
  static final int LOAD_SINGLE = 72;

  // The second operand is the register plus the immediate, one of which is zero.
  static final int ADD = 73;
  static final int ADDW = 74;
  static final int SLL = 75;
  static final int SRL = 76;
  static final int AND = 77;
  static final int OR = 78;
  static final int XOR = 79;
  static final int SUB = 80;
  static final int SRA = 81;
  static final int SLT = 82;
  static final int SLTU = 83;
  static final int LUI = 84;
  static final int SUBW = 85;
  static final int SLLW = 86;
  static final int SRLW = 87;
  static final int SRAW = 88;
  static final int MUL = 89;
  static final int MULW = 90;

  private Operation() {}
}
