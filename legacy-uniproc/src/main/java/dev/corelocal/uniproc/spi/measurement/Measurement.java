package dev.corelocal.uniproc.spi.measurement;

import dev.corelocal.uniproc.spi.cache.L2Link;
import dev.corelocal.uniproc.spi.cache.MissLog;
import dev.corelocal.uniproc.spi.config.Machine;
import dev.corelocal.uniproc.spi.guest.Guest;
import dev.corelocal.uniproc.spi.model.CoreModel;
import dev.corelocal.uniproc.spi.model.HardwareThread;
import dev.corelocal.uniproc.spi.stats.Counters;
import java.util.List;
import java.util.Optional;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Follows one hardware thread through its {@link Region}, and keeps the counters for that alone.
 */
public final class Measurement {
  /** Hears of each change as it happens, on the core's thread. */
  public interface Observer {
    /** Whatever has been measured so far no longer counts. */
    default void onDrop() {}

    /** The thread's work counts from now on. */
    default void onBegin() {}

    /** The thread's work no longer counts. */
    default void onEnd() {}
  }

  private final ThreadCounters counts;
  private CoreModel core;
  private final Guest guest;
  private final LongSupplier clock;
  private Observer observer;
  private Region region;

  /** The count of committed instructions at which the next reading is taken. */
  private long mark;

  private long committed;
  private @Nullable Counters atStart;
  private @Nullable Counters frozen;
  private long clockAtStart;
  private long clockAtEnd;

  /**
   * Starts to follow a thread of a fresh core. Its guest is past the fast-forward.
   *
   * @param clock counts cycles at the frequency that the core was configured with
   */
  public Measurement(CoreModel core, int thread, Guest guest, Region region, LongSupplier clock) {
    this(core, thread, guest, region, clock, new Observer() {});
  }

  /** As the other constructor, with an observer, which may be called at once. */
  public Measurement(
      CoreModel core,
      int thread,
      Guest guest,
      Region region,
      LongSupplier clock,
      Observer observer) {
    this.observer = observer;
    this.core = core;
    counts = new ThreadCounters(core, thread);
    this.guest = guest;
    this.region = region;
    this.clock = clock;
    setMark(region.warmup());
    update();
  }

  /** Fast-forwards a guest, puts it alone on a fresh core, and runs any functional warm-up. */
  public static Measurement start(Machine machine, Guest guest, L2Link link, Region region) {
    return start(machine, new HardwareThread(guest, address -> address), link, region);
  }

  /** As {@link #start(Machine, Guest, L2Link, Region)}, for a guest whose addresses are mapped. */
  public static Measurement start(
      Machine machine, HardwareThread thread, L2Link link, Region region) {
    Guest guest = thread.guest();
    long skipped = region.skip(guest, () -> false);
    CoreModel core = CoreModels.of(machine, List.of(thread), link);
    long executed =
        region.functionalWarmup() == 0 ? skipped : warm(core, guest, skipped, link, region);
    // The guest's clock has run at a cycle an instruction so far, and must not go back.
    long offset = executed - core.cycle();
    guest.setClock(() -> offset + core.cycle());
    return new Measurement(core, 0, guest, region, core::cycle);
  }

  /**
   * Runs a functional warm-up, and returns how many instructions the guest has executed by its end.
   * An idle cycle passes for each slice, since cores that share an L2 take turns by their clocks.
   */
  private static long warm(CoreModel core, Guest guest, long skipped, L2Link link, Region region) {
    MissLog misses = new MissLog();
    FunctionalWarmup warmup = new FunctionalWarmup(guest, skipped, region, core.warmer(0, misses));
    while (!warmup.isOver()) {
      warmup.runSlice();
      link.warm(misses);
      misses.clear();
      core.skipTo(core.cycle() + 1);
    }
    return warmup.executed();
  }

  /** Steps the core, even after the region. Returns false once the guest has ended. */
  public boolean step() {
    if (guest.hasEnded()) {
      return false;
    }
    core.step();
    update();
    return true;
  }

  /** Steps until the region or the program ends. */
  public void runToEndOfRegion() {
    while (!isComplete() && !guest.hasEnded()) {
      step();
    }
  }

  /** Takes note of a step that somebody else has had the core make. */
  public void update() {
    committed = counts.committed();
    if (committed == mark) {
      if (atStart == null) {
        begin();
      } else {
        end();
      }
    }
  }

  /** Drops what was measured, and follows another region, whose warm-up starts now. */
  public void restart(Region next) {
    observer.onDrop();
    region = next;
    atStart = null;
    frozen = null;
    setMark(committed + next.warmup());
    update();
  }

  /** Starts the region now, and drops what was measured before. */
  public void begin() {
    observer.onDrop();
    observer.onBegin();
    atStart = counts.read();
    frozen = null;
    clockAtStart = clock.getAsLong();
    setMark(committed + region.instructions());
  }

  /** Ends the region now, unless it has ended. */
  public void end() {
    if (frozen == null) {
      observer.onEnd();
      frozen = counters();
      clockAtEnd = clock.getAsLong();
      setMark(Long.MAX_VALUE);
    }
  }

  private void setMark(long count) {
    mark = count;
    counts.commitUpTo(count);
  }

  /**
   * Notes that the guest leaves its core. Until it {@link #arrive}s, the figures may only be read.
   */
  public void leave() {
    observer.onEnd();
    counts.leave();
  }

  /** Follows the guest on the hardware thread that it has moved to, whose core is the caller. */
  public void arrive(CoreModel nextCore, int thread, Observer nextObserver) {
    observer = nextObserver;
    if (!isWarmingUp() && !isComplete()) {
      observer.onBegin();
    }
    core = nextCore;
    counts.arrive(nextCore, thread);
    setMark(mark);
  }

  /** Adds one to the counter {@code migrations}, which a guest that has never moved lacks. */
  public void countMigration() {
    counts.countMigration();
  }

  /** Returns how many instructions the thread has committed, in the region or not. */
  public long committed() {
    return committed;
  }

  /** Whether the region is still to come. */
  public boolean isWarmingUp() {
    return atStart == null;
  }

  /** Whether the region is over. */
  public boolean isComplete() {
    return frozen != null;
  }

  /** Returns the counters for the region, or for as much of it as has run. */
  public Counters counters() {
    if (frozen != null) {
      return frozen;
    }
    Counters now = counts.read();
    return now.since(atStart == null ? now : atStart);
  }

  /** Returns how far the clock moved in the region, or in as much of it as has run. */
  public long elapsed() {
    return isWarmingUp() ? 0 : (isComplete() ? clockAtEnd : clock.getAsLong()) - clockAtStart;
  }

  /** Says so if the program ended before its region did. */
  public Optional<String> shortfall() {
    return region.shortfall(isComplete() ? Long.MAX_VALUE : committed);
  }
}
