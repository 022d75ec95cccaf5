package dev.corelocal.memory.internal.dram;

import static com.google.common.truth.Truth.assertThat;
import static dev.corelocal.memory.internal.dram.RowOutcome.CONFLICT;
import static dev.corelocal.memory.internal.dram.RowOutcome.HIT;
import static dev.corelocal.memory.internal.dram.RowOutcome.MISS;
import static dev.corelocal.memory.internal.dram.Traffic.Access.read;
import static dev.corelocal.memory.internal.dram.Traffic.Access.write;

import dev.corelocal.memory.internal.dram.CommandRecorder.Entry;
import dev.corelocal.memory.internal.dram.DramRun.Answer;
import dev.corelocal.memory.internal.dram.Traffic.Access;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Latencies and bandwidths against arithmetic. Unless a test says otherwise, there is one rank of
 * DDR4 with no refresh, a cycle is a DRAM clock, and a request is first seen one clock later.
 */
class ControllerTest {
  private static final long ROW = 8192;

  /** The distance to another row of the same bank, for every configuration here. */
  private static final long SAME_BANK = 1 << 24;

  @ParameterizedTest
  @CsvSource({
    // 1 + CL + burst, then tRCD more, then tRP more.
    "ddr4_3200, 1600000000, 64, 0, 27, 49, 71",
    "ddr5_4800, 2400000000, 64, 0, 49, 88, 127",
    "ddr4_3200, 1600000000, 32, 100, 127, 149, 171",
    // Three more bursts, tCCD_L apart.
    "ddr4_3200, 1600000000, 256, 0, 51, 73, 95",
    // 48, 87 and 126 clocks are 60, 108.75 and 157.5 cycles.
    "ddr5_4800, 3000000000, 64, 90, 151, 199, 248"
  })
  void idleReadsTakeTheSumOfTheirTimings(
      String model, long hertz, int line, int controller, long hit, long miss, long conflict) {
    Map<String, String> keys =
        keys(
            "memory.model=" + model,
            "l1i.line=32",
            "l1d.line=32",
            "l2.line=" + line,
            "memory.controller_latency=" + controller);
    // At 3 GHz, a DDR5 clock comes a quarter of a cycle after each of these.
    DramRun run =
        DramRun.of(keys, hertz, List.of(read(1, 0), read(1001, line), read(2001, SAME_BANK)));

    assertThat(outcomes(run)).containsExactly(MISS, HIT, CONFLICT).inOrder();
    assertThat(latencies(run)).containsExactly(miss, hit, conflict).inOrder();
    for (Answer answer : run.answers) {
      assertThat(answer.latency())
          .isEqualTo(Dram.idleLatencyCycles(run.machine, hertz, answer.row()));
    }
  }

  @Test
  void aClosedPageIsNeitherHitNorInTheWay() {
    DramRun run =
        run(List.of(read(0, 0), read(500, 64), read(1000, SAME_BANK)), "memory.page_policy=closed");

    assertThat(outcomes(run)).containsExactly(MISS, MISS, MISS);
    assertThat(latencies(run)).containsExactly(49L, 49L, 49L);
  }

  @ParameterizedTest
  @CsvSource({
    // One burst after another: the peak, 25.6 and 19.2 GB/s.
    "ddr4_3200, line_interleaved, 64, 4",
    "ddr5_4800, line_interleaved, 64, 8",
    "ddr4_3200, permuted, 64, 4",
    "ddr5_4800, permuted, 64, 8",
    // A new row of one bank each time: tRAS + tRP.
    "ddr4_3200, row_interleaved, 16777216, 74",
    "ddr5_4800, row_interleaved, 16777216, 116",
    // One row again and again: tCCD_L.
    "ddr4_3200, row_interleaved, 0, 8",
    "ddr5_4800, row_interleaved, 0, 12",
    // A new row of the next bank each time: four in tFAW + 1, since the fourth read takes the
    // command bus 3 x tRRD_S + tRCD = tFAW after the first activate.
    "ddr4_3200, row_interleaved, 16785408, 8.75"
  })
  void aStreamRunsAtTheRateOfItsTightestRule(
      String model, String mapping, long stride, double clocksPerLine) {
    DramRun run =
        run(
            each(8000, i -> read(0, i * stride)),
            "memory.model=" + model,
            "memory.mapping=" + mapping);

    long clocks = run.answers.get(7000).doneCycle() - run.answers.get(1000).doneCycle();
    assertThat(clocks / 6000.0).isWithin(clocksPerLine / 1000).of(clocksPerLine);
  }

  @Test
  void channelsMultiplyBandwidthAndRefreshTakesItsShare() {
    int lines = 4 * 30_000;
    DramRun run =
        run(
            each(lines, i -> read(0, 64L * i)),
            "memory.mapping=permuted",
            "memory.channels=4",
            "memory.refresh=true");

    // From one read to the next across a refresh: tRTP, tRP, tRFC and tRCD in place of a burst.
    int lostClocks = 12 + 22 + 560 + 22 - 4;
    long refreshes = run.lastDoneCycle() / 12_480;
    assertThat((double) run.lastDoneCycle())
        .isWithin(250)
        .of(49.0 + lines + refreshes * lostClocks);
  }

