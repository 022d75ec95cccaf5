package dev.corelocal.junit;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.corelocal.CurrentCore;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.TestInfo;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.opentest4j.AssertionFailedError;

class OnCoresTest {
  static class Race {
    @Test
    @OnCores(4)
    void higherCoresComeSooner() {
      Model.cycle = 100 - 10L * (CurrentCore.id() / 2);
      Model.arrive();
    }
  }

  @Test
  void coresEnterASharedResourceByTimeAndThenById() {
    assertThat(Samples.passed(Race.class)).isEqualTo(1);
    assertThat(Model.arrivals).containsExactly(2, 3, 0, 1).inOrder();
  }

  @OnCores(2)
  static class LifeCycle {
    static final Queue<String> LOGS = new ConcurrentLinkedQueue<>();

    final List<String> log = Model.log;

    @TempDir Path folder;

    @BeforeEach
    void setUp(TestInfo test) {
      Model.log.add(test.getTestMethod().orElseThrow().getName());
    }

    @ParameterizedTest
    @ValueSource(strings = {"x", "y"})
    void outer(String argument) {
      assertTrue(Files.isDirectory(folder));
      Model.log.add(argument);
    }

    @AfterEach
    void tearDown() {
      LOGS.add(CurrentCore.id() + "/" + CurrentCore.count() + " " + log);
    }

    @Nested
    class Inner {
      @BeforeEach
      void setUp() {
        Model.log.add("before");
      }

      @Test
      @OnCores(1)
      void inner() {
        Model.log.add("test");
      }

      @AfterEach
      void tearDown() {
        Model.log.add("after");
      }
    }
  }

  @Test
  void eachCoreHasItsOwnInstanceAndLifeCycle() {
    assertThat(Samples.passed(LifeCycle.class)).isEqualTo(3);
    assertThat(LifeCycle.LOGS)
        .containsExactly(
            "0/2 [start, outer, x]",
            "1/2 [start, outer, x]",
            "0/2 [start, outer, y]",
            "1/2 [start, outer, y]",
            "0/1 [start, inner, before, test, after]");
  }

  @OnCores(3)
  @SuppressWarnings("SystemExitOutsideMain") // It is what is tested.
  static class Endings {
    @Test
    void assumption() {
      assumeTrue(CurrentCore.id() != 2, "not on 2");
    }

    @Test
    void assumptionAndFailure() {
      assumeTrue(CurrentCore.id() != 0);
      assertEquals(1, CurrentCore.id());
    }

    @Test
    void exception() {
      if (CurrentCore.id() == 1) {
        throw new IllegalStateException("full");
      }
    }

    @Test
    void exit() {
      if (CurrentCore.id() == 1) {
        System.exit(0);
      }
    }

    @TestFactory
    List<DynamicTest> factory() {
      return List.of();
    }

    @Test
    @OnCores(0)
    void noCores() {
      throw new AssertionError();
    }
  }

  @Test
  void whateverEndsATestNamesTheCore() {
    assertThat(Samples.outcomes(Endings.class))
        .containsExactly(
            "assumption() ABORTED core 2: Assumption failed: not on 2",
            "assumptionAndFailure() FAILED core 2: expected: <1> but was: <2>",
            "exception() FAILED core 1: java.lang.IllegalStateException: full",
            "exit() FAILED core 1: System.exit(0) cut the test short; to test code that exits, run"
                + " it in a Simulation and look at the result",
            "factory() FAILED @OnCores cannot run the @TestFactory factory on each core; make it a"
                + " @ParameterizedTest",
            "noCores() FAILED @OnCores(0) on noCores: give from 1 to 4096 cores");
  }

  static class FailsEverywhere {
    @Test
    @OnCores(2)
    void fails() {
      assertEquals(7, CurrentCore.id());
    }

    @AfterEach
    void tearDown() {
      assertTrue(CurrentCore.id() == 0, "torn down");
    }
  }

  @Test
  void lowestCoreIsReportedAndTheRestAreKept() {
    Throwable failure =
        Samples.run(FailsEverywhere.class, Map.of()).get("fails()").getThrowable().orElseThrow();

    assertThat(failure).hasMessageThat().isEqualTo("core 0: expected: <7> but was: <0>");
    assertThat(((AssertionFailedError) failure).getExpected().getValue()).isEqualTo(7);
    assertThat(List.of(failure.getSuppressed()).stream().map(Throwable::getMessage).toList())
        .containsExactly(
            "core 1: expected: <7> but was: <1>",
            "core 1: torn down ==> expected: <true> but was: <false>")
        .inOrder();
  }
}
