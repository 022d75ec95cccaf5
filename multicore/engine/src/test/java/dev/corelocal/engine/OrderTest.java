package dev.corelocal.engine;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static dev.corelocal.engine.ToyChip.NONE;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Holds every schedule to a plain "for each cycle, for each core" loop, with delays injected. */
class OrderTest {
  @Property(tries = 12, seed = "1", shrinking = ShrinkingMode.OFF)
  void gateGivesThePlainLoopsResults(
      @ForAll @IntRange(min = 1, max = 16) int cores,
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 4) int movesPerStep)
      throws Exception {
    check(new ToyChip(cores, seed, 3000, true, NONE, false, NONE), movesPerStep, Schedule.values());
  }

  @Property(tries = 12, seed = "2", shrinking = ShrinkingMode.OFF)
  void portsGiveThePlainLoopsResults(
      @ForAll @IntRange(min = 1, max = 16) int cores,
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 4) int movesPerStep,
      @ForAll @IntRange(max = 40) int latency,
      @ForAll boolean typed,
      @ForAll boolean usesGate)
      throws Exception {
    check(
        new ToyChip(cores, seed, 3000, usesGate, latency, typed, NONE),
        movesPerStep,
        Schedule.values());
  }

  @Property(tries = 12, seed = "4", shrinking = ShrinkingMode.OFF)
  void shardsGiveThePlainLoopsResults(
      @ForAll @IntRange(min = 1, max = 16) int cores,
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 4) int movesPerStep,
      @ForAll @IntRange(max = 40) int latency,
      @ForAll @IntRange(min = 2, max = 9) int shards,
      @ForAll boolean usesGate)
      throws Exception {
    check(
        new ToyChip(cores, seed, 2000, usesGate, latency, false, NONE, shards),
        movesPerStep,
        Schedule.values());
  }

  @Test
  void resultsHoldWithThreeLevelsOfClocks() throws Exception {
    check(new ToyChip(70, 5, 300, true, 20, false, NONE, 4), 1, Schedule.THREADS_STEPS);
  }

  @Property(tries = 12, seed = "3", shrinking = ShrinkingMode.OFF)
  void linksGiveThePlainLoopsResults(
      @ForAll @IntRange(min = 1, max = 16) int cores,
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 3) int movesPerStep,
      @ForAll @IntRange(min = 1, max = 20) int latency,
      @ForAll boolean usesPort,
      @ForAll boolean usesGate)
      throws Exception {
    ToyChip chip = new ToyChip(cores, seed, 2000, usesGate, usesPort ? 7 : NONE, false, latency);
    check(chip, movesPerStep, Schedule.values());
  }

  @ParameterizedTest
  @EnumSource(names = {"TWO_WORKERS", "THREE_WORKERS", "AUTO"})
  void resultsHoldWhileWorkersTradeCores(Schedule schedule) throws Exception {
    check(new ToyChip(9, 7, 1_000_000, false, 12, false, NONE), 1, schedule);
    check(new ToyChip(9, 6, 300_000, false, 12, false, NONE, 4), 1, schedule);
    check(new ToyChip(9, 8, 300_000, true, NONE, false, NONE), 1, schedule);
    check(new ToyChip(9, 9, 500_000, false, 20, false, 9), 1, schedule);
  }

  @ParameterizedTest
  @EnumSource
  void lowerCoreIdEntersFirstOnATie(Schedule schedule) throws Exception {
    List<Integer> entries = new ArrayList<>();
    Stepper enterAtFive =
        () -> {
          // The higher ids arrive first on the host.
          LockSupport.parkNanos((4 - Core.currentId()) * 2_000_000L);
          Woven.setClock(5);
          Woven.shared(() -> entries.add(Core.currentId()));
          return false;
        };

    schedule.of(enterAtFive, enterAtFive, enterAtFive, enterAtFive).run();

    assertThat(entries).containsExactly(0, 1, 2, 3).inOrder();
  }

  @ParameterizedTest
  @EnumSource
  void timeSpentInsideASharedResourceLetsNobodyElseIn(Schedule schedule) throws Exception {
    List<String> events = new ArrayList<>();
    Stepper slow =
        () -> {
          Woven.shared(
              () -> {
                Woven.setClock(100_000);
                LockSupport.parkNanos(5_000_000);
                Woven.shared(() -> events.add("nested"));
                events.add("left");
              });
          return false;
        };
    Stepper later =
        () -> {
          Woven.setClock(1);
          Woven.shared(() -> events.add("other"));
          return false;
        };

    RunResult result = schedule.of(slow, later).run();

    assertThat(events).containsExactly("nested", "left", "other").inOrder();
    assertThat(result.cores().get(0).sharedAccesses()).isEqualTo(1);
  }

  private static void check(ToyChip chip, int movesPerStep, Schedule... schedules)
      throws Exception {
    List<String> expected = new ToyLoop(chip).run();
    for (Schedule schedule : schedules) {
      assertWithMessage("%s on %s", chip, schedule)
          .that(new ToySimulation(chip, movesPerStep, schedule).run())
          .isEqualTo(expected);
    }
  }
}
