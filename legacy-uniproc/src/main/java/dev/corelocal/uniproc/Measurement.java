package dev.corelocal.uniproc;

import dev.corelocal.uniproc.cache.L2Link;
import dev.corelocal.uniproc.config.Machine;
import dev.corelocal.uniproc.guest.Guest;
import dev.corelocal.uniproc.pipeline.Pipeline;
import dev.corelocal.uniproc.stats.Counters;
import java.util.Optional;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** Takes the pipeline through a program's {@link Region}, and keeps the counters for that alone. */
public final class Measurement {
  private final Guest guest;
  private final Region region;
  private final LongSupplier clock;

  /** The count of committed instructions at which the next reading is taken. */
  private long mark;

  private long committed;
  private @Nullable Counters atStart;
  private @Nullable Counters frozen;
  private long clockAtStart;
  private long clockAtEnd;

  private Measurement(Guest guest, Region region, LongSupplier clock) {
    this.guest = guest;
    this.region = region;
    this.clock = clock;
  }

  /** Fast-forwards a guest, and puts it on a fresh pipeline. */
  public static Measurement start(Machine machine, Guest guest, L2Link link, Region region) {
    return start(machine, guest, link, region, Pipeline::cycle);
  }

  /**
   * As {@link #start(Machine, Guest, L2Link, Region)}, for a core whose frequency may change.
   *
   * @param clock counts cycles at the frequency that the core was configured with
   */
  public static Measurement start(
      Machine machine, Guest guest, L2Link link, Region region, LongSupplier clock) {
    long skipped = guest.runFunctional(region.fastForward());
    Pipeline.reset(machine, guest, link);
    // The guest's clock has run at a cycle an instruction so far, and must not go back.
    guest.setClock(() -> skipped + clock.getAsLong());
    Measurement measurement = new Measurement(guest, region, clock);
    measurement.setMark(region.warmup());
    measurement.readAtMark();
    return measurement;
  }

  /** Steps the pipeline, even after the region. Returns false once the program has ended. */
  public boolean step() {
    if (guest.hasEnded()) {
      return false;
    }
    committed = Pipeline.step();
    readAtMark();
    return true;
  }

  /** Steps until the region or the program ends. */
  public void runToEndOfRegion() {
    while (!isComplete() && !guest.hasEnded()) {
      step();
    }
  }

  private void readAtMark() {
    if (committed != mark) {
      return;
    }
    if (atStart == null) {
      atStart = Pipeline.counters();
      clockAtStart = clock.getAsLong();
      setMark(committed + region.instructions());
    } else {
      frozen = Pipeline.counters().since(atStart);
      clockAtEnd = clock.getAsLong();
      setMark(Long.MAX_VALUE);
    }
  }

  private void setMark(long count) {
    mark = count;
    Pipeline.commitUpTo(count);
  }

  /** Returns how many instructions the pipeline has committed, in the region or not. */
  public long committed() {
    return committed;
  }

  /** Whether the region is still to come. */
  public boolean isWarmingUp() {
    return atStart == null;
  }

  /** Whether the region's quota has been reached. */
  public boolean isComplete() {
    return frozen != null;
  }

  /** Returns the counters for the region, or for as much of it as has run. */
  public Counters counters() {
    if (frozen != null) {
      return frozen;
    }
    Counters now = Pipeline.counters();
    return now.since(atStart == null ? now : atStart);
  }

  /** Returns how far the clock moved in the region, or in as much of it as has run. */
  public long elapsed() {
    return isWarmingUp() ? 0 : (isComplete() ? clockAtEnd : clock.getAsLong()) - clockAtStart;
  }

  /** Says so if the program ended before its region did. */
  public Optional<String> shortfall() {
    if (committed <= region.warmup()) {
      return Optional.of(
          "the program ended during fast-forward or warm-up, so nothing was measured");
    }
    if (region.hasQuota() && !isComplete()) {
      return Optional.of(
          "the program ended after %s of the %s instructions to be measured"
              .formatted(committed - region.warmup(), region.instructions()));
    }
    return Optional.empty();
  }
}
