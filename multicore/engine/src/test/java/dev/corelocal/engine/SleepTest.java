package dev.corelocal.engine;

import static com.google.common.truth.Truth.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SleepTest {
  private static final int CORES = 5;

  private final Runnable[] wakers = new Runnable[CORES];
  private final List<String> entries = new ArrayList<>();

  static Stream<Schedule> steppedSchedules() {
    return Arrays.stream(Schedule.values()).filter(Schedule::isStepped);
  }

  /** Core 0 runs to cycle 1,000. Each other sleeps, and makes one request whenever it is woken. */
  private Stepper stepperWith(LongPort port) {
    return () -> {
      int id = Core.currentId();
      long now = Core.currentTime();
      if (id == 0) {
        Woven.setClock(now + 1);
        return now < 1000;
      }
      if (now > 0) {
        port.send(0);
        Woven.setClock(now + port.latency());
        long place = port.receive();
        Woven.shared(() -> entries.add(id + "@" + now + "#" + place));
      }
      wakers[id] = Core.sleep();
      return true;
    };
  }

  @ParameterizedTest
  @MethodSource("steppedSchedules")
  void sleepersWakeAtTheActionsTimeAndFindThePortUpToDate(Schedule schedule) throws Exception {
    LongPort port =
        LongPort.replicated(
            3,
            () -> {
              long[] served = {0};
              return (core, time, request) -> ++served[0];
            });
    Stepper[] steppers = new Stepper[CORES];
    Arrays.fill(steppers, stepperWith(port));
    List<String> expected = new ArrayList<>();
    for (int time = 10; time < 900; time += time) {
      expected.add(1 + time % 3 + "@" + time + "#" + (expected.size() + 1));
      expected.add("4@" + time + "#" + (expected.size() + 1));
    }

    RunResult result =
        schedule
            .of(steppers)
            .addPort(port)
            .repeat(
                10,
                time -> {
                  wakers[4].run();
                  wakers[1 + (int) time % 3].run();
                  wakers[4].run();
                  return 2 * time;
                })
            .run();

    assertThat(entries).isEqualTo(expected);
    assertThat(result.succeeded()).isTrue();
  }

  @Test
  void coreWithAnAnswerToCollectCannotSleep() throws Exception {
    LongPort port = LongPort.replicated(3, ToyCore.Hash::new);
    Core core = Core.stepping(() -> port.send(0), () -> Core.sleep() == null, () -> {});

    RunResult result = new Simulation().addPort(port).addCore(core).run();

    assertThat(result.cores().get(0).failure().orElseThrow())
        .hasMessageThat()
        .contains("no answers to collect");
  }
}
