package dev.corelocal.junit;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.corelocal.runtime.CoreContext;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Disabled;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.TestInstance;

class FreshCoreLocalsTest {
  @FreshCoreLocals
  static class LifeCycle {
    final List<String> seenByField = Model.log;

    LifeCycle() {
      Model.log.add("built");
    }

    @BeforeEach
    void setUp() {
      Model.log.add("before");
    }

    @RepeatedTest(2)
    void seesItsOwnSetUp() {
      assertEquals(List.of("start", "built", "before"), Model.log);
      assertEquals(0, CoreContext.current().cycle());
      Model.cycle += 5;
      assertEquals(5, CoreContext.current().cycle());
      Model.log.add("test");
    }

    @Test
    @Disabled("JUnit builds its instance all the same")
    void leavesNothingBehind() {
      throw new AssertionError();
    }

    @TestFactory
    List<DynamicTest> sharesItsSetUpWithDynamicTests() {
      return List.of(dynamicTest("adds", () -> Model.log.add("test")));
    }

    @AfterEach
    void tearDown() {
      assertEquals("test", seenByField.get(seenByField.size() - 1));
      assertEquals(seenByField, Model.log);
    }

    @Nested
    class Inner {
      Inner() {
        Model.log.add("inner");
      }

      @RepeatedTest(2)
      void seesBothConstructors() {
        assertEquals(List.of("start", "built", "inner", "before"), Model.log);
        Model.log.add("test");
      }
    }
  }

  @Test
  void everyPartOfATestSeesOneFreshState() {
    assertThat(Samples.passed(LifeCycle.class)).isEqualTo(5);
    assertThat(Model.log).containsExactly("start");
  }

  @Test
  void stateFollowsATestToTheThreadOfItsTimeout() {
    Map<String, String> timeouts =
        Map.of(
            "junit.jupiter.execution.timeout.default", "1 m",
            "junit.jupiter.execution.timeout.thread.mode.default", "SEPARATE_THREAD");
    assertThat(Samples.passed(LifeCycle.class, timeouts)).isEqualTo(5);
  }

  static class OnAMethod {
    final boolean wasAdded = Model.log.add("built");

    @FreshCoreLocals
    @RepeatedTest(2)
    void seesItsOwnInstance() {
      assertEquals(List.of("start", "built"), Model.log);
    }
  }

  @FreshCoreLocals
  @TestInstance(TestInstance.Lifecycle.PER_CLASS)
  static class OneInstance {
    final boolean wasAdded = Model.log.add("built");

    @RepeatedTest(2)
    void startsAfresh() {
      assertEquals(List.of("start"), Model.log);
      Model.log.add("test");
    }
  }

  @Test
  void annotationMayBeOnAMethodOrOnAClassWithOneInstance() {
    assertThat(Samples.passed(OnAMethod.class)).isEqualTo(2);
    assertThat(Samples.passed(OneInstance.class)).isEqualTo(2);
  }

  @FreshCoreLocals
  static class SideBySide {
    static final CyclicBarrier ALL_HAVE_WRITTEN = new CyclicBarrier(3);

    @RepeatedTest(6)
    void seesOnlyItsOwnThreads(RepetitionInfo repetition) throws Exception {
      String name = "test " + repetition.getCurrentRepetition();
      Thread thread = new Thread(() -> Model.log.add(name));
      thread.start();
      thread.join();
      ExecutorService pool = Executors.newSingleThreadExecutor();
      pool.submit(() -> Model.log.add("pool")).get();
      pool.shutdown();
      ALL_HAVE_WRITTEN.await(1, TimeUnit.MINUTES);
      assertEquals(List.of("start", name, "pool"), Model.log);
    }
  }

  @Test
  void parallelTestsAndTheirThreadsKeepApart() {
    Map<String, String> parallel =
        Map.of(
            "junit.jupiter.execution.parallel.enabled", "true",
            "junit.jupiter.execution.parallel.mode.default", "concurrent",
            "junit.jupiter.execution.parallel.config.strategy", "fixed",
            "junit.jupiter.execution.parallel.config.fixed.parallelism", "8");
    assertThat(Samples.passed(SideBySide.class, parallel)).isEqualTo(6);
  }

  @FreshCoreLocals
  @SuppressWarnings("SystemExitOutsideMain") // It is what is tested.
  static class Exits {
    @Test
    void expected() {
      assertEquals(3, assertThrows(SystemExitError.class, () -> System.exit(3)).status());
    }

    @Test
    void onAThread() throws InterruptedException {
      Thread thread = new Thread(() -> Runtime.getRuntime().halt(4));
      thread.setUncaughtExceptionHandler((ended, exit) -> {});
      thread.start();
      thread.join();
    }

    @Test
    void unexpected() {
      System.exit(0);
    }
  }

  @Test
  void exitEndsTheTestAndNotTheJvm() {
    assertThat(Samples.outcomes(Exits.class))
        .containsExactly(
            "expected() SUCCESSFUL",
            "onAThread() FAILED a thread that the test started called System.exit(4)",
            "unexpected() FAILED the test called System.exit(0); if it should, wrap the call in"
                + " assertThrows(SystemExitError.class, ...)");
  }

  @FreshCoreLocals
  static class WithAHook {
    static final AtomicInteger SIZE_AT_SHUTDOWN = new AtomicInteger();

    @Test
    void addsOne() {
      Runtime.getRuntime()
          .addShutdownHook(new Thread(() -> SIZE_AT_SHUTDOWN.set(Model.log.size())));
      Model.log.add("test");
    }
  }

  @Test
  void shutdownHooksRunAsTheTestEnds() {
    assertThat(Samples.passed(WithAHook.class)).isEqualTo(1);
    assertThat(WithAHook.SIZE_AT_SHUTDOWN.get()).isEqualTo(2);
  }
}
