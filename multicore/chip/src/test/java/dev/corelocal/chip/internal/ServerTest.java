package dev.corelocal.chip.internal;

import static com.google.common.truth.Truth.assertThat;

import dev.corelocal.chip.spi.config.AtEnd;
import dev.corelocal.chip.spi.config.Experiment;
import dev.corelocal.chip.spi.workload.Workload;
import dev.corelocal.engine.Mode;
import dev.corelocal.testing.Campaign;
import dev.corelocal.uniproc.spi.config.Machine;
import dev.corelocal.uniproc.spi.config.Preset;
import dev.corelocal.uniproc.spi.measurement.Region;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The preset {@code server} has the latencies and the bandwidth that its keys say. */
class ServerTest {
  private static final long CODE = 0x40_0000;
  private static final long DATA = 0x1000_0000L;
  private static final int LINE_BYTES = 64;
  private static final int POINTER = 40;

  /** Leaves the caches and memory alone to decide a load's time. */
  private static final Map<String, String> BARE =
      Map.of(
          "l1d.prefetcher", "none",
          "l2.prefetcher", "none",
          "l3.replacement", "lru",
          "tlb.l2_entries", "0",
          "tlb.miss_penalty", "0");

  @TempDir Path folder;

  private List<Map<String, Long>> run(
      Records records, int copies, Region region, Map<String, String> settings) throws Exception {
    Path file = Files.write(folder.resolve("t.trace"), records.bytes());
    Machine machine = Machine.of(Preset.SERVER, settings);
    Experiment experiment =
        new Experiment(
            machine,
            3_000_000_000L,
            Collections.nCopies(copies, machine),
            Collections.nCopies(copies, Workload.parse(file.toString(), Path.of(""))),
            region,
            AtEnd.STOP);
    return Experiments.counters(Experiments.run(experiment, Mode.SEQUENTIAL));
  }

  /** Follows a random cycle through so many KiB, once untimed, and returns the cycles per load. */
  private double chase(int kibibytes, Map<String, String> more) throws Exception {
    List<Integer> lines =
        new ArrayList<>(IntStream.range(0, kibibytes * 1024 / LINE_BYTES).boxed().toList());
    Collections.shuffle(lines, new Random(1));
    int measured = 4000;
    Records records = new Records(/* cloudsuite= */ false);
    for (int load = 0; load < lines.size() + 2 * measured; load++) {
      long address = DATA + (long) LINE_BYTES * lines.get(load % lines.size());
      records.at(CODE + 4L * (load % 16)).writing(POINTER).reading(POINTER).loading(address);
    }
    Map<String, String> settings = new HashMap<>(BARE);
    settings.putAll(more);
    Region region = new Region(0, lines.size(), measured, measured);
    return (double) run(records, 1, region, settings).get(0).get("cycles") / measured;
  }

  @Test
  void pointerChaseShowsTheLatencyOfEachCache() throws Exception {
    assertThat(chase(32, Map.of())).isWithin(0.05).of(5);
    assertThat(chase(512, Map.of())).isWithin(0.05).of(5 + 11);
    assertThat(chase(6 * 1024, Map.of())).isWithin(0.05).of(5 + 11 + 50);
  }

  @Test
  void pointerChaseBeyondTheL3ShowsTheTimeToOpenARowAndReadIt() throws Exception {
    Map<String, String> smallAndRegular =
        Map.of("l3.size", "2MiB", "memory.page_policy", "closed", "memory.refresh", "false");
    // tRCD, CL and a burst are 39, 40 and 8 clocks at 2.4 GHz. Crossing the clocks takes up to two.
    double dramCycles = (39 + 40 + 8) * 3 / 2.4;

    assertThat(chase(6 * 1024, smallAndRegular)).isWithin(3).of(5 + 11 + 50 + 90 + dramCycles);
  }

  private static Records stream(int lines, boolean stores) {
    Records records = new Records(/* cloudsuite= */ false);
    for (long line = 0; line < lines; line++) {
      long address = DATA + line * LINE_BYTES;
      records
          .at(CODE + 4 * (line % 16))
          .loading(stores ? 0 : address)
          .storing(stores ? address : 0);
    }
    return records;
  }

  @Test
  void streamsReachTheBandwidthOfTheChannels() throws Exception {
    Region region = new Region(0, 2000, 12_000);

    List<Map<String, Long>> cores =
        run(stream(30_000, /* stores= */ false), 4, region, Map.of("memory.channels", "2"));

    double bytesPerSecond =
        cores.stream().mapToDouble(it -> it.get("memory.bytes") * 3e9 / it.get("cycles")).sum();
    // Two channels move 4 bytes 4,800M times a second, but for 295 ns of refresh in every 3,900.
    double peak = 2 * 4 * 4.8e9;
    assertThat(bytesPerSecond).isAtLeast(0.97 * peak * (1 - 295.0 / 3900));
    assertThat(bytesPerSecond).isAtMost(peak);
  }

  @Campaign
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void noneOfSixteenMemoryBoundCopiesStarves(boolean stores) throws Exception {
    Map<String, String> settings =
        Map.of("memory.channels", "1", "l2.size", "32KiB", "l3.size", "256KiB", "l3.mshrs", "64");

    List<Map<String, Long>> cores =
        run(stream(6000, stores), 16, new Region(0, 500, 2000), settings);

    var cycles = cores.stream().mapToLong(core -> core.get("cycles")).summaryStatistics();
    assertThat((double) cycles.getMax() / cycles.getMin()).isLessThan(1.25);
  }
}
