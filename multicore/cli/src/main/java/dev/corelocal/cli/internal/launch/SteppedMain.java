package dev.corelocal.cli.internal.launch;

import dev.corelocal.engine.Stepper;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.jspecify.annotations.Nullable;

/**
 * A simulator's {@code main} as a stepped core. What comes before and after its loop runs on its
 * own thread, while the worker waits. The iterations run on the workers.
 */
final class SteppedMain implements Stepper {
  private final MainThread main;

  /** What the simulator's thread has come to: a loop for the workers, or else its end. */
  private final BlockingQueue<Optional<Loop>> stops = new LinkedBlockingQueue<>();

  private volatile @Nullable Throwable failure;
  private @Nullable Loop loop;

  SteppedMain(MainThread main) {
    this.main = main;
  }

  @Override
  public void start() throws InterruptedException {
    Loop.install(handed -> stops.add(Optional.of(handed)));
    Thread supervisor = new Thread(this::runMain, "corelocal-supervisor");
    supervisor.start();
    awaitStop();
  }

  private void runMain() {
    try {
      main.run();
    } catch (Exception | Error e) {
      failure = e;
    } finally {
      stops.add(Optional.empty());
    }
  }

  @Override
  public boolean step() throws InterruptedException {
    if (loop != null && !loop.iterate()) {
      awaitStop();
    }
    return loop != null;
  }

  private void awaitStop() throws InterruptedException {
    loop = stops.take().orElse(null);
  }

  @Override
  public void finish() throws Exception {
    MainThread.rethrow(failure);
  }
}
