package dev.corelocal.uniproc.internal.linux.events;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.corelocal.testing.Campaign;
import dev.corelocal.testing.Outcome;
import dev.corelocal.uniproc.internal.linux.events.EventProgram.Run;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Programs that use signals, timers, pipes and polling behave as under Linux. */
class EventProgramsTest {
  /** How many random sequences of each kind are tried. */
  private static final int SEEDS = Integer.getInteger("seeds", 5);

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "sleep_remaining.c",
        "poll_streams.c",
        "epoll_timer.c",
        "interruptions.c",
        "timers.c"
      })
  void outputEqualsQemusOnEveryCoreModel(String source) {
    EventProgram program = EventProgram.compile(source, folder);
    Outcome expected = program.onQemu();

    assertSame("untimed", program.untimed(), expected);
    for (String model : EventProgram.CORE_MODELS) {
      assertSame(model, program.onCore(model), expected);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"random_signals.c", "random_files.c"})
  void randomCallsGiveQemusResults(String source) {
    EventProgram program = EventProgram.compile(source, folder);

    for (int seed = 1; seed <= SEEDS; seed++) {
      String argument = String.valueOf(seed);
      assertSame("seed " + seed, program.untimed(argument), program.onQemu(argument));
    }
  }

  @Campaign
  @ParameterizedTest
  @ValueSource(strings = {"file.go", "sleep.go", "runtime.go"})
  void goPrintsWhatItDoesUnderQemu(String source) {
    EventProgram program = EventProgram.compile(source, folder);
    Outcome expected = program.onQemu();

    assertSame("untimed", program.untimed(), expected);
    assertSame("fixed_cpi", program.onCore("fixed_cpi"), expected);
  }

  /** QEMU lacks robust lists and much else of this, so the program holds its expected values. */
  @Test
  void callsFollowTheirManualPages() {
    Run run = EventProgram.compile("manual.c", folder).untimed();

    assertWithMessage(run.fault()).that(run.stdout()).isEqualTo("done\n");
    assertThat(run.warnings()).isEmpty();
  }

  private static void assertSame(String label, Run actual, Outcome expected) {
    assertThat(expected.stdout()).isNotEmpty();
    assertWithMessage("%s: %s", label, actual.fault())
        .that(actual.stdout())
        .isEqualTo(expected.stdout());
    assertWithMessage(label).that(actual.status()).isEqualTo(expected.status());
    assertWithMessage(label).that(actual.warnings()).isEmpty();
  }
}
