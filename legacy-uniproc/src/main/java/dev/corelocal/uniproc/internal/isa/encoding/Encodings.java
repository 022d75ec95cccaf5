package dev.corelocal.uniproc.internal.isa.encoding;

import static dev.corelocal.uniproc.internal.isa.encoding.Encoding.FUNCT12;
import static dev.corelocal.uniproc.internal.isa.encoding.Encoding.FUNCT3;
import static dev.corelocal.uniproc.internal.isa.encoding.Encoding.FUNCT6;
import static dev.corelocal.uniproc.internal.isa.encoding.Encoding.FUNCT7;
import static dev.corelocal.uniproc.internal.isa.encoding.Encoding.OPCODE;

import dev.corelocal.uniproc.spi.isa.Operation;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The table of 32-bit instructions. No word matches two of its rows. */
public final class Encodings {
  private static final int RS1 = 0x000f_8000;
  private static final int ORDERING = 0x0600_0000;

  public static final List<Encoding> ALL = new Encodings().build();

  private static final Encoding[][] BY_OPCODE = groupByOpcode();

  private final List<Encoding> rows = new ArrayList<>();

  private Encodings() {}

  /** Returns the row of a 32-bit instruction, or null if it is illegal. */
  public static @Nullable Encoding find(int word) {
    for (Encoding encoding : BY_OPCODE[word & OPCODE]) {
      if (encoding.matches(word)) {
        return encoding;
      }
    }
    return null;
  }

  private List<Encoding> build() {
    addArithmetic();
    addControl();
    addMemory();
    addMultiplication();
    addAtomics();
    addSystem();
    addZba();
    addZbb();
    addZbs();
    addZicond();
    rows.addAll(FloatEncodings.all());
    return List.copyOf(rows);
  }

  private void addArithmetic() {
    add("lui", OPCODE, 0x37, OperandLayout.UPPER, Operation.LUI);
    add("auipc", OPCODE, 0x17, OperandLayout.UPPER, Operation.AUIPC);
    add("addi", FUNCT3, 0x0013, OperandLayout.IMMEDIATE, Operation.ADD);
    add("slti", FUNCT3, 0x2013, OperandLayout.IMMEDIATE, Operation.SLT);
    add("sltiu", FUNCT3, 0x3013, OperandLayout.IMMEDIATE, Operation.SLTU);
    add("xori", FUNCT3, 0x4013, OperandLayout.IMMEDIATE, Operation.XOR);
    add("ori", FUNCT3, 0x6013, OperandLayout.IMMEDIATE, Operation.OR);
    add("andi", FUNCT3, 0x7013, OperandLayout.IMMEDIATE, Operation.AND);
    add("addiw", FUNCT3, 0x001b, OperandLayout.IMMEDIATE, Operation.ADDW);
    add("slli", FUNCT6, 0x0000_1013, OperandLayout.SHIFT, Operation.SLL);
    add("srli", FUNCT6, 0x0000_5013, OperandLayout.SHIFT, Operation.SRL);
    add("srai", FUNCT6, 0x4000_5013, OperandLayout.SHIFT, Operation.SRA);
    add("slliw", FUNCT7, 0x0000_101b, OperandLayout.SHIFT, Operation.SLLW);
    add("srliw", FUNCT7, 0x0000_501b, OperandLayout.SHIFT, Operation.SRLW);
    add("sraiw", FUNCT7, 0x4000_501b, OperandLayout.SHIFT, Operation.SRAW);
    add("add", FUNCT7, 0x0000_0033, OperandLayout.REGISTERS, Operation.ADD);
    add("sub", FUNCT7, 0x4000_0033, OperandLayout.REGISTERS, Operation.SUB);
    add("sll", FUNCT7, 0x0000_1033, OperandLayout.REGISTERS, Operation.SLL);
    add("slt", FUNCT7, 0x0000_2033, OperandLayout.REGISTERS, Operation.SLT);
    add("sltu", FUNCT7, 0x0000_3033, OperandLayout.REGISTERS, Operation.SLTU);
    add("xor", FUNCT7, 0x0000_4033, OperandLayout.REGISTERS, Operation.XOR);
    add("srl", FUNCT7, 0x0000_5033, OperandLayout.REGISTERS, Operation.SRL);
    add("sra", FUNCT7, 0x4000_5033, OperandLayout.REGISTERS, Operation.SRA);
    add("or", FUNCT7, 0x0000_6033, OperandLayout.REGISTERS, Operation.OR);
    add("and", FUNCT7, 0x0000_7033, OperandLayout.REGISTERS, Operation.AND);
    add("addw", FUNCT7, 0x0000_003b, OperandLayout.REGISTERS, Operation.ADDW);
    add("subw", FUNCT7, 0x4000_003b, OperandLayout.REGISTERS, Operation.SUBW);
    add("sllw", FUNCT7, 0x0000_103b, OperandLayout.REGISTERS, Operation.SLLW);
    add("srlw", FUNCT7, 0x0000_503b, OperandLayout.REGISTERS, Operation.SRLW);
    add("sraw", FUNCT7, 0x4000_503b, OperandLayout.REGISTERS, Operation.SRAW);
  }

