package dev.corelocal.engine.internal.interference;

import dev.corelocal.engine.internal.scheduling.RunningCore;
import dev.corelocal.runtime.Synchronizers;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * Tells one run's threads from the rest of the JVM's.
 *
 * @param carriers the engine's threads by their ids, with those that have ended
 */
record RunThreads(List<RunningCore> cores, Map<Long, Thread> carriers) {
  RunThreads(List<RunningCore> cores, List<Thread> carriers) {
    this(cores, carriers.stream().collect(Collectors.toMap(Thread::getId, thread -> thread)));
  }

  boolean isCarrier(Thread thread) {
    return carriers.containsKey(thread.getId());
  }

  /** Whether a thread is the engine's, or is known to have been started by a core. */
  boolean includes(Thread thread) {
    return isCarrier(thread) || coreOf(thread).isPresent();
  }

  Optional<RunningCore> coreOf(Thread thread) {
    return Synchronizers.contextOf(thread) instanceof RunningCore core
            && core.coreId() < cores.size()
            && cores.get(core.coreId()) == core
        ? Optional.of(core)
        : Optional.empty();
  }

  /** Returns the id of a thread's core, or -1. */
  int coreIdOf(Thread thread) {
    return coreOf(thread).map(RunningCore::coreId).orElse(-1);
  }

  String nameOf(Thread thread) {
    return coreOf(thread)
        .map(core -> "core " + core.coreId())
        .orElse(
            isCarrier(thread)
                ? "an interval action or a plugin"
                : "the thread " + thread.getName());
  }
}
