package dev.corelocal.translator.internal.dispatch;

/**
 * Pauses translated code while it stops so often that the interpreter is faster, as it does if a
 * program's accesses are misaligned or its numbers denormal.
 */
final class StopRate {
  private static final int STOPS_PER_WINDOW = 2000;
  private static final long FEWEST_INSTRUCTIONS_PER_STOP = 40;
  private static final long SHORTEST_PAUSE = 100_000;
  private static final long LONGEST_PAUSE = 20_000_000;

  private int stops;
  private long instructions;
  private long nextPause = SHORTEST_PAUSE;
  private long pauseLeft;

  /** Returns for how many more instructions translated code should not run. */
  long pauseLeft() {
    return pauseLeft;
  }

  void noteExecuted(long count) {
    instructions += pauseLeft > 0 ? 0 : count;
    pauseLeft = Math.max(pauseLeft - count, 0);
  }

  void noteStop() {
    if (++stops < STOPS_PER_WINDOW) {
      return;
    }
    boolean isTooOften = instructions < STOPS_PER_WINDOW * FEWEST_INSTRUCTIONS_PER_STOP;
    pauseLeft = isTooOften ? nextPause : 0;
    nextPause = isTooOften ? Math.min(2 * nextPause, LONGEST_PAUSE) : SHORTEST_PAUSE;
    stops = 0;
    instructions = 0;
  }
}