  private void addControl() {
    add("jal", OPCODE, 0x6f, OperandLayout.JUMP, Operation.JAL);
    add("jalr", FUNCT3, 0x0067, OperandLayout.IMMEDIATE, Operation.JALR);
    add("beq", FUNCT3, 0x0063, OperandLayout.BRANCH, Operation.BEQ);
    add("bne", FUNCT3, 0x1063, OperandLayout.BRANCH, Operation.BNE);
    add("blt", FUNCT3, 0x4063, OperandLayout.BRANCH, Operation.BLT);
    add("bge", FUNCT3, 0x5063, OperandLayout.BRANCH, Operation.BGE);
    add("bltu", FUNCT3, 0x6063, OperandLayout.BRANCH, Operation.BLTU);
    add("bgeu", FUNCT3, 0x7063, OperandLayout.BRANCH, Operation.BGEU);
  }

  private void addMemory() {
    add("lb", FUNCT3, 0x0003, OperandLayout.IMMEDIATE, Operation.LOAD);
    add("lh", FUNCT3, 0x1003, OperandLayout.IMMEDIATE, Operation.LOAD);
    add("lw", FUNCT3, 0x2003, OperandLayout.IMMEDIATE, Operation.LOAD);
    add("ld", FUNCT3, 0x3003, OperandLayout.IMMEDIATE, Operation.LOAD);
    add("lbu", FUNCT3, 0x4003, OperandLayout.IMMEDIATE, Operation.LOAD_UNSIGNED);
    add("lhu", FUNCT3, 0x5003, OperandLayout.IMMEDIATE, Operation.LOAD_UNSIGNED);
    add("lwu", FUNCT3, 0x6003, OperandLayout.IMMEDIATE, Operation.LOAD_UNSIGNED);
    add("sb", FUNCT3, 0x0023, OperandLayout.STORE, Operation.STORE);
    add("sh", FUNCT3, 0x1023, OperandLayout.STORE, Operation.STORE);
    add("sw", FUNCT3, 0x2023, OperandLayout.STORE, Operation.STORE);
    add("sd", FUNCT3, 0x3023, OperandLayout.STORE, Operation.STORE);
  }

  private void addMultiplication() {
    add("mul", FUNCT7, 0x0200_0033, OperandLayout.REGISTERS, Operation.MUL);
    add("mulh", FUNCT7, 0x0200_1033, OperandLayout.REGISTERS, Operation.MULH);
    add("mulhsu", FUNCT7, 0x0200_2033, OperandLayout.REGISTERS, Operation.MULHSU);
    add("mulhu", FUNCT7, 0x0200_3033, OperandLayout.REGISTERS, Operation.MULHU);
    add("mulw", FUNCT7, 0x0200_003b, OperandLayout.REGISTERS, Operation.MULW);
    add("div", FUNCT7, 0x0200_4033, OperandLayout.REGISTERS, Operation.DIV);
    add("divu", FUNCT7, 0x0200_5033, OperandLayout.REGISTERS, Operation.DIVU);
    add("rem", FUNCT7, 0x0200_6033, OperandLayout.REGISTERS, Operation.REM);
    add("remu", FUNCT7, 0x0200_7033, OperandLayout.REGISTERS, Operation.REMU);
    add("divw", FUNCT7, 0x0200_403b, OperandLayout.REGISTERS, Operation.DIVW);
    add("divuw", FUNCT7, 0x0200_503b, OperandLayout.REGISTERS, Operation.DIVUW);
    add("remw", FUNCT7, 0x0200_603b, OperandLayout.REGISTERS, Operation.REMW);
    add("remuw", FUNCT7, 0x0200_703b, OperandLayout.REGISTERS, Operation.REMUW);
  }

