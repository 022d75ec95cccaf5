package dev.corelocal.chip.internal;

import static java.util.Objects.requireNonNull;

import dev.corelocal.engine.Core;
import dev.corelocal.engine.plugin.MeasuredRegions.Boundary;
import dev.corelocal.engine.plugin.MeasuredRegions.Outcome;
import dev.corelocal.engine.plugin.MeasuredRegions.Share;
import dev.corelocal.engine.spi.plugins.RegionProbe;
import dev.corelocal.uniproc.spi.model.CoreModel;
import dev.corelocal.uniproc.spi.stats.Counters;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Records for which regions the hardware threads of one core work, so that energy can be charged to
 * them. The threads share the core in proportion to the instructions that they commit. What is not
 * of {@link RegionProbe} needs the core's statics.
 */
final class RegionLog implements RegionProbe {
  private record OpenRegion(int region, int attempt) {}

  private final Supplier<Counters> coreCounters;
  private final Supplier<List<Outcome>> outcomes;
  private final List<Boundary> boundaries = new ArrayList<>();

  // By hardware thread.
  private final @Nullable OpenRegion[] open;
  private final long[] committed;
  private final long[] committedBefore;

  private @Nullable CoreModel model;
  private long sleptCycles;

  RegionLog(int threads, Supplier<Counters> coreCounters, Supplier<List<Outcome>> outcomes) {
    this.coreCounters = coreCounters;
    this.outcomes = outcomes;
    open = new OpenRegion[threads];
    committed = new long[threads];
    committedBefore = new long[threads];
  }

  void start(CoreModel started) {
    model = started;
  }

  /** Charges a hardware thread's work to a region from now on. */
  void open(int thread, int region, int attempt) {
    addBoundary();
    open[thread] = new OpenRegion(region, attempt);
  }

  /** Charges a hardware thread's work to no region from now on. */
  void close(int thread) {
    if (open[thread] != null) {
      addBoundary();
      open[thread] = null;
    }
  }

  void noteSleep(long cycles) {
    sleptCycles += cycles;
  }

  /** Reads how far each thread has come, as at the end of an interval. */
  void noteCommits() {
    Arrays.setAll(committed, requireNonNull(model)::committed);
  }

  private void addBoundary() {
    noteCommits();
    long cycles = requireNonNull(model).cycle() - sleptCycles;
    boundaries.add(
        new Boundary(Core.currentTime(), cycles, coreCounters.get().asMap(), takeShares()));
  }

  @Override
  public List<Boundary> takeBoundaries() {
    List<Boundary> taken = List.copyOf(boundaries);
    boundaries.clear();
    return taken;
  }

  /** If no thread has committed anything, the open regions have equal shares. */
  @Override
  public List<Share> takeShares() {
    long ofAll = Arrays.stream(committed).sum() - Arrays.stream(committedBefore).sum();
    long regions = Arrays.stream(open).filter(Objects::nonNull).count();
    List<Share> shares = new ArrayList<>();
    for (int thread = 0; thread < open.length; thread++) {
      OpenRegion own = open[thread];
      if (own != null) {
        double instructions = (double) (committed[thread] - committedBefore[thread]);
        double fraction = ofAll == 0 ? 1.0 / regions : instructions / ofAll;
        shares.add(new Share(own.region(), own.attempt(), fraction));
      }
      committedBefore[thread] = committed[thread];
    }
    return List.copyOf(shares);
  }

  @Override
  public List<Outcome> outcomes() {
    return outcomes.get();
  }
}
