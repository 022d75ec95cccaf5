import dev.corelocal.CoreClock;
import dev.corelocal.Counter;
import dev.corelocal.Shared;
import dev.corelocal.SharedResource;
import java.util.function.BooleanSupplier;

/** One step of a core that uses the bus once in each period, from cycle 250 to its last. */
public class Counting implements BooleanSupplier {
  @CoreClock static long cycle;
  @Counter private static int steps;

  static class Bus {
    @Shared @Counter private static final Bus bus = new Bus();
    @Counter private long grants;

    @SharedResource
    static void use() {
      bus.grants++;
    }
  }

  private final int period;
  private final int end;

  public Counting(int period, int end) {
    this.period = period;
    this.end = end;
  }

  @Override
  public boolean getAsBoolean() {
    steps++;
    if (cycle >= 250 && cycle % period == 0) {
      Bus.use();
    }
    return ++cycle < end;
  }
}
