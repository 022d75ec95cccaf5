package dev.corelocal.engine.internal.scheduling;

/**
 * Decides whether one lane should take all the cores for a while. That is faster when lanes mostly
 * wait for each other: on a busy host, while the JIT works, or when cores meet at every step.
 *
 * <p>It tries the other way for one window of host time, keeps the faster, and tries less often the
 * more often a trial fails. Not thread-safe.
 */
final class SingleWorkerTrial {
  static final long WINDOW_NANOS = 40_000_000;

  /** Lanes that wait for less of their time than this are left alone. */
  private static final double WAITING_SHARE = 0.3;

  /** One lane has to be this much faster to win, since a window's rate is noisy. */
  private static final double MARGIN = 1.1;

  private static final int MOST_WINDOWS_BETWEEN_TRIALS = 16;

  private boolean singleWorker;
  private boolean onTrial;
  private double rateBeforeTrial;
  private double lastWaitingShare;
  private int windowsBetweenTrials = 1;
  private int windowsToNextTrial;

  // The totals at the start of the window.
  private long startNanos;
  private long startTime;
  private long startWaitingNanos;

  /**
   * Returns whether the next round should run on one lane.
   *
   * @param nanos host time since the run began
   * @param time simulated time
   * @param waitingNanos how long the average lane has waited since the run began
   */
  boolean usesSingleWorker(long nanos, long time, long waitingNanos) {
    double elapsed = (double) (nanos - startNanos);
    if (elapsed >= WINDOW_NANOS) {
      endWindow((time - startTime) / elapsed, (waitingNanos - startWaitingNanos) / elapsed);
      startNanos = nanos;
      startTime = time;
      startWaitingNanos = waitingNanos;
    }
    return singleWorker;
  }

  private void endWindow(double rate, double waitingShare) {
    // One bad window is more likely a collection or the cores' start than a busy host.
    boolean keepsWaiting = Math.min(waitingShare, lastWaitingShare) > WAITING_SHARE;
    lastWaitingShare = waitingShare;
    if (onTrial) {
      boolean singleWorkerWins =
          singleWorker ? rate > MARGIN * rateBeforeTrial : rateBeforeTrial > MARGIN * rate;
      windowsBetweenTrials =
          singleWorkerWins == singleWorker
              ? 1
              : Math.min(2 * windowsBetweenTrials, MOST_WINDOWS_BETWEEN_TRIALS);
      windowsToNextTrial = windowsBetweenTrials;
      singleWorker = singleWorkerWins;
      onTrial = false;
    } else if (--windowsToNextTrial <= 0 && (singleWorker || keepsWaiting)) {
      rateBeforeTrial = rate;
      singleWorker = !singleWorker;
      onTrial = true;
    }
  }
}
