package dev.corelocal.chip.internal;

import static com.google.common.truth.Truth.assertThat;

import dev.corelocal.chip.spi.config.Experiment;
import dev.corelocal.engine.Mode;
import dev.corelocal.uniproc.spi.measurement.Region;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A key of the private L2s, the L3 or DRAM has an effect. */
class HierarchyParameterEffectTest {
  /** Caches so small that all their levels are busy. */
  private static final Map<String, String> CRAMPED =
      Map.of(
          "l1d.size", "1KiB",
          "l1d.prefetcher", "stride",
          "l2.private", "true",
          "l2.size", "4KiB",
          "l3.size", "16KiB",
          "l3.prefetcher", "next_line",
          "memory.model", "ddr4_3200");

  private static List<Map<String, Long>> baseline;

  private static List<Map<String, Long>> run(Map<String, String> settings) throws Exception {
    Experiment experiment =
        Experiments.of(settings, new Region(0, 0, 15_000), List.of("sort", "graph", "stencil"));
    return Experiments.counters(Experiments.run(experiment, Mode.SEQUENTIAL));
  }

  @BeforeAll
  static void runBaseline() throws Exception {
    baseline = run(CRAMPED);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "l1d.replacement=random",
        "l1d.prefetcher=next_line",
        "l1d.prefetch_degree=8",
        "l2.mshrs=1",
        "l2.latency=3",
        "l2.bank_cycles=30",
        "l2.replacement=random",
        "l3.size=0",
        "l3.size=1KiB",
        "l3.assoc=1",
        "l3.latency=9",
        "l3.banks=1",
        "l3.bank_cycles=30",
        "l3.mshrs=1",
        "l3.inclusion=inclusive",
        "l3.inclusion=exclusive",
        "l3.replacement=random",
        "l3.partition=1,1,1",
        "l3.prefetcher=stride",
        "l3.prefetch_degree=1",
        "l3.prefetch_mshrs=1",
        "memory.model=ddr5_4800",
        "memory.model=fixed",
        "memory.placement=scattered",
        "memory.channels=1",
        "memory.ranks=1",
        "memory.bank_groups=1",
        "memory.mapping=line_interleaved",
        "memory.mapping=row_interleaved",
        "memory.page_policy=closed",
        "memory.read_queue=1",
        "memory.write_queue=2",
        "memory.refresh=false",
        "memory.controller_latency=50",
        "memory.t_cl=40",
        "memory.t_rcd=40",
        "memory.t_rp=40",
        "memory.t_ras=400"
      })
  void changingAKeyChangesTheFigures(String assignment) throws Exception {
    String[] parts = assignment.split("=", 2);
    Map<String, String> settings = new HashMap<>(CRAMPED);
    settings.put(parts[0], parts[1]);
    if (assignment.equals("l3.size=0")) {
      settings.remove("l3.prefetcher");
    }

    assertThat(run(settings)).isNotEqualTo(baseline);
  }
}
