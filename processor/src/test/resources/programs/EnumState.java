import dev.corelocal.CoreLocal;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntBinaryOperator;

/** Enums whose constants have state, in a core-local scope. */
@CoreLocal
public class EnumState {
  static int mulLatency;
  static int nextId;
  static final List<Object> registered = new ArrayList<>();

  enum Op {
    ADD("add", 1, (a, b) -> a + b),
    MUL("mul", mulLatency, (a, b) -> a * b),
    FUSED("fused", MUL.latency + ADD.latency, null);

    static final Map<String, Op> BY_MNEMONIC = new HashMap<>();

    static {
      for (Op op : values()) {
        BY_MNEMONIC.put(op.mnemonic, op);
      }
    }

    final String mnemonic;
    final int latency;
    final IntBinaryOperator action;

    Op(String mnemonic, int latency, IntBinaryOperator action) {
      this.mnemonic = mnemonic;
      this.latency = latency;
      this.action = action;
    }
  }

  enum Flag {
    ZERO,
    CARRY;
    boolean value;
    volatile long flips;
    double weight = 0.5;
  }

  enum Unit {
    ALU(2) {
      private int stalls = 7;

      @Override
      int use() {
        return super.use() + stalls++;
      }
    },
    FPU;

    private final long[] busy;
    private final List<Unit> history = new ArrayList<>();
    private int uses;

    Unit() {
      this(1);
      history.add(this);
    }

    Unit(int ports) {
      busy = new long[ports];
    }

    int use() {
      history.add(this);
      return (int) ++busy[0] + history.size() + uses++;
    }
  }

  /** Has no field, but its constructor has an effect on each core. */
  enum Listener {
    FIRST,
    SECOND;

    Listener() {
      registered.add(this);
      System.out.println("made " + this + " as " + nextId++);
    }
  }

  enum Simulator {
    INSTANCE;
    private final Stats stats = new Stats(this);
    private int resets;

    class Resetter {
      void reset() {
        resets++;
      }
    }
  }

  static class Stats {
    final Simulator owner;
    int hits;

    Stats(Simulator owner) {
      this.owner = owner;
    }
  }

  static Op decode(int id) {
    return Op.values()[id % 3];
  }

  public static void main(String[] args) throws Exception {
    int id = Integer.parseInt(args[0]);
    mulLatency = 3 + id;
    switch (decode(id)) {
      case ADD -> System.out.println("add");
      default -> System.out.println("other");
    }
    mulLatency = -1;
    for (Op op : EnumSet.allOf(Op.class)) {
      System.out.println(op.mnemonic + " " + op.latency + " " + (Op.BY_MNEMONIC.get(op.mnemonic) == op));
    }
    System.out.println(Op.MUL.action.applyAsInt(6, 7) + " " + Op.FUSED.action);

    System.out.println(Flag.ZERO.value + " " + Flag.CARRY.flips + " " + Flag.CARRY.weight);
    Flag.values()[id % 2].value = true;
    Flag.CARRY.flips += id;
    Flag.CARRY.weight *= id;
    Field flips = Flag.class.getDeclaredField("flips");
    flips.setLong(Flag.ZERO, flips.getLong(Flag.CARRY) + 10);
    Thread own = new Thread(() -> Flag.ZERO.flips++);
    own.start();
    own.join();
    for (Flag flag : Flag.values()) {
      System.out.println(flag.value + " " + flag.flips + " " + flag.weight);
    }

    Map<Unit, Integer> results = new EnumMap<>(Unit.class);
    for (int count = 0; count <= id; count++) {
      results.put(Unit.valueOf("ALU"), Unit.ALU.use());
      results.put(Unit.FPU, Unit.FPU.use());
    }
    System.out.println(results + " " + (Unit.FPU.history.get(0) == Unit.FPU));

    nextId = id;
    System.out.println(Listener.SECOND == registered.get(1));

    Simulator.INSTANCE.stats.hits += id;
    Simulator.INSTANCE.new Resetter().reset();
    System.out.println(Simulator.INSTANCE.stats.hits + " " + Simulator.INSTANCE.resets);
    System.out.println(Simulator.INSTANCE.stats.owner == Simulator.INSTANCE);
  }
}
