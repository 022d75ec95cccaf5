import dev.corelocal.*;
import java.util.*;
import java.util.concurrent.atomic.AtomicLong;

/** Takes its core's number, and "leak" to use the statics whose names start with "bad". */
public class Leaky {
  static class Node {
    long hits;
    Node next;
    final double[] weights = new double[2];
  }

  static class Log extends Vector<String> {}

  static class Lazy {
    static int size;
    static final List<Integer> SQUARES = new ArrayList<>();

    static {
      for (size = 0; size < 9; size++) {
        SQUARES.add(size * size);
      }
    }
  }

  @CoreClock static long cycle;
  @CoreLocal static int[] own = new int[4];
  static final int[] TABLE = {1, 2, 3};
  static final Map<String, Node> NAMES = new HashMap<>(Map.of("a", new Node()));
  static final long[] slotPerCore = new long[2];
  static final List<Integer> ordered = new ArrayList<>();
  static int onlyCoreZero;

  static int badScalar;
  @Shared static int badReadFirst;
  static int badHalfOrdered;
  static int badInThread;
  static final int[] badCounts = new int[2];
  static final int[] badCopied = new int[2];
  static final int[] badFilled = new int[2];
  static final Node badSingleton = new Node();
  static final List<Node> badElements = List.of(new Node());
  static final Map<String, Node> badComputed = new HashMap<>();
  static final Map<String, Integer> badEntries = new HashMap<>(Map.of("a", 1));
  static final Log badLog = new Log();
  static final StringBuffer badText = new StringBuffer();
  static final AtomicLong badIds = new AtomicLong();
  static final Random badRandom = new Random(1);

  static {
    badSingleton.next = new Node();
  }

  @SharedResource
  static Node access(int core) {
    ordered.add(core);
    badHalfOrdered++;
    return badComputed.computeIfAbsent("a", name -> new Node());
  }

  static void leak(int core, Node computed) throws InterruptedException {
    badScalar = core;
    if (core == 0) {
      own[0] = badReadFirst + badHalfOrdered + badCopied[1] + badFilled[1]; // early read
      own[1] = badEntries.get("a");
    } else {
      badReadFirst = 1; // late write
      System.arraycopy(TABLE, 0, badCopied, 1, 1);
      Arrays.fill(badFilled, 1);
      for (Map.Entry<String, Integer> entry : badEntries.entrySet()) {
        entry.setValue(2);
      }
    }
    Thread thread = new Thread(() -> badInThread++);
    thread.start();
    thread.join();
    badCounts[1]++;
    badSingleton.next.weights[0] += 0.5;
    badElements.forEach(node -> node.hits++);
    computed.hits++;
    List.of("line").forEach(badLog::add);
    badText.append(core);
    badIds.incrementAndGet();
    badRandom.nextInt();
  }

  public static void main(String[] args) throws InterruptedException {
    int core = Integer.parseInt(args[0]);
    cycle = 10 * core;
    Node computed = access(core);
    for (int square : Lazy.SQUARES) {
      slotPerCore[core] += square + TABLE.clone()[1] + NAMES.get("a").hits + Lazy.size;
    }
    if (core == 0) {
      Thread thread = new Thread(() -> onlyCoreZero++);
      thread.start();
      thread.join();
      onlyCoreZero++;
    }
    if (args.length > 1) {
      leak(core, computed);
    }
    System.out.println(slotPerCore[core]);
  }
}
