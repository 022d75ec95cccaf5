package dev.corelocal.cli;

import static com.google.common.truth.Truth.assertThat;

import dev.corelocal.testing.Outcome;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A callback prints its text, the cycle, and the core whose statics it sees. */
class CallbackTest {
  private static Chips chips;

  @BeforeAll
  static void compile(@TempDir Path folder) {
    chips = Chips.of("Answers", folder);
  }

  @Test
  void ownCallRunsAtOnceAndOthersInTheOrderMade() {
    chips.assertOutputs(
        "Answers$Order",
        "",
        "a1@10/1 b1@10/1 a0@15/1 b0@15/1 a2@15/1 b2@15/1 c02@15/1 c22@15/1",
        "");
  }

  @Test
  void clockThatJumpsRunsWhatItPassedAndAnEndedCoreRunsNothing() {
    chips.assertOutputs("Answers$Jump", "", "due@100/1");
  }

  @Test
  void overrideInheritsTheLatency() {
    chips.assertOutputs("Answers$Overridden", "from1!@6/0", "from0!@6/1");
  }

  @Test
  void objectOfTheChipIsCalledAtOnce() {
    chips.assertOutputs("Answers$ChipOwned", "a@1/0 b@1/0 c@1/0", "a@1/1 b@1/1 c@1/1");
  }

  @Test
  void failureEndsTheOwnerWithTheSameTraceInEveryMode() {
    Outcome onThreads = chips.launch("Answers$Throwing", 2, List.of("--mode", "threads"));
    String trace = chips.read(1, "stderr");
    chips.launch("Answers$Throwing", 2, List.of("--mode", "sequential"));

    assertThat(onThreads.status()).isEqualTo(1);
    assertThat(chips.read(0, "stderr")).isEmpty();
    assertThat(trace).startsWith("java.lang.IllegalStateException: boom");
    assertThat(trace).contains("Answers.runUntil");
    assertThat(chips.read(1, "stderr")).isEqualTo(trace);
  }

  @Test
  void callFromNoCoreIsNamed() {
    Outcome outcome =
        chips.launch("Answers$FromResponder", 2, List.of("--port", "Answers$FromResponder.PORT"));

    assertThat(outcome.status()).isEqualTo(1);
    assertThat(outcome.stderr())
        .contains("Answers$Listener.hear of core 0 is called by code that belongs to no core");
  }
}
