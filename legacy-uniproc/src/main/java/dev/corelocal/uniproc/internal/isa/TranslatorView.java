package dev.corelocal.uniproc.internal.isa;

import dev.corelocal.uniproc.internal.fp.FloatFormat;
import dev.corelocal.uniproc.internal.fp.Rounding;
import dev.corelocal.uniproc.internal.isa.encoding.Compressed;
import dev.corelocal.uniproc.internal.isa.encoding.PackedImmediate;
import dev.corelocal.uniproc.internal.memory.Mmu;
import dev.corelocal.uniproc.spi.isa.DecodedInstruction;
import dev.corelocal.uniproc.spi.isa.DecodedInstruction.Category;
import dev.corelocal.uniproc.spi.isa.DecodedInstruction.OtherType;
import dev.corelocal.uniproc.spi.isa.DecodedInstruction.RoundingMode;
import dev.corelocal.uniproc.spi.isa.Operation;
import dev.corelocal.uniproc.spi.isa.TranslatableHart;
import dev.corelocal.uniproc.spi.memory.DirectTlb;
import dev.corelocal.uniproc.spi.memory.Page;
import java.util.List;

/** A hart's insides, for a translator. */
final class TranslatorView implements TranslatableHart {
  private static final List<OtherType> INTEGER_TYPES =
      List.of(OtherType.INT, OtherType.UNSIGNED_INT, OtherType.LONG, OtherType.UNSIGNED_LONG);

  private final ExecutionContext context;
  private final HartState state;
  private final Mmu mmu;
  private final Interpreter interpreter;

  TranslatorView(ExecutionContext context, Interpreter interpreter) {
    this.context = context;
    this.interpreter = interpreter;
    state = context.state;
    mmu = context.mmu;
  }

  @Override
  public long[] registers() {
    return state.registers;
  }

  @Override
  public long pc() {
    return state.pc;
  }

  @Override
  public long retired() {
    return state.retired;
  }

  @Override
  public void moveTo(long pc, long retired) {
    state.pc = pc;
    state.retired = retired;
    // The interpreter reads a page in as it jumps there, which a checkpoint would show.
    mmu.fetchHalfword(pc);
  }

  @Override
  public long interpret(long budget) {
    return interpreter.run(budget);
  }

  @Override
  public long interpretAt(long pc, RuntimeException ifTraps) {
    state.pc = pc;
    long instruction = interpreter.step();
    if (Instruction.kind(instruction) == Kind.TRAP) {
      throw ifTraps;
    }
    return state.registers[Instruction.destination(instruction)];
  }

  @Override
  public long codeAt(long pc) {
    long code = decodedAt(pc);
    boolean straddles = Page.offset(pc) + Instruction.lengthBytes(code) > Page.BYTES;
    // Decoding its second half as an instruction has stores to the next page noticed.
    return straddles && decodedAt(pc + Short.BYTES) == UNKNOWN ? UNKNOWN : code;
  }

  private long decodedAt(long pc) {
    if (!mmu.isResident(pc)) {
      return UNKNOWN;
    }
    boolean needsNextPage =
        Page.offset(pc + Short.BYTES) == 0 && !Compressed.is(mmu.fetchHalfword(pc));
    Action action =
        needsNextPage && !mmu.isResident(pc + Short.BYTES) ? null : interpreter.actionAt(pc);
    return action == null ? UNKNOWN : action.instruction;
  }

  @Override
  public DecodedInstruction decode(long code) {
    Category category = categoryOf(code);
    boolean isFloat = category == Category.FLOAT;
    return new DecodedInstruction(
        code,
        category,
        Instruction.operation(code),
        Instruction.destination(code),
        Instruction.source1(code),
        Instruction.source2(code),
        Instruction.source3(code),
        (int) Instruction.immediate(code),
        isFloat ? FloatInstructions.format(code).bytes() : Instruction.accessBytes(code),
        Instruction.lengthBytes(code),
        isFloat ? roundingOf(code) : RoundingMode.OTHER,
        isFloat ? otherTypeOf(code) : OtherType.OTHER);
  }

  private static Category categoryOf(long code) {
    return switch (Instruction.kind(code)) {
      case Kind.INT_ALU ->
          Instruction.operation(code) <= Operation.CSRRC || StackPointerWrite.is(code)
              ? Category.INTERPRETED
              : Category.INTEGER;
      case Kind.INT_MULTIPLY, Kind.INT_DIVIDE -> Category.INTEGER;
      case Kind.FP_ADD, Kind.FP_MULTIPLY, Kind.FP_DIVIDE, Kind.FP_SQRT -> Category.FLOAT;
      case Kind.LOAD -> Category.LOAD;
      case Kind.STORE -> Category.STORE;
      case Kind.ATOMIC -> Category.INTERPRETED;
      case Kind.BRANCH -> Category.BRANCH;
      case Kind.JUMP -> Category.JUMP;
      case Kind.JUMP_INDIRECT -> Category.JUMP_INDIRECT;
      default -> Category.SYSTEM;
    };
  }

  private static RoundingMode roundingOf(long code) {
    return switch (PackedImmediate.roundingMode(Instruction.immediate(code))) {
      case Rounding.NEAREST_EVEN -> RoundingMode.NEAREST_EVEN;
      case Rounding.TOWARD_ZERO -> RoundingMode.TOWARD_ZERO;
      case Rounding.DYNAMIC -> RoundingMode.DYNAMIC;
      default -> RoundingMode.OTHER;
    };
  }

  private static OtherType otherTypeOf(long code) {
    int selector = FloatInstructions.selector(code);
    return switch (Instruction.operation(code)) {
      case Operation.FCVT_TO_INTEGER, Operation.FCVT_FROM_INTEGER -> INTEGER_TYPES.get(selector);
      case Operation.FCVT_FORMAT -> {
        FloatFormat format = FloatFormat.of(selector);
        yield format == FloatFormat.HALF
            ? OtherType.OTHER
            : format == FloatFormat.SINGLE ? OtherType.SINGLE : OtherType.DOUBLE;
      }
      default -> OtherType.OTHER;
    };
  }

  @Override
  public long codeVersion() {
    return mmu.codeVersion();
  }

  @Override
  public DirectTlb tlb() {
    return mmu.directTlb();
  }

  @Override
  public void cacheLatestAccess() {
    mmu.fillDirectTlb(context.accessAddress);
  }

  @Override
  public boolean roundsToNearest() {
    return state.floatStatus.roundingMode() == Rounding.NEAREST_EVEN;
  }

  @Override
  public boolean hasRounded() {
    return state.floatStatus.acceptsHostResults(Rounding.NEAREST_EVEN);
  }
}
