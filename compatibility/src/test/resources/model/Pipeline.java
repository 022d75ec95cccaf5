package model;

import dev.corelocal.CoreClock;
import dev.corelocal.CoreLocal;
import java.util.function.LongUnaryOperator;

/** A core that calls back into the module that uses it, so that their frames alternate. */
@CoreLocal
public final class Pipeline {
  @CoreClock public static long cycle;
  public static int retired;

  static {
    System.out.println("pipeline built");
  }

  private Pipeline() {}

  /** Runs a load, whose latency {@code memory} gives. */
  public static void load(long line, LongUnaryOperator memory) {
    cycle++;
    long latencyCycles = memory.applyAsLong(line);
    cycle += latencyCycles;
    retire();
  }

  private static synchronized void retire() {
    retired++;
    cycle++;
  }
}
