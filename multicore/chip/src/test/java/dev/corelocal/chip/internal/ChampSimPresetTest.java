package dev.corelocal.chip.internal;

import static com.google.common.truth.Truth.assertThat;
import static dev.corelocal.chip.internal.Records.FLAGS;
import static dev.corelocal.chip.internal.Records.IP;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.corelocal.BadInputException;
import dev.corelocal.chip.Chip;
import dev.corelocal.chip.results.CoreReport;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;
import java.util.function.ObjIntConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The timing of the preset {@code champsim}, and of the mechanisms that it turns on. */
class ChampSimPresetTest {
  private static final long CODE = 0x40_0000;
  private static final long DATA = 0x7ffc_0000_0000L;
  private static final int ROUNDS = 2000;
  private static final double CLOSE = 0.1;

  @TempDir Path folder;

  private CoreReport run(String workload, long warmup, String... settings) throws Exception {
    Chip.Builder chip =
        Chip.builder().set("preset", "champsim").set("run.warmup", warmup).addWorkload(workload);
    for (int i = 0; i < settings.length; i += 2) {
      chip.set(settings[i], settings[i + 1]);
    }
    CoreReport core = chip.build().run().cores().get(0);
    assertThat(core.fault()).isEmpty();
    return core;
  }

  private String file(Records records) throws Exception {
    return Files.write(Files.createTempFile(folder, "records", ""), records.bytes()).toString();
  }

  /** Returns a counter's mean over {@link #ROUNDS} rounds, after as many to warm up. */
  private double perRound(String counter, ObjIntConsumer<Records> round, String... settings)
      throws Exception {
    Records records = new Records(/* cloudsuite= */ false);
    for (int i = 0; i < 2 * ROUNDS; i++) {
      round.accept(records, i);
    }
    return (double) run(file(records), records.instructions / 2, settings).count(counter) / ROUNDS;
  }

  private static ObjIntConsumer<Records> chase(int lines, int strideBytes) {
    return (trace, i) ->
        trace.at(CODE).writing(9).reading(9).loading(DATA + (long) (i % lines) * strideBytes);
  }

  @Test
  void loadToUseIsTheSumOfTheLevelsReached() throws Exception {
    assertThat(perRound("cycles", chase(100, 64))).isWithin(CLOSE).of(5);
    assertThat(perRound("cycles", chase(1500, 64))).isWithin(CLOSE).of(5 + 9);
    assertThat(perRound("cycles", chase(1500, 64), "l2.size", "4KiB"))
        .isWithin(CLOSE)
        .of(5 + 9 + 16);
    assertThat(perRound("cycles", chase(128, 4096 + 64))).isWithin(CLOSE).of(5 + 8);
  }

  @Test
  void refreshTakesItsShareOfTheTimeOfAChaseThroughMemory() throws Exception {
    ObjIntConsumer<Records> chase = chase(2 * ROUNDS, 64);
    double never = perRound("cycles", chase, "memory.t_refi", "1000000");
    double often = perRound("cycles", chase, "memory.t_refi", "5000", "memory.t_rfc", "2000");

    // A refresh also closes rows, which spares the next reads a precharge.
    assertThat(never / often).isWithin(0.12).of(1 - 2000 / 5000.0);
    assertThat(
            assertThrows(
                BadInputException.class, () -> perRound("cycles", chase, "memory.t_refi", "600")))
        .hasMessageThat()
        .contains("make it at least " + 2 * (208 + 24 + 24 + 52));
  }

  @Test
  void loadsAtOneOffsetInManyPagesSpreadOverTheBanks() throws Exception {
    ObjIntConsumer<Records> column = (trace, i) -> trace.at(CODE).loading(DATA + 4096L * i);
    double oneBank = perRound("cycles", column, "memory.mapping", "line_interleaved");

    // One bank opens a row every tRAS + tRP, and a DRAM clock is 2.5 cycles.
    assertThat(oneBank).isAtLeast((52 + 24) * 2.5);
    assertThat(perRound("cycles", column)).isLessThan(oneBank / 4);
  }

  @Test
  void renamedLoadTakesOneCycleAfterItsStore() throws Exception {
    ObjIntConsumer<Records> spill =
        (trace, i) -> {
          trace.at(CODE).reading(9).storing(DATA);
          trace.at(CODE + 4).writing(9).loading(DATA);
        };

    assertThat(perRound("cycles", spill)).isWithin(CLOSE).of(1 + 1);
    assertThat(perRound("cycles", spill, "core.memory_renaming", "false"))
        .isWithin(CLOSE)
        .of(1 + 5);
  }

  @Test
  void loadsOfDifferentLinesTakeTurnsAtTheReadPorts() throws Exception {
    ObjIntConsumer<Records> fourLines =
        (trace, i) -> {
          for (int load = 0; load < 4; load++) {
            trace.at(CODE).writing(40 + load).loading(DATA + 64L * load);
          }
        };

    assertThat(perRound("cycles", fourLines)).isWithin(CLOSE).of(4);
    assertThat(perRound("cycles", fourLines, "l1d.read_ports", "2")).isWithin(CLOSE).of(2);
    assertThat(perRound("cycles", fourLines, "l1d.line", "256", "l2.line", "256"))
        .isWithin(CLOSE)
        .of(1);
  }

