package dev.corelocal.experiments.spi.report;

import dev.corelocal.engine.plugin.CoreView;
import java.util.ArrayList;
import java.util.List;

/** The counts below the L2 that {@code intervals.csv} has for a chip with those levels. */
enum MemoryColumn {
  L3_MISSES("l3Misses", "l3.misses"),
  BYTES("memoryBytes", "memory.bytes"),
  ROW_HITS("rowHits", "memory.rowHits"),
  ROW_MISSES("rowMisses", "memory.rowMisses"),
  ROW_CONFLICTS("rowConflicts", "memory.rowConflicts"),
  QUEUE_CYCLES("queueCycles", "memory.queueCycles");

  final String heading;
  final String counter;

  MemoryColumn(String heading, String counter) {
    this.heading = heading;
    this.counter = counter;
  }

  /** Goes by any core's parameters, since the header is written before there are counters. */
  static List<MemoryColumn> of(CoreView core) {
    boolean hasPrivateL2 = Boolean.parseBoolean(core.parameter("l2.private").orElse("false"));
    boolean hasDram = core.parameter("memory.model").orElse("").startsWith("ddr");
    List<MemoryColumn> columns = new ArrayList<>();
    if (hasPrivateL2 && core.parameter("l3.size", 0) > 0) {
      columns.add(L3_MISSES);
    }
    if (hasPrivateL2 || hasDram) {
      columns.add(BYTES);
    }
    if (hasDram) {
      columns.addAll(List.of(ROW_HITS, ROW_MISSES, ROW_CONFLICTS, QUEUE_CYCLES));
    }
    return List.copyOf(columns);
  }
}
