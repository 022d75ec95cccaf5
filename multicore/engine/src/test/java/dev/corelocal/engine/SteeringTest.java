package dev.corelocal.engine;

import static com.google.common.truth.Truth.assertThat;

import dev.corelocal.engine.plugin.CoreView;
import dev.corelocal.engine.plugin.IntervalListener;
import dev.corelocal.engine.plugin.Plugin;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Frequencies and pauses change the order of cores, and every exact mode changes it alike. */
class SteeringTest {
  /** Toy cores count latencies in their own cycles, so none may run faster than the chip. */
  private static Plugin atRandom(long seed) {
    return Plugins.named(
        "random",
        chip -> {
          SplittableRandom random = new SplittableRandom(seed);
          return interval -> {
            for (CoreView core : chip.cores()) {
              core.setHertz(random.nextLong(chip.hertz() / 4, chip.hertz() + 1));
              if (random.nextInt(5) == 0) {
                core.pause();
              }
            }
          };
        });
  }

  @ParameterizedTest
  @EnumSource
  void everyScheduleAgreesUnderRandomSteering(Schedule schedule) throws Exception {
    for (int seed = 0; seed < 8; seed++) {
      long linkLatency = seed % 2 == 0 ? ToyChip.NONE : 3;
      ToyChip chip = new ToyChip(2 + seed % 4, seed, 1500, seed % 3 > 0, 5, seed > 3, linkLatency);
      int moves = schedule.isStepped() ? 1 + seed % 3 : 1;
      List<String> expected =
          new ToySimulation(chip, moves, Schedule.SEQUENTIAL_STEPS).with(atRandom(seed)).run();

      assertThat(new ToySimulation(chip, moves, schedule).with(atRandom(seed)).run())
          .isEqualTo(expected);
      assertThat(new ToyLoop(chip).run()).isNotEqualTo(expected);
    }
  }

  @ParameterizedTest
  @EnumSource
  void gateOrdersCoresByTimeAndNotByTheirOwnCycles(Schedule schedule) throws Exception {
    StringBuilder order = new StringBuilder();
    Stepper entering =
        () -> {
          Woven.setClock(Woven.clock() + 4);
          Woven.shared(() -> order.append(Core.currentId() + "@" + Core.currentTime() + " "));
          return Woven.clock() < 12;
        };
    Plugin governor =
        Plugins.named(
            "governor",
            chip -> {
              chip.cores().get(0).setHertz(chip.hertz() / 2);
              chip.cores().get(2).pause();
              return IntervalListener.NONE;
            });

    schedule.of(entering, entering, entering).pluginInterval(9).addPlugin(governor, Map.of()).run();

    assertThat(order.toString()).isEqualTo("1@4 0@8 1@8 1@12 2@13 0@16 2@17 2@21 0@24 ");
  }

  @ParameterizedTest
  @EnumSource
  void corePausedAtTheGateEntersAtItsNewTime(Schedule schedule) throws Exception {
    List<Long> times = new ArrayList<>();
    Stepper entering =
        () -> {
          Woven.setClock(Woven.clock() + (Core.currentId() == 0 ? 7 : 1));
          Woven.shared(() -> times.add(Core.currentTime()));
          return Woven.clock() < 500;
        };
    Plugin governor =
        Plugins.named(
            "governor",
            chip ->
                interval -> {
                  if (chip.cores().get(0).cycles() > 0) {
                    chip.cores().get(0).pause();
                  }
                });

    schedule.of(entering, entering).pluginInterval(10).addPlugin(governor, Map.of()).run();

    assertThat(times).hasSize(72 + 500);
    assertThat(times).isInOrder();
  }
}
