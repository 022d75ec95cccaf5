import dev.corelocal.*;
import dev.corelocal.engine.*;
import java.util.concurrent.*;
import java.util.concurrent.locks.*;

/** Takes the name of a way to get in another core's way, and its core's number. */
public class Deadlocks {
  static class Locks {
    static final Lock reentrant = new ReentrantLock();
  }

  static class Bus {
    synchronized void transfer() {
      waitForOthers(); // monitor
    }
  }

  static class Chip {
    final Bus[] buses = {new Bus()};
  }

  static class First {
    static final int VALUE = meet() + Second.VALUE; // first
  }

  static class Second {
    static final int VALUE = meet() + First.VALUE; // second
  }

  @CoreClock static long cycle;
  @Shared static final Chip chip = new Chip();
  static final ReentrantReadWriteLock readWrite = new ReentrantReadWriteLock();
  static final StampedLock stamped = new StampedLock();
  static final Semaphore semaphore = new Semaphore(1);
  static final CountDownLatch latch = new CountDownLatch(3);
  static final CyclicBarrier barrier = new CyclicBarrier(3);
  static final Phaser phaser = new Phaser(3);
  static final BlockingQueue<String> queue = new ArrayBlockingQueue<>(1);
  static final Object signal = new Object();
  static final CountDownLatch initializers = new CountDownLatch(2);

  @SharedResource
  static void access() {}

  /** Core 0 is in here, with its lock, by the time that core 1 comes for that. */
  static void waitForOthers() {
    cycle += 100;
    access(); // gate
  }

  static int meet() {
    initializers.countDown();
    try {
      initializers.await();
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
    return 1;
  }

  static void run(String shape, int core) throws Exception {
    cycle += 1 + core;
    access();
    switch (shape) {
      case "reentrant", "returns", "exits", "ticker" -> {
        Locks.reentrant.lock(); // reentrant
        if (shape.equals("exits")) {
          System.exit(0);
        } else if (shape.equals("ticker")) {
          Executors.newScheduledThreadPool(1, Deadlocks::daemon)
              .scheduleAtFixedRate(() -> {}, 0, 20, TimeUnit.MILLISECONDS);
        }
        if (!shape.equals("returns")) {
          waitForOthers();
          Locks.reentrant.unlock();
        }
      }
      case "readWrite" -> {
        Lock lock = core == 0 ? readWrite.readLock() : readWrite.writeLock();
        lock.lock(); // readWrite
        waitForOthers();
        lock.unlock();
      }
      case "stamped" -> {
        long stamp = stamped.writeLock(); // stamped
        waitForOthers();
        stamped.unlock(stamp);
      }
      case "semaphore" -> {
        semaphore.acquire(); // semaphore
        waitForOthers();
        semaphore.release();
      }
      case "monitor" -> chip.buses[0].transfer();
      case "latch" -> latch.await(); // latch
      case "barrier" -> barrier.await(); // barrier
      case "phaser" -> phaser.arriveAndAwaitAdvance(); // phaser
      case "queue" -> queue.put("token"); // queue
      case "signal" -> {
        synchronized (signal) {
          signal.wait(); // signal
        }
      }
      default -> throw new IllegalArgumentException(shape);
    }
  }

  static Thread daemon(Runnable task) {
    Thread thread = new Thread(task);
    thread.setDaemon(true);
    return thread;
  }

  /** Waits for long, in each way that another thread will end. */
  static void dawdle() throws Exception {
    CountDownLatch done = new CountDownLatch(1);
    ScheduledExecutorService timer = Executors.newScheduledThreadPool(1);
    timer.schedule(done::countDown, 1600, TimeUnit.MILLISECONDS);
    done.await();
    timer.shutdown();
    Locks.reentrant.lock();
    Thread.sleep(800);
    Locks.reentrant.unlock();
    waitForOthers();
    System.out.println("done");
  }

  public static void main(String[] args) throws Exception {
    switch (args[0]) {
      case "api" -> {
        Simulation simulation = new Simulation().mode(Mode.valueOf(args[2]));
        simulation.addCore(Core.running(() -> run(args[1], 0)));
        simulation.addCore(Core.running(() -> run(args[1], 1)));
        simulation.run();
      }
      case "initializers" -> System.out.println(args[1].equals("0") ? First.VALUE : Second.VALUE);
      case "slow" -> dawdle();
      default -> run(args[0], Integer.parseInt(args[1]));
    }
  }
}
