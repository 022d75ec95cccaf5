package tracesim;

/** What a line of a trace does with its hexadecimal operand. */
enum Kind {
  /** Computes for that many cycles. */
  COMPUTE,
  LOAD,
  STORE
}
