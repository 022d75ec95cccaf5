import dev.corelocal.*;

/** Initialisers that fail on some cores only. */
public class ThrowingInitializer {
  @CoreLocal static int id;

  static class Cache {
    static final String[] NAMES = {"l1", "l2"};
    @CoreLocal static int sets = 64 / id;

    static void clear() {}
  }

  static class Victim extends Cache {
    @CoreLocal static int entries = 4;
  }

  static class Checked {
    static {
      if (id == 2) {
        throw new AssertionError("no such core");
      }
    }
  }

  static void attempt(Runnable use) {
    try {
      use.run();
      System.out.println("fine");
    } catch (ExceptionInInitializerError e) {
      System.out.println(e + " " + e.getCause());
    } catch (Error e) {
      System.out.println(e);
    }
  }

  public static void main(String[] args) {
    id = Integer.parseInt(args[0]);
    attempt(() -> Cache.sets++);
    attempt(() -> Cache.sets++);
    attempt(Cache::clear);
    attempt(() -> Cache.NAMES.clone());
    attempt(() -> Victim.entries++);
    attempt(() -> Victim.entries++);
    attempt(Checked::new);
    attempt(Checked::new);
  }
}
