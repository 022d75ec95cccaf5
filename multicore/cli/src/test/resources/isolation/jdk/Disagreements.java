import dev.corelocal.CoreLocal;
import java.lang.invoke.MethodHandles;
import java.util.Locale;
import java.util.TimeZone;
import java.util.logging.FileHandler;

/** What cannot be given to each core. The first argument says what, and the second is its value. */
public class Disagreements {
  @CoreLocal static int hits;
  @CoreLocal static int latency;

  static class Config {
    static final String POLICY = System.getProperty("disagreements.policy");
  }

  enum Op {
    MUL(latency);
    final int cycles;

    Op(int cycles) {
      this.cycles = cycles;
    }
  }

  public static void main(String[] args) throws Exception {
    switch (args[0]) {
      case "locale" -> Locale.setDefault(Locale.forLanguageTag(args[1]));
      case "zone" -> TimeZone.setDefault(TimeZone.getTimeZone(args[1]));
      case "property" -> {
        System.setProperty("disagreements.policy", args[1]);
        System.out.println(Config.POLICY);
      }
      case "handle" -> {
        try {
          MethodHandles.lookup().unreflectVarHandle(Disagreements.class.getDeclaredField(args[1]));
        } catch (RuntimeException e) {
          System.out.println("going on without it");
        }
      }
      case "enum" -> {
        latency = Integer.parseInt(args[1]);
        System.out.println(Op.MUL.cycles);
      }
      case "rotation" -> new FileHandler(args[1], 1000, 3).close();
      default -> {}
    }
  }
}
