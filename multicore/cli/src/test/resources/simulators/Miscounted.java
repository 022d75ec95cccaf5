import dev.corelocal.*;
import java.util.*;

/** Its L2 runs each core's listeners with the statics of whichever core is writing. */
@CoreLocal
public class Miscounted {
  @CoreClock static long cycle;
  static int invalidations;
  static boolean isWaiting;

  static class L1 {
    void invalidate() {
      count();
    }
  }

  static void count() {
    invalidations++;
  }

  @SharedResource
  static class L2 {
    final List<L1> above = new ArrayList<>();
    final Deque<Runnable> responses = new ArrayDeque<>();

    void attach(L1 l1, Runnable response) {
      above.add(l1);
      responses.add(response);
    }

    void write() {
      above.forEach(L1::invalidate);
      responses.remove().run();
    }
  }

  @Shared static final L2 l2 = new L2();

  public static void main(String[] args) {
    l2.attach(new L1(), () -> isWaiting = false);
    cycle++;
    l2.write();
  }
}
