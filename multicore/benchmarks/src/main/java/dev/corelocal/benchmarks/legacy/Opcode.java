package dev.corelocal.benchmarks.legacy;

/** The kinds of instruction. */
enum Opcode {
  ALU(1),
  MULTIPLY(3),
  FLOAT(4),
  LOAD(1),
  STORE(1),
  BRANCH(1);

  /** For a load, the time to work out its address. */
  final int latencyCycles;

  Opcode(int latencyCycles) {
    this.latencyCycles = latencyCycles;
  }

  boolean accessesMemory() {
    return this == LOAD || this == STORE;
  }

  boolean writesRegister() {
    return this != STORE && this != BRANCH;
  }
}