  private void addAtomics() {
    addAtomic("lr", FUNCT12, 0x1000_002f, OperandLayout.ONE_REGISTER, Operation.LR);
    addAtomic("sc", FUNCT7, 0x1800_002f, OperandLayout.REGISTERS, Operation.SC);
    addAtomic("amoswap", FUNCT7, 0x0800_002f, OperandLayout.REGISTERS, Operation.AMOSWAP);
    addAtomic("amoadd", FUNCT7, 0x0000_002f, OperandLayout.REGISTERS, Operation.AMOADD);
    addAtomic("amoxor", FUNCT7, 0x2000_002f, OperandLayout.REGISTERS, Operation.AMOXOR);
    addAtomic("amoand", FUNCT7, 0x6000_002f, OperandLayout.REGISTERS, Operation.AMOAND);
    addAtomic("amoor", FUNCT7, 0x4000_002f, OperandLayout.REGISTERS, Operation.AMOOR);
    addAtomic("amomin", FUNCT7, 0x8000_002f, OperandLayout.REGISTERS, Operation.AMOMIN);
    addAtomic("amomax", FUNCT7, 0xa000_002f, OperandLayout.REGISTERS, Operation.AMOMAX);
    addAtomic("amominu", FUNCT7, 0xc000_002f, OperandLayout.REGISTERS, Operation.AMOMINU);
    addAtomic("amomaxu", FUNCT7, 0xe000_002f, OperandLayout.REGISTERS, Operation.AMOMAXU);
  }

  private void addSystem() {
    add("fence", FUNCT3, 0x000f, OperandLayout.NONE, Operation.FENCE);
    add("fence.i", FUNCT3, 0x100f, OperandLayout.NONE, Operation.FENCE_I);
    add("ecall", -1, 0x0000_0073, OperandLayout.NONE, Operation.ECALL);
    add("ebreak", -1, 0x0010_0073, OperandLayout.NONE, Operation.EBREAK);
    // A counter is read by setting or clearing no bits, from x0 or from an immediate.
    int counter = (FUNCT12 | RS1) & ~0x5000;
    add("rdcycle", counter, 0xc000_2073, OperandLayout.COUNTER, Operation.READ_CLOCK);
    add("rdtime", counter, 0xc010_2073, OperandLayout.COUNTER, Operation.READ_CLOCK);
    add("rdinstret", counter, 0xc020_2073, OperandLayout.COUNTER, Operation.READ_RETIRED);
    add("csrrw", FUNCT3, 0x1073, OperandLayout.CSR, Operation.CSRRW);
    add("csrrs", FUNCT3, 0x2073, OperandLayout.CSR, Operation.CSRRS);
    add("csrrc", FUNCT3, 0x3073, OperandLayout.CSR, Operation.CSRRC);
    add("csrrwi", FUNCT3, 0x5073, OperandLayout.CSR_IMMEDIATE, Operation.CSRRW);
    add("csrrsi", FUNCT3, 0x6073, OperandLayout.CSR_IMMEDIATE, Operation.CSRRS);
    add("csrrci", FUNCT3, 0x7073, OperandLayout.CSR_IMMEDIATE, Operation.CSRRC);
  }

  private void addZba() {
    add("add.uw", FUNCT7, 0x0800_003b, OperandLayout.SCALED, Operation.SHADD_UW);
    add("sh1add", FUNCT7, 0x2000_2033, OperandLayout.SCALED, Operation.SHADD);
    add("sh2add", FUNCT7, 0x2000_4033, OperandLayout.SCALED, Operation.SHADD);
    add("sh3add", FUNCT7, 0x2000_6033, OperandLayout.SCALED, Operation.SHADD);
    add("sh1add.uw", FUNCT7, 0x2000_203b, OperandLayout.SCALED, Operation.SHADD_UW);
    add("sh2add.uw", FUNCT7, 0x2000_403b, OperandLayout.SCALED, Operation.SHADD_UW);
    add("sh3add.uw", FUNCT7, 0x2000_603b, OperandLayout.SCALED, Operation.SHADD_UW);
    add("slli.uw", FUNCT6, 0x0800_101b, OperandLayout.SHIFT, Operation.SLL_UW);
  }

