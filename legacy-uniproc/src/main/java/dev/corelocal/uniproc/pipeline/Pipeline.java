package dev.corelocal.uniproc.pipeline;

import static dev.corelocal.uniproc.pipeline.Operation.NEVER;

import dev.corelocal.CoreClock;
import dev.corelocal.uniproc.cache.L2Link;
import dev.corelocal.uniproc.config.Machine;
import dev.corelocal.uniproc.linux.GuestProcess;
import dev.corelocal.uniproc.stats.Counters;

/** The core, one cycle at a time. */
public final class Pipeline {
  @CoreClock private static long cycle;

  private Pipeline() {}

  /** Builds an empty core at cycle 0, about to fetch at the process's PC. */
  public static void reset(Machine machine, GuestProcess process, L2Link link) {
    cycle = 0;
    Datapath.reset(machine, process, link);
    Fetch.reset(machine);
    Dispatch.reset(machine);
    Issue.reset(machine);
    MemoryAccess.reset(machine);
    Recovery.reset();
    Commit.reset(machine);
  }

  /** Simulates one cycle, and then skips those in which nothing can happen. */
  public static void step() {
    long now = cycle;
    cycle = runStages(now) ? now + 1 : nextEventCycle(now);
  }

  /** As {@link #step}, but skips nothing. The results are the same, and come more slowly. */
  static void stepOneCycle() {
    runStages(cycle);
    cycle++;
  }

  /** Stages run last to first, so each sees what its producer left a cycle ago. */
  private static boolean runStages(long now) {
    boolean busy = Refill.step(now);
    Recovery.step(now);
    busy |= Commit.step(now);
    busy |= Issue.step(now);
    busy |= Dispatch.step(now);
    busy |= Fetch.step(now);
    return busy;
  }

  /** After a cycle in which no stage moved, only something with a known time can start one. */
  private static long nextEventCycle(long now) {
    long next = Datapath.misses.nextEventCycle();
    next = Math.min(next, Recovery.nextEventCycle());
    next = Math.min(next, Commit.nextEventCycle(now));
    next = Math.min(next, Dispatch.nextEventCycle(now));
    next = Math.min(next, Fetch.nextEventCycle(now));
    next = Datapath.window.queue.nextCycle(now, next);
    if (next == NEVER) {
      throw new IllegalStateException(
          "the pipeline is stuck at cycle %s, after %s instructions".formatted(now, committed()));
    }
    return next;
  }

  /** Returns the cycle that the next step simulates. */
  public static long cycle() {
    return cycle;
  }

  /** Returns how many instructions have committed. */
  public static long committed() {
    return Datapath.rob.head;
  }

  /** Stops commit at this count of instructions, until another is given. */
  public static void commitUpTo(long count) {
    Commit.mark = count;
  }

  /** Reads every counter. */
  public static Counters counters() {
    Counters counters = new Counters();
    counters.add("instructions", committed());
    counters.add("cycles", cycle);
    Commit.report(counters);
    MemoryAccess.report(counters);
    Recovery.report(counters);
    Datapath.report(counters);
    return counters;
  }
}
