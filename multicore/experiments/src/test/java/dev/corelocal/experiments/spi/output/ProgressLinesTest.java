package dev.corelocal.experiments.spi.output;

import static com.google.common.truth.Truth.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class ProgressLinesTest {
  /** Returns the lines of a step that does 100M instructions a second. */
  private static List<String> linesOf(long total, int seconds) {
    List<String> lines = new ArrayList<>();
    AtomicLong nanos = new AtomicLong();
    ProgressLines progress = new ProgressLines("Step", total, nanos::get, lines::add);
    for (long second = 1; second <= seconds; second++) {
      nanos.set(Duration.ofSeconds(second).toNanos());
      progress.stepTo(second * 100_000_000);
    }
    return lines;
  }

  @Test
  void tellsTheTimeLeft() {
    assertThat(linesOf(10_000_000_000L, 25))
        .containsExactly(
            "Step: 1000M of 10000M instructions, 0:01:30 left",
            "Step: 2000M of 10000M instructions, 0:01:20 left");
  }

  @Test
  void tellsTheTimeSoFarIfTheLengthIsUnknown() {
    assertThat(linesOf(Progress.UNKNOWN, 10))
        .containsExactly("Step: 1000M instructions in 0:00:10");
  }

  @Test
  void guessesNoTimeFromTheFirstMomentsOfALongStep() {
    List<String> lines = linesOf(1_000_000_000_000L, 80);
    assertThat(lines.get(0)).doesNotContain("left");
    assertThat(lines.get(lines.size() - 1)).contains("left");
  }

  @Test
  void shortStepIsSilentAndADayLongOneFitsOnAPage() {
    assertThat(linesOf(Progress.UNKNOWN, 9)).isEmpty();
    assertThat(linesOf(Progress.UNKNOWN, 86_400).size()).isLessThan(50);
  }
}
