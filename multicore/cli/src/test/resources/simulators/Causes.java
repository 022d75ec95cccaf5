import dev.corelocal.*;
import java.util.*;
import java.util.concurrent.*;

/** Shares the state that its argument names. Each is one mistake. */
public class Causes {
  enum Flag {
    A,
    B {},
    C;

    boolean value;
  }

  enum Unit {
    ADDER,
    MULTIPLIER;

    final List<String> queue = new ArrayList<>();
  }

  interface Tables {
    int[] COUNTS = new int[1];
  }

  static class Register {
    static final Register R0 = new Register();
    static final Register R1 = new Register();
    static final Register R2 = new Register();
    static final Register R3 = new Register();
    static final Register[] ALL = {R0, R1, R2, R3};

    long value;
  }

  static class Aliases {
    static final long[] first = new long[1];
    static final long[] second = first;
  }

  @Shared static int marked;
  static final Semaphore semaphore = new Semaphore(2);
  static final CountDownLatch latch = new CountDownLatch(2);
  static final Phaser phaser = new Phaser(2);
  static final BlockingQueue<String> queue = new LinkedBlockingQueue<>();
  static final Object signal = new Object();
  static final Object lock = new Object();

  public static void main(String[] args) throws InterruptedException {
    switch (args[0]) {
      case "Flag.value" -> Arrays.stream(Flag.values()).forEach(flag -> flag.value = true);
      case "Unit.queue" -> Arrays.stream(Unit.values()).forEach(unit -> unit.queue.add("op"));
      case "Tables.COUNTS" -> Tables.COUNTS[0]++;
      case "Register.R0" -> Arrays.stream(Register.ALL).forEach(register -> register.value++);
      case "Aliases.first" -> Aliases.second[0]++;
      case "marked" -> marked++;
      case "semaphore" -> semaphore.acquire();
      case "latch" -> latch.countDown();
      case "phaser" -> phaser.arrive();
      case "queue" -> queue.put("token");
      case "signal" -> {
        synchronized (signal) {
          signal.notifyAll();
        }
      }
      default -> {
        synchronized (lock) {
          System.out.println(Flag.A.value);
        }
      }
    }
  }
}
