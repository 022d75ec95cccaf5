package dev.corelocal.experiments.spi.output;

import static com.google.common.truth.Truth.assertThat;

import dev.corelocal.chip.results.CoreReport;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;

class MemoryFiguresTest {
  private static CoreReport core(double seconds, Map<String, Long> counters) {
    return new CoreReport(
        "sort", counters, seconds, 0, OptionalInt.of(0), Optional.empty(), List.of());
  }

  private static CoreReport onDram(double seconds, long hits, long conflicts, long queueCycles) {
    long reads = hits + 10 + conflicts;
    return core(
        seconds,
        Map.of(
            "memory.reads", reads,
            "memory.writes", 25L,
            "memory.bytes", 64 * (reads + 25),
            "memory.rowHits", hits,
            "memory.rowMisses", 10L,
            "memory.rowConflicts", conflicts,
            "memory.queueCycles", queueCycles));
  }

  @Test
  void bandwidthsAddUpAndRatesAreWeightedByReads() {
    MemoryFigures chip =
        new MemoryFigures(List.of(onDram(1e-6, 80, 10, 500), onDram(4e-6, 20, 270, 7500)));

    assertThat(chip.table().orElseThrow().toString())
        .isEqualTo(
            """
            core  workload  memory reads  writes   GB/s  row hits  cycles queued
               0  sort               100      25   8.00     80.0%            5.0
               1  sort               300      25   5.20      6.7%           25.0
             all                     400      50  13.20     25.0%           20.0
            """);
    assertThat(chip.asMap())
        .containsAtLeast("memory.rowHitRate", 0.25, "memory.queueCyclesPerRead", 20.0);
  }

  @Test
  void fixedMemoryHasOnlyABandwidthAndACoreThatTookNoTimeHasNone() {
    MemoryFigures fixed = new MemoryFigures(List.of(core(0, Map.of("memory.bytes", 0L))));

    assertThat(fixed.asMap()).containsExactly("memory.gigabytesPerSecond", 0.0);
    assertThat(fixed.table().orElseThrow().cells().get(1))
        .containsExactly("0", "sort", "0", "0", "0.00")
        .inOrder();
  }

  @Test
  void onlyAChipWithTheLevelsShowsThem() {
    List<CoreReport> plain = List.of(core(1, Map.of("instructions", 2000L, "l2.misses", 9L)));
    List<CoreReport> withL3 = List.of(core(1, Map.of("instructions", 2000L, "l3.misses", 5L)));

    assertThat(new MemoryFigures(plain).asMap()).isEmpty();
    assertThat(new MemoryFigures(plain).table()).isEmpty();
    assertThat(Summary.table(plain, id -> "quota").toString())
        .containsMatch("L2 MPKI  end\n.* 4.50  quota");
    assertThat(Summary.table(withL3, id -> "quota").toString())
        .containsMatch("L3 MPKI  end\n.* 2.50  quota");
  }
}
