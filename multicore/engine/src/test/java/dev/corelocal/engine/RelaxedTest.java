package dev.corelocal.engine;

import static com.google.common.truth.Truth.assertThat;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class RelaxedTest {
  private static final int EPOCH = 100;

  @ParameterizedTest
  @CsvSource({
    "TWO_WORKERS, BARRIER, 0",
    "TWO_WORKERS, PHASER, 1",
    "THREADS_MAIN_LOOPS, BARRIER, 0",
    "THREADS_MAIN_LOOPS, PHASER, 1",
    "FIFO, PHASER, 1"
  })
  void fastCoreLeadsASlowOneByJustTheEpochsAllowed(Schedule schedule, EpochSync sync, int epochs)
      throws Exception {
    AtomicLongArray clocks = new AtomicLongArray(2);
    AtomicLong greatestLead = new AtomicLong();
    CountDownLatch atTheLimit = new CountDownLatch(1);
    Stepper stepper =
        () -> {
          long now = Woven.clock();
          if (Core.currentId() == 0) {
            greatestLead.accumulateAndGet(now / EPOCH - clocks.get(1) / EPOCH, Math::max);
            if (now == (epochs + 1L) * EPOCH - 1) {
              atTheLimit.countDown();
            }
          } else if (now % EPOCH == 0) {
            atTheLimit.await();
            LockSupport.parkNanos(2_000_000);
          }
          clocks.set(Core.currentId(), now + 1);
          Woven.setClock(now + 1);
          return now < 8 * EPOCH;
        };

    schedule.of(stepper, stepper).mode(Mode.RELAXED).epochs(EPOCH, sync).run();

    assertThat(greatestLead.get()).isEqualTo(epochs);
  }

  @ParameterizedTest
  @EnumSource(names = {"ONE_WORKER", "FOUR_WORKERS", "THREADS_MAIN_LOOPS", "LIFO"})
  void portsAndResourcesThatAreNotThreadSafeLoseNoCall(Schedule schedule) throws Exception {
    long[] calls = new long[1];
    Port<String, Long> port = Port.of(1, (core, time, text) -> calls[0]++);
    Stepper stepper =
        () -> {
          port.post("count");
          Woven.shared(() -> calls[0]++);
          Woven.setClock(Woven.clock() + 1);
          return Woven.clock() < 20_000;
        };

    schedule.of(stepper, stepper, stepper, stepper).mode(Mode.RELAXED).addPort(port).run();

    assertThat(calls[0]).isEqualTo(2 * 4 * 20_000);
  }
}
