package dev.corelocal.uniproc.pipeline;

import dev.corelocal.uniproc.config.Machine;
import dev.corelocal.uniproc.config.Parameter;
import dev.corelocal.uniproc.isa.Kind;
import java.util.Arrays;

/** The execution units: which kinds of instruction each takes, how soon again, and for how long. */
final class FunctionalUnits {
  /** How one kind of instruction executes. It keeps a unit for {@code intervalCycles}. */
  private record Timing(Pool pool, int latencyCycles, int intervalCycles) {}

  /**
   * Units that are alike. They are claimed in turn, so the first one tried is nearly always free.
   */
  private static final class Pool {
    private final long[] freeCycles;
    private int next;

    Pool(int units) {
      freeCycles = new long[units];
    }

    boolean claim(long now, int intervalCycles) {
      if (freeCycles[next] > now && !turnToFreeUnit(now)) {
        return false;
      }
      freeCycles[next] = now + intervalCycles;
      next = next + 1 == freeCycles.length ? 0 : next + 1;
      return true;
    }

    private boolean turnToFreeUnit(long now) {
      for (int unit = 0; unit < freeCycles.length; unit++) {
        if (freeCycles[unit] <= now) {
          next = unit;
          return true;
        }
      }
      return false;
    }
  }

  private final Timing[] timings = new Timing[Kind.COUNT];

  FunctionalUnits(Machine machine) {
    Pool alus = new Pool(machine.get(Parameter.UNITS_ALUS));
    Pool multipliers = new Pool(machine.get(Parameter.UNITS_MULTIPLIERS));
    Pool fpAdders = new Pool(machine.get(Parameter.UNITS_FP_ADDERS));
    Pool fpMultipliers = new Pool(machine.get(Parameter.UNITS_FP_MULTIPLIERS));
    Pool ports = new Pool(machine.get(Parameter.UNITS_MEMORY_PORTS));

    Arrays.fill(timings, new Timing(alus, machine.get(Parameter.LATENCY_ALU), 1));
    timings[Kind.INT_MULTIPLY] =
        new Timing(multipliers, machine.get(Parameter.LATENCY_MULTIPLY), 1);
    timings[Kind.INT_DIVIDE] =
        new Timing(
            multipliers,
            machine.get(Parameter.LATENCY_DIVIDE),
            machine.get(Parameter.INTERVAL_DIVIDE));
    timings[Kind.FP_ADD] = new Timing(fpAdders, machine.get(Parameter.LATENCY_FP_ADD), 1);
    timings[Kind.FP_MULTIPLY] =
        new Timing(fpMultipliers, machine.get(Parameter.LATENCY_FP_MULTIPLY), 1);
    timings[Kind.FP_DIVIDE] =
        new Timing(
            fpMultipliers,
            machine.get(Parameter.LATENCY_FP_DIVIDE),
            machine.get(Parameter.INTERVAL_FP_DIVIDE));
    timings[Kind.FP_SQRT] =
        new Timing(
            fpMultipliers,
            machine.get(Parameter.LATENCY_FP_SQRT),
            machine.get(Parameter.INTERVAL_FP_SQRT));
    timings[Kind.LOAD] = new Timing(ports, machine.get(Parameter.L1D_LATENCY), 1);
    timings[Kind.ATOMIC] = timings[Kind.LOAD];
    timings[Kind.STORE] = new Timing(ports, 1, 1);
  }

  /** Claims a unit for a kind of instruction, and returns whether one was free. */
  boolean claim(int kind, long now) {
    Timing timing = timings[kind];
    return timing.pool().claim(now, timing.intervalCycles());
  }

  int latencyCycles(int kind) {
    return timings[kind].latencyCycles();
  }

  int longestLatencyCycles() {
    return Arrays.stream(timings).mapToInt(Timing::latencyCycles).max().orElseThrow();
  }
}
