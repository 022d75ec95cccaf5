package dev.corelocal.uniproc.spi.guest;

/** Executes a stream's instructions with no timing, and looks at each. */
@FunctionalInterface
public interface InstructionSink {
  /** Takes instructions until the budget is spent or a trap is next, and returns how many. */
  long take(InstructionStream stream, long budget);
}
