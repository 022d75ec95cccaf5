package dev.corelocal.experiments.spi.report;

import dev.corelocal.experiments.internal.page.Axis;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** The L3 and main memory over time. A series stays empty if the chip lacks its level. */
final class MemorySeries {
  private static final double MICROSECONDS_PER_SECOND = 1e6;
  private static final double BYTES_PER_GIGABYTE = 1e9;

  final ChipSeries l3Misses;
  final ChipSeries bandwidth;
  final ChipSeries rowHits;
  final ChipSeries queueing;

  MemorySeries(CoreGroups groups) {
    l3Misses = new ChipSeries(new Axis("L3 misses", "per µs"), groups);
    bandwidth = new ChipSeries(new Axis("Memory bandwidth", "GB/s"), groups);
    rowHits = new ChipSeries(new Axis("Row hits", "%"), groups);
    queueing = new ChipSeries(new Axis("Queueing of a DRAM read", "cycles"), groups);
  }

  List<ChipSeries> all() {
    return List.of(l3Misses, bandwidth, rowHits, queueing);
  }

  /** Adds one part's counts of an interval to its lanes. */
  void add(
      Function<ChipSeries, BucketedSeries> lane,
      int bucket,
      Map<MemoryColumn, Long> counts,
      double seconds) {
    if (counts.containsKey(MemoryColumn.L3_MISSES)) {
      lane.apply(l3Misses)
          .add(bucket, count(counts, MemoryColumn.L3_MISSES), seconds * MICROSECONDS_PER_SECOND);
    }
    if (counts.containsKey(MemoryColumn.BYTES)) {
      lane.apply(bandwidth)
          .add(bucket, count(counts, MemoryColumn.BYTES) / BYTES_PER_GIGABYTE, seconds);
    }
    if (counts.containsKey(MemoryColumn.ROW_HITS)) {
      double hits = count(counts, MemoryColumn.ROW_HITS);
      double reads =
          hits + count(counts, MemoryColumn.ROW_MISSES) + count(counts, MemoryColumn.ROW_CONFLICTS);
      lane.apply(rowHits).add(bucket, 100 * hits, reads);
      lane.apply(queueing).add(bucket, count(counts, MemoryColumn.QUEUE_CYCLES), reads);
    }
  }

  private static double count(Map<MemoryColumn, Long> counts, MemoryColumn column) {
    return counts.getOrDefault(column, 0L).doubleValue();
  }
}
