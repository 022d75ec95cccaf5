import dev.corelocal.*;
import java.util.*;

/** Shared constants, compared by identity, made in the same initialisers as core-local state. */
public class ConstantsBesideState {
  static class Mode {
    static final Mode IDLE = new Mode();
    @CoreLocal static Mode current = IDLE;
    static final Mode BUSY = new Mode();
    Mode next;

    static {
      IDLE.next = BUSY;
      BUSY.next = IDLE;
    }
  }

  static class OneLoop {
    static final int[] WEIGHTS;
    static final List<String> LABELS = new ArrayList<>();
    @CoreLocal static int[] counts;

    static {
      int ways = 3;
      long base = 10;
      WEIGHTS = new int[ways];
      counts = new int[ways];
      for (int way = 0; way < WEIGHTS.length; way++) {
        WEIGHTS[way] += way > 0 ? (int) base : 1;
        LABELS.add("way" + way);
        counts[way] = way;
      }
    }
  }

  static class OneMethod {
    static Object token;
    static List<String> opcodes;
    @CoreLocal static Object held;
    @CoreLocal static int steps;

    static {
      setUp(5);
    }

    private static void setUp(int start) {
      token = new Object();
      opcodes = new ArrayList<>();
      opcodes.add("add");
      held = token;
      steps = start;
    }
  }

  static class Numbered {
    @CoreLocal static int nextId;
    static final Numbered FIRST = new Numbered();
    static final Numbered SECOND = new Numbered();
    @CoreLocal static Numbered chosen = SECOND;
    final int id = nextId++;
  }

  static class Renumbered extends Numbered {
    @CoreLocal static int start = nextId;
  }

  public static void main(String[] args) {
    int id = Integer.parseInt(args[0]);
    for (int i = 0; i < id; i++) {
      Mode.current = Mode.current.next;
    }
    System.out.println((Mode.current == Mode.IDLE) + " " + (Mode.current == Mode.BUSY));
    System.out.println(Arrays.toString(OneLoop.WEIGHTS) + OneLoop.LABELS);
    OneLoop.counts[1] += id;
    System.out.println(Arrays.toString(OneLoop.counts));
    System.out.println(OneMethod.opcodes + " " + (OneMethod.held == OneMethod.token));
    System.out.println(OneMethod.steps += id);
    System.out.println(Numbered.SECOND.id + " " + (Numbered.chosen == Numbered.SECOND));
    System.out.println(new Numbered().id + " " + Renumbered.start);
  }
}
