import dev.corelocal.*;
import java.lang.invoke.MethodHandles;
import java.util.*;

class Sharing {
  /** Only the subclass holds the shared tags, and it changes them in order. */
  static class Cache {
    long[] tags = new long[8];

    void fill(int line) {
      tags[line & 7] = line;
    }
  }

  static class L2 extends Cache {
    L2() {
      tags = chipTags;
    }

    @SharedResource
    @Override
    void fill(int line) {
      super.fill(line);
    }
  }

  /** One class, of which one instance is used in order and one is not. */
  static class Table {
    final int[] rows;

    Table(int[] rows) {
      this.rows = rows;
    }

    void count() {
      rows[0]++;
    }
  }

  static class Dram {
    long reads;

    @SharedResource
    void read() {
      reads++;
    }
  }

  static class Bus {
    int transfers;

    @Shared
    Bus() {}
  }

  static class Tile {
    @Shared Dram memory = new Dram();

    void reset() {
      memory.reads = 0; // hazard: unordered-shared
    }
  }

  enum Bank {
    FIRST;

    @Shared int uses;
  }

  static class L1 {
    int hits;

    @CoreCallback
    void invalidate() {
      invalidations++; // state: invalidations
      chipInvalidations++; // hazard: unordered-shared
    }
  }

  @Shared static final long[] chipTags = new long[8];
  @Shared static final int[] orderedRows = new int[1], racyRows = new int[1], sameRows = racyRows;
  @Shared static final List<L1> sharers = new ArrayList<>();
  @Shared static int chipInvalidations;
  @CoreLocal static final Cache l1 = new Cache(), l2 = new L2();
  @CoreLocal static final Table own = new Table(new int[1]), ordered = new Table(orderedRows);
  @CoreLocal static final Table racy = new Table(racyRows);
  @CoreLocal static final L1 coherent = new L1();
  @CoreLocal static Dram dram, poked;
  static int invalidations, cachesBuilt;

  @Shared
  static Dram buildDram() {
    cachesBuilt++; // state: cachesBuilt
    return new Dram();
  }

  @Shared
  static Dram buildPoked() {
    return new Dram();
  }

  @SharedResource
  static void enter() {
    ordered.count();
    sharers.add(coherent);
    for (L1 sharer : sharers) {
      sharer.invalidate();
    }
  }

  static void handles(MethodHandles.Lookup lookup) throws Exception {
    lookup.findStaticGetter(Sharing.class, "dram", Dram.class); // hazard: reflection
    lookup.findStaticVarHandle(Sharing.class, "dram", Dram.class); // hazard: reflection
    lookup.unreflectVarHandle(Sharing.class.getDeclaredField("poked")); // hazard: reflection
    lookup.findStaticVarHandle(Sharing.class, "chipInvalidations", int.class);
    lookup.findVarHandle(L1.class, "hits", int.class);
  }

  public static void main(String[] args) {
    l1.fill(1);
    l2.fill(1);
    own.count();
    racy.count(); // hazard: unordered-shared
    enter();
    coherent.hits++;
    Bank.FIRST.uses++; // hazard: unordered-shared
    dram = buildDram();
    dram.read();
    new Bus().transfers++; // hazard: unordered-shared
    poked = buildPoked();
    poked.reads = 0; // hazard: unordered-shared
  }
}
