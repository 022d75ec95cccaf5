package dev.corelocal.engine;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.corelocal.testing.Campaign;
import java.util.EnumMap;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.locks.ReentrantLock;
import org.junit.jupiter.api.Test;

/** The runs of a test go side by side, since they spend their time waiting. */
class DeadlockTest {
  /** Longer than a deadlock takes to be confirmed. */
  private static final long LONG_WAIT_MILLIS = 1800;

  private static final ReentrantLock LOCK = new ReentrantLock();

  private static Future<RunResult> start(Simulation simulation) {
    FutureTask<RunResult> run = new FutureTask<>(simulation::run);
    new Thread(run).start();
    return run;
  }

  private static Stepper lockingAt(long time, Object monitor) {
    return () -> {
      Woven.setClock(time);
      Woven.shared(() -> {});
      synchronized (monitor) {
        Woven.setClock(time + 100);
        Woven.shared(() -> {});
      }
      return false;
    };
  }

  private static String failureOf(Future<RunResult> run) {
    Throwable failure = assertThrows(ExecutionException.class, run::get).getCause();
    assertThat(failure).isInstanceOf(IllegalStateException.class);
    return failure.getMessage();
  }

  @Test
  void monitorHeldAtTheGateNamesItsHolderAndItsWaiterInEverySchedule() {
    Map<Schedule, Future<RunResult>> runs = new EnumMap<>(Schedule.class);
    for (Schedule schedule : Schedule.values()) {
      Object monitor = new Object();
      runs.put(schedule, start(schedule.of(lockingAt(1, monitor), lockingAt(2, monitor))));
    }

    runs.forEach(
        (schedule, run) ->
            assertWithMessage("%s", schedule)
                .that(failureOf(run))
                .containsMatch(
                    "core 1 waits for the monitor of the java.lang.Object at .*lockingAt.*\n"
                        + "  core 0 took it at .*lockingAt.*, and waits for its turn"));
  }

  @Campaign
  @Test
  void lockThatTheCallerOfRunHoldsIsNamedByItsField() {
    Simulation simulation = new Simulation().addCore(Core.running(() -> LOCK.lock()));
    LOCK.lock();
    try {
      assertThat(assertThrows(IllegalStateException.class, simulation::run))
          .hasMessageThat()
          .containsMatch(
              "core 0 waits for the ReentrantLock in .*DeadlockTest.LOCK at .*\n.* holds it, and waits for the run's end");
    } finally {
      LOCK.unlock();
    }
  }

  @Campaign
  @Test
  void sleepingHolderAndLatchThatAnotherThreadOpensAreNoDeadlock() throws Exception {
    Object monitor = new Object();
    Stepper sleeper =
        () -> {
          synchronized (monitor) {
            Thread.sleep(Core.currentId() == 0 ? LONG_WAIT_MILLIS : 0);
          }
          return false;
        };
    CountDownLatch latch = new CountDownLatch(1);
    Stepper waiter =
        () -> {
          latch.await();
          return false;
        };
    Future<RunResult> sleeping =
        start(Schedule.THREADS_MAIN_LOOPS.of(sleeper, lockingAt(200, monitor)));
    Future<RunResult> waiting = start(Schedule.SEQUENTIAL_MAIN_LOOPS.of(waiter, waiter));

    Thread.sleep(LONG_WAIT_MILLIS);
    latch.countDown();

    assertThat(sleeping.get().succeeded()).isTrue();
    assertThat(waiting.get().succeeded()).isTrue();
  }
}
