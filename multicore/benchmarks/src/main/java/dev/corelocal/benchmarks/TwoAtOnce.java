package dev.corelocal.benchmarks;

import dev.corelocal.benchmarks.trials.Trial;
import java.io.IOException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;

/** Two copies of a whole process, side by side. Its time is their mean time for one job. */
record TwoAtOnce(Contestant each) implements Contestant {
  @Override
  public Trial run() throws IOException, InterruptedException {
    FutureTask<Trial> other = new FutureTask<>(each::run);
    new Thread(other).start();
    double seconds = each.run().get(Trial.SECONDS);
    try {
      return new Trial().with(Trial.SECONDS, (seconds + other.get().get(Trial.SECONDS)) / 4);
    } catch (ExecutionException e) {
      throw new IOException(e.getCause());
    }
  }
}
