package dev.corelocal.uniproc.internal.pipeline;

import static dev.corelocal.uniproc.internal.pipeline.ThreadPriorityOrder.NOBODY;

import dev.corelocal.uniproc.spi.cache.L2Link;
import dev.corelocal.uniproc.spi.cache.WarmableLevel;
import dev.corelocal.uniproc.spi.config.Machine;
import dev.corelocal.uniproc.spi.config.Parameter;
import dev.corelocal.uniproc.spi.guest.InstructionSink;
import dev.corelocal.uniproc.spi.model.CoreModel;
import dev.corelocal.uniproc.spi.model.HardwareThread;
import dev.corelocal.uniproc.spi.stats.Counters;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongPredicate;

/**
 * The out-of-order core with simultaneous multithreading. It runs the {@link Pipeline}'s stages for
 * each thread in turn, with what the threads before it have left of the cycle's bandwidth. Only its
 * own core may call it.
 */
public final class SmtCore implements CoreModel {
  private final Machine machine;
  private final SharedStructures shared;
  private final SmtThread[] threads;
  private final FetchArbiter fetch;
  private final ThreadPriorityOrder dispatchTurns;
  private final ThreadPriorityOrder issueTurns;
  private final ThreadPriorityOrder commitTurns;
  private final ThreadPriorityOrder mshrTurns;
  private final int dispatchWidth;
  private final int commitWidth;
  private final int robEntries;

  /** How many threads the reorder buffer is divided among. */
  private int working;

  /** Builds an empty core. */
  public SmtCore(Machine machine, List<HardwareThread> contexts, L2Link link) {
    this.machine = machine;
    shared = new SharedStructures(machine, link);
    threads = new SmtThread[contexts.size()];
    for (int number = 0; number < threads.length; number++) {
      HardwareThread context = contexts.get(number);
      threads[number] =
          new SmtThread(shared.addThread(context.guest(), context.physical()), number);
    }
    fetch = new FetchArbiter(machine, threads);
    dispatchTurns = new ThreadPriorityOrder(threads);
    issueTurns = new ThreadPriorityOrder(threads);
    commitTurns = new ThreadPriorityOrder(threads);
    mshrTurns = new ThreadPriorityOrder(threads);
    dispatchWidth = machine.get(Parameter.CORE_DISPATCH_WIDTH);
    commitWidth = machine.get(Parameter.CORE_COMMIT_WIDTH);
    robEntries = machine.get(Parameter.CORE_ROB);
  }

  @Override
  public InstructionSink warmer(int thread, WarmableLevel l2) {
    return threads[thread].path.warmer(l2);
  }

  @Override
  public void start() {
    Pipeline.reset(machine, threads[0].path);
  }

  @Override
  public void step() {
    long now = cycle();
    endCycle(now, runStages(now) ? now + 1 : nextEventCycle(now));
  }

  /** As {@link #step}, but skips nothing. The results are the same, and come more slowly. */
  void stepOneCycle() {
    long now = cycle();
    runStages(now);
    endCycle(now, now + 1);
  }

  /** Stages run last to first, so each sees what its producer left a cycle ago. */
  private boolean runStages(long now) {
    for (SmtThread thread : threads) {
      thread.noticeEnd(now);
      thread.recover(now);
    }
    working = countWorking();
    boolean busy = refill(now);
    busy |= commit(now);
    busy |= issue(now);
    busy |= dispatch(now);
    busy |= fetch.step(now);
    // The share of a thread that has run out of work may let another dispatch.
    return busy || countWorking() != working;
  }

  private boolean refill(long now) {
    if (now >= shared.misses.nextEventCycle()) {
      boolean wasFull = !shared.l1d.hasFreeMshr();
      Refill.takeArrivals(shared, now);
      if (wasFull && shared.l1d.hasFreeMshr()) {
        offerFreedMshr(now);
      }
    }
    boolean busy = false;
    for (SmtThread thread : threads) {
      busy |= Refill.step(thread.path, now);
    }
    return busy;
  }

