package dev.corelocal.uniproc.internal.isa;

import static dev.corelocal.uniproc.internal.isa.Bits.field;

import java.util.List;

/** Writes instructions as the GNU assembler reads them, with no pseudo-instructions. */
final class Disassembler {
  private static final List<String> REGISTERS =
      List.of(
          ("zero ra sp gp tp t0 t1 t2 s0 s1 a0 a1 a2 a3 a4 a5 a6 a7 s2 s3 s4 s5 s6 s7 s8 s9 s10 s11"
                  + " t3 t4 t5 t6 ft0 ft1 ft2 ft3 ft4 ft5 ft6 ft7 fs0 fs1 fa0 fa1 fa2 fa3 fa4 fa5"
                  + " fa6 fa7 fs2 fs3 fs4 fs5 fs6 fs7 fs8 fs9 fs10 fs11 ft8 ft9 ft10 ft11")
              .split(" "));
  private static final List<String> ORDERINGS = List.of("", ".rl", ".aq", ".aqrl");
  private static final List<String> ROUNDINGS =
      List.of(",rne", ",rtz", ",rdn", ",rup", ",rmm", ",unknown", ",unknown", "");
  private static final List<String> EXACT_CONVERSIONS =
      List.of("fcvt.d.s", "fcvt.d.w", "fcvt.d.wu");

  private Disassembler() {}

  /** Describes what starts in a word's low half. A compressed instruction appears in full. */
  static String disassemble(int word, long pc) {
    boolean compressed = Decoder.isCompressed(word);
    int full = compressed ? Compressed.expand(word & 0xffff) : word;
    for (Encoding encoding : Encodings.ALL) {
      if (encoding.matches(full)) {
        return (mnemonic(encoding, full) + " " + operands(encoding, full, pc)).strip();
      }
    }
    return compressed ? ".2byte " + hex(word & 0xffff) : ".4byte " + hex(word & 0xffff_ffffL);
  }

  private static String mnemonic(Encoding encoding, int word) {
    return Instruction.kind(encoding.template()) == Kind.ATOMIC
        ? encoding.mnemonic() + ORDERINGS.get(field(word, 26, 25))
        : encoding.mnemonic();
  }

  private static String operands(Encoding encoding, int word, long pc) {
    long instruction = encoding.decode(word);
    int kind = Instruction.kind(instruction);
    String rd = REGISTERS.get(Instruction.destination(instruction) % Instruction.NO_DESTINATION);
    String rs1 = REGISTERS.get(Instruction.source1(instruction));
    String rs2 = REGISTERS.get(Instruction.source2(instruction));
    String rs3 = REGISTERS.get(Instruction.source3(instruction));
    long immediate = Instruction.immediate(instruction);
    String base = "(" + rs1 + ")";
    return switch (encoding.layout()) {
      case NONE ->
          encoding.mnemonic().equals("fence")
              ? list(fenced(field(word, 27, 24)), fenced(field(word, 23, 20)))
              : "";
      case REGISTERS -> kind == Kind.ATOMIC ? list(rd, rs2, base) : list(rd, rs1, rs2);
      case ONE_REGISTER -> list(rd, base);
      case IMMEDIATE, FLOAT_LOAD ->
          kind == Kind.INT_ALU
              ? list(rd, rs1, Long.toString(immediate))
              : list(rd, immediate + base);
      case SHIFT -> list(rd, rs1, hex(immediate));
      case UPPER -> list(rd, hex(word >>> 12));
      case JUMP -> list(rd, hex(pc + immediate));
      case BRANCH -> list(rs1, rs2, hex(pc + immediate));
      case STORE, FLOAT_STORE -> list(rs2, immediate + base);
      case CSR -> list(rd, statusRegister(word), rs1);
      case CSR_IMMEDIATE -> list(rd, statusRegister(word), Integer.toString(field(word, 19, 15)));
      case COUNTER -> rd;
      case FLOAT_FUSED -> list(rd, rs1, rs2, rs3) + rounding(encoding, word);
      case FLOAT_BINARY, FLOAT_COMPARE -> list(rd, rs1, rs2) + rounding(encoding, word);
      case FLOAT_UNARY, FLOAT_TO_INTEGER, FLOAT_FROM_INTEGER ->
          list(rd, rs1) + rounding(encoding, word);
    };
  }

  private static String rounding(Encoding encoding, int word) {
    boolean rounds =
        field(encoding.mask(), 14, 12) == 0 && !EXACT_CONVERSIONS.contains(encoding.mnemonic());
    return rounds ? ROUNDINGS.get(field(word, 14, 12)) : "";
  }

  private static String fenced(int accesses) {
    StringBuilder letters = new StringBuilder();
    for (int bit = 3; bit >= 0; bit--) {
      if (field(accesses, bit, bit) == 1) {
        letters.append("wroi".charAt(bit));
      }
    }
    return letters.isEmpty() ? "unknown" : letters.toString();
  }

  private static String statusRegister(int word) {
    return switch (word >>> 20) {
      case 1 -> "fflags";
      case 2 -> "frm";
      case 3 -> "fcsr";
      default -> hex(word >>> 20);
    };
  }

  private static String list(String... operands) {
    return String.join(",", operands);
  }

  private static String hex(long value) {
    return "0x" + Long.toHexString(value);
  }
}
