import dev.corelocal.CoreClock;
import dev.corelocal.CoreLocal;
import dev.corelocal.Shared;
import dev.corelocal.SharedResource;

/** A small simulator: a core that loops over some cache lines, behind an L1 and an L2. */
public final class Toy {
  @CoreClock static long cycle; // writing it advances the core's time
  @CoreLocal static long[] l1 = new long[64]; // one for each core
  @Shared static long[] l2 = new long[1024]; // one for the chip

  @SharedResource // entered in (cycle, core id) order
  static int accessL2(int line) {
    return hits(l2, line) ? 10 : 100;
  }

  static boolean hits(long[] cache, int line) {
    boolean hit = cache[line % cache.length] == line;
    cache[line % cache.length] = line;
    return hit;
  }

  public static void main(String[] args) {
    int lines = Integer.parseInt(args[0]);
    for (int i = 0; i < 100_000; i++) {
      int line = lines + i % lines;
      cycle += hits(l1, line) ? 1 : accessL2(line);
    }
    System.out.println(cycle + " cycles");
  }
}
