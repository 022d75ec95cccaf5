class Writes {
  static long cycle;
  static boolean warned;
  static int nextId, limit = 8;
  static String name = "constant without final";
  static int[] sizes;
  static int resettable;
  static int dead;
  private static int hidden;
  private static Writes lazy;

  static {
    fill();
    reset();
  }

  static void fill() {
    sizes = new int[] {limit};
  }

  static void reset() {
    resettable = 0; // state: resettable
  }

  private static void neverCalled() {
    dead++;
  }

  static Writes instance() {
    if (lazy == null) {
      lazy = new Writes(); // state: lazy
    }
    return lazy;
  }

  final int id = nextId++; // state: nextId

  static class Nested {
    void touch() {
      hidden++; // state: hidden
    }
  }

  static class Subclass extends Writes {}

  public static void main(String[] args) {
    reset();
    cycle += sizes[0] + name.length(); // state: cycle
    Subclass.warned = true; // state: warned
  }
}
