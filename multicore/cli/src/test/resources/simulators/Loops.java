import dev.corelocal.CoreClock;
import dev.corelocal.CoreLocal;
import dev.corelocal.SharedResource;
import java.util.ArrayList;
import java.util.List;

/** Main loops of many shapes around one body. Takes the shape's name and a seed. */
public class Loops {
  @CoreClock static long cycle;
  @CoreLocal static long state;
  static long shared = 1;
  static long leak;

  @SharedResource
  static long access(long value) {
    return shared = shared * 31 + value + cycle;
  }

  static boolean step() {
    state = state * 6364136223846793005L + 1442695040888963407L;
    if (state >>> 60 == 0) {
      state ^= access(state);
    }
    cycle++;
    return cycle < 3000;
  }

  private final List<String> notes = new ArrayList<>();

  double withLocals(int rounds, float weight, String label) {
    double sum = 0.5;
    Object nothing = null;
    int[] counts = new int[2];
    for (int round = 0; round < rounds; round++) {
      for (long i = 0; i < 700; i++) {
        try {
          step();
          counts[(int) (state & 1)]++;
          sum += weight * (100 / (i % 50));
        } catch (ArithmeticException e) {
          cycle += 3;
          continue;
        }
        weight += 0.25f;
      }
      notes.add(label + round + nothing + counts[0]);
    }
    return sum;
  }

  static void untilThrown() {
    while (true) {
      if (!step()) {
        throw new IllegalStateException("halted at " + cycle);
      }
    }
  }

  static void nested(int depth) {
    for (int i = 0; i < 12; i++) {
      step();
      if (depth > 0) {
        nested(depth - 1);
      }
    }
  }

  public static void main(String[] args) {
    state = Long.parseLong(args[1]);
    switch (args[0]) {
      case "plain" -> {
        do {} while (step());
      }
      case "locals" -> {
        Loops loops = new Loops();
        System.out.println(loops.withLocals(2, 1, "a") + loops.withLocals(1, 2, "b"));
        System.out.println(loops.notes);
      }
      case "throws" -> {
        try {
          untilThrown();
        } catch (IllegalStateException e) {
          System.out.println(e.getMessage());
        }
      }
      case "exits" -> {
        for (; ; ) {
          if (!step()) {
            report();
            System.exit(0);
          }
        }
      }
      case "nested" -> nested(2);
      case "thread" -> {
        new Thread(
                () -> {
                  while (step()) {}
                  report();
                },
                "main")
            .start();
        return;
      }
      case "leaks" -> {
        for (int i = 0; i < 100; i++) {
          step();
          cycle += i < 40 ? 0 : leak++ % 3;
        }
      }
      default -> System.out.println(System.nanoTime());
    }
    report();
  }

  static void report() {
    System.out.println(cycle + " " + state + " " + access(0));
  }
}
