package dev.corelocal.uniproc.spi.model;

import dev.corelocal.uniproc.spi.cache.WarmableLevel;
import dev.corelocal.uniproc.spi.guest.InstructionSink;
import dev.corelocal.uniproc.spi.stats.Counters;
import java.util.function.BooleanSupplier;
import java.util.function.LongPredicate;

/**
 * A core's timing, from cycle 0 on. Its hardware threads are known by their place in its list, and
 * one whose guest has ended is left alone. Only that core may call it, with its own statics.
 */
public interface CoreModel {
  /**
   * Returns what warms the core's caches, TLBs and predictors with a thread's instructions. It is
   * for use before the first step, and touches no statics, so it need not run on the core.
   *
   * @param l2 takes the L1s' misses and write-backs, at physical addresses
   */
  InstructionSink warmer(int thread, WarmableLevel l2);

  /** Sets up the calling core's statics, before any call but {@link #warmer}. */
  default void start() {}

  /**
   * Simulates at least one cycle, skips those in which nothing can happen, and writes the core's
   * clock. Some guest must not have ended. An instruction is taken from its stream at most 16
   * cycles after the step's start, and the L2 is used only before the clock is written.
   */
  void step();

  /**
   * Takes a step, and may take more while a test holds. It stops after one that reaches the count
   * of {@link #commitUpTo}, or in which a guest may have ended or made a system call.
   */
  default void stepWhile(BooleanSupplier goesOn) {
    step();
  }

  /** Returns the cycle that the next step simulates. */
  long cycle();

  /** Returns how many instructions a thread has committed. */
  long committed(int thread);

  /** Lets no step take a thread past this count of instructions, until another is given. */
  void commitUpTo(int thread, long count);

  /**
   * Reads a thread's counters, which begin with {@code instructions} and {@code cycles}. All but
   * the cycles add up over the threads to the core's.
   */
  Counters counters(int thread);

  /**
   * Whether nothing is in flight: no instruction, and no request whose answer is to be collected.
   */
  boolean isQuiet();

  /** Whether a thread has nothing in flight, so that another guest could take its place. */
  default boolean isDrained(int thread) {
    return isQuiet();
  }

  /**
   * Drops the lines and translations of a drained thread's guest, and writes the dirty lines back.
   * It is called at the start of a step.
   *
   * @param isOwn tells the guest's physical addresses from those of the other threads' guests
   */
  void evict(int thread, LongPredicate isOwn);

  /** Says that a drained thread's stream is now another guest's. */
  default void noteNewGuest(int thread) {}

  /** Moves a quiet core's clock on, if it is behind this cycle. */
  void skipTo(long cycle);
}
