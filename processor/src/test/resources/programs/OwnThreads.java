import dev.corelocal.*;
import java.util.concurrent.*;

/** Threads that a core starts, and that meet at the monitor of a class. */
public class OwnThreads {
  @CoreLocal static int total;
  @CoreLocal static boolean ready;

  static class Late {
    @CoreLocal static int seen = total;
  }

  static synchronized void add(int amount) {
    total += amount;
  }

  static synchronized void signal() {
    ready = true;
    OwnThreads.class.notifyAll();
  }

  public static void main(String[] args) throws Exception {
    int id = Integer.parseInt(args[0]);
    Thread child =
        new Thread(
            () -> {
              for (int i = 0; i < 10_000; i++) {
                add(id);
              }
              signal();
            });
    child.start();
    for (int i = 0; i < 10_000; i++) {
      synchronized (OwnThreads.class) {
        total++;
      }
    }
    synchronized (OwnThreads.class) {
      while (!ready) {
        OwnThreads.class.wait(1000L * id);
      }
    }
    ExecutorService pool = Executors.newSingleThreadExecutor();
    pool.submit(() -> System.out.println(Late.seen++)).get();
    pool.shutdown();
    System.out.println(Late.seen);
  }
}
