import dev.corelocal.*;
import java.util.*;

class Marks {
  @CoreLocal
  static class Fetch {
    static long address;
  }

  @CoreLocal
  enum Unit {
    ALU;

    int uses;
  }

  enum Bank {
    FIRST;

    @CoreLocal int ownUses;
  }

  @SharedResource
  static class Cache {
    int hits;

    void access() {
      count();
    }

    private void count() {
      hits++; // state: forgottenCache
    }
  }

  @CoreClock static long cycle;
  @CoreLocal static final int[] registers = new int[2];
  @CoreLocal static final Object ownLock = new Object();
  @Shared static final Cache l2 = new Cache(), poked = new Cache();
  @Shared static final List<String> log = new ArrayList<>();
  @Shared static int ordered, sometimesOrdered;
  static final Cache forgottenCache = new Cache();
  static long time;

  @SharedResource
  static synchronized void enter() {
    inside();
    anywhere();
  }

  static void inside() {
    ordered++;
  }

  static void anywhere() {
    sometimesOrdered++; // hazard: unordered-shared
  }

  static void step() throws Exception {
    synchronized (ownLock) {
      registers[0] += (int) Fetch.address++;
    }
    cycle++;
    Unit.ALU.uses++;
    Bank.FIRST.ownUses++;
    time++; // state: time
    l2.access();
    forgottenCache.access();
    enter();
    anywhere();
    poked.hits = 0; // hazard: unordered-shared
    log.add(""); // hazard: unordered-shared
    Marks.class.getDeclaredField("cycle"); // hazard: reflection
    Fetch.class.getDeclaredFields(); // hazard: reflection
    Marks.class.getDeclaredField("ordered");
    Cache.class.getDeclaredFields();
  }
}
