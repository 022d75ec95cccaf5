package dev.corelocal.uniproc.pipeline;

import static dev.corelocal.uniproc.pipeline.Operation.NEVER;

import dev.corelocal.CoreClock;
import dev.corelocal.uniproc.cache.L2Link;
import dev.corelocal.uniproc.config.Machine;
import dev.corelocal.uniproc.guest.Guest;
import dev.corelocal.uniproc.stats.Counters;

/** The core, one cycle at a time. */
public final class Pipeline {
  @CoreClock private static long cycle;

  @SuppressWarnings("NullAway.Init") // Set by reset, which runs before any stage.
  private static Datapath core;

  private Pipeline() {}

  /** Builds an empty core at cycle 0, about to fetch at the guest's PC. */
  public static void reset(Machine machine, Guest guest, L2Link link) {
    cycle = 0;
    core = new Datapath(machine, guest, link);
    Fetch.reset(machine);
    Dispatch.reset(machine);
    MemoryAccess.reset();
    Recovery.reset();
    Commit.reset(machine);
  }

  /**
   * Simulates one cycle, and then skips those in which nothing can happen. Returns {@link
   * #committed}.
   */
  public static long step() {
    long now = cycle;
    return endCycle(core, now, runStages(core, now) ? now + 1 : nextEventCycle(now));
  }

  /** As {@link #step}, but skips nothing. The results are the same, and come more slowly. */
  static void stepOneCycle() {
    runStages(core, cycle);
    endCycle(core, cycle, cycle + 1);
  }

  private static long endCycle(Datapath core, long now, long next) {
    core.activity.endCycle();
    core.cpiStack.charge(core, now, next - now);
    cycle = next;
    return core.rob.committedInstructions();
  }

  /** Stages run last to first, so each sees what its producer left a cycle ago. */
  private static boolean runStages(Datapath core, long now) {
    boolean busy = Refill.step(core, now);
    Recovery.step(core, now);
    busy |= Commit.step(core, now);
    busy |= Issue.step(core, now);
    busy |= Dispatch.step(core, now);
    busy |= Fetch.step(core, now);
    return busy;
  }

  /** After a cycle in which no stage moved, only something with a known time can start one. */
  private static long nextEventCycle(long now) {
    long next = core.misses.nextEventCycle();
    next = Math.min(next, Recovery.nextEventCycle(core));
    next = Math.min(next, Commit.nextEventCycle(core, now));
    next = Math.min(next, Dispatch.nextEventCycle(core, now));
    next = Math.min(next, Fetch.nextEventCycle(now));
    next = core.window.queue.nextCycle(now, next);
    if (next >= NEVER) {
      throw new IllegalStateException(
          "the pipeline is stuck at cycle %s, after %s instructions".formatted(now, committed()));
    }
    return next;
  }

  /** Lets cycles pass in which the core is empty. */
  static void skipTo(long next) {
    if (next > cycle) {
      endCycle(core, cycle, next);
    }
  }

  static Datapath datapath() {
    return core;
  }

  /** Returns the cycle that the next step simulates. */
  public static long cycle() {
    return cycle;
  }

  /** Returns how many instructions have committed. */
  public static long committed() {
    return core.rob.committedInstructions();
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
    core.report(counters);
    return counters;
  }
}
