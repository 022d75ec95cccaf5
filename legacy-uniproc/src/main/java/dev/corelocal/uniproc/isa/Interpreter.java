package dev.corelocal.uniproc.isa;

import static dev.corelocal.uniproc.isa.Instruction.accessBytes;
import static dev.corelocal.uniproc.isa.Instruction.destination;
import static dev.corelocal.uniproc.isa.Instruction.immediate;
import static dev.corelocal.uniproc.isa.Instruction.lengthBytes;
import static dev.corelocal.uniproc.isa.Instruction.operation;
import static dev.corelocal.uniproc.isa.Instruction.source1;
import static dev.corelocal.uniproc.isa.Instruction.source2;
import static dev.corelocal.uniproc.isa.Instruction.source3;

import dev.corelocal.uniproc.fp.FloatFormat;
import dev.corelocal.uniproc.memory.Mmu;
import dev.corelocal.uniproc.memory.Page;
import java.util.function.LongSupplier;

/**
 * Executes predecoded instructions: the frequent cases in one method that, once inlined, makes no
 * calls, and whatever that declines apart from it.
 *
 * <p>Operations are picked by comparisons, the frequent ones first. The JIT would compile one large
 * switch to a jump table with the cases' common work hoisted above it, which is far slower.
 */
final class Interpreter {
  /** Stands for the next pc of an instruction that is no frequent case. No pc is odd. */
  private static final long DECLINED = 1;

  private static final long TRAP = Instruction.trap(Operation.ILLEGAL, 4);

  /** Leaving the inner loop now and then lets a long one move on to better compiled code. */
  private static final int LONGEST_STRETCH = 1 << 10;

  private final HartState state;
  private final long[] registers;
  private final Mmu mmu;
  private final FloatInstructions floats;
  private LongSupplier clock;
  private long accessAddress;

  Interpreter(HartState state, Mmu mmu) {
    this.state = state;
    this.mmu = mmu;
    registers = state.registers;
    floats = new FloatInstructions(state.floatStatus);
    clock = () -> state.retired;
  }

  void setClock(LongSupplier cycles) {
    clock = cycles;
  }

  long cycles() {
    return clock.getAsLong();
  }

  long accessAddress() {
    return accessAddress;
  }

  long step() {
    long pc = state.pc;
    long[] code = mmu.decodedPage(pc);
    if (code == null) {
      return TRAP;
    }
    long instruction = code[Page.offset(pc) >> 1];
    long next = executeFrequent(instruction, pc);
    if (next == DECLINED) {
      return stepDeclined(code);
    }
    state.pc = next;
    state.retired++;
    return instruction;
  }