  @Test
  void storeForwardsOnlyOnceTheStoresBeforeItHaveExecuted() throws Exception {
    ObjIntConsumer<Records> slowStoreThenSpill =
        (trace, i) -> {
          trace.at(CODE).writing(10).reading(9).loading(DATA + 128);
          trace.at(CODE + 4).reading(10).storing(DATA + 64);
          trace.at(CODE + 8).reading(9).storing(DATA);
          trace.at(CODE + 12).writing(9).loading(DATA);
        };

    assertThat(perRound("cycles", slowStoreThenSpill)).isWithin(CLOSE).of(5 + 1 + 1);
    assertThat(perRound("cycles", slowStoreThenSpill, "core.store_queue", "out_of_order"))
        .isWithin(CLOSE)
        .of(1 + 1);
  }

  @Test
  void committedStoresWaitForAsManyWalksAtOnceAsThereAreMshrs() throws Exception {
    ObjIntConsumer<Records> newPages = (trace, i) -> trace.at(CODE).storing(DATA + 4096L * i);
    String[] fastMemory = {"memory.model", "fixed", "memory.latency", "1"};

    assertThat(perRound("cycles", newPages, fastMemory)).isWithin(0.5).of((8 + 236 + 400) / 16.0);
    assertThat(perRound("cpiStack.tlb", newPages, fastMemory)).isGreaterThan(30);
  }

  @Test
  void branchesThatReadTheInstructionPointerRunOneAtATime() throws Exception {
    ObjIntConsumer<Records> fourBranches =
        (trace, i) -> {
          for (int branch = 0; branch < 4; branch++) {
            trace.at(CODE + 4L * branch).writing(IP).reading(IP, FLAGS);
          }
        };

    assertThat(perRound("cycles", fourBranches)).isWithin(CLOSE).of(4);
    assertThat(perRound("cycles", fourBranches, "core.trace_registers", "results"))
        .isWithin(CLOSE)
        .of(1);
  }

  @Test
  void eachRegisterThatATraceNamesLeavesOneFewerForRenaming() throws Exception {
    for (int named : new int[] {30, 38}) {
      // A register is held from dispatch, through a cycle to issue and the load, until commit.
      ObjIntConsumer<Records> loads =
          (trace, i) -> trace.at(CODE).writing(100 + i % named).loading(DATA);

      assertThat(perRound("cycles", loads, "core.int_registers", "40"))
          .isWithin(CLOSE)
          .of((1 + 5.0) / (40 - named));
    }
  }

  @Test
  void shortBranchesInOneWordMisleadTheBasicTargetBuffer() throws Exception {
    for (int gapBytes : new int[] {2, 4}) {
      ObjIntConsumer<Records> untakenThenJump =
          (trace, i) -> {
            trace.at(CODE).writing(IP).reading(IP, FLAGS);
            trace.at(CODE + gapBytes).writing(IP);
          };

      assertThat(perRound("mispredictions", untakenThenJump))
          .isWithin(0.01)
          .of(gapBytes == 2 ? 1 : 0);
    }
  }

  @Test
  void basicTargetBufferFindsAnIndirectTargetFromTheDirectionsBefore() throws Exception {
    SplittableRandom random = new SplittableRandom(1);
    ObjIntConsumer<Records> tossThenJump =
        (trace, i) -> {
          boolean heads = random.nextBoolean();
          // These push all earlier tosses out of the history.
          for (int branch = 0; branch < 11; branch++) {
            trace.at(CODE + 4L * branch).writing(IP).reading(IP, FLAGS);
          }
          trace.at(CODE + 44).writing(IP).reading(IP, FLAGS).taken(heads);
          trace.at(CODE + 48).writing(IP).reading(9);
          trace.at(CODE + (heads ? 100 : 200)).writing(IP);
        };

    // Only the toss itself is mispredicted, half the time.
    assertThat(perRound("mispredictions", tossThenJump)).isWithin(0.05).of(0.5);
  }

  @Test
  void anyTraceRunsToItsEndWithFewerRegistersThanItNames() throws Exception {
    for (int seed = 0; seed < 6; seed++) {
      Records records = Records.random(seed, 1500, /* cloudsuite= */ seed % 2 == 0);
      String disambiguation = seed < 3 ? "perfect" : "store_sets";

      assertThat(run(file(records), 0, "core.disambiguation", disambiguation).counters())
          .containsAtLeast("instructions", records.instructions, "loads", records.loads);
    }
  }

  @Test
  void programCommitsWhatItDoesWithoutTheMechanisms() throws Exception {
    CoreReport with = run("search", 0, "run.instructions", "100000");
    CoreReport without = run("search", 0, "run.instructions", "100000", "preset", "modern");

    for (String counter : new String[] {"loads", "stores", "branches"}) {
      assertThat(with.count(counter)).isEqualTo(without.count(counter));
    }
    assertThat(with.count("wrongPathInstructions")).isGreaterThan(0);
    assertThat(with.count("mispredictions")).isLessThan(with.count("branches") / 2);
  }
}
