package dev.corelocal.uniproc.internal.isa.encoding;

import static dev.corelocal.uniproc.internal.isa.encoding.Encoding.FUNCT12;
import static dev.corelocal.uniproc.internal.isa.encoding.Encoding.FUNCT3;
import static dev.corelocal.uniproc.internal.isa.encoding.Encoding.FUNCT7;
import static dev.corelocal.uniproc.internal.isa.encoding.Encoding.OPCODE;
import static dev.corelocal.uniproc.internal.isa.encoding.OperandLayout.FLOAT_BINARY;
import static dev.corelocal.uniproc.internal.isa.encoding.OperandLayout.FLOAT_COMPARE;
import static dev.corelocal.uniproc.internal.isa.encoding.OperandLayout.FLOAT_CONSTANT;
import static dev.corelocal.uniproc.internal.isa.encoding.OperandLayout.FLOAT_FROM_INTEGER;
import static dev.corelocal.uniproc.internal.isa.encoding.OperandLayout.FLOAT_FUSED;
import static dev.corelocal.uniproc.internal.isa.encoding.OperandLayout.FLOAT_LOAD;
import static dev.corelocal.uniproc.internal.isa.encoding.OperandLayout.FLOAT_STORE;
import static dev.corelocal.uniproc.internal.isa.encoding.OperandLayout.FLOAT_TO_INTEGER;
import static dev.corelocal.uniproc.internal.isa.encoding.OperandLayout.FLOAT_UNARY;

import dev.corelocal.uniproc.spi.isa.Operation;
import java.util.ArrayList;
import java.util.List;

/** The rows of {@link Encodings} for F, D, Zfh and Zfa. */
final class FloatEncodings {
  private static final int FORMAT_SHIFT = 25;
  private static final int ROUNDING = 0x0000_7000;

  // The masks of the instructions that have a rounding mode.
  private static final int FUSED = OPCODE | 3 << FORMAT_SHIFT;
  private static final int BINARY = FUNCT7 & ~ROUNDING;
  private static final int UNARY = FUNCT12 & ~ROUNDING;

  /** The letter of each format, at the index that is its code. */
  private static final String FORMATS = "sdh";

  private final List<Encoding> rows = new ArrayList<>();

  private FloatEncodings() {}

  static List<Encoding> all() {
    FloatEncodings table = new FloatEncodings();
    table.addTransfers();
    table.addArithmetic();
    table.addComparisons();
    table.addConversions();
    table.addZfa();
    return table.rows;
  }

  private void addTransfers() {
    add("flh", FUNCT3, 0x1007, FLOAT_LOAD, Operation.LOAD_BOXED);
    add("flw", FUNCT3, 0x2007, FLOAT_LOAD, Operation.LOAD_BOXED);
    add("fld", FUNCT3, 0x3007, FLOAT_LOAD, Operation.LOAD);
    add("fsh", FUNCT3, 0x1027, FLOAT_STORE, Operation.STORE);
    add("fsw", FUNCT3, 0x2027, FLOAT_STORE, Operation.STORE);
    add("fsd", FUNCT3, 0x3027, FLOAT_STORE, Operation.STORE);
    add("fmv.x.w", FUNCT12, 0xe000_0053, FLOAT_TO_INTEGER, Operation.FMV_TO_X);
    add("fmv.x.d", FUNCT12, 0xe200_0053, FLOAT_TO_INTEGER, Operation.FMV_TO_X);
    add("fmv.x.h", FUNCT12, 0xe400_0053, FLOAT_TO_INTEGER, Operation.FMV_TO_X);
    add("fmv.w.x", FUNCT12, 0xf000_0053, FLOAT_FROM_INTEGER, Operation.FMV_FROM_X);
    add("fmv.d.x", FUNCT12, 0xf200_0053, FLOAT_FROM_INTEGER, Operation.FMV_FROM_X);
    add("fmv.h.x", FUNCT12, 0xf400_0053, FLOAT_FROM_INTEGER, Operation.FMV_FROM_X);
  }

  private void addArithmetic() {
    addEach("fmadd.#", FUSED, 0x0000_0043, FLOAT_FUSED, Operation.FMADD);
    addEach("fmsub.#", FUSED, 0x0000_0047, FLOAT_FUSED, Operation.FMSUB);
    addEach("fnmsub.#", FUSED, 0x0000_004b, FLOAT_FUSED, Operation.FNMSUB);
    addEach("fnmadd.#", FUSED, 0x0000_004f, FLOAT_FUSED, Operation.FNMADD);
    addEach("fadd.#", BINARY, 0x0000_0053, FLOAT_BINARY, Operation.FADD);
    addEach("fsub.#", BINARY, 0x0800_0053, FLOAT_BINARY, Operation.FSUB);
    addEach("fmul.#", BINARY, 0x1000_0053, FLOAT_BINARY, Operation.FMUL);
    addEach("fdiv.#", BINARY, 0x1800_0053, FLOAT_BINARY, Operation.FDIV);
    addEach("fsqrt.#", UNARY, 0x5800_0053, FLOAT_UNARY, Operation.FSQRT);
    addEach("fsgnj.#", FUNCT7, 0x2000_0053, FLOAT_BINARY, Operation.FSGNJ);
    addEach("fsgnjn.#", FUNCT7, 0x2000_1053, FLOAT_BINARY, Operation.FSGNJN);
    addEach("fsgnjx.#", FUNCT7, 0x2000_2053, FLOAT_BINARY, Operation.FSGNJX);
  }