  long run(long budget) {
    long start = state.retired;
    for (long left = budget; left > 0; left = budget - (state.retired - start)) {
      long[] code = mmu.decodedPage(state.pc);
      if (code == null) {
        break;
      }
      int stretch = (int) Math.min(left, LONGEST_STRETCH);
      if (!runFrequent(code, stretch) && stepDeclined(code) == TRAP) {
        break;
      }
    }
    return state.retired - start;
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

  /** Runs until the budget is spent or the pc leaves its page; false if it declines before that. */
  private boolean runFrequent(long[] code, int budget) {
    long pc = state.pc;
    long end = state.retired + budget;
    long page = Page.floor(pc);
    do {
      long next = executeFrequent(code[Page.offset(pc) >> 1], pc);
      if (next == DECLINED) {
        state.pc = pc;
        return false;
      }
      pc = next;
    } while (++state.retired != end && Page.floor(pc) == page);
    state.pc = pc;
    return true;
  }

  /** Steps over what {@link #executeFrequent} has declined. */
  private long stepDeclined(long[] code) {
    long pc = state.pc;
    long instruction = code[Page.offset(pc) >> 1];
    long next = DECLINED;
    if (instruction == 0) {
      instruction = decodeInto(code, pc);
      next = executeFrequent(instruction, pc);
    }
    if (next == DECLINED) {
      if (!executeRare(instruction)) {
        return TRAP;
      }
      next = pc + lengthBytes(instruction);
    }
    state.pc = next;
    state.retired++;
    return instruction;
  }

  private long decodeInto(long[] code, long pc) {
    long word = fetch(pc);
    if (word < 0) {
      return TRAP;
    }
    long instruction = Decoder.decode((int) word);
    // What straddles two pages is not kept, since a change to the second would go unnoticed.
    if (Page.offset(pc) + lengthBytes(instruction) <= Page.BYTES) {
      code[Page.offset(pc) >> 1] = instruction;
    }
    return instruction;
  }

  /** Returns the next pc, or {@link #DECLINED} with nothing changed. */
  private long executeFrequent(long instruction, long pc) {
    int operation = operation(instruction);
    long a = registers[source1(instruction)];
    long b = registers[source2(instruction)];
    long next = pc + lengthBytes(instruction);
    long result;
    if (operation >= Operation.FIRST_ARITHMETIC) {
      result = IntegerInstructions.compute(operation, a, b + immediate(instruction));
    } else if (operation >= Operation.FIRST_ACCESS) {
      long address = a + immediate(instruction);
      return accessQuickly(instruction, address, b) ? next : DECLINED;
    } else if (operation >= Operation.FIRST_BRANCH) {
      return IntegerInstructions.isTaken(operation, a, b) ? pc + immediate(instruction) : next;
    } else if (operation >= Operation.FIRST_FLOAT) {
      result =
          QuickFloat.compute(instruction, a, b, registers[source3(instruction)], state.floatStatus);
      if (result == QuickFloat.UNSETTLED) {
        return DECLINED;
      }
    } else if (operation >= Operation.JAL) {
      result = next;
      next = ((operation == Operation.JAL ? pc : a) + immediate(instruction)) & ~1L;
    } else if (operation == Operation.AUIPC) {
      result = pc + (immediate(instruction) << 12);
    } else {
      return DECLINED;
    }
    registers[destination(instruction)] = result;
    return next;
  }

  private boolean accessQuickly(long instruction, long address, long data) {
    accessAddress = address;
    int bytes = accessBytes(instruction);
    if (operation(instruction) == Operation.STORE) {
      return mmu.storeQuickly(address, bytes, data);
    }
    if (!mmu.canLoadQuickly(address, bytes)) {
      return false;
    }
    completeLoad(instruction, mmu.loadQuickly(address));
    return true;
  }

  private boolean accessSlowly(long instruction, long address, long data) {
    if (operation(instruction) == Operation.STORE) {
      return mmu.store(address, accessBytes(instruction), data);
    }
    long word = mmu.load(address, accessBytes(instruction));
    if (mmu.takeLoadFailure()) {
      return false;
    }
    completeLoad(instruction, word);
    return true;
  }

  private void completeLoad(long instruction, long word) {
    registers[destination(instruction)] =
        switch (operation(instruction)) {
          case Operation.LOAD -> Bits.signExtend(word, accessBytes(instruction));
          case Operation.LOAD_UNSIGNED -> Bits.zeroExtend(word, accessBytes(instruction));
          default -> FloatFormat.SINGLE.box(word);
        };
  }

  /** Returns false, with nothing changed, if the instruction traps. */
  private boolean executeRare(long instruction) {
    int operation = operation(instruction);
    int destination = destination(instruction);
    long a = registers[source1(instruction)];
    if (operation >= Operation.FIRST_ACCESS) {
      return accessSlowly(instruction, a + immediate(instruction), registers[source2(instruction)]);
    } else if (operation >= Operation.FIRST_FLOAT) {
      return floats.execute(instruction, registers);
    } else if (operation >= Operation.FIRST_WIDE) {
      registers[destination] =
          WideArithmetic.execute(operation, a, registers[source2(instruction)]);
    } else if (operation >= Operation.FIRST_ATOMIC) {
      accessAddress = a;
      return AtomicInstructions.execute(instruction, state, mmu);
    } else if (operation == Operation.READ_CLOCK) {
      registers[destination] = cycles();
    } else if (operation == Operation.READ_RETIRED) {
      registers[destination] = state.retired;
    } else if (StatusInstructions.isLegal(instruction)) {
      registers[destination] = StatusInstructions.execute(instruction, a, state.floatStatus);
    } else {
      return operation == Operation.FENCE;
    }
    return true;
  }
}
