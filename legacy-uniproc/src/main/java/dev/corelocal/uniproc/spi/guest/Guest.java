package dev.corelocal.uniproc.spi.guest;

import java.io.Closeable;
import java.util.List;
import java.util.Optional;
import java.util.function.LongSupplier;

/** What a core runs, from its start to its end. It is used by one host thread at a time. */
public interface Guest extends Closeable {
  /**
   * Returns its instructions, until the next trap is handled. None may be taken once it has ended.
   */
  InstructionStream stream();

  /** Deals with the trap that is next in the stream, which may end the guest. */
  void handleTrap();

  /** Runs with no timing until the budget is spent or the guest ends. Returns how much it spent. */
  long runFunctional(long budget);

  /**
   * Does a part of a {@link #runFunctional}. Parts that are followed by {@link #endParts} leave the
   * guest as one call with the sum of their budgets would.
   */
  default long runPart(long budget) {
    return runFunctional(budget);
  }

  /**
   * As {@link #runPart(long)}, with a sink that takes the instructions. The default suits a guest
   * whose traps count as no instruction.
   */
  default long runPart(long budget, InstructionSink sink) {
    long spent = 0;
    while (spent < budget && !hasEnded()) {
      spent += sink.take(stream(), budget - spent);
      if (spent < budget) {
        handleTrap();
      }
    }
    return spent;
  }

  /** Does what the end of a {@link #runFunctional}'s budget does, which may switch threads. */
  default void endParts() {}

  /**
   * Sets the source of the cycles by which it tells the time. By default each instruction takes
   * one.
   */
  void setClock(LongSupplier cycles);

  /** Whether it has exited or been killed. */
  boolean hasEnded();

  /** Returns the status of a guest that has ended: 128 plus the signal if it was killed. */
  int exitStatus();

  /** Returns why it was killed, or why its results depend on a failure of the host. */
  Optional<String> fault();

  /** Returns what the user should know, such as each system call that is not supported. */
  List<String> warnings();

  /** Closes the files that it has opened, but not its standard streams. */
  @Override
  void close();
}
