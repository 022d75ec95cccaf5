package dev.corelocal.studies.tasks;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Stream;

/** A real run on a thread for each worker, which take their orders from a dispatcher. */
final class QueueRun {
  private final Dispatcher dispatcher;
  private final Body body;

  /** Each worker's thread, with at most its next task waiting. */
  private final List<ExecutorService> threads;

  private final CompletableFuture<Void> end = new CompletableFuture<>();
  private int running;

  private QueueRun(Dispatcher dispatcher, int workers, Body body) {
    this.dispatcher = dispatcher;
    this.body = body;
    threads = Stream.generate(Executors::newSingleThreadExecutor).limit(workers).toList();
  }

  static void run(Dispatcher dispatcher, int workers, Body body) throws InterruptedException {
    QueueRun run = new QueueRun(dispatcher, workers, body);
    try {
      run.begin();
      run.end.get();
    } catch (ExecutionException e) {
      throw SchedulingException.of(requireNonNull(e.getCause()));
    } finally {
      run.threads.forEach(ExecutorService::shutdownNow);
    }
  }

  private synchronized void begin() throws InterruptedException {
    launch(dispatcher.begin());
  }

  private synchronized void end(Start ended) throws InterruptedException {
    running--;
    launch(dispatcher.end(ended));
  }

  private void launch(List<Start> starts) {
    running += starts.size();
    starts.forEach(start -> threads.get(start.worker()).execute(() -> work(start)));
    if (running == 0) {
      end.complete(null);
    }
  }

  private void work(Start start) {
    try {
      body.run(start);
      end(start);
    } catch (InterruptedException | RuntimeException | Error e) {
      end.completeExceptionally(e);
    }
  }
}
