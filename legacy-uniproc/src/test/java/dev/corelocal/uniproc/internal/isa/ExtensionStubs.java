package dev.corelocal.uniproc.internal.isa;

import java.util.ArrayList;
import java.util.List;

/**
 * Every instruction of Zicond, Zfa and Zcb. Binutils 2.40 and QEMU 7.2 lack them, so each is
 * encoded here as its specification says, and has a substitute in older instructions.
 */
final class ExtensionStubs {
  /** The table of {@code fli}, in which {@code min} is a format's least normal number. */
  private static final List<String> CONSTANTS =
      List.of(
          ("-1 min 0x1p-16 0x1p-15 0x1p-8 0x1p-7 0.0625 0.125 0.25 0.3125 0.375 0.4375 0.5 0.625"
                  + " 0.75 0.875 1 1.25 1.5 1.75 2 2.5 3 4 8 16 128 256 32768 65536 Infinity NaN")
              .split(" "));

  private static final List<String> MODES = List.of("rne", "rtz", "rdn", "rup", "rmm");
  private static final int DYNAMIC = 7;

  /** Sets t0 unless an operand is a NaN. Only a signaling one is invalid. */
  private static final String ORDERED = "feq.# t0, fa1, fa1; feq.# t1, fa2, fa2; and t0, t0, t1; ";

  /** Goes through a long, unless that is invalid: the operand is then whole already, or a NaN. */
  private static final String ROUND =
      """
      fmin.# fa0, fa1, fa1; fsflags t1, zero
      fcvt.l.# t0, fa1, %s; fsflags t2, t1
      andi t1, t2, 16; bnez t1, 8f
      fcvt.#.l fa0, t0, rne; fsgnj.# fa0, fa0, fa1; %s
      8:
      """;

  private static final String TRAP_IF_MODE_IS_RESERVED =
      "frrm t0; li t1, 5; bltu t0, t1, 7f; unimp; j 8f; 7: ";

  private static final String WRAP_TO_WORD =
      """
      fcvt.w.d t0, fa1, rtz
      fmv.x.d t0, fa1; slli t1, t0, 1; srli t1, t1, 53; addi t1, t1, -1075
      slli a0, t0, 12; srli a0, a0, 12; bseti a0, a0, 52
      neg t2, t1; max t1, t1, zero; max t2, t2, zero; sll a0, a0, t1; srl a0, a0, t2
      or t1, t1, t2; sltiu t1, t1, 64; mul a0, a0, t1
      bgez t0, 8f; neg a0, a0
      8: sext.w a0, a0
      """;

  private final List<Stub> stubs = new ArrayList<>();

  private ExtensionStubs() {}

  static List<Stub> all() {
    ExtensionStubs all = new ExtensionStubs();
    all.addZicond();
    all.addZcb();
    all.addZfa('s', 0, Float.MIN_NORMAL);
    all.addZfa('d', 1, Double.MIN_NORMAL);
    all.addZfa('h', 2, 0x1p-14);
    all.addFloat("1, 0x61, a0, fa1, x8", WRAP_TO_WORD, 'd', 1, true);
    return all.stubs;
  }

  /** Whether a word is an instruction of these extensions, with no reserved rounding mode. */
  static boolean has(int word) {
    if ((word & 3) != 3) {
      int arithmetic = word & 0xfc7f;
      return ((word & 0xf003) == 0x8000 && (word & 0xc40) != 0xc40)
          || ((arithmetic & 3) == 1 && arithmetic >= 0x9c41 && arithmetic <= 0x9c75);
    }
    int funct3 = word >> 12 & 7;
    int rs2 = word >> 20 & 31;
    if ((word & 0x7f) != 0x53 || (word >> 25 & 3) == 3) {
      return (word & 0xfe00_507f) == 0x0e00_5033;
    }
    return switch (word >>> 27) {
      case 0x05 -> funct3 == 2 || funct3 == 3;
      case 0x08 -> (rs2 == 4 || rs2 == 5) && funct3 != 5 && funct3 != 6;
      case 0x14 -> funct3 == 4 || funct3 == 5;
      case 0x18 -> (word & 0xfff0_707f) == 0xc280_1053;
      case 0x1e -> rs2 == 1 && funct3 == 0;
      default -> false;
    };
  }

