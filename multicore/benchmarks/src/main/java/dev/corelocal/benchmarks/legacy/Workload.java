package dev.corelocal.benchmarks.legacy;

import dev.corelocal.CoreLocal;

/** A synthetic program: seeded code that branches at random and draws its addresses at random. */
@CoreLocal
final class Workload {
  static final int REGISTERS = 32;
  static final int INSTRUCTION_BYTES = 4;

  private static final int CODE_LENGTH = 2048;
  private static final int LONGEST_JUMP = 12;

  private static final long STACK_BASE = 0x2000;
  private static final int STACK_BYTES = 2 << 10;
  private static final long HEAP_BASE = 0x2800;
  private static final int HEAP_BYTES = 64 << 10;
  private static final long STREAM_BASE = 1 << 24;

  /** One heap access in so many reads on through an endless array, and so misses in the L2. */
  private static final int STREAM_PERIOD = 64;

  /** Chances are out of this. */
  private static final int CERTAIN = 1 << 16;

  private static final Instruction[] code = Instruction.array(CODE_LENGTH);
  private static final int[] takenChance = new int[CODE_LENGTH];
  private static final int[] branchTarget = new int[CODE_LENGTH];

  private static long randomState;
  private static int heapChance;
  private static int nextIndex;
  private static long streamAddress = STREAM_BASE;

  private Workload() {}

  static void generateProgram(long seed, Traffic traffic) {
    randomState = seed;
    heapChance = (int) (traffic.heapShare * CERTAIN);
    for (int index = 0; index < CODE_LENGTH; index++) {
      Instruction instruction = code[index];
      instruction.opcode = randomOpcode();
      instruction.destination = random(REGISTERS);
      instruction.source1 = code[Math.max(0, index - 1 - random(8))].destination;
      instruction.source2 = random(REGISTERS);
      // Most branches nearly always go one way, and one in ten depends on its data.
      int bias = random(10) == 0 ? CERTAIN / 4 : CERTAIN / 100;
      takenChance[index] = random(2) == 0 ? bias : CERTAIN - bias;
      branchTarget[index] = (index + 2 + random(LONGEST_JUMP)) % CODE_LENGTH;
    }
  }

  static int nextPc() {
    return nextIndex * INSTRUCTION_BYTES;
  }

  /** Executes the next instruction, and describes it in the given object. */
  static void executeNext(Instruction into) {
    Instruction next = code[nextIndex];
    into.pc = nextPc();
    into.opcode = next.opcode;
    into.source1 = next.source1;
    into.source2 = next.source2;
    into.destination = next.destination;
    into.taken = next.opcode == Opcode.BRANCH && random(CERTAIN) < takenChance[nextIndex];
    if (next.opcode.accessesMemory()) {
      into.address = randomAddress();
    }
    nextIndex = into.taken ? branchTarget[nextIndex] : (nextIndex + 1) % CODE_LENGTH;
  }

  private static Opcode randomOpcode() {
    int percentile = random(100);
    if (percentile < 25) {
      return Opcode.LOAD;
    } else if (percentile < 35) {
      return Opcode.STORE;
    } else if (percentile < 48) {
      return Opcode.BRANCH;
    } else if (percentile < 52) {
      return Opcode.MULTIPLY;
    }
    return percentile < 60 ? Opcode.FLOAT : Opcode.ALU;
  }

  private static long randomAddress() {
    if (random(CERTAIN) >= heapChance) {
      return STACK_BASE + (random(STACK_BYTES) & -Long.BYTES);
    }
    if (random(STREAM_PERIOD) == 0) {
      streamAddress += TagArray.LINE_BYTES;
      return streamAddress;
    }
    return HEAP_BASE + (random(HEAP_BYTES) & -Long.BYTES);
  }

  /** Returns a number below the bound, from Knuth's linear congruential generator. */
  private static int random(int bound) {
    randomState = randomState * 6364136223846793005L + 1442695040888963407L;
    return (int) (((randomState >>> 32) * bound) >>> 32);
  }
}
