package dev.corelocal.cli;

import static com.google.common.truth.Truth.assertThat;

import dev.corelocal.testing.Outcome;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Small things that a new user tries, and that must not be refused or pass in silence. */
class FirstStepsOfAPortTest {
  @TempDir static Path folder;
  private static SampleSimulator briefLock;

  @BeforeAll
  static void compile() {
    briefLock = SampleSimulator.compile(folder, "BriefLock", "Alone");
  }

  @Test
  void loopThatTakesAMonitorBetweenItsStepsCanBeStepped() throws IOException {
    briefLock.launch("--step tick --mode workers", "a", "b", "c").orFail();

    assertThat(briefLock.output(2)).isEqualTo(2 * 5000 + "\n");
  }

  @Test
  void plainJavaIsCoreZeroAndShowsWhatACoreThrew() {
    Outcome outcome = briefLock.sibling("Alone").runPlain();

    assertThat(outcome.stdout()).isEqualTo("64\n");
    assertThat(outcome.stderr()).startsWith("Exception in core 0: java.lang.AssertionError: boom");
  }
}
