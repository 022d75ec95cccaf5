package dev.corelocal.benchmarks.trials;

import static java.util.Comparator.comparingLong;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Replays one round of measured {@link Window}s on a host of some number of CPUs, as the engine
 * would run it.
 *
 * <p>A CPU runs the earliest of its cores that has its answers. Those come once every core has
 * finished the window before, that news has crossed, the slowest slice has served, and its answers
 * have crossed back. The CPUs share the slices' work equally.
 */
final class HostModel {
  private static final long UNKNOWN = Long.MAX_VALUE;
  private static final int NONE = -1;

  private static final class Cpu {
    final List<Integer> cores = new ArrayList<>();
    long load;
    long freeNanos;
    int running = NONE;
  }

  private final List<Window> windows;
  private final long crossingNanos;
  private final Queue<Cpu> active = new PriorityQueue<>(comparingLong(cpu -> cpu.freeNanos));
  private final List<Cpu> waiting = new ArrayList<>();
  private final int[] nextWindows;

  // By window.
  private final int[] coresDone;
  private final long[] answeredNanos;
  private final long[] servingNanosPerCore;

  private HostModel(int cpus, long[] loads, List<Window> windows, long crossingNanos) {
    this.windows = windows;
    this.crossingNanos = crossingNanos;
    nextWindows = new int[loads.length];
    coresDone = new int[windows.size()];
    answeredNanos = new long[windows.size() + 1];
    Arrays.fill(answeredNanos, 1, answeredNanos.length, UNKNOWN);
    servingNanosPerCore =
        windows.stream().mapToLong(it -> it.allSlicesNanos() / loads.length).toArray();
    List<Cpu> all = Stream.generate(Cpu::new).limit(cpus).toList();
    for (int core : heaviestFirst(loads)) {
      Cpu lightest = Collections.min(all, comparingLong(cpu -> cpu.load));
      lightest.cores.add(core);
      lightest.load += loads[core];
    }
    active.addAll(all);
  }

  private static List<Integer> heaviestFirst(long[] loads) {
    return IntStream.range(0, loads.length)
        .boxed()
        .sorted(comparingLong(core -> -loads[core]))
        .toList();
  }

  /**
   * Returns how long a round takes.
   *
   * @param loads each core's work in the round before, by which the cores are dealt to the CPUs
   * @param crossingNanos what a cache line takes from one CPU to another
   */
  static long nanosOf(List<Window> round, int cpus, long[] loads, long crossingNanos) {
    return new HostModel(cpus, loads, round, crossingNanos).replay();
  }

  private long replay() {
    while (!active.isEmpty()) {
      Cpu cpu = active.remove();
      if (cpu.running != NONE) {
        finishWindow(nextWindows[cpu.running]++, cpu.freeNanos);
        cpu.running = NONE;
      }
      runOrWait(cpu);
    }
    return answeredNanos[windows.size()];
  }

  private void finishWindow(int window, long nowNanos) {
    if (++coresDone[window] == nextWindows.length) {
      long servedNanos =
          Math.max(nowNanos + crossingNanos, answeredNanos[window] - crossingNanos)
              + windows.get(window).slowestSliceNanos();
      answeredNanos[window + 1] = servedNanos + crossingNanos;
      waiting.forEach(cpu -> cpu.freeNanos = Math.max(cpu.freeNanos, nowNanos));
      active.addAll(waiting);
      waiting.clear();
    }
  }

  private void runOrWait(Cpu cpu) {
    long firstReadyNanos = UNKNOWN;
    for (int core : cpu.cores) {
      long readyNanos = readyNanos(core);
      firstReadyNanos = Math.min(firstReadyNanos, readyNanos);
      if (readyNanos <= cpu.freeNanos
          && (cpu.running == NONE || nextWindows[core] < nextWindows[cpu.running])) {
        cpu.running = core;
      }
    }
    if (firstReadyNanos == UNKNOWN) {
      waiting.add(cpu);
      return;
    }
    if (cpu.running == NONE) {
      cpu.freeNanos = firstReadyNanos;
    } else {
      int window = nextWindows[cpu.running];
      cpu.freeNanos += windows.get(window).coreNanos()[cpu.running] + servingNanosPerCore[window];
    }
    active.add(cpu);
  }

  private long readyNanos(int core) {
    int window = nextWindows[core];
    if (window == windows.size()) {
      return UNKNOWN;
    }
    return windows.get(window).collects()[core] ? answeredNanos[window] : 0;
  }
}
