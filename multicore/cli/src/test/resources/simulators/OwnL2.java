import dev.corelocal.*;

/** Each core builds an L2 of its own by mistake, and no static could hold a shared one. */
@CoreLocal
public class OwnL2 {
  static class Cache {
    long misses;

    @SharedResource
    void access() {
      misses++; // own
    }
  }

  static class Barrier {
    @SharedResource
    static void pass() {}
  }

  static class Log {
    static int lines;

    @SharedResource
    static void print() {
      System.out.println(lines++);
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

  static Cache l2 = new Cache();

  public static void main(String[] args) {
    l2.access();
    Barrier.pass();
    Log.print();
    Bus.transfer();
  }
}