  private void addComparisons() {
    addEach("fmin.#", FUNCT7, 0x2800_0053, FLOAT_BINARY, Operation.FMIN);
    addEach("fmax.#", FUNCT7, 0x2800_1053, FLOAT_BINARY, Operation.FMAX);
    addEach("fle.#", FUNCT7, 0xa000_0053, FLOAT_COMPARE, Operation.FLE);
    addEach("flt.#", FUNCT7, 0xa000_1053, FLOAT_COMPARE, Operation.FLT);
    addEach("feq.#", FUNCT7, 0xa000_2053, FLOAT_COMPARE, Operation.FEQ);
    addEach("fclass.#", FUNCT12, 0xe000_1053, FLOAT_TO_INTEGER, Operation.FCLASS);
  }

  private void addConversions() {
    addEach("fcvt.w.#", UNARY, 0xc000_0053, FLOAT_TO_INTEGER, Operation.FCVT_TO_INTEGER);
    addEach("fcvt.wu.#", UNARY, 0xc010_0053, FLOAT_TO_INTEGER, Operation.FCVT_TO_INTEGER);
    addEach("fcvt.l.#", UNARY, 0xc020_0053, FLOAT_TO_INTEGER, Operation.FCVT_TO_INTEGER);
    addEach("fcvt.lu.#", UNARY, 0xc030_0053, FLOAT_TO_INTEGER, Operation.FCVT_TO_INTEGER);
    addEach("fcvt.#.w", UNARY, 0xd000_0053, FLOAT_FROM_INTEGER, Operation.FCVT_FROM_INTEGER);
    addEach("fcvt.#.wu", UNARY, 0xd010_0053, FLOAT_FROM_INTEGER, Operation.FCVT_FROM_INTEGER);
    addEach("fcvt.#.l", UNARY, 0xd020_0053, FLOAT_FROM_INTEGER, Operation.FCVT_FROM_INTEGER);
    addEach("fcvt.#.lu", UNARY, 0xd030_0053, FLOAT_FROM_INTEGER, Operation.FCVT_FROM_INTEGER);
    add("fcvt.s.d", UNARY, 0x4010_0053, FLOAT_UNARY, Operation.FCVT_FORMAT);
    add("fcvt.s.h", UNARY, 0x4020_0053, FLOAT_UNARY, Operation.FCVT_FORMAT);
    add("fcvt.d.s", UNARY, 0x4200_0053, FLOAT_UNARY, Operation.FCVT_FORMAT);
    add("fcvt.d.h", UNARY, 0x4220_0053, FLOAT_UNARY, Operation.FCVT_FORMAT);
    add("fcvt.h.s", UNARY, 0x4400_0053, FLOAT_UNARY, Operation.FCVT_FORMAT);
    add("fcvt.h.d", UNARY, 0x4410_0053, FLOAT_UNARY, Operation.FCVT_FORMAT);
  }

  private void addZfa() {
    addEach("fli.#", FUNCT12, 0xf010_0053, FLOAT_CONSTANT, Operation.FLI);
    addEach("fminm.#", FUNCT7, 0x2800_2053, FLOAT_BINARY, Operation.FMINM);
    addEach("fmaxm.#", FUNCT7, 0x2800_3053, FLOAT_BINARY, Operation.FMAXM);
    addEach("fround.#", UNARY, 0x4040_0053, FLOAT_UNARY, Operation.FROUND);
    addEach("froundnx.#", UNARY, 0x4050_0053, FLOAT_UNARY, Operation.FROUNDNX);
    addEach("fleq.#", FUNCT7, 0xa000_4053, FLOAT_COMPARE, Operation.FLEQ);
    addEach("fltq.#", FUNCT7, 0xa000_5053, FLOAT_COMPARE, Operation.FLTQ);
    add("fcvtmod.w.d", FUNCT12, 0xc280_1053, FLOAT_TO_INTEGER, Operation.FCVTMOD);
  }

  /** Adds each format. In the mnemonic, # stands for the format's letter. */
  private void addEach(String name, int mask, int match, OperandLayout layout, int operation) {
    for (int format = 0; format < FORMATS.length(); format++) {
      String mnemonic = name.replace('#', FORMATS.charAt(format));
      add(mnemonic, mask, match | format << FORMAT_SHIFT, layout, operation);
    }
  }

  private void add(String name, int mask, int match, OperandLayout layout, int operation) {
    rows.add(new Encoding(name, mask, match, layout, operation));
  }
}
