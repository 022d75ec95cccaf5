package dev.corelocal.chip.internal;

import static com.google.common.truth.Truth.assertThat;

import dev.corelocal.chip.spi.config.Experiment;
import dev.corelocal.chip.spi.workload.BuiltInPrograms;
import dev.corelocal.engine.Mode;
import dev.corelocal.uniproc.spi.config.Domain;
import dev.corelocal.uniproc.spi.config.Parameter;
import dev.corelocal.uniproc.spi.config.Preset;
import dev.corelocal.uniproc.spi.measurement.Region;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A key that is accepted has an effect. */
class ParameterEffectTest {
  /** Structures so small that programs of a few KiB overflow them. */
  private static final Map<String, String> CRAMPED =
      Map.of(
          "l1i.size", "512",
          "l1i.assoc", "2",
          "l1i.line", "32",
          "l1d.size", "2KiB",
          "l2.size", "16KiB",
          "l2.prefetcher", "stride",
          "branch.btb_entries", "16",
          "tlb.assoc", "1",
          "tlb.data_entries", "8",
          "tlb.instruction_entries", "2");

  private static final Map<String, String> OTHER_VALUES =
      Map.of(
          "l1i.size", "128",
          "l1d.size", "512",
          "l2.size", "4KiB",
          "l2.line", "128",
          "l2.replacement", "srrip",
          "l2.prefetcher", "next_line",
          "branch.btb_entries", "4",
          "tlb.assoc", "2",
          "branch.predictor", "bimodal",
          "core.disambiguation", "conservative");

  private static List<Map<String, Long>> baseline;

  private static List<Map<String, Long>> run(Map<String, String> settings) throws Exception {
    Experiment experiment =
        Experiments.of(settings, new Region(0, 0, 60_000), BuiltInPrograms.NAMES);
    return Experiments.counters(Experiments.run(experiment, Mode.INDEPENDENT));
  }

  @BeforeAll
  static void runBaseline() throws Exception {
    baseline = run(CRAMPED);
  }

  /** The keys left out act on what these programs lack, and have exact tests of their own. */
  static Stream<Parameter> keys() {
    String others =
        "CORE_(FREQUENCY|MODEL|THREADS|CPI|MEMORY)|.*_(DIVIDE|SQRT)|TLB_INSTRUCTION_ENTRIES|L2_PARTITION"
            + "|GUEST_.*|CORE_FETCH_POLICY|CHIP_.*|L2_(TRANSFER|INVALIDATION)_LATENCY";
    return Arrays.stream(Parameter.values())
        .filter(key -> !key.isOptional() && !key.name().matches(others));
  }

  @ParameterizedTest
  @MethodSource("keys")
  void changingAParameterChangesTheFigures(Parameter parameter) throws Exception {
    Map<String, String> settings = new HashMap<>(CRAMPED);
    String other = OTHER_VALUES.get(parameter.key());
    settings.put(parameter.key(), other == null ? extreme(parameter) : other);

    assertThat(run(settings)).isNotEqualTo(baseline);
  }

  private static String extreme(Parameter parameter) {
    Domain.Range range = (Domain.Range) parameter.domain();
    boolean isLeast = parameter.valueIn(Preset.MODERN).equals(range.format(range.least()));
    return range.format(isLeast ? Math.min(range.most(), 40) : range.least());
  }
}
