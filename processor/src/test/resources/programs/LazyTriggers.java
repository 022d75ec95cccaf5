import dev.corelocal.*;
import java.util.function.*;

/** Initialisers run late, in text order, and for the same causes as in a JVM. */
public class LazyTriggers {
  @CoreLocal static int ways;

  static int note(String event) {
    System.out.println(event + " " + ways++);
    return ways;
  }

  static class ByNew {
    @CoreLocal static int first = note("new: first"), second = note("new: second");

    ByNew(int argument) {}
  }

  static class ByCall {
    @CoreLocal static int size = note("call");

    static void run(int argument) {}
  }

  static class ByWrite {
    @CoreLocal static int size = note("write");
  }

  static class BySharedField {
    static final Object LOCK = new Object();
    static final int CONSTANT = 3;
    @CoreLocal static int size = note("shared field");
  }

  static class ByReference {
    @CoreLocal static int size = note("reference");
  }

  interface WithDefault {
    @CoreLocal int SIZE = note("interface with a default method");

    default void tick() {}
  }

  interface WithoutDefault {
    @CoreLocal int SIZE = note("interface without");
  }

  static class Base {
    @CoreLocal static int size = note("base");
  }

  static class Middle extends Base implements WithoutDefault, WithDefault {
    static void run() {}
  }

  static class Leaf extends Middle {
    static final int[] TABLE = table();
    @CoreLocal static int leaf = note("leaf");

    static int[] table() {
      return new int[2];
    }
  }

  static class InLoop {
    @CoreLocal static int size = note("loop");
  }

  public static void main(String[] args) {
    int id = Integer.parseInt(args[0]);
    ways = 100 * id;
    new ByNew(note("argument of new"));
    ByCall.run(note("argument of call"));
    ByWrite.size = note("value");
    note("constant " + BySharedField.CONSTANT);
    note("lock " + (BySharedField.LOCK != null));
    Supplier<ByReference> supplier = ByReference::new;
    note("before get");
    supplier.get();
    if (id == 1) {
      Middle.run();
    } else if (id == 2) {
      note("inherited " + Leaf.size);
    }
    note("table " + Leaf.TABLE.length + Leaf.leaf);
    for (int i = 0; i < 3; i++) {
      note("turn");
      if (i == id) {
        InLoop.size += InLoop.size;
      }
    }
  }
}
