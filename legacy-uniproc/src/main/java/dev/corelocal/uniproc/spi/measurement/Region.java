package dev.corelocal.uniproc.spi.measurement;

import dev.corelocal.uniproc.spi.config.Domain;
import dev.corelocal.uniproc.spi.guest.Guest;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/**
 * The part of a program that is measured, in instructions.
 *
 * @param fastForward how many to execute first, with no timing
 * @param functionalWarmup how many to execute after those, with no timing, while they train caches,
 *     TLBs and predictors
 * @param warmup how many to simulate after those, without counting
 * @param instructions how many to measure after those, or {@link #TO_THE_END}
 */
public record Region(long fastForward, long functionalWarmup, long warmup, long instructions) {
  /** More instructions than any simulation lives to see. */
  public static final long TO_THE_END = 1_000_000_000_000_000_000L;

  /** What a user may give for fast-forward and warm-up. */
  public static final Domain SKIPPED = Domain.count(0, TO_THE_END / 1000);

  /** What a user may give as the count to measure. */
  public static final Domain MEASURED = Domain.count(1, TO_THE_END / 1000);

  /** The whole program. */
  public static final Region WHOLE = new Region(0, 0, TO_THE_END);

  /**
   * Under a second's worth. Untimed execution stops at each multiple of it, where a threaded guest
   * may switch threads.
   */
  static final long STRETCH_INSTRUCTIONS = 1L << 26;

  /** Creates a region with no functional warm-up. */
  public Region(long fastForward, long warmup, long instructions) {
    this(fastForward, 0, warmup, instructions);
  }

  /**
   * Fast-forwards a guest, unless it is told to stop, and returns how many instructions that took.
   */
  public long skip(Guest guest, BooleanSupplier mustStop) {
    return skip(guest, 0, mustStop);
  }

  /** As {@link #skip(Guest, BooleanSupplier)}, for a guest that has executed so many already. */
  public long skip(Guest guest, long executed, BooleanSupplier mustStop) {
    long skipped = 0;
    long stretch = STRETCH_INSTRUCTIONS - executed % STRETCH_INSTRUCTIONS;
    while (skipped < fastForward && !guest.hasEnded() && !mustStop.getAsBoolean()) {
      long budget = Math.min(fastForward - skipped, stretch);
      // The guest must not notice where the fast-forward ends and a functional warm-up goes on.
      boolean goesOn = functionalWarmup > 0 && budget < stretch;
      skipped += goesOn ? guest.runPart(budget) : guest.runFunctional(budget);
      stretch = STRETCH_INSTRUCTIONS;
    }
    if (fastForward == 0 && functionalWarmup == 0) {
      // A guest from a checkpoint stands in the middle of a fast-forward, which ends here.
      guest.endParts();
    }
    return skipped;
  }

  /** Says what is missing if a program ends after so many instructions of the timed run. */
  public Optional<String> shortfall(long committed) {
    if (committed <= warmup) {
      return Optional.of(
          "the program ended during fast-forward or warm-up, so nothing was measured");
    }
    if (hasQuota() && committed - warmup < instructions) {
      return Optional.of(
          "the program ended after %s of the %s instructions to be measured"
              .formatted(committed - warmup, instructions));
    }
    return Optional.empty();
  }

  /** Says what is missing if a region of interest ends with so many instructions measured. */
  public Optional<String> shortfallAtEndMark(long measured) {
    if (measured == 0) {
      return Optional.of(
          "the region of interest ended during fast-forward or warm-up, so nothing was measured");
    }
    if (hasQuota() && measured < instructions) {
      return Optional.of(
          "the region of interest ended after %s of the %s instructions to be measured"
              .formatted(measured, instructions));
    }
    return Optional.empty();
  }

  /** Whether it has a warm-up of either kind. */
  public boolean hasWarmup() {
    return functionalWarmup > 0 || warmup > 0;
  }

  /** Whether it counts instructions after the fast-forward: for a warm-up, or for a quota. */
  public boolean hasWarmupOrQuota() {
    return hasWarmup() || hasQuota();
  }

  /** Whether the measurement ends before the program may. */
  public boolean hasQuota() {
    return instructions != TO_THE_END;
  }
}
