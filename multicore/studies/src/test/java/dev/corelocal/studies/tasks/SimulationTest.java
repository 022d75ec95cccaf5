package dev.corelocal.studies.tasks;

import static com.google.common.truth.Truth.assertThat;
import static dev.corelocal.studies.tasks.Schedulers.NO_MODEL;
import static dev.corelocal.studies.tasks.Schedulers.task;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.corelocal.engine.plugin.InputException;
import dev.corelocal.studies.tasks.KernelTime.Distribution;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToIntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SimulationTest {
  private final TaskGraph.Builder graph = TaskGraph.builder();

  private double makespan(Schedulers scheduler, int workers) throws InterruptedException {
    return scheduler.on(workers).simulate(graph.build(), NO_MODEL, 1).makespanSeconds();
  }

  @ParameterizedTest
  @EnumSource
  void diamondTakesItsLongerSideOnTwoWorkersAndItsSumOnOne(Schedulers scheduler) throws Exception {
    task(graph, "top", 1).writing("x");
    task(graph, "left", 2).reading("x");
    task(graph, "right", 5).reading("x");
    task(graph, "bottom", 3).writing("x");

    assertThat(makespan(scheduler, 1)).isEqualTo(11.0);
    assertThat(makespan(scheduler, 2)).isEqualTo(9.0);
    assertThat(makespan(scheduler, 48)).isEqualTo(9.0);
  }

  @ParameterizedTest
  @EnumSource
  void tenEqualTasksTakeThreeWavesOnFourWorkers(Schedulers scheduler) throws Exception {
    assertThat(makespan(scheduler, 4)).isEqualTo(0.0);
    for (int i = 0; i < 10; i++) {
      task(graph, "t" + i, 2);
    }

    assertThat(makespan(scheduler, 4)).isEqualTo(6.0);
  }

  @Test
  void criticalPathStartsTheLongChainFirst() throws Exception {
    task(graph, "a", 2);
    task(graph, "b", 2);
    task(graph, "head", 1);
    task(graph, "tail", 3).after("head");

    assertThat(makespan(Schedulers.CENTRAL_QUEUE, 2)).isEqualTo(6.0);
    assertThat(makespan(Schedulers.CRITICAL_PATH, 2)).isEqualTo(4.0);
  }

  /** Figure 5 of Haugen et al.: were B to end before C has started, C would start at 3. */
  @ParameterizedTest
  @EnumSource(names = {"CENTRAL_QUEUE", "CRITICAL_PATH", "WORK_STEALING"})
  void releasedTaskStartsBeforeALaterOneEndsTenThousandTimes(Schedulers scheduler)
      throws Exception {
    task(graph, "A", 1).writing("x");
    task(graph, "B", 3);
    task(graph, "C", 1).reading("x");
    TaskGraph race = graph.build();

    for (int i = 0; i < 10_000; i++) {
      Schedule schedule = scheduler.on(2).simulate(race, NO_MODEL, i);
      assertThat(schedule.spans().stream().map(Span::startNanos).toList())
          .containsExactly(0L, 0L, 1_000_000_000L)
          .inOrder();
    }
  }

  @Test
  void seedDecidesTheSchedule() throws Exception {
    for (int i = 0; i < 200; i++) {
      graph.submit("k").updating(i % 7);
    }
    TaskGraph chains = graph.build();
    KernelModel model =
        new KernelModel(Map.of("k", new KernelTime(Distribution.GAMMA, 1e-3, 5e-4)));
    TaskRuntime runtime = Schedulers.CENTRAL_QUEUE.on(5);

    assertThat(runtime.simulate(chains, model, 1).spans())
        .isEqualTo(runtime.simulate(chains, model, 1).spans());
    assertThat(runtime.simulate(chains, model, 1).spans())
        .isNotEqualTo(runtime.simulate(chains, model, 2).spans());
  }

  @Test
  void kernelWithoutAModelIsNamed() {
    graph.submit("mystery");

    assertThat(assertThrows(InputException.class, () -> makespan(Schedulers.WORK_STEALING, 2)))
        .hasMessageThat()
        .contains("no model for kernel mystery");
  }

  @Test
  void runBeyondTheClocksRangeIsRefused() {
    task(graph, "first", 1e6);
    task(graph, "second", 1e300).after("first");

    assertThat(assertThrows(InputException.class, () -> makespan(Schedulers.WORK_STEALING, 2)))
        .hasMessageThat()
        .startsWith("second would end after 12 days");
  }

  /** Gives each task to the worker that a function of it names, and to no other. */
  private static TaskRuntime pinned(ToIntFunction<Task> owner, int workers) {
    List<Task> ready = new ArrayList<>();
    TaskQueue queue =
        new TaskQueue() {
          @Override
          public void add(Task task, int worker) {
            ready.add(task);
          }

          @Override
          public Optional<Task> poll(int worker) {
            Optional<Task> own =
                ready.stream().filter(task -> owner.applyAsInt(task) == worker).findFirst();
            own.ifPresent(ready::remove);
            return own;
          }
        };
    return new TaskRuntime(TaskScheduler.ofQueue((unused, count) -> queue), workers);
  }

  @Test
  void usersQueueMayLeaveAWorkerIdle() throws Exception {
    task(graph, "a", 4);
    task(graph, "b", 1);
    task(graph, "c", 4);

    assertThat(
            pinned(task -> task.id() % 2, 2).simulate(graph.build(), NO_MODEL, 1).makespanSeconds())
        .isEqualTo(8.0);
  }

  @Test
  void queueThatKeepsATaskForEverIsReported() {
    task(graph, "a", 1);
    task(graph, "orphan", 1);
    TaskGraph two = graph.build();

    assertThat(
            assertThrows(
                SchedulingException.class,
                () -> pinned(task -> 5 * task.id(), 2).simulate(two, NO_MODEL, 1)))
        .hasMessageThat()
        .contains("gives orphan to no worker");
    assertThat(
            assertThrows(
                SchedulingException.class, () -> pinned(task -> 5 * task.id(), 2).run(two)))
        .hasMessageThat()
        .contains("gives orphan to no worker");
  }

  @ParameterizedTest
  @EnumSource
  void taskThatThrowsEndsARealRunUnderItsName(Schedulers scheduler) {
    task(graph, "bad", 1).running(() -> Integer.parseInt("x"));
    task(graph, "next", 1).after("bad");

    assertThat(assertThrows(SchedulingException.class, () -> scheduler.on(2).run(graph.build())))
        .hasMessageThat()
        .startsWith("task bad failed: java.lang.NumberFormatException");
  }
}
