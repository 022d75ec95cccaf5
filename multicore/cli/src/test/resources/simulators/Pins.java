import dev.corelocal.CoreClock;
import dev.corelocal.CoreLocal;
import dev.corelocal.SharedResource;
import java.util.List;
import java.util.concurrent.locks.ReentrantLock;

/** Reaches the gate in the way that its argument names, and prints what it finds. */
public class Pins {
  private static final ThreadLocal<Long> SUM = ThreadLocal.withInitial(() -> 0L);
  private static final ThreadLocal<String> INHERITED = new InheritableThreadLocal<>();
  @CoreLocal static final ReentrantLock OWN = new ReentrantLock();
  @CoreLocal static int accesses;
  @CoreClock static long cycle;

  @SharedResource
  static int access() {
    return ++accesses;
  }

  static final class Request {
    Request() {
      access();
    }
  }

  /** Its initialiser runs between the first call of {@code touch} and that method's start. */
  static final class Warm {
    static {
      touch(false);
    }

    static void touch(boolean really) {
      while (really && cycle < 200) {
        cycle++;
        access();
      }
    }
  }

  static void step(String way) throws Exception {
    switch (way) {
      case "constructor" -> new Request();
      case "jdk" -> List.of(1).forEach(one -> access());
      case "reflection" -> Pins.class.getDeclaredMethod("access").invoke(null);
      case "monitor" -> {
        synchronized (OWN) {
          access();
        }
      }
      case "lock", "own-lock" -> {
        ReentrantLock other = new ReentrantLock();
        if (way.equals("lock")) {
          other.lock();
        }
        OWN.lock();
        access();
        OWN.unlock();
      }
      case "thread-local" -> SUM.set(SUM.get() + access());
      case "initializer" -> Warm.touch(true);
      default -> access();
    }
  }

  static void loop(String way) throws Exception {
    while (cycle < 200) {
      cycle++;
      step(way);
    }
  }

  public static void main(String[] args) throws Exception {
    switch (args[0]) {
      case "identity" -> {
        Thread self = Thread.currentThread();
        loop("plain");
        System.out.println(self == Thread.currentThread());
      }
      case "inherited" -> {
        System.out.println(INHERITED.get());
        INHERITED.set(args[1]);
        loop("plain");
        System.out.println(INHERITED.get());
      }
      case "helper" -> {
        Thread main = new Thread(() -> System.out.println("helped " + args[1]));
        main.start();
        main.join();
        loop("plain");
        new Thread(Pins::reportLate).start();
        return;
      }
      case "thread" -> {
        new Thread(Pins::loopAndReport).start();
        return;
      }
      case "methods" -> System.out.println(Pins.class.getDeclaredMethods().length);
      case "program" -> System.out.println(new Program(7).result);
      case "trace" -> {
        loop("plain");
        new Throwable().printStackTrace();
      }
      case "executor" -> {
        java.util.concurrent.ExecutorService pool =
            java.util.concurrent.Executors.newSingleThreadExecutor();
        loop("plain");
        pool.execute(Pins::reportLate);
        pool.shutdown();
        return;
      }
      case "pipe" -> {
        new java.io.PipedInputStream().close();
        loop("plain");
      }
      case "lambda" -> {
        java.util.Set<Runnable> distinct = new java.util.HashSet<>();
        for (; cycle < 200; cycle++) {
          distinct.add(() -> {});
          access();
          distinct.add(() -> {});
        }
        System.out.println(distinct.size());
      }
      default -> loop(args[0]);
    }
    report();
  }

  /** Its constructor is the whole simulator. */
  static final class Program {
    final String result;

    Program(int seed) throws Exception {
      loop("plain");
      int constructors = Program.class.getDeclaredConstructors().length;
      result = seed + " " + constructors + " " + new Throwable().getStackTrace()[0];
    }
  }

  static void loopAndReport() {
    try {
      loop("plain");
    } catch (Exception e) {
      throw new AssertionError(e);
    }
    report();
  }

  static void reportLate() {
    java.util.concurrent.locks.LockSupport.parkNanos(50_000_000);
    report();
  }

  static void report() {
    System.out.println(cycle + " " + accesses + " " + SUM.get());
  }
}
