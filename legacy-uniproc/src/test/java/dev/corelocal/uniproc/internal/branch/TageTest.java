package dev.corelocal.uniproc.internal.branch;

import static com.google.common.truth.Truth.assertThat;

import dev.corelocal.uniproc.internal.Machines;
import dev.corelocal.uniproc.internal.isa.Instruction;
import dev.corelocal.uniproc.internal.isa.Kind;
import dev.corelocal.uniproc.internal.isa.TraceInstruction;
import dev.corelocal.uniproc.spi.config.Machine;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TageTest {
  private static final Machine TAGE = Machines.modern("branch.predictor=tage");
  private static final long PC = 0x10400;

  /** Returns 1 if a branch is mispredicted, and otherwise 0. */
  private static int misses(BranchUnit unit, long pc, boolean taken) {
    long branch = TraceInstruction.of(Kind.BRANCH, Instruction.NO_DESTINATION, 0, 0, 0);
    return unit.foresees(branch | (taken ? TraceInstruction.TAKEN : 0), pc, 0) ? 0 : 1;
  }

  private static int missesInLoops(BranchUnit unit, int loops, int trips) {
    int missed = 0;
    for (int branch = 1; branch <= loops * trips; branch++) {
      missed += misses(unit, PC, branch % trips != 0);
    }
    return missed;
  }

  /** The exit shows in a history that reaches back over the other trips. The longest is 320. */
  @ParameterizedTest
  @CsvSource({
    "tage, 7, 0",
    "tage, 60, 0",
    "tage, 129, 0",
    "tage, 320, 0",
    "tage, 400, 100",
    "tournament, 60, 100"
  })
  void loopExitIsPredictedIfTheHistorySpansTheLoop(String predictor, int trips, int missed) {
    BranchUnit unit = new BranchUnit(Machines.modern("branch.predictor=" + predictor));
    missesInLoops(unit, 200, trips);

    assertThat(missesInLoops(unit, 100, trips)).isEqualTo(missed);
  }

  @Test
  void branchThatRepeatsACoinTossOfLongAgoIsPredictedAndTheTossIsNot() {
    BranchUnit unit = new BranchUnit(TAGE);
    SplittableRandom random = new SplittableRandom(1);
    int tosses = 0;
    int repeats = 0;
    for (int round = 0; round < 3000; round++) {
      int weight = round < 2000 ? 0 : 1;
      boolean heads = random.nextBoolean();
      tosses += weight * misses(unit, PC, heads);
      for (int filler = 0; filler < 100; filler++) {
        misses(unit, PC + 4, true);
      }
      repeats += weight * misses(unit, PC + 8, heads);
    }

    assertThat(tosses).isWithin(60).of(500);
    assertThat(repeats).isAtMost(5);
  }

  @Test
  void wrongPathsLeaveNoTrace() {
    BranchUnit straight = new BranchUnit(TAGE);
    BranchUnit straying = new BranchUnit(TAGE);
    SplittableRandom random = new SplittableRandom(2);
    for (int branch = 0; branch < 20_000; branch++) {
      boolean taken = branch % 150 != 0 && random.nextInt(500) != 0;
      assertThat(misses(straying, PC, taken)).isEqualTo(misses(straight, PC, taken));
      if (random.nextInt(50) == 0) {
        straying.enterWrongPath();
        for (int stray = random.nextInt(700); stray > 0; stray--) {
          misses(straying, PC + 2L * random.nextInt(3), random.nextBoolean());
        }
        straying.recover();
      }
    }
  }

  @Test
  void threadsShareTheTablesAndKeepTheirOwnHistories() {
    BranchUnit core = new BranchUnit(TAGE);
    BranchUnit[] threads = {new BranchUnit(TAGE, core), new BranchUnit(TAGE, core)};
    missesInLoops(threads[0], 200, 100);
    // The second thread only fills its history.
    missesInLoops(threads[1], 4, 100);

    SplittableRandom random = new SplittableRandom(3);
    int[] branches = new int[2];
    int missed = 0;
    for (int turn = 0; turn < 20_000; turn++) {
      int thread = random.nextInt(2);
      missed += misses(threads[thread], PC, ++branches[thread] % 100 != 0);
    }
    assertThat(missed).isEqualTo(0);
  }

  @Test
  void foldedHistoryIsTheXorOfItsSlices() {
    LongHistory history = new LongHistory();
    List<Boolean> outcomes = new ArrayList<>();
    SplittableRandom random = new SplittableRandom(4);
    for (int branch = 0; branch < 1000; branch++) {
      outcomes.add(0, random.nextBoolean());
      history.add(/* pc= */ 0, outcomes.get(0));
      for (int table = 0; table < LongHistory.TABLES; table++) {
        int length = 5 << table;
        long expected = 0;
        for (int age = 0; age < Math.min(length, outcomes.size()); age++) {
          long bits = length <= 64 ? 1L << age : 1L << (age % 31) | 1L << (32 + age % 29);
          expected ^= outcomes.get(age) ? bits : 0;
        }
        assertThat(history.seenBy(table)).isEqualTo(expected);
      }
    }
  }

  @Test
  void unusedEntryLosesItsUsefulnessInTwoAgeingPeriods() {
    TaggedTables tables = new TaggedTables(1);
    for (int use = 0; use < 5; use++) {
      tables.rate(0, true);
    }
    for (int branch = 1; branch < 2 << 18; branch++) {
      tables.age();
    }
    assertThat(tables.isUseful(0)).isTrue();
    tables.age();
    assertThat(tables.isUseful(0)).isFalse();
  }
}
