package dev.corelocal.chip.internal;

import static com.google.common.truth.Truth.assertThat;

import dev.corelocal.chip.spi.config.Experiment;
import dev.corelocal.engine.Mode;
import dev.corelocal.uniproc.spi.measurement.Region;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a core's tables hold after a functional warm-up, against arithmetic on built traces. */
class WarmedTablesTest {
  private static final long CODE = 0x40_0000;
  private static final long DATA = 0x1000_0000;
  private static final int LINE = 64;
  private static final int PAGE = 4096;
  private static final int L1_LINES = 512;

  @TempDir Path folder;

  private final Records trace = new Records(/* cloudsuite= */ false);

  /** Returns the counters of the records after those that warm. */
  private Map<String, Long> afterWarming(long records, String... settings) throws Exception {
    return measure(new Region(0, records, 0, Region.TO_THE_END), settings);
  }

  private Map<String, Long> afterSkipping(long records, String... settings) throws Exception {
    return measure(new Region(records, 0, Region.TO_THE_END), settings);
  }

  private Map<String, Long> measure(Region region, String... settings) throws Exception {
    Path file = Files.write(folder.resolve("built.trace"), trace.bytes());
    Map<String, String> keys = new HashMap<>();
    for (String setting : settings) {
      keys.put(setting.split("=", 2)[0], setting.split("=", 2)[1]);
    }
    Experiment experiment = Experiments.of(keys, region, List.of(file.toString()));
    return Experiments.run(experiment, Mode.SEQUENTIAL).cores().get(0).counters();
  }

  private void load(long start, int lines) {
    for (long line = 0; line < lines; line++) {
      trace.at(CODE).loading(start + line * LINE);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"core.model=out_of_order", "core.threads=2", "core.model=in_order"})
  void loopThatFitsMissesNowhereFromTheFirstInstruction(String core) throws Exception {
    for (long i = 0; i < 2 * L1_LINES; i++) {
      trace.at(CODE + i % L1_LINES * LINE).loading(DATA + i % L1_LINES * LINE);
    }
    long lines = L1_LINES;
    long pages = lines * LINE / PAGE;

    assertThat(afterSkipping(lines, core))
        .containsAtLeast(
            "l1i.misses", lines, "l1d.misses", lines, "itlb.misses", pages, "dtlb.misses", pages);
    assertThat(afterWarming(lines, core))
        .containsAtLeast(
            "instructions",
            lines,
            "l1d.accesses",
            lines,
            "l1i.misses",
            0L,
            "l1d.misses",
            0L,
            "itlb.misses",
            0L,
            "dtlb.misses",
            0L,
            "l2.accesses",
            0L);
  }

  @Test
  void fixedCpiCoreTakesACycleForEachLoadOfAWarmedLine() throws Exception {
    load(DATA, L1_LINES);
    load(DATA, L1_LINES);

    assertThat(afterWarming(L1_LINES, "core.model=fixed_cpi", "core.cpi=1"))
        .containsAtLeast("l1d.misses", 0L, "cpiStack.memory", 0L, "cpiStack.base", (long) L1_LINES);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "core.model=out_of_order",
        "core.threads=2",
        "core.model=in_order",
        "l2.replacement=srrip"
      })
  void loopThatFitsOnlyTheL2MissesOnlyInTheL1(String setting) throws Exception {
    load(DATA, 8 * L1_LINES);
    load(DATA, 8 * L1_LINES);

    assertThat(afterWarming(8 * L1_LINES, setting))
        .containsAtLeast("l1d.misses", 8L * L1_LINES, "l2.misses", 0L);
  }

  @Test
  void linesThatTheWarmupWroteAreWrittenBack() throws Exception {
    for (long line = 0; line < 100; line++) {
      trace.at(CODE).storing(DATA + line * LINE);
    }
    load(2 * DATA, L1_LINES);

    assertThat(afterSkipping(100)).containsEntry("l2.writebacks", 0L);
    assertThat(afterWarming(100)).containsAtLeast("l2.writebacks", 100L, "stores", 0L);
  }

  @Test
  void prefetcherIsAheadOfAStreamFromTheStart() throws Exception {
    load(DATA, 104);

    assertThat(afterWarming(100)).containsEntry("l2.misses", 4L);
    assertThat(afterWarming(100, "l2.prefetcher=stride"))
        .containsAtLeast("l2.misses", 0L, "l2.usefulPrefetches", 4L);
  }

  @ParameterizedTest
  @ValueSource(strings = {"core.model=out_of_order", "core.threads=2", "core.model=in_order"})
  void learntBranchesTargetsAndReturnsAreNeverMispredicted(String core) throws Exception {
    for (int round = 0; round < 200; round++) {
      // A branch that only its history foretells, a call, an indirect jump, and a return.
      trace.at(CODE).reading(Records.IP, Records.FLAGS).writing(Records.IP).taken(round % 3 == 0);
      trace
          .at(CODE + 8)
          .reading(Records.IP, Records.SP)
          .writing(Records.IP, Records.SP)
          .taken(true);
      trace.at(CODE + 100).reading(40).writing(Records.IP).taken(true);
      trace.at(CODE + 200).reading(Records.SP).writing(Records.IP, Records.SP).taken(true);
      trace.at(CODE + 12);
    }
    long untilInsideACall = 5 * 100 + 2;

    assertThat(afterSkipping(untilInsideACall, core).get("mispredictions")).isAtLeast(3);
    assertThat(afterWarming(untilInsideACall, core)).containsEntry("mispredictions", 0L);
  }

  @Test
  void warmupCountsRecordsHoweverManyOperationsTheyMake() throws Exception {
    for (int i = 0; i < 5000; i++) {
      trace.at(CODE).loading(DATA, DATA + 8, i < 3007 ? 0 : DATA + 16).storing(DATA, DATA + 8);
    }

    assertThat(measure(new Region(400, 2500, 100, 11)))
        .containsAtLeast("instructions", 11L, "loads", 7 * 2 + 4 * 3L);
  }
}
