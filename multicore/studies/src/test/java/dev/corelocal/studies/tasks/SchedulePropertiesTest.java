package dev.corelocal.studies.tasks;

import static com.google.common.truth.Truth.assertThat;
import static dev.corelocal.studies.tasks.Schedulers.NO_MODEL;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** Random programs, judged from their own data accesses and not from the graph's edges. */
class SchedulePropertiesTest {
  private record Call(int read, int written, long nanos) {
    boolean conflictsWith(Call other) {
      return written == other.written || written == other.read || read == other.written;
    }
  }

  private static List<Call> program(long seed) {
    Random random = new Random(seed);
    int data = 2 + random.nextInt(30);
    int longest = random.nextBoolean() ? 3 : 10_000;
    return Stream.generate(
            () -> new Call(random.nextInt(data), random.nextInt(data), 1 + random.nextInt(longest)))
        .limit(1 + random.nextInt(80))
        .toList();
  }

  private static TaskGraph graphOf(List<Call> calls, long[] memory) {
    TaskGraph.Builder graph = TaskGraph.builder();
    for (Call call : calls) {
      graph
          .submit("k")
          .reading(call.read)
          .writing(call.written)
          .lasting(KernelTime.fixed(call.nanos / 1e9))
          .running(() -> execute(call, memory));
    }
    return graph.build();
  }

  private static void execute(Call call, long[] memory) {
    memory[call.written] = 31 * memory[call.read] + call.nanos;
  }

  @Property(tries = 400, seed = "8")
  void simulationKeepsDependencesAndBounds(
      @ForAll long seed,
      @ForAll Schedulers scheduler,
      @ForAll @IntRange(min = 1, max = 9) int workers)
      throws Exception {
    List<Call> calls = program(seed);
    Schedule schedule = scheduler.on(workers).simulate(graphOf(calls, new long[0]), NO_MODEL, seed);

    long[] paths = new long[calls.size()];
    for (int i = 0; i < calls.size(); i++) {
      Span span = schedule.spans().get(i);
      long readyNanos = 0;
      for (int earlier = 0; earlier < i; earlier++) {
        if (calls.get(i).conflictsWith(calls.get(earlier))) {
          readyNanos = Math.max(readyNanos, schedule.spans().get(earlier).endNanos());
          paths[i] = Math.max(paths[i], paths[earlier]);
        }
      }
      paths[i] += calls.get(i).nanos;
      assertThat(span.startNanos()).isAtLeast(readyNanos);
      assertThat(span.endNanos() - span.startNanos()).isEqualTo(calls.get(i).nanos);
      assertThat(busyNanos(schedule, readyNanos, span.startNanos()))
          .isEqualTo(workers * (span.startNanos() - readyNanos));
    }
    assertNoOverlap(schedule);
    long path = Arrays.stream(paths).max().orElseThrow();
    long work = calls.stream().mapToLong(Call::nanos).sum();
    long makespan = Math.round(1e9 * schedule.makespanSeconds());
    assertThat(Math.round(1e9 * schedule.criticalPathSeconds())).isEqualTo(path);
    assertThat(makespan).isAtLeast(path);
    assertThat(makespan * workers).isAtLeast(work);
    // Graham's bound for a scheduler that leaves no worker idle.
    assertThat(makespan * workers).isAtMost(work + (workers - 1) * path);
  }

  @Property(tries = 100, seed = "8")
  void realRunComputesWhatTheSerialProgramDoes(
      @ForAll long seed,
      @ForAll Schedulers scheduler,
      @ForAll @IntRange(min = 1, max = 5) int workers)
      throws Exception {
    List<Call> calls = program(seed);
    long[] serial = new long[32];
    calls.forEach(call -> execute(call, serial));
    long[] parallel = new long[32];

    assertNoOverlap(scheduler.on(workers).run(graphOf(calls, parallel)));
    assertThat(parallel).isEqualTo(serial);
  }

  private static long busyNanos(Schedule schedule, long from, long to) {
    return schedule.spans().stream()
        .mapToLong(
            span -> Math.max(0, Math.min(to, span.endNanos()) - Math.max(from, span.startNanos())))
        .sum();
  }

  private static void assertNoOverlap(Schedule schedule) {
    for (List<Span> row : schedule.spansByWorker()) {
      for (int i = 1; i < row.size(); i++) {
        assertThat(row.get(i).startNanos()).isAtLeast(row.get(i - 1).endNanos());
      }
    }
  }
}