  /** Commit comes before issue, so one thread's stores would otherwise take every MSHR. */
  private void offerFreedMshr(long now) {
    for (int place = 0; place < threads.length; place++) {
      if (mshrTurns.at(place).startOldestMiss(now)) {
        mshrTurns.served(place);
        return;
      }
    }
  }

  private boolean commit(long now) {
    int slots = commitWidth;
    int first = NOBODY;
    for (int place = 0; place < threads.length; place++) {
      slots -= commitTurns.at(place).commit(slots, now);
      if (first == NOBODY && slots < commitWidth) {
        first = place;
      }
    }
    commitTurns.served(first);
    return first != NOBODY;
  }

  private boolean issue(long now) {
    long atStart = shared.units.freeAt(now);
    long free = atStart;
    int first = NOBODY;
    for (int place = 0; place < threads.length; place++) {
      free = issueTurns.at(place).issue(free, now);
      if (first == NOBODY && free != atStart) {
        first = place;
      }
    }
    issueTurns.served(first);
    return first != NOBODY;
  }

  private boolean dispatch(long now) {
    int share = Math.max(1, robEntries / Math.max(1, working));
    int freeEntries = robEntries;
    for (SmtThread thread : threads) {
      freeEntries -= thread.robEntries();
    }
    int slots = Math.min(dispatchWidth, freeEntries);
    int first = NOBODY;
    for (int place = 0; place < threads.length; place++) {
      SmtThread thread = dispatchTurns.at(place);
      int allowed = Math.min(slots, share - thread.robEntries());
      int dispatched = allowed > 0 ? thread.dispatch(allowed, now) : 0;
      slots -= dispatched;
      if (dispatched > 0 && first == NOBODY) {
        first = place;
      } else if (dispatched > 0) {
        thread.path.activity.shareRenamingCycle();
      }
    }
    dispatchTurns.served(first);
    return first != NOBODY;
  }

  private int countWorking() {
    int count = 0;
    for (SmtThread thread : threads) {
      count += thread.hasWork() ? 1 : 0;
    }
    return count;
  }

  private long nextEventCycle(long now) {
    long next = shared.misses.nextEventCycle();
    for (SmtThread thread : threads) {
      next = thread.nextEventCycle(now, next);
    }
    return Pipeline.requireEvent(next);
  }

  private void endCycle(long now, long next) {
    long countedUnits = 0;
    for (SmtThread thread : threads) {
      countedUnits = thread.endCycle(now, next, countedUnits);
    }
    Pipeline.setCycle(next);
  }

  @Override
  public long cycle() {
    return Pipeline.cycle();
  }

  @Override
  public long committed(int thread) {
    return threads[thread].path.rob.committedInstructions();
  }

  @Override
  public void commitUpTo(int thread, long count) {
    threads[thread].path.commitMark = count;
  }

  /** A thread's cycles stop when its guest ends. */
  @Override
  public Counters counters(int thread) {
    return threads[thread].counters();
  }

  @Override
  public boolean isQuiet() {
    return shared.misses.isEmpty()
        && Arrays.stream(threads).allMatch(it -> it.isEmpty() || it.path.guest.hasEnded());
  }

  /** Its misses may still be in flight, since the threads share the MSHRs. */
  @Override
  public boolean isDrained(int thread) {
    return threads[thread].isEmpty();
  }

  @Override
  public void evict(int thread, LongPredicate isOwn) {
    shared.misses.chargeTo(thread);
    threads[thread].path.evict(isOwn, cycle());
  }

  @Override
  public void noteNewGuest(int thread) {
    threads[thread].path.noteNewGuest();
  }

  @Override
  public void skipTo(long cycle) {
    long now = cycle();
    if (cycle > now) {
      for (SmtThread thread : threads) {
        thread.noticeEnd(now);
        thread.sleepUntil(cycle);
      }
      endCycle(now, cycle);
    }
  }
}