  @Test
  void refreshKeepsItsTimeOverTenTrillionIdleCycles() {
    long due = 10_000_000_000_000L / 12_480 * 12_480;
    DramRun run = run(List.of(read(0, 0), read(due + 100, 0)), "memory.refresh=true");

    assertThat(outcomes(run)).containsExactly(MISS, MISS);
    assertThat(run.lastDoneCycle()).isEqualTo(due + 560 + 22 + 22 + 4);
    assertThat(run.channels.get(0).entries.size()).isLessThan(10);
  }

  @Test
  void sixteenRowHitsPassAnOlderConflict() {
    List<Access> accesses = new ArrayList<>(List.of(read(0, 0), read(0, SAME_BANK)));
    accesses.addAll(each(50, i -> read(0, 64L * i)));

    assertThat(run(accesses).answers.get(1 + 16).number()).isEqualTo(1);
  }

  /** Row hits that keep the data bus full never leave the gap that another rank needs. */
  @Test
  void aReadIsPassedByAtMostTwiceWhatTheQueuesHold() {
    List<Access> accesses = new ArrayList<>(each(2000, i -> read(0, i % 4 * ROW)));
    accesses.add(100, read(0, 16 * ROW));

    DramRun run = run(accesses, "memory.ranks=2");

    assertThat(run.answers.get(100 + 2 * (64 + 64)).number()).isEqualTo(100);
  }

  @Test
  void aQueueOfOneServesInOrder() {
    DramRun run = run(List.of(read(0, 0), read(0, SAME_BANK), read(0, 64)), "memory.read_queue=1");

    assertThat(outcomes(run)).containsExactly(MISS, CONFLICT, CONFLICT).inOrder();
  }

  @Test
  void aQueuedWriteAnswersAReadOfItsLineWithNoCommand() {
    DramRun run = run(List.of(write(0, 0), read(100, 0)));

    assertThat(latencies(run)).containsExactly(27L);
    assertThat(run.channels.get(0).entries).isEmpty();
  }

  @Test
  void anIdleChannelDrainsAboveTheLowWatermark() {
    assertThat(writeCommands(run(each(8, i -> write(i, 64L * i))))).isEmpty();
    assertThat(writeCommands(run(each(9, i -> write(i, 64L * i))))).hasSize(9);
    // Writes of one line merge.
    assertThat(writeCommands(run(each(99, i -> write(i, 0))))).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"31, false", "32, true"})
  void aBusyChannelDrainsAtTheHighWatermark(int writes, boolean drainsAmongReads) {
    List<Access> accesses = new ArrayList<>(each(writes, i -> write(0, ROW + 64L * i)));
    accesses.addAll(each(50, i -> read(0, i * SAME_BANK)));

    DramRun run = run(accesses);

    long lastRead = run.channels.get(0).of(Command.READ).get(49).clock();
    assertThat(writeCommands(run).get(0).clock() < lastRead).isEqualTo(drainsAmongReads);
  }

  @Test
  void aWriteDoesNotPassAReadOfItsLine() {
    // The first write makes the bank ready for another write before it is ready for a read.
    DramRun run = run(List.of(write(0, 0), read(24, 64), write(24, 64)), "memory.write_queue=2");

    assertThat(run.channels.get(0).entries.stream().map(Entry::command).toList())
        .containsExactly(Command.ACTIVATE, Command.WRITE, Command.READ, Command.WRITE)
        .inOrder();
  }

  @Test
  void aReadWaitsUntilTheWritesBeforeItFitTheirQueue() {
    List<Access> accesses = new ArrayList<>(each(1000, i -> write(0, 64L * i)));
    accesses.add(read(0, SAME_BANK));

    DramRun run = run(accesses);

    long done = run.lastDoneCycle();
    assertThat(writeCommands(run).stream().filter(it -> it.clock() < done).count())
        .isAtLeast(1000 - 64);
  }

  private static Map<String, String> keys(String... settings) {
    Map<String, String> keys = new HashMap<>();
    keys.put("memory.model", "ddr4_3200");
    keys.put("memory.channels", "1");
    keys.put("memory.ranks", "1");
    keys.put("memory.mapping", "row_interleaved");
    keys.put("memory.refresh", "false");
    for (String setting : settings) {
      int equals = setting.indexOf('=');
      keys.put(setting.substring(0, equals), setting.substring(equals + 1));
    }
    return keys;
  }

  private static DramRun run(List<Access> accesses, String... settings) {
    Map<String, String> keys = keys(settings);
    return DramRun.of(keys, new DataSheet(keys).megahertz * 1_000_000L, accesses);
  }

  private static List<Access> each(int count, IntFunction<Access> access) {
    return IntStream.range(0, count).mapToObj(access).toList();
  }

  private static List<Long> latencies(DramRun run) {
    return run.inRequestOrder().stream().map(Answer::latency).toList();
  }

  private static List<RowOutcome> outcomes(DramRun run) {
    return run.inRequestOrder().stream().map(Answer::row).toList();
  }

  private static List<Entry> writeCommands(DramRun run) {
    return run.channels.get(0).of(Command.WRITE);
  }
}
