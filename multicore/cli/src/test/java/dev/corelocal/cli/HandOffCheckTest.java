package dev.corelocal.cli;

import static com.google.common.truth.Truth.assertThat;

import dev.corelocal.testing.Campaign;
import dev.corelocal.testing.Outcome;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What {@code --check} says of objects that go from a core to a shared L2, and back. */
class HandOffCheckTest {
  @TempDir static Path folder;
  private static SampleSimulator handOffs;

  @BeforeAll
  static void compile() {
    handOffs = SampleSimulator.compile(folder, "HandOffs");
  }

  private static Outcome check(String mode, String arguments) {
    return handOffs.launch("--check --mode " + mode, arguments, arguments, arguments);
  }

  @ParameterizedTest
  @CsvSource({
    "marked new, threads",
    "marked reused, sequential",
    "marked pooled, workers",
    "marked filled, threads",
    "marked new connected, threads",
    "collected new, sequential",
    "collected pooled, threads",
    "collected filled, workers"
  })
  void requestsThatComeBackByACallbackOrASharedCallPass(String arguments, String mode)
      throws IOException {
    assertThat(check(mode, arguments).orFail().stderr()).isEmpty();
    assertThat(handOffs.output(2)).isEqualTo("true\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          unmarked | HandOffs$Cpu.unmarked changes another core's object | Mark HandOffs$Cpu.unmarked @CoreCallback
          count    | HandOffs$Cpu.count runs with one core's statics     | Mark HandOffs$Cpu.count @CoreCallback
          tag      | HandOffs$Cpu.clearTag runs with one core's statics  | Mark HandOffs$Cpu.clearTag @CoreCallback
          read     | HandOffs$Cpu.lastAnswered runs with one core's      | A callback cannot return a value
          idle     | HandOffs$Cpu.isIdle reads another core's object     | Keep a copy of this state
          lambda   | changes HandOffs$Cpu.invalidations in another       | Move this code into a void method
          early    | HandOffs$Request.serve changes another core's       | leave it alone until the answer
          """)
  void eachWayToReachAnotherCoreIsOneFindingWithItsFix(String answer, String cause, String fix) {
    Outcome outcome = check("threads", answer + " new");

    assertThat(outcome.status()).isEqualTo(1);
    assertThat(SampleSimulator.headlines(outcome)).hasSize(1);
    assertThat(SampleSimulator.headlines(outcome).get(0)).contains(cause);
    assertThat(outcome.stderr()).contains("which it reaches through HandOffs.buildL2");
    assertThat(outcome.stderr()).contains(handOffs.line(answer));
    assertThat(outcome.stderr()).contains(fix);
  }

  @Test
  void fieldThatAResourceSetsItselfIsNamedWithTheCoresPoll() {
    assertThat(check("sequential", "flag new").stderr())
        .containsMatch(
            "L2.tick changes HandOffs.Request.done in another core's object.*\n.*\\Q%s\\E, in a shared resource\n.*\\Q%s\\E\n  Move the change into a void method"
                .formatted(handOffs.line("flag"), handOffs.line("poll")));
  }

  @Test
  void coreThatIsBuiltInsideAResourceGetsTheSameAdvice() {
    assertThat(check("sequential", "unmarked new connected").stderr())
        .contains("Mark HandOffs$Cpu.unmarked @CoreCallback");
  }

  @Test
  void objectOfAFactoryIsCheckedThoughNoStaticLeadsToIt() {
    Outcome outcome = check("threads", "marked peeks");

    assertThat(SampleSimulator.headlines(outcome))
        .containsExactly("HandOffs.buildL2 is shared outside a shared resource");
    assertThat(outcome.stderr()).contains(handOffs.line("peeks"));
  }

  @Campaign
  @ParameterizedTest
  @CsvSource({"marked pooled", "collected filled", "unmarked pooled", "flag reused"})
  void findingsAreTheSameInEveryModeAndEveryRun(String arguments) {
    List<String> sequential = SampleSimulator.headlines(check("sequential", arguments));

    for (String mode : List.of("threads", "workers", "threads")) {
      assertThat(SampleSimulator.headlines(check(mode, arguments))).isEqualTo(sequential);
    }
  }
}