  private void addZicond() {
    addInteger(".insn r OP, 5, 7, a0, a1, a2", "snez t0, a2; mul a0, a1, t0", "", 2);
    addInteger(".insn r OP, 7, 7, a0, a1, a2", "seqz t0, a2; mul a0, a1, t0", "", 2);
  }

  /** In three bits, a0 is 2, a2 is 4 and a4 is 6. */
  private void addZcb() {
    List<String> unary = List.of("zext.b", "sext.b", "zext.h", "sext.h", "zext.w", "not");
    for (int i = 0; i < unary.size(); i++) {
      addInteger(halfword(0x9c61 | 2 << 7 | i << 2), unary.get(i) + " a0, a0", "", 1);
    }
    addInteger(halfword(0x9c41 | 2 << 7 | 4 << 2), "mul a0, a0, a2", "", 2);
    for (int offset = 0; offset < 4; offset++) {
      addAccess("lbu", 0x8000, offset);
      addAccess("sb", 0x8800, offset);
    }
    for (int offset = 0; offset < 4; offset += 2) {
      addAccess("lhu", 0x8400, offset);
      addAccess("lh", 0x8440, offset);
      addAccess("sh", 0x8c00, offset);
    }
  }

  private void addAccess(String name, int bits, int offset) {
    String subject = halfword(bits | 6 << 7 | (offset & 1) << 6 | (offset & 2) << 4 | 2 << 2);
    addInteger(subject, "%s a0, %s(a4)".formatted(name, offset), "fld fa0, -2(a4)", 1);
  }

  private void addZfa(char type, int format, double minNormal) {
    for (int i = 0; i < CONSTANTS.size(); i++) {
      double value = i == 1 ? minNormal : Double.parseDouble(CONSTANTS.get(i));
      String load = "li t0, %s; fmv.d.x fa0, t0; ".formatted(Double.doubleToLongBits(value));
      String narrow = type == 'd' ? "" : "frflags t1; fcvt.#.d fa0, fa0, rne; fsflags t1";
      addFloat("0, %s, fa0, x%s, x1".formatted(0x78 + format, i), load + narrow, type, 0, false);
    }
    // The lesser of two NaNs is the canonical one.
    String orNan = ORDERED + "bnez t0, 8f; li t0, -1; fmv.d.x fa0, t0; fmin.# fa0, fa0, fa0; 8:";
    String extremum = ", " + (0x14 + format) + ", fa0, fa1, fa2";
    addFloat(2 + extremum, "fmin.# fa0, fa1, fa2; " + orNan, type, 2, false);
    addFloat(3 + extremum, "fmax.# fa0, fa1, fa2; " + orNan, type, 2, false);
    String ifOrdered = ORDERED + "li a0, 0; beqz t0, 8f; ";
    String comparison = ", " + (0x50 + format) + ", a0, fa1, fa2";
    addFloat(4 + comparison, ifOrdered + "fle.# a0, fa1, fa2; 8:", type, 2, false);
    addFloat(5 + comparison, ifOrdered + "flt.# a0, fa1, fa2; 8:", type, 2, false);
    addRounding(", " + (0x20 + format) + ", fa0, fa1, x4", "", type);
    addRounding(", " + (0x20 + format) + ", fa0, fa1, x5", "csrs fflags, t2", type);
  }

  private void addRounding(String fields, String raiseInexact, char type) {
    String dynamic = TRAP_IF_MODE_IS_RESERVED + ROUND.formatted("dyn", raiseInexact);
    addFloat(DYNAMIC + fields, dynamic, type, 1, true);
    for (int mode = 0; mode < MODES.size(); mode++) {
      addFloat(mode + fields, ROUND.formatted(MODES.get(mode), raiseInexact), type, 1, false);
    }
  }

  /** The fields are funct3, funct7, rd, rs1 and rs2. */
  private void addFloat(String fields, String substitute, char type, int count, boolean rounds) {
    Stub stub = new Stub("", ".insn r OP_FP, " + fields, "", type, count, rounds);
    stubs.add(stub.withSubstitute(substitute.replace('#', type)));
  }

  private void addInteger(String subject, String substitute, String after, int count) {
    stubs.add(Stub.integer("", subject, after, count).withSubstitute(substitute));
  }

  private static String halfword(int bits) {
    return ".2byte 0x" + Integer.toHexString(bits);
  }
}
