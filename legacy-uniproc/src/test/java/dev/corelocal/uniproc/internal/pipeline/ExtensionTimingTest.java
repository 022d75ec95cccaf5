package dev.corelocal.uniproc.internal.pipeline;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.corelocal.uniproc.spi.stats.Counters;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Chains of the instructions beyond RV64GC, against the latency and the unit of their class. */
class ExtensionTimingTest {
  private static final double CLOSE = 0.01;
  private static final int LATENCY = 17;

  /** Those in numbers are czero.eqz, c.mul, fround.d and fminm.h, in that order. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          alu         | ialu | sh2add a0, a0, a1; add.uw a0, a1, a0; slli.uw a0, a0, 1
          alu         | ialu | cpop a0, a0; maxu a0, a1, a0; rev8 a0, a0; bset a0, a1, a0
          alu         | ialu | .insn r OP, 5, 7, a0, a1, a0
          multiply    | ialu | .2byte 0x9d51; .2byte 0x9d51
          fp_add      | falu | .insn r OP_FP, 7, 0x21, f0, f0, x4; .insn r OP_FP, 2, 0x16, f0, f1, f0
          fp_add      | falu | fadd.h f0, f0, f1; fcvt.s.h f0, f0
          fp_multiply | falu | fmul.h f0, f0, f1; fmadd.h f0, f1, f1, f0
          fp_divide   | falu | fdiv.h f0, f0, f1
          fp_sqrt     | falu | fsqrt.h f0, f0
          """)
  void chainTakesTheLatencyOfItsClassOnItsUnit(
      String latencyKey, String unit, String chain, @TempDir Path folder) throws Exception {
    int links = chain.split(";", -1).length;
    Loop loop = new Loop(folder, ".option arch, +zba, +zbb, +zbs, +zfh", chain, links + 1);

    for (String model : List.of("out_of_order", "in_order")) {
      Counters measured =
          loop.measure("core.model=" + model, "latency." + latencyKey + "=" + LATENCY);
      assertWithMessage(model)
          .that(Loop.perIteration(measured, "cycles"))
          .isWithin(CLOSE)
          .of(links * LATENCY);
      assertThat(Loop.perIteration(measured, "activity." + unit + ".accesses"))
          .isWithin(5 * CLOSE)
          .of(unit.equals("ialu") ? links + 1 : links);
    }
  }
}
