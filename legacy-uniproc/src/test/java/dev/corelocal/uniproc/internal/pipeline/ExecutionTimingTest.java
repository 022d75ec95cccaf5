package dev.corelocal.uniproc.internal.pipeline;

import static com.google.common.truth.Truth.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Cycle counts of arithmetic loops, against what latencies and widths predict. */
class ExecutionTimingTest {
  private static final double CLOSE = 0.01;

  @TempDir Path folder;

  private Loop repeat(int times, String instruction) throws Exception {
    return new Loop(folder, "li a1, 1", (instruction + "\n").repeat(times), times + 1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          add a0, a0, a1         | latency.alu=1         | 1
          add a0, a0, a1         | latency.alu=2         | 2
          mul a0, a0, a1         | latency.multiply=3    | 3
          div a0, a0, a1         | latency.divide=21     | 21
          fadd.d f0, f0, f1      | latency.fp_add=5      | 5
          fmadd.d f0, f1, f2, f0 | latency.fp_multiply=6 | 6
          fdiv.d f0, f0, f1      | latency.fp_divide=13  | 13
          fsqrt.d f0, f0         | latency.fp_sqrt=200   | 200
          """)
  void dependentChainTakesTheSumOfItsLatencies(String instruction, String setting, int latency)
      throws Exception {
    assertThat(repeat(10, instruction).cycles(setting)).isWithin(CLOSE).of(10 * latency);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "f1, f2, f3",
        "f1, f3, f2",
        "f2, f1, f3",
        "f2, f3, f1",
        "f3, f1, f2",
        "f3, f2, f1"
      })
  void instructionWaitsForTheLastOfThreeSourcesThoughItIsTheOldest(String sources)
      throws Exception {
    String body =
        "fadd.d f4, f0, f0; fadd.d f1, f4, f4; fmul.d f2, f0, f0; fmul.d f3, f0, f0; fmadd.d f0, ";
    Loop loop = new Loop(folder, "", body + sources, 6);

    assertThat(loop.cycles("latency.fp_add=5", "latency.fp_multiply=2"))
        .isWithin(CLOSE)
        .of(5 + 5 + 2);
  }

  @ParameterizedTest
  @CsvSource({
    "core.issue_width, 1",
    "core.issue_width, 2",
    "core.issue_width, 3",
    "core.issue_width, 4",
    "core.fetch_width, 2",
    "core.dispatch_width, 3",
    "core.commit_width, 3",
    "units.alus, 2"
  })
  void independentInstructionsFlowAtTheNarrowestWidth(String key, int width) throws Exception {
    double cycles = repeat(47, "add a0, a1, a1").cycles(key + "=" + width);

    assertThat(cycles).isWithin(CLOSE).of(48.0 / width);
  }

  @Test
  void wideCoreSustainsEightACycle() throws Exception {
    double cycles =
        repeat(47, "add a0, a1, a1")
            .cycles(
                "core.fetch_width=8",
                "core.dispatch_width=8",
                "core.issue_width=8",
                "core.commit_width=8",
                "units.alus=8");

    assertThat(cycles).isWithin(CLOSE).of(48 / 8);
  }

  @Test
  void multipliesArePipelinedAndDividesAreNot() throws Exception {
    assertThat(repeat(12, "mul a0, a1, a1").cycles()).isWithin(CLOSE).of(12);
    assertThat(repeat(12, "fdiv.d f0, f1, f1").cycles("interval.fp_divide=7"))
        .isWithin(CLOSE)
        .of(12 * 7 / 2.0);
    assertThat(repeat(12, "fsqrt.d f0, f1").cycles("interval.fp_sqrt=11"))
        .isWithin(CLOSE)
        .of(12 * 11 / 2.0);
    Loop divides = repeat(12, "div a0, a1, a1");
    assertThat(divides.cycles("interval.divide=9")).isWithin(CLOSE).of(12 * 9);
    assertThat(divides.cycles("interval.divide=9", "units.multipliers=2"))
        .isWithin(CLOSE)
        .of(6 * 9);
  }

  @Test
  void independentWorkHidesBehindALongChain() throws Exception {
    Loop loop =
        new Loop(folder, "li a1, 1", "div a0, a0, a1\n" + "add a2, a1, a1\n".repeat(40), 42);

    assertThat(loop.cycles("latency.divide=30")).isWithin(CLOSE).of(30);
  }

  @Test
  void oneSpareRegisterAllowsOneResultInFlight() throws Exception {
    // Dispatch, issue a cycle later, commit a cycle after that, and dispatch the next at once.
    assertThat(repeat(10, "add a0, a1, a1").cycles("core.int_registers=33"))
        .isWithin(CLOSE)
        .of(10 * 2);
  }
}
