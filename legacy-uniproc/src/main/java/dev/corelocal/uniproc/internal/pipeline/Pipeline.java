package dev.corelocal.uniproc.internal.pipeline;

import static dev.corelocal.uniproc.internal.pipeline.Operation.NEVER;

import dev.corelocal.CoreClock;
import dev.corelocal.uniproc.spi.cache.L2Link;
import dev.corelocal.uniproc.spi.config.Machine;
import dev.corelocal.uniproc.spi.guest.Guest;
import dev.corelocal.uniproc.spi.model.CoreModel;
import dev.corelocal.uniproc.spi.stats.Counters;
import java.util.function.BooleanSupplier;

/** The core, one cycle at a time. */
public final class Pipeline {
  @CoreClock private static long cycle;

  @SuppressWarnings("NullAway.Init") // Set by reset, which runs before any stage.
  private static Datapath core;

  private Pipeline() {}

  /** Builds an empty core at cycle 0, about to fetch at the guest's PC. */
  public static void reset(Machine machine, Guest guest, L2Link link) {
    reset(machine, newDatapath(machine, guest, link));
  }

  /** Builds the state of a core with one thread, whose caches are addressed virtually. */
  static Datapath newDatapath(Machine machine, Guest guest, L2Link link) {
    return new SharedStructures(machine, link).addThread(guest, address -> address);
  }

  /** Starts at cycle 0, with the thread whose counts this class gives. */
  static void reset(Machine machine, Datapath thread) {
    cycle = 0;
    core = thread;
    Fetch.reset(machine);
  }

  /**
   * Simulates one cycle, and then skips those in which nothing can happen. Returns {@link
   * #committed}.
   */
  public static long step() {
    stepFrom(core, cycle);
    return committed();
  }

  /** Steps as {@link CoreModel#stepWhile} says. */
  static void stepWhile(BooleanSupplier goesOn) {
    Datapath path = core;
    path.hasMetKernel = false;
    long now = cycle;
    do {
      now = stepFrom(path, now);
    } while (!path.hasMetKernel
        && path.rob.committedInstructions() != path.commitMark
        && goesOn.getAsBoolean());
  }

  private static long stepFrom(Datapath core, long now) {
    long next = runStages(core, now) ? now + 1 : nextEventCycle(now);
    endCycle(core, now, next);
    return next;
  }

  /** As {@link #step}, but skips nothing. The results are the same, and come more slowly. */
  static void stepOneCycle() {
    runStages(core, cycle);
    endCycle(core, cycle, cycle + 1);
  }

  private static void endCycle(Datapath core, long now, long next) {
    core.activity.endCycle(0);
    core.cpiStack.charge(core, now, next - now);
    cycle = next;
  }

  /** Stages run last to first, so each sees what its producer left a cycle ago. */
  private static boolean runStages(Datapath core, long now) {
    boolean busy = Refill.step(core, now);
    Recovery.step(core, now);
    busy |= Commit.step(core, core.commitWidth, now);
    busy |= Issue.step(core, now);
    busy |= Dispatch.step(core, core.dispatchWidth, now);
    busy |= Fetch.step(core, now);
    return busy;
  }

  private static long nextEventCycle(long now) {
    return requireEvent(nextEventCycle(core, now, core.misses.nextEventCycle()));
  }

  /**
   * After a cycle in which no stage moved, only something with a known time can start one. Returns
   * a thread's first such time, or {@code limit}.
   */
  static long nextEventCycle(Datapath core, long now, long limit) {
    long next = Math.min(limit, Recovery.nextEventCycle(core));
    next = Math.min(next, Commit.nextEventCycle(core, now));
    next = Math.min(next, Dispatch.nextEventCycle(core, now));
    next = Math.min(next, Fetch.nextEventCycle(core, now));
    return core.window.queue.nextCycle(now, next);
  }

  /** Returns the cycle of the next event, or throws if none will come. */
  static long requireEvent(long next) {
    if (next >= NEVER) {
      throw new IllegalStateException(
          "the pipeline is stuck at cycle %s, after %s instructions".formatted(cycle, committed()));
    }
    return next;
  }

  /** Writes the clock, for a core that runs the stages itself. */
  static void setCycle(long next) {
    cycle = next;
  }

  /** Lets cycles pass in which the core is empty. */
  static void skipTo(long next) {
    if (next > cycle) {
      core.cpiStack.noteSleepUntil(next);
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
    core.commitMark = count;
  }

  /** Reads every counter. */
  public static Counters counters() {
    return core.counters(cycle);
  }
}
