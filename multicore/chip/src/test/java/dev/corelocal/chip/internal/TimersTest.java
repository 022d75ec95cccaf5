package dev.corelocal.chip.internal;

import static com.google.common.truth.Truth.assertWithMessage;

import dev.corelocal.chip.internal.ThreadedProgram.Ending;
import dev.corelocal.chip.internal.ThreadedProgram.Run;
import dev.corelocal.testing.Campaign;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Timers interrupt, and files wake, threads on several cores as they do under Linux. */
class TimersTest {
  /** Short enough that timers which are set in it expire in the timed part. */
  private static final long FAST_FORWARD = 9_000;

  @TempDir static Path folder;

  static List<ThreadedProgram> programs() {
    return ThreadedProgram.compile("timers.c", folder).scenarios();
  }

  @ParameterizedTest
  @MethodSource("programs")
  void outputAndStatusEqualQemus(ThreadedProgram program) throws Exception {
    assertEnding(program.onCores(3), program.onQemu());
  }

  @Campaign
  @ParameterizedTest
  @MethodSource("programs")
  void outputAndStatusEqualQemusOnOtherChips(ThreadedProgram program) throws Exception {
    Ending expected = program.onQemu();

    assertEnding(program.onCores(1), expected);
    assertEnding(
        ThreadedProgram.run(program.experiment(2, Map.of("core.threads", "2"), FAST_FORWARD)),
        expected);
    for (String model : List.of("in_order", "fixed_cpi")) {
      assertEnding(
          ThreadedProgram.run(program.experiment(3, Map.of("core.model", model), 0)), expected);
    }
  }

  private static void assertEnding(Run run, Ending expected) {
    assertWithMessage("%s", run.home().fault()).that(run.ending()).isEqualTo(expected);
  }
}
