package dev.corelocal.uniproc.internal.isa.encoding;

import static dev.corelocal.uniproc.internal.isa.encoding.Bits.field;

import dev.corelocal.uniproc.internal.fp.FloatConstants;
import dev.corelocal.uniproc.spi.isa.Operation;
import java.util.List;

/** Writes instructions as the GNU assembler reads them, with no pseudo-instructions. */
public final class Disassembler {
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
      List.of("fcvt.s.h", "fcvt.d.h", "fcvt.d.s", "fcvt.d.w", "fcvt.d.wu");

  private Disassembler() {}

  /** Describes what starts in a word's low half. A compressed instruction appears in full. */
  public static String disassemble(int word, long pc) {
    boolean compressed = Compressed.is(word);
    int full = compressed ? Compressed.expand(word & 0xffff) : word;
    Encoding encoding = Encodings.find(full);
    if (encoding != null) {
      return (mnemonic(encoding, full) + " " + operands(encoding, full, pc)).strip();
    }
    return compressed ? ".2byte " + hex(word & 0xffff) : ".4byte " + hex(word & 0xffff_ffffL);
  }

  private static String mnemonic(Encoding encoding, int word) {
    return isAtomic(encoding)
        ? encoding.mnemonic() + ORDERINGS.get(field(word, 26, 25))
        : encoding.mnemonic();
  }

  private static String operands(Encoding encoding, int word, long pc) {
    OperandLayout layout = encoding.layout();
    String rd = REGISTERS.get(layout.destination(word));
    String rs1 = REGISTERS.get(layout.source1(word));
    String rs2 = REGISTERS.get(layout.source2(word));
    String rs3 = REGISTERS.get(layout.source3(word));
    long immediate = layout.immediate(word);
    String base = "(" + rs1 + ")";
    return switch (layout) {
      case NONE ->
          encoding.mnemonic().equals("fence")
              ? list(fenced(field(word, 27, 24)), fenced(field(word, 23, 20)))
              : "";
      case REGISTERS, SCALED -> isAtomic(encoding) ? list(rd, rs2, base) : list(rd, rs1, rs2);
      case ONE_REGISTER -> list(rd, isAtomic(encoding) ? base : rs1);
      case IMMEDIATE, FLOAT_LOAD ->
          encoding.operation() >= Operation.ADD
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
      case FLOAT_CONSTANT -> list(rd, FloatConstants.name(PackedImmediate.selector(immediate)));
      case FLOAT_FUSED -> list(rd, rs1, rs2, rs3) + rounding(encoding, word);
      case FLOAT_BINARY, FLOAT_COMPARE -> list(rd, rs1, rs2) + rounding(encoding, word);
      case FLOAT_UNARY, FLOAT_TO_INTEGER, FLOAT_FROM_INTEGER ->
          list(rd, rs1) + rounding(encoding, word);
    };
  }

  private static boolean isAtomic(Encoding encoding) {
    return encoding.operation() >= Operation.LR && encoding.operation() <= Operation.AMOMAXU;
  }

  private static String rounding(Encoding encoding, int word) {
    boolean rounds =
        field(encoding.mask(), 14, 12) == 0 && !EXACT_CONVERSIONS.contains(encoding.mnemonic());
    // The only mode of fcvtmod is spelt out.
    return rounds || encoding.operation() == Operation.FCVTMOD
        ? ROUNDINGS.get(field(word, 14, 12))
        : "";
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
