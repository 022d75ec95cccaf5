import dev.corelocal.*;
import java.util.concurrent.*;

/** Gives a task to an executor, in the way that its argument names. */
public class Pools {
  @CoreLocal static int count;
  @CoreLocal static final ExecutorService own = Executors.newSingleThreadExecutor();
  static final ExecutorService pool = Executors.newSingleThreadExecutor(Pools::daemon);

  static Thread daemon(Runnable task) {
    Thread thread = new Thread(task);
    thread.setDaemon(true);
    return thread;
  }

  public static void main(String[] args) throws Exception {
    switch (args[0]) {
      case "counts" -> pool.submit(() -> count++).get(); // counts
      case "async" -> CompletableFuture.runAsync(() -> count++, pool).get(); // async
      case "computes" -> count = pool.submit(() -> 1).get(); // computes
      case "stops" -> pool.shutdown(); // stops
      default -> own.submit(() -> count++).get();
    }
    own.shutdown();
    System.out.println(count);
  }
}
