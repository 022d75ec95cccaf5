import java.io.*;
import java.nio.ByteBuffer;
import java.text.*;
import java.util.*;
import java.util.concurrent.*;
import java.util.concurrent.atomic.*;

class Mutations {
  interface Constants {
    int[] COUNTS = new int[4];
  }

  static class Dice extends Random {
    Dice() {
      super(1);
    }
  }

  static final long[] flat = new long[4];
  static final int[][][][][] deep = new int[2][2][2][2][2];
  static final int[] source = {1}, target = {0}, filled = {0};
  static final byte[] scratch = new byte[4];
  static final List<String> list = new ArrayList<>(), pruned = new ArrayList<>();
  static final Map<String, List<int[]>> nested = new HashMap<>();
  static final Map<String, int[]> entries = new TreeMap<>();
  static final Deque<String> queue = new ArrayDeque<>();
  static final BitSet bits = new BitSet();
  static final StringBuilder text = new StringBuilder();
  static final Random random = new Random(1), shuffler = new Random(2);
  static final Dice dice = new Dice();
  static final DecimalFormat decimal = new DecimalFormat("0.0");
  static final DateFormat date = new SimpleDateFormat("y");
  static final AtomicLong atomic = new AtomicLong();
  static final LongAdder adder = new LongAdder();
  static final ByteBuffer buffer = ByteBuffer.allocate(8);
  static final StringWriter wrapped = new StringWriter();
  static final Scanner input = new Scanner(System.in);
  static final ExecutorService pool = Executors.newSingleThreadExecutor();

  static void run(InputStream in) throws IOException {
    Constants.COUNTS[0]++; // state: COUNTS
    flat[0] = 1; // state: flat
    deep[0][0][0][0][0]++; // state: deep
    System.arraycopy(source, 0, target, 0, 1); // state: target
    Arrays.fill(filled, 1); // state: filled
    in.read(scratch); // state: scratch
    list.add(""); // state: list
    Iterator<String> iterator = pruned.iterator();
    iterator.remove(); // state: pruned
    nested.get("").get(0)[0]++; // state: nested
    for (Map.Entry<String, int[]> entry : entries.entrySet()) {
      entry.getValue()[0]++; // state: entries
    }
    queue.poll(); // state: queue
    bits.or(new BitSet()); // state: bits
    text.setLength(0); // state: text
    random.nextInt(); // state: random
    Collections.shuffle(new ArrayList<>(), shuffler); // state: shuffler
    dice.nextLong(); // state: dice
    decimal.format(1.0); // state: decimal
    date.format(new Date(0)); // state: date
    atomic.incrementAndGet(); // state: atomic
    adder.increment(); // state: adder
    buffer.getInt(); // state: buffer
    new PrintWriter(wrapped).println(); // state: wrapped
    input.nextLine(); // state: input
    pool.execute(() -> {}); // state: pool
  }
}
