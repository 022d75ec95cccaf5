package dev.corelocal.uniproc;

import dev.corelocal.uniproc.cache.L2Link;
import dev.corelocal.uniproc.config.Machine;
import dev.corelocal.uniproc.linux.GuestProcess;
import dev.corelocal.uniproc.pipeline.Pipeline;
import dev.corelocal.uniproc.stats.Counters;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Takes the pipeline through a program's {@link Region}, and keeps the counters for that alone. */
public final class Measurement {
  private final GuestProcess process;
  private final Region region;

  /** The count of committed instructions at which the next reading is taken. */
  private long mark;

  private long committed;
  private @Nullable Counters atStart;
  private @Nullable Counters frozen;

  private Measurement(GuestProcess process, Region region) {
    this.process = process;
    this.region = region;
  }

  /** Fast-forwards a process, and puts it on a fresh pipeline. */
  public static Measurement start(
      Machine machine, GuestProcess process, L2Link link, Region region) {
    long skipped = process.runFunctional(region.fastForward());
    Pipeline.reset(machine, process, link);
    // The guest's clock has run at a cycle an instruction so far, and must not go back.
    process.hart().setClock(() -> skipped + Pipeline.cycle());
    Measurement measurement = new Measurement(process, region);
    measurement.setMark(region.warmup());
    measurement.readAtMark();
    return measurement;
  }

  /** Steps the pipeline, even after the region. Returns false once the program has ended. */
  public boolean step() {
    if (process.hasEnded()) {
      return false;
    }
    committed = Pipeline.step();
    readAtMark();
    return true;
  }

  /** Steps until the region or the program ends. */
  public void runToEndOfRegion() {
    while (!isComplete() && !process.hasEnded()) {
      step();
    }
  }

  private void readAtMark() {
    if (committed != mark) {
      return;
    }
    if (atStart == null) {
      atStart = Pipeline.counters();
      setMark(committed + region.instructions());
    } else {
      frozen = Pipeline.counters().since(atStart);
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
