import dev.corelocal.*;

/** Each core builds an L2 of its own by mistake. Its other resources are as they should be. */
@CoreLocal
public class PrivateL2 {
  static class Cache {
    final long[] tags = new long[8];

    @SharedResource
    void access(long line) {
      tags[(int) line % 8] = line; // own
    }

    @SharedResource
    void flush() {
      tags[0] = 0;
    }
  }

  static class Barrier {
    @SharedResource
    static void pass() {}
  }

  static class Log {
    static int lines;

    @SharedResource
    static void print(long line) {
      lines++;
      System.out.printf("%d%n", line);
    }
  }

  static class Bus {
    @Shared static long transfers;
    static long own;

    @SharedResource
    static void transfer() {
      own = ++transfers;
    }
  }

  @CoreClock static long cycle;

  public static void main(String[] args) {
    Cache l2 = new Cache();
    for (; cycle < 20; cycle++) {
      l2.access(cycle);
      Barrier.pass();
      Log.print(cycle);
      Bus.transfer();
    }
    l2.flush();
  }
}
