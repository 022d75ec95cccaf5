import java.io.*;
import java.nio.file.*;
import java.time.Instant;
import java.util.*;
import java.util.concurrent.*;
import java.util.concurrent.locks.*;
import java.util.function.DoubleSupplier;

class Hazards {
  enum Unit {
    ALU(1);

    final int[] busy = new int[1];
    int latency;
    int uses;

    Unit(int latency) {
      this.latency = latency;
    }

    void use() {
      uses++; // hazard: enum-state
      busy[0] = latency; // hazard: enum-state
    }
  }

  static final Unit[] UNITS = Unit.values();
  static final List<Unit> FREE = List.of(Unit.ALU);
  static final Object MONITOR = new Object();
  static final Lock LOCK = new ReentrantLock();
  static final Semaphore DONE = new Semaphore(0);
  static final CyclicBarrier[] ROUNDS = {new CyclicBarrier(2)};
  static final Executor POOL = Executors.newSingleThreadExecutor();
  static final CountDownLatch READY = new CountDownLatch(1), UNUSED = new CountDownLatch(1);
  static final Lock TRIED = new ReentrantLock();
  static final ThreadLocal<String> NAME = new ThreadLocal<>(); // hazard: thread-local
  static String traceName = "trace.txt";

  final Set<Hazards> peers = new HashSet<>(), inOrder = new LinkedHashSet<>();
  final Map<Hazards, String> lookedUp = new HashMap<>();
  final Set<String> names = new HashSet<>();

  static synchronized void locks(Object own) {
    synchronized (own) { // hazard: global-lock
      NAME.set("");
    }
    synchronized (MONITOR) { // hazard: global-lock
      LOCK.lock(); // hazard: global-lock
    }
    synchronized (Hazards.class) { // hazard: global-lock
      LOCK.unlock();
    }
  }

  static void eachLockIsOneFinding() throws Exception {
    synchronized (MONITOR) {
      LOCK.lock();
    }
    TRIED.tryLock(); // hazard: global-lock
    DONE.release(); // hazard: shared-synchronizer
    DONE.acquire();
    ROUNDS[0].await(); // hazard: shared-synchronizer
    POOL.execute(() -> {}); // state: POOL
    READY.countDown(); // state: READY
    READY.await();
  }

  static DoubleSupplier chance() {
    new Random(1).nextInt();
    new Random().nextInt(); // hazard: unseeded-random
    Collections.shuffle(new ArrayList<>()); // hazard: unseeded-random
    Math.random(); // hazard: unseeded-random
    return Math::random; // hazard: unseeded-random
  }

  static void useAll() {
    UNITS[0].use();
    FREE.get(0).use();
  }

  static void clocks() {
    System.nanoTime(); // hazard: wall-clock
    Instant.now(); // hazard: wall-clock
    new Date(); // hazard: wall-clock
    new Date(0);
  }

  void order(Hazards peer) {
    peers.add(peer);
    inOrder.add(peer);
    lookedUp.put(peer, "");
    names.add(lookedUp.get(peer));
    for (Hazards one : peers) { // hazard: identity-hash
      System.identityHashCode(one); // hazard: identity-hash
    }
    inOrder.forEach(Object::toString);
    names.forEach(String::length);
  }

  static void files(String given) throws IOException {
    new FileWriter("stats.txt"); // hazard: fixed-output-file
    new PrintStream(new File("out", traceName)); // hazard: fixed-output-file
    Files.newBufferedWriter(Paths.get("out", "log")); // hazard: fixed-output-file
    Files.newBufferedWriter(Paths.get("out", given));
    new FileWriter(given + ".txt");
    new FileReader("input.txt");
  }

  static void properties() {
    System.setProperty("seed", "1"); // hazard: system-property
    Integer.getInteger("ways"); // hazard: system-property
    System.getProperty("line.separator");
  }

  static void settings() {
    Locale.setDefault(Locale.ROOT); // hazard: jvm-setting
    TimeZone.setDefault(null); // hazard: jvm-setting
  }

  static void pools(List<String> work, Executor own) {
    work.parallelStream().count(); // hazard: common-pool
    CompletableFuture.runAsync(() -> {}); // hazard: common-pool
    CompletableFuture.runAsync(() -> {}, own);
  }
}
