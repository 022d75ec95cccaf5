package dev.corelocal.uniproc.internal.isa;

import java.util.ArrayList;
import java.util.List;

/** Every instruction, with each bit of its immediate set in turn. */
final class Stubs {
  private static final String READ_BACK = "add t0, t0, a4; ld a0, -3(t0); fld fa0, 5(t0)";

  private final List<Stub> stubs = new ArrayList<>();

  private Stubs() {}

  static List<Stub> all() {
    Stubs all = new Stubs();
    all.addArithmetic();
    all.addCompressedArithmetic();
    all.addControl();
    all.addMemory();
    all.addAtomics();
    all.addSystem();
    all.addFloatingPoint('s');
    all.addFloatingPoint('d');
    all.addFloatingPoint('h');
    all.addBitManipulation();
    all.addHints();
    all.stubs.addAll(ExtensionStubs.all());
    return all.stubs;
  }

  private void addArithmetic() {
    add("add sub sll slt sltu xor srl sra or and addw subw sllw srlw sraw", "a0, a1, a2", 2);
    add("mul mulh mulhsu mulhu mulw div divu rem remu divw divuw remw remuw", "a0, a1, a2", 2);
    addEach("addi slti sltiu xori ori andi addiw", "a0, a1, ", signed(0, 11));
    addEach("slli srli srai", "a0, a1, ", unsigned(0, 5));
    addEach("slliw srliw sraiw", "a0, a1, ", unsigned(0, 4));
    addEach("lui auipc", "a0, ", unsigned(0, 19));
    stubs.add(Stub.integer("", "add zero, a1, a2", "mv a0, zero", 2));
  }

  private void addCompressedArithmetic() {
    add("c.add c.mv c.sub c.xor c.or c.and c.addw c.subw", "a0, a2", 2);
    addEach("c.addi c.addiw c.li c.andi", "a0, ", signed(0, 5));
    addEach("c.slli c.srli c.srai", "a0, ", unsigned(0, 5));
    addEach("c.lui", "a0, ", List.of(1, 2, 4, 8, 16, 0xfffe0));
    for (int value : signed(4, 9)) {
      stubs.add(Stub.integer("mv sp, a1", "c.addi16sp sp, " + value, "mv a0, sp", 1));
    }
    for (int value : unsigned(2, 9)) {
      stubs.add(Stub.integer("mv sp, a1", "c.addi4spn a0, sp, " + value, "", 1));
    }
  }

  private void addBitManipulation() {
    add("add.uw sh1add sh2add sh3add sh1add.uw sh2add.uw sh3add.uw", "a0, a1, a2", 2);
    add("andn orn xnor max maxu min minu rol rolw ror rorw bclr bext binv bset", "a0, a1, a2", 2);
    for (String name : words("clz clzw ctz cpop cpopw sext.b sext.h zext.h orc.b rev8")) {
      // A second operand gives many more first ones.
      stubs.add(Stub.integer("xor a1, a1, a2", name + " a0, a1", "", 2));
    }
    // Where the low word is zero, QEMU 7.2 wrongly counts on into the high one.
    Stub countWord = Stub.integer("xor a1, a1, a2", "ctzw a0, a1", "", 2);
    stubs.add(countWord.withSubstitute("bseti a0, a1, 32; ctz a0, a0"));
    addEach("slli.uw rori bclri bexti binvi bseti", "a0, a1, ", unsigned(0, 5));
    addEach("roriw", "a0, a1, ", unsigned(0, 4));
    add("slli.uw rori roriw bclri bexti binvi bseti", "a0, a1, 0", 1);
  }

  /** These are pause, the forms of ntl, and those of prefetch, which may name any address. */
  private void addHints() {
    add(".4byte", "0x0100000f", 0);
    for (int register = 2; register <= 5; register++) {
      add("add", "zero, zero, x" + register, 0);
      add(".2byte", Integer.toString(0x9002 | register << 2), 0);
    }
    addEach("ori", "zero, a1, ", List.of(0, 1, 3));
  }

