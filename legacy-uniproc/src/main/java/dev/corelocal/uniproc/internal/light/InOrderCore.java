package dev.corelocal.uniproc.internal.light;

import dev.corelocal.uniproc.internal.isa.Instruction;
import dev.corelocal.uniproc.internal.isa.Kind;
import dev.corelocal.uniproc.internal.tlb.Tlb;
import dev.corelocal.uniproc.spi.cache.L1Cache;
import dev.corelocal.uniproc.spi.cache.L2Link;
import dev.corelocal.uniproc.spi.cache.LineSource;
import dev.corelocal.uniproc.spi.cache.MshrFile;
import dev.corelocal.uniproc.spi.cache.WarmableLevel;
import dev.corelocal.uniproc.spi.config.Machine;
import dev.corelocal.uniproc.spi.config.Parameter;
import dev.corelocal.uniproc.spi.guest.Guest;
import dev.corelocal.uniproc.spi.guest.InstructionSink;
import dev.corelocal.uniproc.spi.model.CoreModel;
import dev.corelocal.uniproc.spi.model.HardwareThread;
import dev.corelocal.uniproc.spi.stats.Counters;
import java.util.function.LongPredicate;

/**
 * A multi-issue in-order core with one thread, which stalls on the use of a miss. Nothing that has
 * issued is undone, so it counts as committed. Only its own core may call it.
 */
public final class InOrderCore implements CoreModel {
  private static final int DRAINING = 1 << Kind.ATOMIC | 1 << Kind.SERIALIZING | 1 << Kind.TRAP;

  private final Guest guest;
  private final int width;
  private final StallReason stallReason = new StallReason();
  private final InOrderCounters counts = new InOrderCounters();
  private final MshrFile misses;
  private final FrontEnd frontEnd;
  private final Scoreboard scoreboard;
  private final ExecutionUnits units;
  private final Tlb dataTlb;
  private final L1Cache dataCache;

  private long mark = Long.MAX_VALUE;
  private long cycle;

  /** Creates an empty core at cycle 0. */
  public InOrderCore(Machine machine, HardwareThread thread, L2Link link) {
    guest = thread.guest();
    width = machine.get(Parameter.CORE_ISSUE_WIDTH);
    misses = new MshrFile(machine, link);
    frontEnd = new FrontEnd(machine, thread, misses, stallReason, counts);
    scoreboard = new Scoreboard(machine.get(Parameter.L1D_MSHRS));
    units = new ExecutionUnits(machine);
    dataTlb = frontEnd.tlb.forData(machine);
    dataCache = L1Cache.forData(machine, misses);
  }

  @Override
  public InstructionSink warmer(int thread, WarmableLevel l2) {
    return frontEnd.warmer(dataTlb, dataCache, l2);
  }

  @Override
  public void step() {
    long now = cycle;
    if (now >= misses.nextEventCycle()) {
      takeArrivals(now);
    }
    int issued = 0;
    while (issued < width && stallReason.endCycle() <= now && tryIssue(now)) {
      issued++;
    }
    if (issued > 0) {
      advance(CpiComponent.BASE, now + 1);
    } else {
      long nextEventCycle = Math.min(stallReason.endCycle(), misses.nextEventCycle());
      advance(stallReason.cause(), Math.max(nextEventCycle, now + 1));
    }
  }

  private void advance(CpiComponent cause, long next) {
    counts.charge(cause, next - cycle);
    cycle = next;
    Clock.advanceTo(next);
  }

  private void takeArrivals(long now) {
    for (int mshr = misses.takeArrival(now);
        mshr != MshrFile.NONE;
        mshr = misses.takeArrival(now)) {
      if (dataCache.owns(mshr)) {
        dataCache.fill(mshr, now);
        scoreboard.lineArrived(mshr, now + units.latencyCycles(Kind.LOAD));
      } else {
        frontEnd.cache.fill(mshr, now);
      }
    }
    stallReason.noteNews(now);
  }

