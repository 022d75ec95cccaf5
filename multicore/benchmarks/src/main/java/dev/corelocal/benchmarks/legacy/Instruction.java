package dev.corelocal.benchmarks.legacy;

/** An instruction in flight. The objects are made once and used again. */
final class Instruction {
  Opcode opcode = Opcode.ALU;
  int pc;
  long address;
  boolean taken;
  boolean mispredicted;

  // Architectural registers until dispatch, and physical ones after it.
  int source1;
  int source2;
  int destination;

  /** The physical register that is free once this instruction commits. */
  int previousDestination;

  /** How many stores were dispatched before it. */
  long olderStores;

  /** When it leaves the front end, and later when its result is ready. */
  long readyCycle;

  boolean completed;

  static Instruction[] array(int length) {
    Instruction[] instructions = new Instruction[length];
    for (int i = 0; i < length; i++) {
      instructions[i] = new Instruction();
    }
    return instructions;
  }
}
