import java.util.*;
import java.util.function.*;

class Aliases {
  interface Unit {
    void tick();
  }

  static class Counter implements Unit {
    int count;
    Counter next;

    @Override
    public void tick() {
      count++; // state: byMethod, byInterface, byReference
    }
  }

  static class Singleton {
    private static final Singleton INSTANCE = new Singleton();
    final int[] cells = new int[1];

    static Singleton getInstance() {
      return INSTANCE;
    }

    int[] cells() {
      return cells;
    }
  }

  static class Keeper {
    private final int[] cells;

    Keeper(int[] cells) {
      this.cells = cells;
    }

    void clear() {
      cells[0] = 0; // state: kept
    }
  }

  static final Counter byMethod = new Counter(), byField = new Counter(), chain = new Counter();
  static final Counter byReference = new Counter();
  static final Unit byInterface = new Counter();
  static final int[] local = {0}, either = {0}, or = {0}, passed = {0}, kept = {0}, given = {0};
  static final int[] first = {0}, second = first;
  static final int[] left, right;
  static final Counter zero = new Counter();
  static final Counter[] registers = {zero};
  static final List<Counter> visited = new ArrayList<>(), copied = new ArrayList<>();
  static final Consumer<int[]> action = cells -> cells[0]++; // state: given
  static final IntSupplier ids;

  static {
    left = right = new int[1];
    int[] last = {0};
    ids = () -> last[0]++; // state: ids
  }

  static void bump(int[] cells, int depth) {
    if (depth > 0) {
      bump(cells, depth - 1);
    }
    cells[0]++; // state: passed
  }

  static Runnable run(boolean choice) {
    byMethod.tick();
    byInterface.tick();
    byField.count = 1; // state: byField
    for (Counter link = chain; link != null; link = link.next) {
      link.count = 0; // state: chain
    }
    int[] alias = local;
    alias[0]++; // state: local
    (choice ? either : or)[0]++; // state: either, or
    bump(passed, 2);
    Singleton.getInstance().cells()[0]++; // state: INSTANCE
    new Keeper(kept);
    second[0]++; // state: first, second
    left[0]++; // state: left, right
    registers[0].count = 2; // state: registers, zero
    visited.forEach(one -> one.count--); // state: visited
    new ArrayList<>(copied).get(0).count = 3; // state: copied
    action.accept(given);
    return byReference::tick;
  }
}
