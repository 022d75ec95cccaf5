import dev.corelocal.*;

/** An initialiser that ends some cores before it has made a shared value. */
public class ExitInInitializer {
  @CoreLocal static int id;

  static class Decoder {
    static {
      if (id % 2 == 0) {
        System.exit(3);
      }
    }

    static final int[] TABLE = load("8");

    static int[] load(String size) {
      try {
        return new int[Integer.parseInt(size)];
      } catch (NumberFormatException e) {
        System.err.println("bad size");
        System.exit(2);
        return null;
      }
    }
  }

  public static void main(String[] args) {
    id = Integer.parseInt(args[0]);
    System.out.println(Decoder.TABLE.length);
  }
}
