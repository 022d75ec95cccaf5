package dev.corelocal.engine;

import static com.google.common.truth.Truth.assertThat;

import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class StoppingTest {
  private static final Stepper ENDLESS =
      () -> {
        Woven.shared(() -> {});
        Woven.setClock(Woven.clock() + 1);
        return true;
      };

  @ParameterizedTest
  @EnumSource
  void runStopsWithEveryCoreAtRestAndSaysWhichHadEnded(Schedule schedule) throws Exception {
    AtomicBoolean isLate = new AtomicBoolean();

    RunResult result =
        schedule
            .of(ENDLESS, () -> false, ENDLESS)
            .every(500, time -> isLate.set(time == 1500))
            .stopWhen(isLate::get)
            .run();

    assertThat(result.isPartial()).isTrue();
    assertThat(result.succeeded()).isFalse();
    assertThat(result.cores().stream().map(CoreResult::hasEnded).toList())
        .containsExactly(false, true, false)
        .inOrder();
    assertThat(result.cores().stream().map(CoreResult::cycles).toList())
        .containsExactly(1500L, 0L, 1500L)
        .inOrder();
  }
}