  /** Issues the next instruction, or holds the core. Returns whether it issued. */
  private boolean tryIssue(long now) {
    if (counts.committed() >= mark) {
      stallReason.until(now + 1, CpiComponent.IDLE, now);
      return false;
    }
    if (!frontEnd.hasInstruction() && !frontEnd.fetch(now)) {
      return false;
    }
    long instruction = frontEnd.instruction;
    int kind = Instruction.kind(instruction);
    if (mustWait(instruction, kind, now)) {
      return false;
    }
    int destination = Instruction.destination(instruction);
    long doneCycle = now + units.latencyCycles(kind);
    if (!KindSets.has(KindSets.MEMORY, kind)) {
      scoreboard.write(destination, doneCycle);
    } else if (!access(kind, destination, doneCycle, now)) {
      return false;
    }
    if (kind == Kind.TRAP) {
      guest.handleTrap();
    } else if (kind == Kind.SERIALIZING) {
      guest.stream().completeSerializing(instruction);
    }
    units.start(kind, now);
    counts.commit(instruction, kind, now);
    frontEnd.advance(kind, doneCycle, now);
    return true;
  }

  private boolean mustWait(long instruction, int kind, long now) {
    long time =
        KindSets.has(DRAINING, kind)
            ? scoreboard.drainTime()
            : scoreboard.issueTime(instruction, units.latencyCycles(kind));
    if (time >= Scoreboard.MISSING) {
      awaitLine(misses.sourceOf((int) (time - Scoreboard.MISSING)));
      return true;
    }
    return stallReason.until(Math.max(time, units.freeCycle(kind)), CpiComponent.EXECUTION, now);
  }

  /** Returns whether the access has started. A store that misses is left to its MSHR. */
  private boolean access(int kind, int destination, long doneCycle, long now) {
    long address = frontEnd.accessAddress;
    if (stallReason.until(dataTlb.translate(address, now), CpiComponent.TLB, now)) {
      return false;
    }
    int outcome =
        kind == Kind.LOAD
            ? dataCache.read(address, frontEnd.pc, now)
            : dataCache.write(address, frontEnd.pc, now);
    if (outcome == L1Cache.BLOCKED) {
      awaitLine(misses.furthestSource());
      return false;
    }
    dataCache.countAccess();
    if (outcome == L1Cache.HIT) {
      scoreboard.write(destination, doneCycle);
    } else {
      scoreboard.awaitLine(destination, outcome);
    }
    return true;
  }

  private void awaitLine(LineSource source) {
    stallReason.untilLine(
        switch (source) {
          case L2 -> CpiComponent.L2;
          case L3 -> CpiComponent.L3;
          case MEMORY -> CpiComponent.MEMORY;
        });
  }

  @Override
  public long cycle() {
    return cycle;
  }

  @Override
  public long committed(int thread) {
    return counts.committed();
  }

  @Override
  public void commitUpTo(int thread, long count) {
    mark = count;
  }

  @Override
  public Counters counters(int thread) {
    Counters counters = new Counters();
    counters.add("instructions", counts.committed());
    counters.add("cycles", cycle);
    counts.reportInstructions(counters);
    frontEnd.report(counters);
    dataTlb.report(counters);
    dataCache.report(counters);
    misses.report(counters);
    counts.reportCycles(counters, misses.hasL3());
    return counters;
  }

  @Override
  public boolean isQuiet() {
    return !frontEnd.hasInstruction() && misses.isEmpty();
  }

  @Override
  public void evict(int thread, LongPredicate isOwn) {
    frontEnd.evict(isOwn, cycle);
    dataTlb.evict(isOwn);
    dataCache.evict(isOwn, cycle);
  }

  @Override
  public void skipTo(long next) {
    if (next > cycle) {
      advance(CpiComponent.IDLE, next);
    }
  }
}
