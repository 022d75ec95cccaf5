package dev.corelocal.uniproc.internal.light;

import dev.corelocal.uniproc.internal.isa.Instruction;
import java.util.Arrays;

/** Knows when each register has its value, or which miss it waits for. */
final class Scoreboard {
  /** A <em>time</em> is a cycle, or this plus the MSHR whose line is awaited. */
  static final long MISSING = 1L << 62;

  private final long[] times = new long[Instruction.NO_DESTINATION + 1];

  /** For each MSHR, a bit for each register that waits for it. */
  private final long[] waiters;

  Scoreboard(int mshrs) {
    waiters = new long[mshrs];
  }

  /** Returns the time from which an instruction has its sources and overtakes no older write. */
  long issueTime(long instruction, int latencyCycles) {
    long written = times[Instruction.destination(instruction)];
    long time = written >= MISSING ? written : written - latencyCycles;
    time = Math.max(time, times[Instruction.source1(instruction)]);
    time = Math.max(time, times[Instruction.source2(instruction)]);
    return Math.max(time, times[Instruction.source3(instruction)]);
  }

  /** Returns the time from which every register has its value. */
  long drainTime() {
    return Arrays.stream(times).max().orElseThrow();
  }

  void write(int destination, long doneCycle) {
    if (destination != Instruction.NO_DESTINATION) {
      times[destination] = doneCycle;
    }
  }

  void awaitLine(int destination, int mshr) {
    if (destination != Instruction.NO_DESTINATION) {
      times[destination] = MISSING + mshr;
      waiters[mshr] |= 1L << destination;
    }
  }

  void lineArrived(int mshr, long doneCycle) {
    for (long registers = waiters[mshr]; registers != 0; registers &= registers - 1) {
      times[Long.numberOfTrailingZeros(registers)] = doneCycle;
    }
    waiters[mshr] = 0;
  }
}
