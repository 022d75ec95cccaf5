package dev.corelocal.engine;

import static com.google.common.truth.Truth.assertThat;

import org.junit.jupiter.api.Test;

/** Drives the policy with made-up clocks, so nothing here is timed. */
class SoloTrialTest {
  private final SoloTrial trial = new SoloTrial();
  private boolean solo;
  private long nanos;
  private long time;
  private long waitingNanos;

  /** Returns how many of 100 windows ran solo, where one lane simulates 100 in a window. */
  private int soloWindows(long parallelRate, double waitingShare) {
    int count = 0;
    for (int window = 0; window < 100; window++) {
      nanos += SoloTrial.WINDOW_NANOS;
      time += solo ? 100 : parallelRate;
      waitingNanos += solo ? 0 : (long) (waitingShare * SoloTrial.WINDOW_NANOS);
      solo = trial.goesSolo(nanos, time, waitingNanos);
      count += solo ? 1 : 0;
    }
    return count;
  }

  @Test
  void lanesThatSeldomWaitAreLeftAlone() {
    assertThat(soloWindows(180, 0.1)).isEqualTo(0);
  }

  @Test
  void lanesThatWaitMuchAndStillWinAreSeldomDisturbed() {
    assertThat(soloWindows(400, 0.6)).isAtMost(10);
  }

  @Test
  void oneLaneTakesOverWhileTheHostIsBusyAndNoLonger() {
    assertThat(soloWindows(20, 0.9)).isAtLeast(88);
    assertThat(soloWindows(180, 0.1)).isAtMost(16);
  }
}
