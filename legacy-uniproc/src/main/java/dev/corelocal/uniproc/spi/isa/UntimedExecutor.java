package dev.corelocal.uniproc.spi.isa;

/** Executes the instructions of one process with no timing, exactly as the interpreter would. */
@FunctionalInterface
public interface UntimedExecutor {
  UntimedExecutor INTERPRETER = TranslatableHart::interpret;

  /** Executes until the budget is spent or a trap is next, and returns how many it executed. */
  long run(TranslatableHart hart, long budget);
}