  private void addControl() {
    for (String name : words("beq bne blt bge bltu bgeu")) {
      addJumps(name + " a1, a2,", 12, 2);
    }
    addJumps("c.beqz a1,", 8, 1);
    addJumps("c.bnez a1,", 8, 1);
    addJumps("c.j", 11, 0);
    addJumps("jal a0,", 20, 0);
    for (int offset : signed(0, 11)) {
      String aim = "lla a0, 1f + 1 - " + offset;
      stubs.add(Stub.integer(aim, "jalr a0, " + offset + "(a0)", "li a0, 0; 1:", 0));
    }
    for (String jump : List.of("c.jr a1", "c.jalr a1")) {
      String before = "mv t4, ra; li ra, 0; lla a1, 1f";
      stubs.add(Stub.integer(before, jump, "li ra, 1; 1: mv a0, ra; mv ra, t4", 0));
    }
  }

  /** The gaps are zeroes, which are illegal, so a jump that lands short shows. */
  private void addJumps(String jump, int signBit, int operands) {
    String fallThrough = "not a0, a0; j 2f; ";
    for (int bit = 1; bit < signBit; bit++) {
      String gap = ".skip " + (1 << bit) + "; ";
      int tried = bit == 1 ? operands : Math.min(operands, 1);
      stubs.add(Stub.integer("", jump + " 2f", fallThrough + gap + "2:", tried));
      stubs.add(Stub.integer("j 1f; 3: j 2f; " + gap + "1:", jump + " 3b", fallThrough + "2:", 0));
    }
  }

  private void addMemory() {
    addAccesses("lb lh lw ld lbu lhu lwu flh flw fld sb sh sw sd fsh fsw fsd", "a4", signed(0, 11));
    addAccesses("c.lw c.sw", "a4", unsigned(2, 6));
    addAccesses("c.ld c.sd c.fld c.fsd", "a4", unsigned(3, 7));
    addAccesses("c.lwsp c.swsp", "sp", unsigned(2, 7));
    addAccesses("c.ldsp c.sdsp c.fldsp c.fsdsp", "sp", unsigned(3, 8));
  }

  private void addAccesses(String names, String base, List<Integer> offsets) {
    for (String name : words(names)) {
      String data = name.contains("f") ? " fa0, " : " a0, ";
      for (int offset : offsets) {
        String after = name.matches("(c\\.)?f?s.*") ? "li t0, " + offset + "; " + READ_BACK : "";
        stubs.add(Stub.integer("mv sp, a4", name + data + offset + "(" + base + ")", after, 1));
      }
    }
  }

  private void addAtomics() {
    String prepare = "andi a4, a4, -8; sd a1, (a4)";
    String inspect = "fld fa0, (a4)";
    for (String size : words(".w .d")) {
      for (String name : words("swap add xor and or min max minu maxu")) {
        stubs.add(Stub.integer(prepare, "amo" + name + size + ".aq a0, a2, (a4)", inspect, 2));
      }
      String reserve = "lr" + size + " a0, (a4)";
      String store = "sc" + size + ".rl a0, a2, (a4)";
      String reserved = prepare + "; " + reserve;
      stubs.add(Stub.integer(prepare, reserve, "sc.d t0, a1, (a4)", 1));
      stubs.add(Stub.integer(reserved, store, inspect, 2));
      stubs.add(Stub.integer(reserved + "; sc" + size + " t0, a1, (a4)", store, inspect, 1));
      stubs.add(Stub.integer(reserved + "; addi a4, a4, 8", store, inspect, 1));
    }
  }

