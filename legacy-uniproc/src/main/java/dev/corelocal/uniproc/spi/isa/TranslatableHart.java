package dev.corelocal.uniproc.spi.isa;

import dev.corelocal.uniproc.spi.memory.DirectTlb;

/** A hart as translated code uses it. It is on the right path, and no other of its process runs. */
public interface TranslatableHart {
  /** What {@link #codeAt} returns where it cannot tell. */
  long UNKNOWN = 0;

  /** Returns the registers themselves. The last element takes the writes to no destination. */
  long[] registers();

  long pc();

  /** Returns how many instructions it has executed. */
  long retired();

  /** Follows translated code, which has come to a pc with so many instructions executed in all. */
  void moveTo(long pc, long retired);

  /** Interprets until the budget is spent or a trap is next, and returns how many it executed. */
  long interpret(long budget);

  /**
   * Interprets the instruction at an address, and returns the value of its destination. The pc and
   * the count of instructions mean nothing until {@link #moveTo}.
   *
   * @throws RuntimeException the given one, with nothing changed, if the instruction traps
   */
  long interpretAt(long pc, RuntimeException ifTraps);

  /**
   * Returns a number that stands for the instruction at an address, and has {@link #codeVersion}
   * change when that does. It causes no page fault, so it has no effect that the guest could see.
   */
  long codeAt(long pc);

  /** Takes apart what {@link #codeAt} has returned. */
  DecodedInstruction decode(long code);

  /**
   * Returns a number that changes whenever {@link #codeAt} may change its answer from a known one.
   */
  long codeVersion();

  /** Returns the translations by which loads and stores may bypass the interpreter. */
  DirectTlb tlb();

  /** Has the {@link #tlb} cache the page of the latest load or store, if that may be done. */
  void cacheLatestAccess();

  /** Whether its dynamic rounding mode is the host's. */
  boolean roundsToNearest();

  /** Whether its flag for an inexact result is set, so that another such result changes nothing. */
  boolean hasRounded();
}
