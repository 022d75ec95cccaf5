package dev.corelocal.uniproc.internal.pipeline;

import static com.google.common.truth.Truth.assertThat;

import dev.corelocal.uniproc.internal.Machines;
import dev.corelocal.uniproc.internal.loadstore.StoreSetIds;
import dev.corelocal.uniproc.spi.config.Machine;
import dev.corelocal.uniproc.spi.measurement.Region;
import dev.corelocal.uniproc.spi.stats.Counters;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StoreSetsTest {
  private static final String STORE_SETS = "core.disambiguation=store_sets";
  private static final String VIOLATIONS = "storeSets.violations";
  private static final double CLOSE = 0.02;

  /** An add, a multiply, a store and a load, one after the other. */
  private static final int CHAIN_CYCLES = 1 + 3 + 1 + 4;

  @TempDir Path folder;

  /** The store's address comes late, and is {@code s1}. The load's is {@code s0}. */
  private Loop lateStore(String setUp, String last) throws Exception {
    String body = "add t0, s1, a0; mul t0, t0, a1; sd zero, 0(t0); ld a0, 0(s0); " + last;
    return new Loop(folder, "li a1, 1; ld t0, 0(s0); ld t0, 64(s0); fence.i; " + setUp, body, 6);
  }

  private static Counters first(long instructions, Loop loop) throws Exception {
    return loop.measure(Machines.modern(STORE_SETS), new Region(0, 0, instructions));
  }

  @Test
  void loadPassesAStoreThatItHasNeverMet() throws Exception {
    Loop loop = lateStore("addi s1, s0, 64", "nop");

    // Six instructions take two cycles to fetch.
    assertThat(loop.cycles(STORE_SETS)).isWithin(CLOSE).of(2);
    assertThat(first(10_000, loop).get(VIOLATIONS)).isEqualTo(0);
  }

  @Test
  void loadThatAliasesALateStoreViolatesOnceAndThenWaits() throws Exception {
    Loop loop = lateStore("mv s1, s0", "nop");

    assertThat(first(10_000, loop).get(VIOLATIONS)).isEqualTo(1);
    assertThat(loop.cycles(STORE_SETS)).isWithin(CLOSE).of(CHAIN_CYCLES);
    assertThat(loop.perIteration("storeSets.falseDependences", STORE_SETS)).isEqualTo(0);
  }

  @Test
  void storeWithAnEarlyAddressAndLateDataCausesNoViolation() throws Exception {
    String body = "addi a0, a0, 1; mul a0, a0, a1; sd a0, 0(s0); ld a0, 0(s0)";
    Loop loop = new Loop(folder, "li a1, 1; ld t0, 0(s0); fence.i", body, 5);

    assertThat(first(10_000, loop).get(VIOLATIONS)).isEqualTo(0);
    assertThat(loop.cycles(STORE_SETS)).isWithin(CLOSE).of(CHAIN_CYCLES);
  }

  @Test
  void oneAliasMakesAFalseDependenceThatLastsUntilTheTableIsCleared() throws Exception {
    Loop loop = lateStore("mv s1, s0", "addi s1, s0, 64");

    assertThat(loop.cycles()).isWithin(CLOSE).of(2);
    assertThat(loop.cycles(STORE_SETS)).isWithin(CLOSE).of(CHAIN_CYCLES);
    assertThat(loop.perIteration("storeSets.falseDependences", STORE_SETS)).isWithin(CLOSE).of(1);
    loop.afterIterations(1_000_000 / CHAIN_CYCLES + 1000);
    assertThat(loop.cycles(STORE_SETS)).isWithin(CLOSE).of(2);
  }

  /** Each iteration outlasts the clearing period, so that its load has forgotten the store. */
  @ParameterizedTest
  @CsvSource({"8, 2", "1, 0", "20, 7"})
  void violationCostsThePenaltyTheFrontEndAndACycleToIssue(int depth, int penalty)
      throws Exception {
    String body =
        """
        .rept 11; ld t1, 0(s2); add s2, s2, t1; addi s2, s2, 64; .endr
        ld t1, 0(s0); rdcycle t2
        .balign 64
        div t0, s0, a1; sd zero, 0(t0); ld a0, 0(s0); rdcycle t2
        """;
    Loop loop = new Loop(folder, "li a1, 1; addi s2, s0, 64", body, 53).afterIterations(10);
    String[] settings = {
      "core.disambiguation=perfect",
      "memory.latency=100000",
      "tlb.miss_penalty=0",
      "core.frontend_depth=" + depth,
      "branch.penalty=" + penalty
    };
    double perfect = loop.cycles(settings);
    settings[0] = STORE_SETS;
    Counters counters = loop.measure(settings);

    assertThat(Loop.perIteration(counters, VIOLATIONS)).isWithin(CLOSE).of(1);
    assertThat(Loop.perIteration(counters, "storeSets.squashedInstructions")).isWithin(CLOSE).of(2);
    assertThat(Loop.perIteration(counters, "cycles") - perfect)
        .isWithin(CLOSE)
        .of(penalty + depth + 1);
  }

  @Test
  void smallTableTiesUnrelatedAccessesTogether() throws Exception {
    // The first pair is a true dependence that nothing waits for. The second is no dependence.
    String body =
        """
        mul t1, s1, a1; sd zero, 0(t1); ld a2, 0(s1)
        add t0, s0, a0; mul t0, t0, a1; sd zero, 64(t0); ld a0, 0(s0)
        """;
    Loop loop = new Loop(folder, "li a1, 1; addi s1, s0, 128", body, 8);

    assertThat(loop.cycles(STORE_SETS)).isWithin(CLOSE).of(2);
    assertThat(loop.cycles(STORE_SETS, "core.store_set_entries=1")).isAtLeast(CHAIN_CYCLES - CLOSE);
  }

  /** Each of many loads may meet a late store, or one that it only overlaps, on either path. */
  @Test
  void skippingIdleCyclesChangesNoCounterAmidViolations() throws Exception {
    String body =
        """
        .rept 40
        mul a0, a0, a1; addi a0, a0, 1; srli t0, a0, 60; add t0, t0, s0; sw a0, 0(t0)
        bltz a0, 1f; lb t1, 9(s0); add s1, s0, t1; 1: ld t2, 4(s0); lb t3, 512(s1)
        .endr
        """;
    Loop loop = new Loop(folder, "li a1, 6364136223846793005; mv s1, s0", body, 1);
    SplittableRandom random = new SplittableRandom(3);
    long violations = 0;
    for (int i = 0; i < 40; i++) {
      Machine machine =
          Machines.modern(RandomMachines.settings(random, STORE_SETS, "core.threads=2"));
      List<Map<String, Long>> skipping = race(loop, machine, 1 + i % 2, SmtCore::step);

      assertThat(skipping).isEqualTo(race(loop, machine, 1 + i % 2, SmtCore::stepOneCycle));
      violations += skipping.get(0).get(VIOLATIONS);
    }
    assertThat(violations).isAtLeast(50);
  }

  private static List<Map<String, Long>> race(
      Loop loop, Machine machine, int threads, Consumer<SmtCore> step) throws Exception {
    try (var run = new SmtRun(loop.copies(threads), machine)) {
      while (run.core.committed(0) < 1000) {
        step.accept(run.core);
      }
      return run.counters().stream().map(Counters::asMap).toList();
    }
  }

  @Test
  void setsThatMeetTakeTheLowerNumber() {
    StoreSetIds ids = new StoreSetIds(4096);
    ids.join(0x10, 0x100, 0);
    ids.join(0x20, 0x200, 0);
    int lower = ids.setOf(0x10, 0);
    assertThat(lower).isLessThan(ids.setOf(0x20, 0));

    ids.join(0x20, 0x100, 0);
    ids.join(0x20, 0x300, 0);

    assertThat(ids.setOf(0x20, 0)).isEqualTo(lower);
    assertThat(ids.setOf(0x300, 999_999)).isEqualTo(lower);
    assertThat(ids.setOf(0x300, 1_000_000)).isEqualTo(StoreSetIds.NO_SET);
  }

  @Test
  void otherDisambiguationsHaveNoCounters() throws Exception {
    assertThat(lateStore("mv s1, s0", "nop").measure().asMap()).doesNotContainKey(VIOLATIONS);
  }
}