  private void addSystem() {
    add("fence fence.tso fence.i ebreak c.ebreak", "", 0);
    stubs.add(Stub.integer("li a7, 124", "ecall", "", 0));
    for (String counter : words("rdcycle rdtime rdinstret")) {
      stubs.add(Stub.integer("li a0, 0", counter + " a0", "sltiu a0, a0, 64", 0));
    }
    for (String register : words("fflags frm fcsr")) {
      for (String access : words("csrrw csrrs csrrc")) {
        stubs.add(Stub.integer("fscsr a2", access + " a0, " + register + ", a1", "", 2));
        stubs.add(Stub.integer("fscsr a1", access + "i a0, " + register + ", 21", "", 1));
      }
    }
    add("csrrw", "a0, cycle, a1", 0);
    // QEMU 7.2 wrongly takes a source that holds zero for x0, which would make this a read.
    stubs.add(Stub.integer("li a1, 1", "csrrs a0, cycle, a1", "", 0));
    add("csrr", "a0, mstatus", 0);
  }

  private void addFloatingPoint(char type) {
    addRounded("fmadd.# fmsub.# fnmsub.# fnmadd.#", "fa0, fa1, fa2, fa3", type, type, 3);
    addRounded("fadd.# fsub.# fmul.# fdiv.#", "fa0, fa1, fa2", type, type, 2);
    addRounded("fsqrt.#", "fa0, fa1", type, type, 1);
    addRounded("fcvt.w.# fcvt.wu.# fcvt.l.# fcvt.lu.#", "a0, fa1", type, type, 1);
    addRounded("fcvt.#.l fcvt.#.lu", "fa0, a1", type, 'x', 1);
    addUnrounded("fsgnj.# fsgnjn.# fsgnjx.# fmin.# fmax.#", "fa0, fa1, fa2", type, 2);
    addUnrounded("feq.# flt.# fle.#", "a0, fa1, fa2", type, 2);
    addUnrounded("fsgnj.#", "fa0, fa1, fa1", type, 1);
    addUnrounded("fclass.#", "a0, fa1", type, 1);
    if (type == 's') {
      addRounded("fcvt.s.w fcvt.s.wu", "fa0, a1", type, 'x', 1);
      addUnrounded("fcvt.d.s", "fa0, fa1", type, 1);
      addRounded("fcvt.h.s", "fa0, fa1", type, type, 1);
    } else if (type == 'h') {
      addRounded("fcvt.h.w fcvt.h.wu", "fa0, a1", type, 'x', 1);
      addUnrounded("fcvt.s.h fcvt.d.h", "fa0, fa1", type, 1);
    } else {
      addRounded("fcvt.s.d fcvt.h.d", "fa0, fa1", type, type, 1);
      add("fcvt.d.w fcvt.d.wu fmv.h.x fmv.w.x fmv.d.x", "fa0, a1", 1);
      add("fmv.x.h fmv.x.w fmv.x.d", "a0, fa1", 1);
    }
  }

  private void addRounded(String names, String operands, char format, char type, int count) {
    for (String name : words(names.replace('#', format))) {
      stubs.add(new Stub("", name + " " + operands, "", type, count, true));
      for (String mode : words("rne rtz rdn rup rmm")) {
        stubs.add(new Stub("", name + " " + operands + ", " + mode, "", type, 1, false));
      }
    }
  }

  private void addUnrounded(String names, String operands, char type, int count) {
    for (String name : words(names.replace('#', type))) {
      stubs.add(new Stub("", name + " " + operands, "", type, count, false));
    }
  }

  private void add(String names, String operands, int count) {
    words(names).forEach(name -> stubs.add(Stub.integer("", name + " " + operands, "", count)));
  }

  private void addEach(String names, String operands, List<Integer> immediates) {
    immediates.forEach(immediate -> add(names, operands + immediate, 1));
  }

  /** Returns each bit of a range alone, and all of them together. */
  private static List<Integer> unsigned(int lowBit, int highBit) {
    List<Integer> values = new ArrayList<>(List.of((2 << highBit) - (1 << lowBit)));
    for (int bit = lowBit; bit <= highBit; bit++) {
      values.add(1 << bit);
    }
    return values;
  }

  private static List<Integer> signed(int lowBit, int signBit) {
    List<Integer> values = unsigned(lowBit, signBit - 1);
    values.addAll(List.of(-1 << signBit, -1 << lowBit));
    return values;
  }

  private static List<String> words(String text) {
    return List.of(text.split(" ", -1));
  }
}
