package dev.corelocal.engine;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** However one core ends, the others finish. */
class EndingTest {
  private static final long END = 5000;

  private static final Stepper BUSY =
      () -> {
        Woven.shared(() -> {});
        Woven.setClock(Woven.clock() + 1);
        return Woven.clock() < END;
      };

  /** Runs a core that does {@code ending} at cycle 100, between two that go on to the end. */
  private static CoreResult endAmongOthers(Schedule schedule, Runnable ending) throws Exception {
    Stepper doomed =
        () -> {
          if (Woven.clock() == 100) {
            ending.run();
          }
          return BUSY.step();
        };
    List<CoreResult> cores = schedule.of(BUSY, doomed, BUSY).run().cores();
    for (CoreResult other : List.of(cores.get(0), cores.get(2))) {
      assertThat(other.exitStatus()).isEqualTo(0);
      assertThat(other.sharedAccesses()).isEqualTo(END);
    }
    assertThat(cores.get(1).cycles()).isEqualTo(100);
    return cores.get(1);
  }

  @ParameterizedTest
  @EnumSource
  void coreThatThrowsInsideASharedResourceEndsAlone(Schedule schedule) throws Exception {
    Error error = new StackOverflowError();
    Runnable fail =
        () -> {
          throw error;
        };

    CoreResult core = endAmongOthers(schedule, () -> Woven.shared(fail));

    assertThat(core.failure()).hasValue(error);
    assertThat(core.exitStatus()).isEqualTo(1);
  }

  @ParameterizedTest
  @EnumSource
  void exitEndsItsCoreAloneAndRunsNoHandler(Schedule schedule) throws Exception {
    AtomicBoolean unwound = new AtomicBoolean();

    CoreResult core =
        endAmongOthers(
            schedule,
            () -> {
              try {
                Woven.shared(() -> Woven.exit(7));
              } finally {
                unwound.set(true);
              }
            });

    assertThat(core.exitStatus()).isEqualTo(7);
    assertThat(core.failure()).isEmpty();
    assertThat(unwound.get()).isFalse();
  }

  @ParameterizedTest
  @EnumSource
  void clockThatGoesBackEndsItsCore(Schedule schedule) throws Exception {
    CoreResult core = endAmongOthers(schedule, () -> Woven.setClock(0));

    assertThat(core.failure().orElseThrow()).hasMessageThat().contains("went back from 100 to 0");
  }

  @ParameterizedTest
  @EnumSource
  void clockMayStartBelowZeroAndEndAtItsMaximum(Schedule schedule) throws Exception {
    List<Long> entries = new ArrayList<>();
    Stepper extreme =
        () -> {
          Woven.setClock(-1);
          Woven.setClock(Long.MAX_VALUE);
          Woven.shared(() -> entries.add(Woven.clock()));
          return false;
        };
    Stepper ordinary =
        () -> {
          Woven.setClock(9);
          Woven.shared(() -> entries.add(Woven.clock()));
          return false;
        };

    assertThat(schedule.of(extreme, ordinary).run().succeeded()).isTrue();
    assertThat(entries).containsExactly(9L, Long.MAX_VALUE).inOrder();
  }

  @ParameterizedTest
  @EnumSource
  void responderThatThrowsEndsTheRunWithItsException(Schedule schedule) {
    RuntimeException broken = new ArithmeticException();
    LongResponder responder =
        (core, time, request) -> {
          throw broken;
        };
    LongPort port = LongPort.replicated(3, () -> responder);
    Stepper sender =
        () -> {
          port.send(0);
          Woven.setClock(Woven.clock() + 3);
          return port.receive() == 0;
        };
    Simulation simulation = schedule.of(sender, sender, sender).addPort(port);

    assertThat(assertThrows(ArithmeticException.class, simulation::run)).isSameInstanceAs(broken);
  }

  @Test
  void exitInsideASharedResourceFreesItInIndependentMode() throws Exception {
    Simulation simulation = new Simulation().mode(Mode.INDEPENDENT);
    for (int i = 0; i < 3; i++) {
      simulation.addCore(Core.running(() -> Woven.shared(() -> Woven.exit(Core.currentId()))));
    }

    assertThat(simulation.run().cores().stream().map(CoreResult::exitStatus))
        .containsExactly(0, 1, 2)
        .inOrder();
  }

  @Test
  void interruptingTheCallerAbandonsTheRun() {
    Simulation endless =
        Schedule.TWO_WORKERS.of(
            () -> {
              Woven.setClock(Woven.clock() + 1);
              return true;
            });

    Thread.currentThread().interrupt();

    assertThrows(InterruptedException.class, endless::run);
  }
}
