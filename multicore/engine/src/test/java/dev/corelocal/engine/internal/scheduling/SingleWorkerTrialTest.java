package dev.corelocal.engine.internal.scheduling;

import static com.google.common.truth.Truth.assertThat;

import org.junit.jupiter.api.Test;

/** Drives the policy with made-up clocks, so nothing here is timed. */
class SingleWorkerTrialTest {
  private final SingleWorkerTrial trial = new SingleWorkerTrial();
  private boolean singleWorker;
  private long nanos;
  private long time;
  private long waitingNanos;

  /**
   * Returns how many of 100 windows ran on a single worker, where one lane simulates 100 in a
   * window.
   */
  private int singleWorkerWindows(long parallelRate, double waitingShare) {
    int count = 0;
    for (int window = 0; window < 100; window++) {
      nanos += SingleWorkerTrial.WINDOW_NANOS;
      time += singleWorker ? 100 : parallelRate;
      waitingNanos += singleWorker ? 0 : (long) (waitingShare * SingleWorkerTrial.WINDOW_NANOS);
      singleWorker = trial.usesSingleWorker(nanos, time, waitingNanos);
      count += singleWorker ? 1 : 0;
    }
    return count;
  }

  @Test
  void lanesThatSeldomWaitAreLeftAlone() {
    assertThat(singleWorkerWindows(180, 0.1)).isEqualTo(0);
  }

  @Test
  void lanesThatWaitMuchAndStillWinAreSeldomDisturbed() {
    assertThat(singleWorkerWindows(400, 0.6)).isAtMost(10);
  }

  @Test
  void oneLaneTakesOverWhileTheHostIsBusyAndNoLonger() {
    assertThat(singleWorkerWindows(20, 0.9)).isAtLeast(88);
    assertThat(singleWorkerWindows(180, 0.1)).isAtMost(16);
  }
}
