package base;

/** Its mark is in a file. */
public class Registry {
  private static int entries;

  public static void add() {
    entries++;
  }

  public static int size() {
    return entries;
  }
}
