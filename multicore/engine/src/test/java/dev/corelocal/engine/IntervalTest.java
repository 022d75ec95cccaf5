package dev.corelocal.engine;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class IntervalTest {
  private final long[] clocks = new long[3];

  private Stepper striding(long stride, long end) {
    return () -> {
      if (Woven.clock() >= end) {
        return false;
      }
      clocks[Core.currentId()] += stride;
      Woven.setClock(clocks[Core.currentId()]);
      return true;
    };
  }

  @ParameterizedTest
  @EnumSource
  void actionSeesEachCoreWhereItFirstReachedTheTime(Schedule schedule) throws Exception {
    List<String> seen = new ArrayList<>();

    schedule
        .of(striding(1, 3500), striding(7, 2100), striding(2500, 2500))
        .every(1000, time -> seen.add(time + " " + Arrays.toString(clocks)))
        .run();

    assertThat(seen)
        .containsExactly(
            "1000 [1000, 1001, 2500]", "2000 [2000, 2002, 2500]", "3000 [3000, 2100, 2500]")
        .inOrder();
  }

  @ParameterizedTest
  @EnumSource
  void actionsWithDifferentPeriodsInterleaveByTime(Schedule schedule) throws Exception {
    List<String> seen = new ArrayList<>();

    schedule
        .of(striding(1, 7), striding(1, 7))
        .every(2, time -> seen.add("a" + time))
        .every(3, time -> seen.add("b" + time))
        .run();

    assertThat(seen).containsExactly("a2", "b3", "a4", "a6", "b6").inOrder();
  }

  @ParameterizedTest
  @EnumSource
  void actionBelongsToNoCoreAndItsExceptionEndsTheRun(Schedule schedule) {
    Simulation simulation =
        schedule.of(striding(1, 100), striding(1, 100)).every(10, time -> Core.currentId());

    assertThat(assertThrows(IllegalStateException.class, simulation::run))
        .hasMessageThat()
        .contains("belongs to no core");
  }
}
