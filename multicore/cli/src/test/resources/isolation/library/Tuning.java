/** A library that is never woven. */
public class Tuning {
  public static int depth;
  private static boolean verbose;

  public static void setVerbose(boolean on) {
    verbose = on;
  }
}
