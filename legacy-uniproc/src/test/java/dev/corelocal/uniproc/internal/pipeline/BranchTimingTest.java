package dev.corelocal.uniproc.internal.pipeline;

import static com.google.common.truth.Truth.assertThat;

import dev.corelocal.uniproc.internal.Machines;
import dev.corelocal.uniproc.spi.config.Machine;
import dev.corelocal.uniproc.spi.measurement.Region;
import dev.corelocal.uniproc.spi.stats.Counters;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BranchTimingTest {
  private static final double CLOSE = 0.02;
  private static final String BIMODAL = "branch.predictor=bimodal";

  @TempDir Path folder;

  /** A two-bit counter that starts weak is wrong about this branch every time. */
  private Loop alternating() throws Exception {
    return new Loop(folder, "", "xori t0, t0, 1; bnez t0, 1f; j loop; 1:", 3);
  }

  @ParameterizedTest
  @CsvSource({"8, 2", "1, 0", "20, 7"})
  void mispredictionCostsTheFrontEndTheExecutionAndThePenalty(int depth, int penalty)
      throws Exception {
    double cycles =
        alternating().cycles(BIMODAL, "core.frontend_depth=" + depth, "branch.penalty=" + penalty);

    // A cycle each to issue, to run the xori and the branch, and to fetch the jump.
    assertThat(cycles).isWithin(CLOSE).of(depth + 3 + penalty + 1);
  }

  @ParameterizedTest
  @CsvSource({"bimodal, 1", "gshare, 0", "tournament, 0", "tage, 0"})
  void historyLearnsAnAlternatingBranch(String predictor, int mispredictions) throws Exception {
    assertThat(alternating().perIteration("mispredictions", "branch.predictor=" + predictor))
        .isWithin(CLOSE)
        .of(mispredictions);
  }

  /** The functional warm-up has a hundred exits to learn from, and the measurement has twenty. */
  @ParameterizedTest
  @CsvSource({"out_of_order, tage, 0", "in_order, tage, 0", "out_of_order, tournament, 20"})
  void warmedTagePredictsTheExitOfALongLoop(String model, String predictor, int mispredictions)
      throws Exception {
    Loop loop = new Loop(folder, "", "li t0, 99; 1: addi t0, t0, -1; bnez t0, 1b", 200);
    Machine machine = Machines.modern("core.model=" + model, "branch.predictor=" + predictor);

    Counters counters = loop.measure(machine, new Region(0, 100 * 200 + 50, 0, 20 * 200));

    assertThat(counters.get("mispredictions")).isEqualTo(mispredictions);
  }

  @Test
  void returnStackPredictsAsManyReturnsAsItHolds() throws Exception {
    String functions =
        """
        j 9f
        inner: ret
        outer: mv s1, ra; jal inner; mv ra, s1; ret
        9:
        """;
    Loop loop = new Loop(folder, functions, "jal outer; jal outer", 13);

    assertThat(loop.perIteration("mispredictions", "branch.return_stack=2")).isEqualTo(0);
    assertThat(loop.perIteration("mispredictions", "branch.return_stack=1")).isAtLeast(2 - CLOSE);
  }

  @Test
  void pathHistoryLearnsAnIndirectJumpThatAlternates() throws Exception {
    String body = "xori t1, t1, 4; jr t1; .balign 8; first: j loop";
    Loop loop = new Loop(folder, "lla t1, first", body, 3);

    assertThat(loop.perIteration("mispredictions", "branch.path_history=0")).isWithin(CLOSE).of(1);
    assertThat(loop.perIteration("mispredictions", "branch.path_history=1")).isEqualTo(0);
  }

  @Test
  void jumpThatMissesInTheTargetBufferWaitsForTheDecoder() throws Exception {
    Loop loop = new Loop(folder, "", "j 1f; nop; 1:", 2);

    assertThat(loop.cycles()).isWithin(CLOSE).of(2);
    assertThat(
            loop.cycles("branch.btb_entries=1", "branch.btb_assoc=1", "branch.btb_miss_penalty=5"))
        .isWithin(CLOSE)
        .of(2 * (1 + 5));
  }

  @Test
  void loadsOnTheWrongPathReachTheCache() throws Exception {
    // The jump always goes where it did not go last. The load runs at both, and is real at one.
    String body =
        """
        xori t1, t1, 16; div t2, t1, a1; jr t2
        .balign 32
        first: addi s0, s0, 64; ld a0, 0(s0); j loop; nop
        nop; nop
        """;
    Loop loop = new Loop(folder, "li a1, 1; lla t1, first", body, 6);
    String lastTarget = "branch.path_history=0";

    assertThat(loop.perIteration("loads", lastTarget)).isWithin(CLOSE).of(0.5);
    assertThat(loop.perIteration("l1d.accesses", lastTarget)).isAtLeast(1 - CLOSE);
  }
}
