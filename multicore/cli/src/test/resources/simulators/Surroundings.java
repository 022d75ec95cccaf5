import dev.corelocal.CoreClock;
import dev.corelocal.SharedResource;
import java.io.File;

/** Holds a global lock at the gate, looks at its JVM, and reports from a shutdown hook. */
public class Surroundings {
  private static final Object LOCK = new Object();
  @CoreClock static long cycle;

  @SharedResource
  static void access() {}

  public static void main(String[] args) {
    boolean found = new File(System.getProperty("java.class.path"), "Surroundings.class").exists();
    System.out.println(Thread.currentThread().getName() + " " + found);
    Thread withdrawn = new Thread(() -> System.out.println("withdrawn"));
    Runtime.getRuntime().addShutdownHook(withdrawn);
    Runtime.getRuntime().addShutdownHook(new Thread(() -> System.out.println(cycle + " cycles")));
    Runtime.getRuntime().removeShutdownHook(withdrawn);
    while (cycle < 500L * args[0].length()) {
      synchronized (LOCK) {
        cycle++;
        access();
      }
    }
    switch (args[0]) {
      case "exit" -> System.exit(0);
      case "halt" -> Runtime.getRuntime().halt(0);
      case "throw" -> throw new IllegalStateException();
      default -> {}
    }
  }
}
