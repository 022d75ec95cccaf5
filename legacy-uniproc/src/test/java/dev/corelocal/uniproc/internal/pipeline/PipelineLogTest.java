package dev.corelocal.uniproc.internal.pipeline;

import static com.google.common.truth.Truth.assertThat;

import dev.corelocal.uniproc.internal.Guests;
import dev.corelocal.uniproc.internal.Machines;
import dev.corelocal.uniproc.spi.cache.PrivateL2;
import dev.corelocal.uniproc.spi.config.Machine;
import dev.corelocal.uniproc.spi.linux.GuestProcess;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PipelineLogTest {
  /** Branches on a bit of a linear congruential generator, and loads from where it points. */
  private static final String ERRATIC =
      """
      mul a0, a0, a1; addi a0, a0, 1; srli t0, a0, 44; add t1, s0, t0; lb t2, 0(t1)
      bltz a0, loop; div t3, a0, a1; sb t3, 0(t1)
      """;

  @TempDir Path folder;

  /** An instruction of a log, with the cycle of each stage, and of "retired" or "flushed". */
  private record Row(long number, List<String> labels, Map<String, Long> at, List<Long> producers) {
    long between(String from, String to) {
      return at.get(to) - at.get(from);
    }
  }

  private static String log(Loop loop, long from, long count, Runnable step, String... settings)
      throws Exception {
    Machine machine = Machines.modern(settings);
    StringWriter text = new StringWriter();
    try (GuestProcess process = Guests.loadSilent(loop.program(), 1L << 30);
        PipelineLog log = new PipelineLog(text, 0, from, count)) {
      Pipeline.reset(machine, process, new PrivateL2(machine));
      do {
        step.run();
      } while (log.observeStep());
    }
    return text.toString();
  }

  private static List<Row> parse(String log) {
    assertThat(log).startsWith("Kanata\t0004\nC=\t");
    List<Row> rows = new ArrayList<>();
    long cycle = 0;
    for (String[] line : log.lines().skip(1).map(each -> each.split("\t")).toList()) {
      int first = Integer.parseInt(line[1]);
      switch (line[0]) {
        case "C=", "C" -> cycle += first;
        case "I" ->
            rows.add(
                new Row(
                    Long.parseLong(line[2]),
                    new ArrayList<>(),
                    new HashMap<>(),
                    new ArrayList<>()));
        case "L" -> rows.get(first).labels().add(line[3]);
        case "W" -> rows.get(first).producers().add(Long.valueOf(line[2]));
        case "S" -> assertThat(rows.get(first).at().put(line[3], cycle)).isNull();
        default -> rows.get(first).at().put(line[3].equals("0") ? "retired" : "flushed", cycle);
      }
    }
    return rows;
  }

  private Loop erratic() throws Exception {
    return new Loop(folder, "li a1, 6364136223846793005", ERRATIC, 9);
  }

  @Test
  void dependentMultipliesExecuteBackToBackForThreeCyclesEach() throws Exception {
    Loop loop = new Loop(folder, "", "mul a0, a0, a1", 2);

    List<Row> rows = parse(log(loop, 2000, 40, Pipeline::step));

    List<Row> multiplies =
        rows.stream().filter(row -> row.labels().get(0).endsWith("0: mul a0,a0,a1")).toList();
    assertThat(multiplies).hasSize(20);
    for (int i = 1; i < multiplies.size(); i++) {
      Row previous = multiplies.get(i - 1);
      Row multiply = multiplies.get(i);
      assertThat(multiply.at().get("X") - previous.at().get("X")).isEqualTo(3);
      assertThat(multiply.between("X", "retired")).isEqualTo(3);
      assertThat(multiply.producers()).containsExactly((long) rows.indexOf(previous));
    }
  }

  @Test
  void anUnhinderedInstructionTakesTheFrontEndsDepthAndThenACycleAStage() throws Exception {
    Loop loop = new Loop(folder, "", "addi a0, a1, 1", 2);

    for (Row row : parse(log(loop, 2000, 10, Pipeline::step, "core.frontend_depth=5"))) {
      assertThat(row.between("F", "Dc")).isEqualTo(1);
      assertThat(row.between("F", "Iw")).isEqualTo(5);
      assertThat(row.between("F", "X")).isEqualTo(6);
      assertThat(row.between("F", "retired")).isEqualTo(7);
    }
  }

  @Test
  void theRangeRetiresAndEachWrongPathInstructionIsFlushed() throws Exception {
    List<Row> rows = parse(log(erratic(), 0, 3000, Pipeline::step, "branch.penalty=0"));
    long flushed = rows.stream().filter(row -> row.at().containsKey("flushed")).count();
    List<Row> middle = parse(log(erratic(), 1000, 500, Pipeline::step, "branch.penalty=0"));

    assertThat(rows.stream().filter(row -> row.at().containsKey("retired")).count())
        .isEqualTo(3000);
    assertThat(flushed).isEqualTo(rows.size() - 3000);
    assertThat(rows.stream().anyMatch(row -> row.at().containsKey("Rp"))).isTrue();
    int start = rows.indexOf(retired(rows, 1000));
    assertThat(middle.stream().map(Row::at).toList())
        .isEqualTo(
            rows.subList(start, rows.indexOf(retired(rows, 1500))).stream().map(Row::at).toList());
  }

  @Test
  void flushesAgreeWithTheCoresOwnCount() throws Exception {
    String finite = "addi a2, a2, -1; 1: beqz a2, 1b;" + ERRATIC;
    Loop loop = new Loop(folder, "li a1, 6364136223846793005; li a2, 200", finite, 11);

    List<Row> rows = parse(log(loop, 0, 5000, Pipeline::step));

    assertThat(Pipeline.counters().get("wrongPathInstructions")).isGreaterThan(500);
    assertThat(rows.stream().filter(row -> row.at().containsKey("flushed")).count())
        .isEqualTo(Pipeline.counters().get("wrongPathInstructions"));
  }

  @Test
  void loadThatRanAheadOfItsStoreIsFlushedAndFetchedAgain() throws Exception {
    String body = "div t0, s0, a1; sd zero, 0(t0); ld a0, 0(s0)";
    Loop loop = new Loop(folder, "li a1, 1; ld a0, 0(s0); fence.i", body, 4);

    List<Row> rows = parse(log(loop, 0, 1000, Pipeline::step, "core.disambiguation=store_sets"));

    assertThat(Pipeline.counters().get("storeSets.violations")).isEqualTo(1);
    assertThat(rows.stream().filter(row -> row.at().containsKey("retired")).count())
        .isEqualTo(1000);
    assertThat(rows.stream().filter(row -> row.at().containsKey("flushed")).count())
        .isEqualTo(Pipeline.counters().get("storeSets.squashedInstructions"));
  }

  @Test
  void skippingIdleCyclesChangesNoLine() throws Exception {
    Loop loop = erratic();

    assertThat(log(loop, 100, 2000, Pipeline::step))
        .isEqualTo(log(loop, 100, 2000, Pipeline::stepOneCycle));
  }

  private static Row retired(List<Row> rows, long number) {
    return rows.stream()
        .filter(row -> row.number() == number && row.at().containsKey("retired"))
        .findFirst()
        .orElseThrow();
  }
}
