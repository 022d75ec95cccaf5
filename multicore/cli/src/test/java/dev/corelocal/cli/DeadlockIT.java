package dev.corelocal.cli;

import static com.google.common.truth.Truth.assertThat;

import dev.corelocal.testing.Campaign;
import dev.corelocal.testing.Outcome;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Cores that are in each other's way end with an error, and never hang. */
class DeadlockIT {
  @TempDir static Path folder;
  private static SampleSimulator deadlocks;

  @BeforeAll
  static void compile() {
    deadlocks = SampleSimulator.compile(folder, "Deadlocks");
  }

  private static String errorOf(String shape, String mode) {
    Outcome outcome = deadlocks.launchAlone("--mode " + mode, shape + " 0", shape + " 1");
    assertThat(outcome.status()).isEqualTo(1);
    assertThat(outcome.stderr()).startsWith("corelocal: the cores are deadlocked\n");
    return outcome.stderr();
  }

  @Test
  void lockHeldAtTheGateGivesOneErrorWithTheFieldBothCoresAndTheFix() {
    Outcome outcome = deadlocks.launch("--mode workers", "reentrant 0", "reentrant 1");

    assertThat(outcome.status()).isEqualTo(1);
    assertThat(outcome.stderr())
        .isEqualTo(
            """
            corelocal: the cores are deadlocked
              core 1 waits for the ReentrantLock in Deadlocks$Locks.reentrant at Deadlocks.run%1$s
              core 0 took it at Deadlocks.run%1$s, and waits for its turn at Deadlocks.waitForOthers%2$s
              If each core should have its own, mark Deadlocks$Locks.reentrant @CoreLocal. \
            If it guards shared state, take and release it inside a @SharedResource.
            """
                .formatted(deadlocks.line("reentrant"), deadlocks.line("gate")));
  }

  @Campaign
  @ParameterizedTest
  @CsvSource({
    "returns, threads, Deadlocks$Locks.reentrant, reentrant, has ended",
    "exits, workers, Deadlocks$Locks.reentrant, reentrant, has ended",
    "ticker, sequential, Deadlocks$Locks.reentrant, reentrant, waits for its turn",
    "readWrite, threads, Deadlocks.readWrite, readWrite, waits for its turn",
    "stamped, workers, Deadlocks.stamped, stamped, waits for its turn",
    "semaphore, sequential, Deadlocks.semaphore, semaphore, waits for its turn",
    "monitor, workers, Deadlocks.chip.buses[], monitor, waits for its turn"
  })
  void eachKindOfLockIsNamedWithItsHolder(
      String shape, String mode, String field, String comment, String holdersState) {
    String error = errorOf(shape, mode);

    assertThat(error).containsMatch("core 1 waits for the .* in \\Q" + field + "\\E at ");
    assertThat(error).contains(deadlocks.line(comment) + "\n  core 0 took it at ");
    assertThat(error).contains(deadlocks.line(comment) + ", and " + holdersState);
  }

  @Campaign
  @ParameterizedTest
  @CsvSource({
    "latch, sequential",
    "barrier, threads",
    "phaser, workers",
    "queue, relaxed",
    "signal, independent"
  })
  void waitThatNoThreadCanEndIsNamed(String shape, String mode) {
    String error = errorOf(shape, mode);

    assertThat(error).contains("Deadlocks." + shape + " ");
    assertThat(error).contains(deadlocks.line(shape) + "\n  No thread is left");
  }

  @Campaign
  @Test
  void initializersThatNeedEachOtherAreBothNamed() {
    String error = errorOf("initializers", "threads");

    assertThat(error)
        .contains(
            "core 0 waits for the initialiser of Deadlocks$Second at Deadlocks$First.<clinit>"
                + deadlocks.line("first"));
    assertThat(error).contains("core 1 waits for the initialiser of Deadlocks$First at ");
  }

  @Campaign
  @Test
  void semaphoreEndsARunFromJavaToo() {
    Outcome outcome = deadlocks.runPlain("api", "semaphore", "WORKERS");

    assertThat(outcome.status()).isEqualTo(1);
    assertThat(outcome.stderr()).contains("core 1 waits for the Semaphore in Deadlocks.semaphore");
    assertThat(outcome.stderr()).contains("core 0 took it at ");
  }

  @Campaign
  @Test
  void simulatorThatOnlyWaitsForLongIsNotStopped() {
    assertThat(deadlocks.launchAlone("--mode threads", "slow", "slow").orFail().stderr()).isEmpty();
  }
}
