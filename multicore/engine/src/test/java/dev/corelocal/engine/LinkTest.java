package dev.corelocal.engine;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class LinkTest {
  private Link<Integer> link;

  @ParameterizedTest
  @EnumSource
  void burstArrivesInOrderExactlyOneLatencyLaterOnEveryRun(Schedule schedule) throws Exception {
    List<String> arrivals = new ArrayList<>();
    Stepper receiver =
        () -> {
          for (Integer message = link.poll(); message != null; message = link.poll()) {
            arrivals.add(message + " at " + Woven.clock());
          }
          Woven.setClock(Woven.clock() + 1);
          return Woven.clock() < 30;
        };
    Stepper sender =
        () -> {
          Woven.setClock(10);
          IntStream.range(0, 1000).forEach(link::send);
          Woven.setClock(25);
          link.send(-1);
          return false;
        };
    Simulation simulation = schedule.of(receiver, sender);
    link = simulation.addLink(1, 0, 6);

    for (int run = 0; run < 2; run++) {
      arrivals.clear();
      simulation.run();
      assertThat(arrivals).isEqualTo(IntStream.range(0, 1000).mapToObj(i -> i + " at 16").toList());
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"THREADS_STEPS", "THREADS_MAIN_LOOPS", "TWO_WORKERS"})
  void receiverRunsOneLatencyAheadOfAStuckSender(Schedule schedule) throws Exception {
    CountDownLatch ahead = new CountDownLatch(1);
    Stepper sender =
        () -> {
          ahead.await();
          return false;
        };
    Stepper receiver =
        () -> {
          assertThat(link.poll()).isNull();
          if (Woven.clock() == 5) {
            ahead.countDown();
          }
          Woven.setClock(Woven.clock() + 1);
          return Woven.clock() < 10;
        };
    Simulation simulation = schedule.of(sender, receiver);
    link = simulation.addLink(0, 1, 6);

    assertThat(simulation.run().succeeded()).isTrue();
  }

  @Test
  void coreAtTheWrongEndIsRefused() throws Exception {
    Simulation simulation = Schedule.AUTO.of(() -> link.poll() != null, () -> false);
    link = simulation.addLink(0, 1, 1);

    assertThat(simulation.run().cores().get(0).failure().orElseThrow())
        .hasMessageThat()
        .isEqualTo("only core 1 may poll the link from core 0 to core 1");
  }

  @Test
  void linkToAMissingCoreIsRefused() {
    Simulation simulation = Schedule.AUTO.of(() -> false);
    link = simulation.addLink(0, 1, 1);

    assertThat(assertThrows(IllegalStateException.class, simulation::run))
        .hasMessageThat()
        .contains("the cores are 0 to 0");
  }

  @Test
  void linkWithNoLatencyIsRefused() {
    assertThrows(IllegalArgumentException.class, () -> new Simulation().addLink(0, 1, 0));
  }
}
