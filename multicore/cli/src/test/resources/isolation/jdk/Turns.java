import dev.corelocal.CoreClock;
import dev.corelocal.SharedResource;

/** Lets a program wait until every core has come as far as it has. */
public class Turns {
  @CoreClock static long cycle;

  public static void awaitOthers() {
    cycle++;
    gate();
  }

  @SharedResource
  static void gate() {}
}
