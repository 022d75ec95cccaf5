package dev.corelocal.engine;

import dev.corelocal.engine.internal.ordering.AccessLog;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Checks a port by running it under several schedules. They give the same results unless cores
 * share state outside their shared resources, or depend on the host. Call it from one thread.
 */
public final class Exactness {
  /** A way to run, which words its own name to follow "when cores". */
  private record Schedule(String name, RunPlan plan) {}

  private record Trace(String schedule, List<AccessLog> logs, List<CoreResult> ends) {
    /** Returns a core's access, or after the last of those how the core ended. */
    AccessLog.Event event(int core, int index) {
      if (index < logs.get(core).size()) {
        return logs.get(core).get(index);
      }
      CoreResult end = ends.get(core);
      String how = end.failure().map(e -> "throws " + e.getClass().getName()).orElse("ends");
      return new AccessLog.Event(end.cycles(), how + " with status " + end.exitStatus());
    }
  }

  private record Difference(long time, String description) {}

  private Exactness() {}

  /**
   * Runs a simulation three or four times, and describes the earliest shared access at which a run
   * parts from the sequential one. It compares each access's time and resource, each request to a
   * {@link LongPort}, when other requests and messages are sent, and how each core ends. It keeps
   * 24 bytes for each access, so give it a short run.
   *
   * @param fresh returns the same simulation each time, with its shared state as new; its mode and
   *     host threads are ignored
   * @return nothing if all runs agree
   */
  public static Optional<String> firstDifference(Supplier<Simulation> fresh)
      throws InterruptedException {
    Simulation first = fresh.get();
    List<Schedule> schedules = schedulesFor(first);
    Trace reference = run(first, schedules.get(0));
    for (Schedule schedule : schedules.subList(1, schedules.size())) {
      Trace other = run(fresh.get(), schedule);
      Optional<Difference> earliest =
          IntStream.range(0, reference.logs().size())
              .mapToObj(core -> compare(reference, other, core))
              .flatMap(Optional::stream)
              .min(Comparator.comparingLong(Difference::time));
      if (earliest.isPresent()) {
        return earliest.map(Difference::description);
      }
    }
    return Optional.empty();
  }

  /** The first two differ for certain, even on a host with one CPU. */
  private static List<Schedule> schedulesFor(Simulation simulation) {
    List<Schedule> schedules = new ArrayList<>();
    schedules.add(new Schedule("run sequentially", simulation.plan(Mode.SEQUENTIAL, 1)));
    schedules.add(
        new Schedule("take uneven turns", simulation.plan(Mode.SEQUENTIAL, 1).scrambled()));
    schedules.add(new Schedule("run on threads", simulation.plan(Mode.THREADS, 1)));
    RunPlan workers = simulation.plan(Mode.AUTO, 2);
    if (workers.mode() == Mode.WORKERS) {
      schedules.add(new Schedule("run on workers", workers));
    }
    return schedules;
  }

  private static Trace run(Simulation simulation, Schedule schedule) throws InterruptedException {
    boolean delays = schedule.plan().layout().workers() > 1;
    List<AccessLog> logs =
        Stream.generate(() -> new AccessLog(delays)).limit(simulation.coreCount()).toList();
    return new Trace(schedule.name(), logs, simulation.run(schedule.plan(), logs).cores());
  }

  private static Optional<Difference> compare(Trace one, Trace other, int core) {
    int last = Math.min(one.logs().get(core).size(), other.logs().get(core).size());
    for (int index = 0; index <= last; index++) {
      AccessLog.Event here = one.event(core, index);
      AccessLog.Event there = other.event(core, index);
      if (!here.equals(there)) {
        String description =
            "the runs part at shared access %s of core %s: it %s at time %s when cores %s, but %s at time %s when they %s"
                .formatted(
                    index + 1,
                    core,
                    here.action(),
                    here.time(),
                    one.schedule(),
                    there.action(),
                    there.time(),
                    other.schedule());
        return Optional.of(new Difference(Math.min(here.time(), there.time()), description));
      }
    }
    return Optional.empty();
  }
}
