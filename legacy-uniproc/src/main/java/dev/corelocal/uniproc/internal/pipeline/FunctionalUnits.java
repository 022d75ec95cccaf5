package dev.corelocal.uniproc.internal.pipeline;

import static dev.corelocal.uniproc.internal.pipeline.Operation.NEVER;

import dev.corelocal.uniproc.internal.isa.Kind;
import dev.corelocal.uniproc.spi.config.Machine;
import dev.corelocal.uniproc.spi.config.Parameter;
import java.util.Arrays;

/**
 * The execution units: which kinds of instruction each takes, how soon again, and for how long.
 *
 * <p>The units that are free in a cycle are a <em>tally</em>: a {@code long} with a byte for each
 * pool, and one for the issue slots. A byte holds the count under a guard bit, which taking one
 * unit too many clears. An instruction's <em>demand</em> is what it takes from the tally, with its
 * latency in the bits above, which the tally ignores.
 */
final class FunctionalUnits {
  static final int POOLS = 5;

  private static final long ALU = 1L;
  private static final long MULTIPLIER = 1L << 8;
  private static final long FP_ADDER = 1L << 16;
  private static final long FP_MULTIPLIER = 1L << 24;
  private static final long PORT = 1L << 32;
  private static final long ISSUE_SLOT = 1L << 40;
  private static final long GUARD = 0x80;
  private static final long COUNT_MASK = GUARD - 1;
  private static final long GUARDS =
      GUARD * (ALU | MULTIPLIER | FP_ADDER | FP_MULTIPLIER | PORT | ISSUE_SLOT);
  static final int UNPIPELINED = 1 << Kind.INT_DIVIDE | 1 << Kind.FP_DIVIDE | 1 << Kind.FP_SQRT;

  private static final int LATENCY_SHIFT = 48;

  private final long[] demandsByKind = new long[Kind.COUNT];
  private final int[] intervalsByKind = new int[Kind.COUNT];

  /** All the units, but for those that an unpipelined operation holds. */
  private long available;

  // The pool of each unit that is held, and when it is released.
  private final long[] heldPools;
  private final long[] releaseCycles;
  private int held;
  private long nextReleaseCycle = NEVER;

  FunctionalUnits(Machine machine) {
    int multipliers = machine.get(Parameter.UNITS_MULTIPLIERS);
    int fpMultipliers = machine.get(Parameter.UNITS_FP_MULTIPLIERS);
    available =
        GUARDS
            + ALU * machine.get(Parameter.UNITS_ALUS)
            + MULTIPLIER * multipliers
            + FP_ADDER * machine.get(Parameter.UNITS_FP_ADDERS)
            + FP_MULTIPLIER * fpMultipliers
            + PORT * machine.get(Parameter.UNITS_MEMORY_PORTS)
            + ISSUE_SLOT * machine.get(Parameter.CORE_ISSUE_WIDTH);
    heldPools = new long[multipliers + fpMultipliers];
    releaseCycles = new long[heldPools.length];

    for (int kind = 0; kind < Kind.COUNT; kind++) {
      define(kind, ALU, machine.get(Parameter.LATENCY_ALU));
    }
    define(Kind.INT_MULTIPLY, MULTIPLIER, machine.get(Parameter.LATENCY_MULTIPLY));
    define(Kind.INT_DIVIDE, MULTIPLIER, machine.get(Parameter.LATENCY_DIVIDE));
    define(Kind.FP_ADD, FP_ADDER, machine.get(Parameter.LATENCY_FP_ADD));
    define(Kind.FP_MULTIPLY, FP_MULTIPLIER, machine.get(Parameter.LATENCY_FP_MULTIPLY));
    define(Kind.FP_DIVIDE, FP_MULTIPLIER, machine.get(Parameter.LATENCY_FP_DIVIDE));
    define(Kind.FP_SQRT, FP_MULTIPLIER, machine.get(Parameter.LATENCY_FP_SQRT));
    define(Kind.LOAD, PORT, machine.get(Parameter.L1D_LATENCY));
    define(Kind.ATOMIC, PORT, machine.get(Parameter.L1D_LATENCY));
    define(Kind.STORE, PORT, 1);
    intervalsByKind[Kind.INT_DIVIDE] = machine.get(Parameter.INTERVAL_DIVIDE);
    intervalsByKind[Kind.FP_DIVIDE] = machine.get(Parameter.INTERVAL_FP_DIVIDE);
    intervalsByKind[Kind.FP_SQRT] = machine.get(Parameter.INTERVAL_FP_SQRT);
  }

  private void define(int kind, long pool, int latencyCycles) {
    demandsByKind[kind] = pool + ISSUE_SLOT + ((long) latencyCycles << LATENCY_SHIFT);
  }

  /** Returns the tally at the start of a cycle. */
  long freeAt(long now) {
    if (now >= nextReleaseCycle) {
      release(now);
    }
    return available;
  }

  long demandOf(int kind) {
    return demandsByKind[kind];
  }

  static boolean isOverdrawn(long counts) {
    return (~counts & GUARDS) != 0;
  }

  static boolean hasIssueSlot(long counts) {
    return !isOverdrawn(counts - ISSUE_SLOT);
  }

  /** Returns how many instructions made a sum of demands. */
  static long issued(long demands) {
    return demands >>> Long.numberOfTrailingZeros(ISSUE_SLOT) & COUNT_MASK;
  }

  /**
   * Regroups a sum of demands: the integer pools in byte 0, the floating-point pools in byte 2, the
   * ports in byte 4 and the issue slots in byte 5.
   */
  static long byGroup(long demands) {
    long pairs = demands + (demands >>> Byte.SIZE);
    return (pairs & COUNT_MASK * (ALU | FP_ADDER)) | (demands & COUNT_MASK * (PORT | ISSUE_SLOT));
  }

  /** Returns the number of the pool that a kind of instruction needs. */
  int poolOf(int kind) {
    return Long.numberOfTrailingZeros(demandsByKind[kind]) / Byte.SIZE;
  }

  static long latencyOf(long demand) {
    return demand >>> LATENCY_SHIFT;
  }

  /** Holds the unit that was taken for an instruction, and returns when that is done. */
  long startUnpipelined(Operation operation, long demand, long now) {
    hold(Long.lowestOneBit(demand), now + intervalsByKind[operation.kind]);
    return now + latencyOf(demand);
  }

  private void hold(long pool, long releaseCycle) {
    available -= pool;
    heldPools[held] = pool;
    releaseCycles[held++] = releaseCycle;
    nextReleaseCycle = Math.min(nextReleaseCycle, releaseCycle);
  }

  private void release(long now) {
    int before = held;
    held = 0;
    nextReleaseCycle = NEVER;
    for (int i = 0; i < before; i++) {
      available += heldPools[i];
      if (releaseCycles[i] > now) {
        hold(heldPools[i], releaseCycles[i]);
      }
    }
  }

  int longestLatencyCycles() {
    return (int) (Arrays.stream(demandsByKind).max().orElseThrow() >>> LATENCY_SHIFT);
  }
}
