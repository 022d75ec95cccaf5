package tracesim;

import dev.corelocal.CoreLocal;

/** What a line of a trace does with its hexadecimal operand. */
@CoreLocal
enum Kind {
  /** Computes for that many cycles. */
  COMPUTE,
  LOAD,
  STORE;

  long executed;
}
