package dev.corelocal.uniproc;

import dev.corelocal.uniproc.config.Domain;

/**
 * The part of a program that is measured, in instructions.
 *
 * @param fastForward how many to execute first, with no timing
 * @param warmup how many to simulate after those, without counting
 * @param instructions how many to measure after those, or {@link #TO_THE_END}
 */
public record Region(long fastForward, long warmup, long instructions) {
  /** More instructions than any simulation lives to see. */
  public static final long TO_THE_END = 1_000_000_000_000_000_000L;

  /** What a user may give for fast-forward and warm-up. */
  public static final Domain SKIPPED = Domain.count(0, TO_THE_END / 1000);

  /** What a user may give as the count to measure. */
  public static final Domain MEASURED = Domain.count(1, TO_THE_END / 1000);

  /** The whole program. */
  public static final Region WHOLE = new Region(0, 0, TO_THE_END);

  /** Whether the measurement ends before the program may. */
  public boolean hasQuota() {
    return instructions != TO_THE_END;
  }
}
