package dev.corelocal.studies.tasks;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Asks a queue for tasks: first for the worker that has just come free, and then by number. */
final class QueueDispatcher implements Dispatcher {
  private final Dependences dependences;
  private final TaskQueue queue;
  private final int workers;
  private final BitSet busy = new BitSet();
  private final Set<Task> queued = new LinkedHashSet<>();

  QueueDispatcher(TaskGraph graph, TaskQueue queue, int workers) {
    this.dependences = new Dependences(graph.tasks());
    this.queue = queue;
    this.workers = workers;
  }

  @Override
  public List<Start> begin() {
    return dispatch(dependences.readyAtStart(), 0);
  }

  @Override
  public List<Start> end(Start running) {
    busy.clear(running.worker());
    return dispatch(dependences.releasedBy(running.task()), running.worker());
  }

  private List<Start> dispatch(List<Task> ready, int freed) {
    for (Task task : ready) {
      queued.add(task);
      queue.add(task, freed);
    }
    List<Start> starts = new ArrayList<>();
    offerTo(freed, starts);
    for (int worker = busy.nextClearBit(0);
        worker < workers && !queued.isEmpty();
        worker = busy.nextClearBit(worker + 1)) {
      offerTo(worker, starts);
    }
    if (busy.isEmpty() && !queued.isEmpty()) {
      throw new SchedulingException(
          "the scheduler gives %s to no worker, and all are free"
              .formatted(queued.iterator().next()));
    }
    return starts;
  }

  private void offerTo(int worker, List<Start> starts) {
    Optional<Task> task = queued.isEmpty() ? Optional.empty() : queue.poll(worker);
    if (task.isPresent()) {
      if (!queued.remove(task.get())) {
        throw new SchedulingException(
            "the scheduler gave out %s, which is not ready or has run".formatted(task.get()));
      }
      busy.set(worker);
      starts.add(new Start(task.get(), worker));
    }
  }
}
