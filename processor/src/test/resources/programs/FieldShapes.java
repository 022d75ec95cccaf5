import dev.corelocal.*;
import java.util.*;
import java.util.function.*;

/** Every type and modifier, reached from nested classes, lambdas and method references. */
public class FieldShapes {
  private static class Secret {
    int uses;
  }

  @CoreLocal private static final Secret SECRET = new Secret();
  @CoreLocal private static volatile long ticks = 1L << 40;
  @CoreLocal static boolean flag;
  @CoreLocal static byte small = 1, other = 2;
  @CoreLocal static char letter = 'a';
  @CoreLocal static short word;
  @CoreLocal static float single = 0.5f;
  @CoreLocal static double wide = 0.25;
  @CoreLocal static final List<String> LOG = new ArrayList<>();
  @CoreLocal static List<String> alias = LOG;

  class Inner {
    final long seen;

    Inner() {
      this(ticks++ > 0 ? ticks : -ticks);
    }

    Inner(long seen) {
      this.seen = seen + SECRET.uses++;
    }
  }

  static double mixed(long first, double second, int turns) {
    try {
      for (int turn = 0; turn < turns; turn++) {
        switch (turn) {
          case 0 -> wide += first;
          case 1 -> single *= 3;
          default -> word = (short) (word / (turn - 2));
        }
      }
    } catch (ArithmeticException e) {
      letter++;
    } finally {
      flag = !flag;
    }
    return wide + second;
  }

  public static void main(String[] args) {
    int id = Integer.parseInt(args[0]);
    Runnable lambda = () -> small += (byte) (other++ + id);
    Consumer<String> reference = LOG::add;
    @CoreLocal
    class Local {
      static int calls = 40;
    }
    new Object() {
      void run() {
        lambda.run();
        reference.accept("core " + id + " " + Local.calls++);
      }
    }.run();
    System.out.println(new FieldShapes().new Inner().seen + " " + mixed(3, 4, id));
    System.out.println("" + ticks + flag + small + other + letter + word + single + alias);
  }
}
