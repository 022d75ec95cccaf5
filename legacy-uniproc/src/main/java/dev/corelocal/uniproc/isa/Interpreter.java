package dev.corelocal.uniproc.isa;

import dev.corelocal.uniproc.fp.FloatFormat;
import dev.corelocal.uniproc.memory.Mmu;
import dev.corelocal.uniproc.memory.Page;
import java.util.function.LongSupplier;

/**
 * The loop that executes predecoded instructions. Only the frequent ones are written out in it, so
 * that the JIT compiles it soon and keeps its variables in registers.
 */
final class Interpreter {
  private final HartState state;
  private final Mmu mmu;
  private final FloatInstructions floatInstructions;
  private LongSupplier clock;
  private long lastInstruction;
  private long accessAddress;

  Interpreter(HartState state, Mmu mmu) {
    this.state = state;
    this.mmu = mmu;
    floatInstructions = new FloatInstructions(state.floatStatus);
    clock = () -> state.retired;
  }

  void setClock(LongSupplier cycles) {
    clock = cycles;
  }

  long cycles() {
    return clock.getAsLong();
  }

  long lastInstruction() {
    return lastInstruction;
  }

  long accessAddress() {
    return accessAddress;
  }

  /**
   * Executes up to {@code budget} instructions, at least 1, without leaving the page, and returns
   * how many. It may stop early, but returns 0 only if the first instruction traps.
   */
  int runWithinPage(int budget) {
    long page = Page.floor(state.pc);
    long[] code = mmu.decodedPage(page);
    if (code == null) {
      return 0;
    }
    long[] registers = state.registers;
    // The pc, in halfwords from the start of the page.
    long slot = Page.offset(state.pc) >> 1;
    int remaining = budget;
    long instruction;
    execution:
    do {
      instruction = code[(int) slot];
      if (instruction == 0) {
        instruction = decodeInto(code, page + 2 * slot);
      }
      long a = registers[Instruction.source1(instruction)];
      long b = registers[Instruction.source2(instruction)];
      long immediate = Instruction.immediate(instruction);
      long next = slot + Instruction.halfwords(instruction);
      long result = 0;
      switch (Instruction.operation(instruction)) {
        case Operation.ADD -> result = a + b + immediate;
        case Operation.SUB -> result = a - b;
        case Operation.SLL -> result = a << (b + immediate);
        case Operation.SLT -> result = a < b + immediate ? 1 : 0;
        case Operation.SLTU -> result = isBelow(a, b + immediate) ? 1 : 0;
        case Operation.XOR -> result = a ^ (b + immediate);
        case Operation.SRL -> result = a >>> (b + immediate);
        case Operation.SRA -> result = a >> (b + immediate);
        case Operation.OR -> result = a | (b + immediate);
        case Operation.AND -> result = a & (b + immediate);
        case Operation.ADDW -> result = (int) (a + b + immediate);
        case Operation.SUBW -> result = (int) (a - b);
        case Operation.SLLW -> result = (int) (a << ((b + immediate) & 31));
        case Operation.SRLW -> result = (int) ((a & 0xffff_ffffL) >>> ((b + immediate) & 31));
        case Operation.SRAW -> result = (long) (int) a >> ((b + immediate) & 31);
        case Operation.MUL -> result = a * b;
        case Operation.MULW -> result = (int) (a * b);
        case Operation.LUI -> result = immediate << 12;
        case Operation.AUIPC -> result = page + 2 * slot + (immediate << 12);
        case Operation.JAL -> {
          result = page + 2 * next;
          next = slot + (immediate >> 1);
        }
        case Operation.JALR -> {
          result = page + 2 * next;
          next = (a + immediate - page) >> 1;
        }
        case Operation.BEQ -> next = a == b ? slot + (immediate >> 1) : next;
        case Operation.BNE -> next = a != b ? slot + (immediate >> 1) : next;
        case Operation.BLT -> next = a < b ? slot + (immediate >> 1) : next;
        case Operation.BGE -> next = a >= b ? slot + (immediate >> 1) : next;
        case Operation.BLTU -> next = isBelow(a, b) ? slot + (immediate >> 1) : next;
        case Operation.BGEU -> next = isBelow(a, b) ? next : slot + (immediate >> 1);
        case Operation.LOAD, Operation.LOAD_UNSIGNED, Operation.LOAD_SINGLE -> {
          accessAddress = a + immediate;
          result =
              widen(instruction, mmu.load(a + immediate, Instruction.accessBytes(instruction)));
          if (mmu.takeLoadFailure()) {
            break execution;
          }
        }
        case Operation.STORE -> {
          accessAddress = a + immediate;
          if (!mmu.store(a + immediate, Instruction.accessBytes(instruction), b)) {
            break execution;
          }
        }
        default -> {
          if (!executeOutOfLine(instruction, a, b, remaining == budget)) {
            break execution;
          }
          result = registers[Instruction.destination(instruction)];
        }
      }
      registers[Instruction.destination(instruction)] = result;
      slot = next;
    } while (--remaining > 0 && (slot & -Mmu.SLOTS_PER_PAGE) == 0);
    lastInstruction = instruction;
    state.pc = page + 2 * slot;
    state.retired += budget - remaining;
    return budget - remaining;
  }