  private void addZbb() {
    add("andn", FUNCT7, 0x4000_7033, OperandLayout.REGISTERS, Operation.ANDN);
    add("orn", FUNCT7, 0x4000_6033, OperandLayout.REGISTERS, Operation.ORN);
    add("xnor", FUNCT7, 0x4000_4033, OperandLayout.REGISTERS, Operation.XNOR);
    add("clz", FUNCT12, 0x6000_1013, OperandLayout.ONE_REGISTER, Operation.CLZ);
    add("clzw", FUNCT12, 0x6000_101b, OperandLayout.ONE_REGISTER, Operation.CLZW);
    add("ctz", FUNCT12, 0x6010_1013, OperandLayout.ONE_REGISTER, Operation.CTZ);
    add("ctzw", FUNCT12, 0x6010_101b, OperandLayout.ONE_REGISTER, Operation.CTZW);
    add("cpop", FUNCT12, 0x6020_1013, OperandLayout.ONE_REGISTER, Operation.CPOP);
    add("cpopw", FUNCT12, 0x6020_101b, OperandLayout.ONE_REGISTER, Operation.CPOPW);
    add("max", FUNCT7, 0x0a00_6033, OperandLayout.REGISTERS, Operation.MAX);
    add("maxu", FUNCT7, 0x0a00_7033, OperandLayout.REGISTERS, Operation.MAXU);
    add("min", FUNCT7, 0x0a00_4033, OperandLayout.REGISTERS, Operation.MIN);
    add("minu", FUNCT7, 0x0a00_5033, OperandLayout.REGISTERS, Operation.MINU);
    add("sext.b", FUNCT12, 0x6040_1013, OperandLayout.ONE_REGISTER, Operation.SEXT_B);
    add("sext.h", FUNCT12, 0x6050_1013, OperandLayout.ONE_REGISTER, Operation.SEXT_H);
    add("zext.h", FUNCT12, 0x0800_403b, OperandLayout.ONE_REGISTER, Operation.ZEXT_H);
    add("rol", FUNCT7, 0x6000_1033, OperandLayout.REGISTERS, Operation.ROL);
    add("rolw", FUNCT7, 0x6000_103b, OperandLayout.REGISTERS, Operation.ROLW);
    add("ror", FUNCT7, 0x6000_5033, OperandLayout.REGISTERS, Operation.ROR);
    add("rori", FUNCT6, 0x6000_5013, OperandLayout.SHIFT, Operation.ROR);
    add("rorw", FUNCT7, 0x6000_503b, OperandLayout.REGISTERS, Operation.RORW);
    add("roriw", FUNCT7, 0x6000_501b, OperandLayout.SHIFT, Operation.RORW);
    add("orc.b", FUNCT12, 0x2870_5013, OperandLayout.ONE_REGISTER, Operation.ORC_B);
    add("rev8", FUNCT12, 0x6b80_5013, OperandLayout.ONE_REGISTER, Operation.REV8);
  }

  private void addZbs() {
    add("bclr", FUNCT7, 0x4800_1033, OperandLayout.REGISTERS, Operation.BCLR);
    add("bclri", FUNCT6, 0x4800_1013, OperandLayout.SHIFT, Operation.BCLR);
    add("bext", FUNCT7, 0x4800_5033, OperandLayout.REGISTERS, Operation.BEXT);
    add("bexti", FUNCT6, 0x4800_5013, OperandLayout.SHIFT, Operation.BEXT);
    add("binv", FUNCT7, 0x6800_1033, OperandLayout.REGISTERS, Operation.BINV);
    add("binvi", FUNCT6, 0x6800_1013, OperandLayout.SHIFT, Operation.BINV);
    add("bset", FUNCT7, 0x2800_1033, OperandLayout.REGISTERS, Operation.BSET);
    add("bseti", FUNCT6, 0x2800_1013, OperandLayout.SHIFT, Operation.BSET);
  }

  private void addZicond() {
    add("czero.eqz", FUNCT7, 0x0e00_5033, OperandLayout.REGISTERS, Operation.CZERO_EQZ);
    add("czero.nez", FUNCT7, 0x0e00_7033, OperandLayout.REGISTERS, Operation.CZERO_NEZ);
  }

  /** Adds both sizes, with any ordering bits. */
  private void addAtomic(String name, int mask, int match, OperandLayout layout, int operation) {
    add(name.concat(".w"), mask & ~ORDERING, match | 0x2000, layout, operation);
    add(name.concat(".d"), mask & ~ORDERING, match | 0x3000, layout, operation);
  }

  private void add(String name, int mask, int match, OperandLayout layout, int operation) {
    rows.add(new Encoding(name, mask, match, layout, operation));
  }

  private static Encoding[][] groupByOpcode() {
    List<List<Encoding>> groups = new ArrayList<>();
    for (int opcode = 0; opcode <= OPCODE; opcode++) {
      groups.add(new ArrayList<>());
    }
    for (Encoding encoding : ALL) {
      groups.get(encoding.match() & OPCODE).add(encoding);
    }
    Encoding[][] table = new Encoding[groups.size()][];
    for (int opcode = 0; opcode <= OPCODE; opcode++) {
      table[opcode] = groups.get(opcode).toArray(new Encoding[0]);
    }
    return table;
  }
}
