package dev.corelocal.studies.tasks;

import java.util.Optional;
import java.util.Queue;

/** One queue for all workers, in the order of a {@link Queue}. */
final class CommonQueue implements TaskQueue {
  private final Queue<Task> ready;

  CommonQueue(Queue<Task> ready) {
    this.ready = ready;
  }

  @Override
  public void add(Task task, int worker) {
    ready.add(task);
  }

  @Override
  public Optional<Task> poll(int worker) {
    return Optional.ofNullable(ready.poll());
  }
}
