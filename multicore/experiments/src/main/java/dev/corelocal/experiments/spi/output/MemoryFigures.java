package dev.corelocal.experiments.spi.output;

import dev.corelocal.chip.results.CoreReport;
import dev.corelocal.uniproc.spi.stats.Counters;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What one or more cores got from main memory. Only some chips count that. Immutable. */
public final class MemoryFigures {
  /** The counters of how DRAM found the row of a read. */
  public static final List<String> ROW_OUTCOMES =
      List.of("memory.rowHits", "memory.rowMisses", "memory.rowConflicts");

  private static final String BYTES = "memory.bytes";
  private static final String ROW_HITS = "memory.rowHits";
  private static final double BYTES_PER_GIGABYTE = 1e9;

  private final List<CoreReport> cores;
  private final Counters totals = new Counters();

  /** Adds up some cores. */
  public MemoryFigures(List<CoreReport> cores) {
    this.cores = List.copyOf(cores);
    cores.forEach(core -> core.counters().forEach(totals::add));
  }

  /** Whether the memory is DRAM, and so has rows and queues. */
  public boolean hasDram() {
    return totals.asMap().containsKey(ROW_HITS);
  }

  private boolean hasTraffic() {
    return totals.asMap().containsKey(BYTES);
  }

  /** Returns the sum of the cores' bandwidths, each over its own measured time. */
  public double gigabytesPerSecond() {
    double sum = 0;
    for (CoreReport core : cores) {
      sum += core.seconds() == 0 ? 0 : core.count(BYTES) / core.seconds() / BYTES_PER_GIGABYTE;
    }
    return sum;
  }

  /** Returns a counter's mean over the reads that DRAM has served, or 0 if there were none. */
  public double perDramRead(String counter) {
    long reads = ROW_OUTCOMES.stream().mapToLong(totals::get).sum();
    return reads == 0 ? 0 : (double) totals.get(counter) / reads;
  }

  private double queueCyclesPerRead() {
    return perDramRead("memory.queueCycles");
  }

  /** Returns the figures that this chip has, by their names in {@code stats.json}. */
  Map<String, Double> asMap() {
    Map<String, Double> figures = new LinkedHashMap<>();
    if (hasTraffic()) {
      figures.put("memory.gigabytesPerSecond", gigabytesPerSecond());
    }
    if (hasDram()) {
      figures.put("memory.rowHitRate", perDramRead(ROW_HITS));
      figures.put("memory.queueCyclesPerRead", queueCyclesPerRead());
    }
    return figures;
  }

  /** Returns a row for each core and one for them all, if the chip counts its memory's traffic. */
  public Optional<Table> table() {
    if (!hasTraffic()) {
      return Optional.empty();
    }
    Table table =
        new Table()
            .column("core", "%1s")
            .column("workload", "%s")
            .column("memory reads", "%,d")
            .column("writes", "%,d")
            .column("GB/s", "%.2f")
            .columnIf(hasDram(), "row hits", "%.1f%%")
            .columnIf(hasDram(), "cycles queued", "%.1f");
    for (int id = 0; id < cores.size(); id++) {
      CoreReport core = cores.get(id);
      new MemoryFigures(List.of(core)).addRow(table, Integer.toString(id), core.workload());
    }
    if (cores.size() > 1) {
      addRow(table, "all", "");
    }
    return Optional.of(table);
  }

  private void addRow(Table table, String core, String workload) {
    table.row(
        core,
        workload,
        totals.get("memory.reads"),
        totals.get("memory.writes"),
        gigabytesPerSecond(),
        100 * perDramRead(ROW_HITS),
        queueCyclesPerRead());
  }
}
