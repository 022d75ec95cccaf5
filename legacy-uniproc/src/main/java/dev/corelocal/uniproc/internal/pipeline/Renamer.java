package dev.corelocal.uniproc.internal.pipeline;

import dev.corelocal.uniproc.internal.isa.Instruction;

/**
 * Knows the time of each architectural register's newest value, which names its producer until that
 * has executed.
 */
final class Renamer {
  private final long[] times = new long[Instruction.NO_DESTINATION + 1];

  /** Returns 0 for a register that has never been written, such as x0. */
  long timeOf(int register) {
    return times[register];
  }

  void rename(Operation operation) {
    operation.replacedTime = times[operation.destination];
    times[operation.destination] = operation.doneTime;
  }

  /** Notes when the result of an operation will come, just before the operation itself is told. */
  void complete(Operation operation, long doneCycle) {
    long time = times[operation.destination];
    times[operation.destination] = time == operation.doneTime ? doneCycle : time;
  }

  /** Undoes the youngest rename. */
  void squash(Operation operation, ReorderBuffer rob) {
    times[operation.destination] = rob.refresh(operation.replacedTime);
  }
}