  /** Returns the machine code at an address, or -1 if any of it cannot be fetched. */
  long fetch(long pc) {
    int low = mmu.fetchHalfword(pc);
    if (low < 0 || Decoder.isCompressed(low)) {
      return low;
    }
    int high = mmu.fetchHalfword(pc + 2);
    return high < 0 ? high : (long) high << 16 | low;
  }

  private long decodeInto(long[] code, long pc) {
    long word = fetch(pc);
    if (word < 0) {
      return Instruction.trap(Operation.FETCH_FAULT, 4);
    }
    long instruction = Decoder.decode((int) word);
    // What straddles two pages is not kept, since a change to the second would go unnoticed.
    if (Page.offset(pc) + Instruction.lengthBytes(instruction) <= Page.BYTES) {
      code[Page.offset(pc) >> 1] = instruction;
    }
    return instruction;
  }

  /** Returns whether the instruction was executed and its destination written. */
  private boolean executeOutOfLine(long instruction, long a, long b, boolean isCountCurrent) {
    int operation = Instruction.operation(instruction);
    long result;
    switch (Instruction.kind(instruction)) {
      case Kind.FP_ADD, Kind.FP_MULTIPLY, Kind.FP_DIVIDE, Kind.FP_SQRT -> {
        return floatInstructions.execute(instruction, state.registers);
      }
      case Kind.ATOMIC -> {
        accessAddress = a;
        return AtomicInstructions.execute(instruction, state, mmu);
      }
      case Kind.INT_MULTIPLY, Kind.INT_DIVIDE -> result = WideArithmetic.execute(operation, a, b);
      case Kind.SERIALIZING -> {
        if (!isCountCurrent) {
          return false;
        }
        result = operation == Operation.READ_CLOCK ? cycles() : state.retired;
      }
      case Kind.INT_ALU -> {
        if (!StatusInstructions.isLegal(instruction)) {
          return operation == Operation.FENCE;
        }
        result = StatusInstructions.execute(instruction, a, state.floatStatus);
      }
      default -> {
        return false;
      }
    }
    state.registers[Instruction.destination(instruction)] = result;
    return true;
  }

  private static long widen(long load, long word) {
    int operation = Instruction.operation(load);
    if (operation == Operation.LOAD) {
      return Bits.signExtend(word, Instruction.accessBytes(load));
    }
    return operation == Operation.LOAD_UNSIGNED
        ? Bits.zeroExtend(word, Instruction.accessBytes(load))
        : FloatFormat.SINGLE.box(word);
  }

  private static boolean isBelow(long a, long b) {
    return a + Long.MIN_VALUE < b + Long.MIN_VALUE;
  }
}
