import dev.corelocal.*;

/** Its main loop takes a monitor briefly, and holds none when it calls the step. */
@CoreLocal
public class BriefLock {
  @CoreClock static long cycle;
  static final Object interrupts = new Object();
  static int taken;

  static void tick() {
    cycle++;
  }

  public static void main(String[] args) {
    while (cycle < 5000) {
      tick();
      synchronized (interrupts) {
        taken += 2;
      }
    }
    System.out.println(taken);
  }
}
