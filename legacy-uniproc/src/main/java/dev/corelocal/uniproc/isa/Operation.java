package dev.corelocal.uniproc.isa;

/**
 * What a predecoded instruction does. These are dense integers, not an enum, so that the
 * interpreter's switch is one indexed jump. Instructions that differ only in operands share one.
 */
final class Operation {

  // The second operand is the register plus the immediate, one of which is zero.
  static final int ADD = 0;
  static final int SUB = 1;
  static final int SLL = 2;
  static final int SLT = 3;
  static final int SLTU = 4;
  static final int XOR = 5;
  static final int SRL = 6;
  static final int SRA = 7;
  static final int OR = 8;
  static final int AND = 9;
  static final int ADDW = 10;
  static final int SUBW = 11;
  static final int SLLW = 12;
  static final int SRLW = 13;
  static final int SRAW = 14;

  static final int LUI = 15;
  static final int AUIPC = 16;
  static final int JAL = 17;
  static final int JALR = 18;
  static final int BEQ = 19;
  static final int BNE = 20;
  static final int BLT = 21;
  static final int BGE = 22;
  static final int BLTU = 23;
  static final int BGEU = 24;

  // The size is the instruction's accessBytes.
  static final int LOAD = 25;
  static final int LOAD_UNSIGNED = 26;
  static final int LOAD_SINGLE = 27;
  static final int STORE = 28;

  static final int MUL = 29;
  static final int MULW = 30;

  // The immediate holds the format and the rounding mode.
  static final int FADD = 31;
  static final int FSUB = 32;
  static final int FMUL = 33;
  static final int FMADD = 34;
  static final int FMSUB = 35;
  static final int FNMSUB = 36;
  static final int FNMADD = 37;
  static final int FDIV = 38;
  static final int FSQRT = 39;
  static final int FSGNJ = 40;
  static final int FSGNJN = 41;
  static final int FSGNJX = 42;
  static final int FMIN = 43;
  static final int FMAX = 44;
  static final int FEQ = 45;
  static final int FLT = 46;
  static final int FLE = 47;
  static final int FCLASS = 48;
  static final int FCVT_FORMAT = 49;
  static final int FCVT_TO_W = 50;
  static final int FCVT_TO_WU = 51;
  static final int FCVT_TO_L = 52;
  static final int FCVT_TO_LU = 53;
  static final int FCVT_FROM_W = 54;
  static final int FCVT_FROM_WU = 55;
  static final int FCVT_FROM_L = 56;
  static final int FCVT_FROM_LU = 57;
  static final int FMV_TO_X = 58;
  static final int FMV_FROM_X = 59;

  static final int MULH = 60;
  static final int MULHSU = 61;
  static final int MULHU = 62;
  static final int DIV = 63;
  static final int DIVU = 64;
  static final int REM = 65;
  static final int REMU = 66;
  static final int DIVW = 67;
  static final int DIVUW = 68;
  static final int REMW = 69;
  static final int REMUW = 70;

  static final int LR = 71;
  static final int SC = 72;
  static final int AMOSWAP = 73;
  static final int AMOADD = 74;
  static final int AMOXOR = 75;
  static final int AMOAND = 76;
  static final int AMOOR = 77;
  static final int AMOMIN = 78;
  static final int AMOMAX = 79;
  static final int AMOMINU = 80;
  static final int AMOMAXU = 81;

  // The operand is the register plus the immediate's high part.
  static final int CSRRW = 82;
  static final int CSRRS = 83;
  static final int CSRRC = 84;

  static final int READ_CLOCK = 85;
  static final int READ_RETIRED = 86;
  static final int FENCE = 87;
  static final int ECALL = 88;
  static final int EBREAK = 89;
  static final int ILLEGAL = 90;
  static final int FETCH_FAULT = 91;

  private Operation() {}
}
