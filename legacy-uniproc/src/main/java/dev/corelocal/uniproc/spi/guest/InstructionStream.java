package dev.corelocal.uniproc.spi.guest;

import dev.corelocal.uniproc.internal.isa.Instruction;
import java.util.Optional;
import java.util.function.IntConsumer;

/** Gives fetch one instruction after another. It is used by one host thread at a time. */
public interface InstructionStream {
  /** Takes the instructions of {@link #stepWhile}. */
  @FunctionalInterface
  interface Consumer {
    /**
     * Takes what a step has just executed, and returns whether it wants another. It may call the
     * stream, as between two steps.
     */
    boolean take(long instruction, long pc, long nextPc, long accessAddress);
  }

  /** What {@link #step} gives while it stalls. */
  long STALL = Instruction.STALL;

  /** Returns the address of the next instruction. */
  long pc();

  /**
   * Executes one instruction and returns it, for {@code Instruction} to read. One that needs {@link
   * Guest#handleTrap} changes nothing, and has the kind {@code TRAP}. A thread that waits for
   * others gives {@code Instruction.STALL}, though never on a wrong path.
   */
  long step();

  /** Steps once, and again for as long as a consumer asks. */
  default void stepWhile(Consumer consumer) {
    boolean goesOn;
    do {
      long pc = pc();
      long instruction = step();
      goesOn = consumer.take(instruction, pc, pc(), accessAddress());
    } while (goesOn);
  }

  /** After a stall, returns the core's cycle in which to ask again. It may have come already. */
  default long resumeCycle() {
    return 0;
  }

  /** Whether {@link #step} is sure to stall, so that the {@link #pc} means nothing. */
  default boolean isStalled() {
    return false;
  }

  /**
   * Says that all instructions before the latest, which is a serializing one, have completed. If it
   * reads the clock, it takes its value now.
   */
  default void completeSerializing(long instruction) {}

  /**
   * Has a trace treat the instruction pointer as a register like any other. A program ignores this.
   *
   * @param registersInUse is told how many registers have appeared so far, whenever that grows
   */
  default void renameAllRegisters(IntConsumer registersInUse) {}

  /** Undoes {@link #renameAllRegisters}, as the stream leaves the core that asked for that. */
  default void stopRenamingAllRegisters() {}

  /** Returns the address of the load, store or atomic that {@link #step} just executed. */
  long accessAddress();

  /**
   * Starts a wrong path, on which anything may be executed. Calls do not nest, and no trap may be
   * handled before {@link #rollBack}.
   */
  void beginSpeculation();

  /** Sets the address of the next instruction. */
  void jumpTo(long pc);

  /** Returns to how things were at {@link #beginSpeculation}. */
  void rollBack();

  /**
   * Returns the assembly of the instruction at an address that was just fetched, if it is known.
   */
  default Optional<String> disassemble(long pc) {
    return Optional.empty();
  }
}
