import java.io.PrintStream;
import java.math.BigInteger;
import java.util.*;
import java.util.logging.*;
import java.util.regex.Pattern;

class NotState {
  enum Mode {
    FAST,
    SLOW
  }

  interface Policy {
    int pick();
  }

  static class Fixed implements Policy {
    @Override
    public int pick() {
      return 0;
    }
  }

  static class RoundRobin implements Policy {
    int next;

    @Override
    public int pick() {
      return next++;
    }
  }

  static class Opcode {
    static final List<Opcode> ALL = new ArrayList<>();
    static final Opcode ADD = new Opcode();

    private Opcode() {
      ALL.add(this);
    }
  }

  static class Point {
    int x;

    Point moved() {
      Point copy = new Point();
      copy.x = x + 1;
      return copy;
    }
  }

  static final int[] SQUARES = squares(), NONE = {};
  static final int[][] TABLE = {{1}};
  static final long[] POWERS = new long[8];
  static final Map<String, Integer> NAMES = new TreeMap<>();
  static final Map<String, Object> TREE = new TreeMap<>();
  static final Policy POLICY = new Fixed();
  static final Point ORIGIN = new Point();
  static final BigInteger BIG = BigInteger.TEN;
  static final Pattern WORD = Pattern.compile("a");
  static final Logger LOG = Logger.getLogger("a");
  static final PrintStream OUT = System.out;
  static Mode mode = Mode.FAST;

  static {
    Arrays.asList("a").forEach(name -> NAMES.put(name, 1));
    Arrays.setAll(POWERS, i -> 1L << i);
  }

  int[] items = NONE;

  static int[] squares() {
    int[] squares = new int[4];
    squares[2] = 4;
    return squares;
  }

  @SuppressWarnings("unchecked")
  int run(Map<String, Object> tree) {
    squares()[0] = SQUARES[2];
    SQUARES.clone()[0]++;
    Arrays.sort(Arrays.copyOf(TABLE[0], 1));
    new ArrayList<>(NAMES.keySet()).clear();
    items = Arrays.copyOf(items, 1);
    items[0] = Opcode.ALL.size() + NAMES.get("a") + TREE.size();
    ORIGIN.moved().x++;
    Map<String, Object> level = new TreeMap<>(tree);
    level.put("policy", POLICY);
    while (level.get("") instanceof Map) {
      level = (Map<String, Object>) level.get("");
      level.put("", BIG.add(BIG));
    }
    LOG.setLevel(Level.FINE);
    OUT.println(WORD.matcher("a").find());
    Mode.values()[0] = mode;
    assert items != null;
    switch (mode) {
      case FAST:
        return POLICY.pick();
      default:
        return new RoundRobin().pick();
    }
  }
}
