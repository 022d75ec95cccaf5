package dev.corelocal.engine;

import static com.google.common.truth.Truth.assertThat;

import java.time.Duration;
import org.junit.jupiter.api.Test;

/** Sleeps put floors under the parts of the host's time, which no slow host can break. */
class HostTimeTest {
  @Test
  void timeGoesToCoresToIntervalActionsAndToWaitingForBoth() throws Exception {
    Stepper slow =
        () -> {
          sleep(50);
          Woven.setClock(Woven.clock() + 10);
          return Woven.clock() <= 10;
        };
    Stepper quick =
        () -> {
          Woven.setClock(Woven.clock() + 10);
          return Woven.clock() <= 10;
        };

    RunResult run = Schedule.THREADS_STEPS.of(slow, quick).every(10, time -> sleep(30)).run();

    assertThat(run.simulatingTime()).isAtLeast(Duration.ofMillis(100));
    assertThat(run.serialTime()).isAtLeast(Duration.ofMillis(30));
    assertThat(run.waitingTime()).isGreaterThan(Duration.ZERO);
  }

  private static void sleep(long millis) {
    try {
      Thread.sleep(millis);
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
  }
}
