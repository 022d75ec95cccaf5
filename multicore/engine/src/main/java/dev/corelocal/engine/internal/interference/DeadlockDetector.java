package dev.corelocal.engine.internal.interference;

import dev.corelocal.engine.internal.interference.ThreadSample.Activity;
import dev.corelocal.engine.internal.scheduling.RunningCore;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Decides whether a run's cores can never get on. Only the run's own thread may use it. */
final class DeadlockDetector {
  /**
   * A thread that has just been released looks blocked until the host runs it. So the very same
   * waits have to show in this many samples.
   */
  private static final int CONFIRMATIONS = 4;

  /** A worker that has slept and looked this often has seen all that the others have published. */
  private static final int POLLS = 16;

  private final List<RunningCore> cores;
  private final ThreadSampler sampler = new ThreadSampler();

  private long[] progress = {};
  private Map<Long, Long> waits = Map.of();
  private Map<Long, Long> pollsAtFirst = Map.of();
  private int confirmations;

  DeadlockDetector(List<RunningCore> cores) {
    this.cores = cores;
  }

  /** Looks once more, and returns the deadlock if there is one for certain. */
  Optional<WaitForGraph> look(List<Thread> carriers) {
    long[] before = progress;
    progress = measureProgress();
    if (Arrays.equals(before, progress)) {
      List<ThreadSample> threads = sampler.sample();
      RunThreads run = new RunThreads(cores, carriers);
      if (threads.stream().noneMatch(thread -> runsACore(thread, run))) {
        return confirm(new WaitForGraph(threads, run));
      }
    }
    confirmations = 0;
    return Optional.empty();
  }

  private static boolean runsACore(ThreadSample thread, RunThreads run) {
    return thread.activity() == Activity.RUNNING && run.isCarrier(thread.thread());
  }

  private long[] measureProgress() {
    return cores.stream()
        .mapToLong(core -> core.hasEnded() ? -1 : core.time() + core.sharedCalls().count())
        .toArray();
  }

  private Optional<WaitForGraph> confirm(WaitForGraph graph) {
    Map<Long, Long> waitsNow = new HashMap<>();
    Map<Long, Long> polls = new HashMap<>();
    for (ThreadSample thread : graph.stuck()) {
      (thread.activity() == Activity.POLLING ? polls : waitsNow)
          .put(thread.id(), thread.waitCount());
    }
    if (confirmations == 0
        || !waitsNow.equals(waits)
        || !polls.keySet().equals(pollsAtFirst.keySet())) {
      confirmations = 0;
      waits = waitsNow;
      pollsAtFirst = polls;
    }
    confirmations = graph.isDeadlocked() ? confirmations + 1 : 0;
    boolean workersHaveLooked =
        polls.entrySet().stream()
            .allMatch(
                poll -> poll.getValue() - pollsAtFirst.getOrDefault(poll.getKey(), 0L) >= POLLS);
    return confirmations >= CONFIRMATIONS && workersHaveLooked
        ? Optional.of(graph)
        : Optional.empty();
  }
}
