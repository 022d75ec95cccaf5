import dev.corelocal.*;
import java.util.*;
import java.util.function.*;

/** Simulators whose L2 reaches into the cores' objects, and that have marked no callback. */
@CoreLocal
public class Unmarked {
  @CoreClock static long cycle;

  /** The core that misses first schedules the fill, which wakes every waiter. */
  static class Fills {
    static class Cpu {
      final Runnable[] events = new Runnable[64];
      long wakeCycle;
      int loads;

      synchronized boolean isAwake() {
        return cycle >= wakeCycle;
      }

      synchronized void wakeAt(long when) {
        wakeCycle = when;
      }
    }

    @SharedResource
    static class L2 {
      final Map<Integer, List<Cpu>> waiters = new HashMap<>();

      void read(Cpu cpu, int line) {
        if (!waiters.containsKey(line)) {
          cpu.events[(int) (cycle + 40) & 63] = () -> fill(line);
        }
        waiters.computeIfAbsent(line, key -> new ArrayList<>()).add(cpu);
      }

      void fill(int line) {
        waiters.remove(line).forEach(cpu -> cpu.wakeAt(cycle + 10));
      }
    }

    @Shared static final L2 l2 = new L2();

    public static void main(String[] args) {
      Cpu cpu = new Cpu();
      for (; cycle < 20_000; cycle++) {
        Runnable due = cpu.events[(int) cycle & 63];
        cpu.events[(int) cycle & 63] = null;
        if (due != null) due.run();
        if (cpu.isAwake()) {
          cpu.wakeAt(Long.MAX_VALUE);
          l2.read(cpu, cpu.loads++);
        }
      }
      System.out.println(cpu.loads);
    }
  }

  /** The bus only reads: it adds up what the other cores' arrays and counters hold just then. */
  static class Snoops {
    static class L1 {
      final long[] tags = new long[1];
      long fills;
    }

    @Shared static final L1[] caches = new L1[2];

    @SharedResource
    static long snoop(int id, L1 own) {
      caches[id] = own;
      L1 other = caches[1 - id];
      return other == null ? 0 : other.tags[0] + other.fills;
    }

    public static void main(String[] args) {
      int id = Integer.parseInt(args[0]);
      L1 l1 = new L1();
      long sum = 0;
      for (; cycle < 10_000; cycle++) {
        l1.tags[0]++;
        l1.fills++;
        if (cycle % 1000 == 0) sum += snoop(id, l1);
      }
      System.out.println(sum);
    }
  }
}
