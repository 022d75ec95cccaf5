package dev.corelocal.experiments.spi.report;

import dev.corelocal.engine.plugin.ChipView;
import dev.corelocal.engine.plugin.CoreView;
import dev.corelocal.engine.plugin.PartView;
import dev.corelocal.engine.plugin.Series;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;

/** Takes samples of the parts of one chip. */
final class Sampler {
  private static final String INSTRUCTIONS = "instructions";
  private static final String L2_MISSES = "l2.misses";

  private final ChipView chip;
  private final List<Series> series;
  private final List<MemoryColumn> memoryColumns;
  private final List<String> counters = new ArrayList<>(List.of(INSTRUCTIONS, L2_MISSES));
  private Set<String> supplied = Set.of();

  Sampler(ChipView chip, List<MemoryColumn> memoryColumns) {
    this.chip = chip;
    series = chip.series();
    this.memoryColumns = memoryColumns;
    memoryColumns.forEach(column -> counters.add(column.counter));
  }

  /** Looks for counters until it has them all, since a simulator may bring one in late. */
  void beginInterval() {
    if (!supplied.containsAll(counters)) {
      supplied = new HashSet<>(chip.counterNames());
    }
  }

  Sample ofChip() {
    return of(chip, Double.NaN);
  }

  Sample of(CoreView core) {
    return of(core, core.voltageRatio());
  }

  private Sample of(PartView part, double voltageRatio) {
    double[] values = new double[series.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = part.read(series.get(i).fullName()).orElse(Double.NaN);
    }
    return new Sample(
        count(part, INSTRUCTIONS),
        part.cycles(),
        count(part, L2_MISSES),
        memoryCounts(part),
        part.hertz(),
        voltageRatio,
        values);
  }

  private Map<MemoryColumn, Long> memoryCounts(PartView part) {
    if (memoryColumns.isEmpty()) {
      return Map.of();
    }
    Map<MemoryColumn, Long> counts = new EnumMap<>(MemoryColumn.class);
    for (MemoryColumn column : memoryColumns) {
      count(part, column.counter).ifPresent(count -> counts.put(column, count));
    }
    return counts;
  }

  /** Asking for a counter that is not there would earn the user a warning. */
  private OptionalLong count(PartView part, String counter) {
    return supplied.contains(counter) ? OptionalLong.of(part.count(counter)) : OptionalLong.empty();
  }
}
