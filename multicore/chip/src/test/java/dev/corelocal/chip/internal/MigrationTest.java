package dev.corelocal.chip.internal;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.corelocal.chip.results.CoreReport;
import dev.corelocal.chip.spi.config.AtEnd;
import dev.corelocal.chip.spi.config.Experiment;
import dev.corelocal.engine.Mode;
import dev.corelocal.engine.plugin.CoreView;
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
import java.util.SplittableRandom;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Programs move at a plugin's order. */
class MigrationTest {
  @TempDir private static Path folder;
  private static ThreadedProgram program;

  @BeforeAll
  static void compile() {
    program = ThreadedProgram.compile("affinity.c", folder, "-fopenmp");
  }

  private static String command(String scenario) {
    return "'" + program.executable() + "' " + scenario;
  }

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("seeds", 10));
  }

  /**
   * Returns four unequal cores on a seeded hierarchy, with a program, a trace, and one with threads
   * or none.
   */
  private static Experiment randomChip(int seed, Path trace) throws Exception {
    SplittableRandom random = new SplittableRandom(seed).split();
    Map<String, String> settings = HierarchyExactnessTest.hierarchy(seed, random);
    settings.put("chip.migration_cost", HierarchyExactnessTest.oneOf(random, "0 700 6000"));
    String kinds =
        "core.model=in_order core.model=fixed_cpi core.threads=2 core.rob=40 core.trace_registers=all";
    List<Machine> cores = new ArrayList<>();
    while (cores.size() < 4) {
      Map<String, String> own = new HashMap<>(settings);
      String[] kind = HierarchyExactnessTest.oneOf(random, kinds).split("=", 2);
      own.put(kind[0], kind[1]);
      own.put("core.frequency", random.nextInt(10, 60) + "00MHz");
      cores.add(Machine.of(Preset.MODERN, own));
    }
    List<String> commands =
        List.of(command("sums"), command("sums " + seed % 3), "'" + trace + "'");
    return SteeredRun.on(
        cores, Experiments.of(settings, Region.WHOLE, commands), Region.WHOLE, AtEnd.STOP);
  }

  private static ObjIntConsumer<List<CoreView>> randomOrders(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    return (cores, interval) -> {
      for (int order = 0; order < 2; order++) {
        CoreView from = cores.get(random.nextInt(cores.size()));
        CoreView to = cores.get(random.nextInt(cores.size()));
        if (from.canMigrateTo(to)) {
          from.migrateTo(to);
        }
        if (random.nextInt(8) == 0) {
          from.pause();
        }
        if (random.nextInt(8) == 0) {
          to.setHertz(to.nominalHertz() / random.nextInt(1, 4));
        }
      }
    };
  }

  @Campaign
  @ParameterizedTest
  @MethodSource("seeds")
  void randomMovesAreExactOnManyChips(int seed) throws Exception {
    randomMovesAreExactAndLoseNoInstruction(seed);
  }

  @ParameterizedTest
  @ValueSource(ints = {6, 18})
  void randomMovesAreExactAndLoseNoInstruction(int seed) throws Exception {
    Records records = Records.random(seed, 6000, /* cloudsuite= */ false);
    Experiment chip =
        randomChip(seed, Files.write(folder.resolve("trace" + seed), records.bytes()));
    SteeredRun first = SteeredRun.of(chip, Mode.SEQUENTIAL, randomOrders(seed));

    assertThat(first.result().cores().stream().flatMap(report -> report.fault().stream()).toList())
        .isEmpty();
    assertThat(first.outputs())
        .containsExactly(
            program.with("sums").onQemu().stdout(),
            program.with("sums", "" + seed % 3).onQemu().stdout(),
            "")
        .inOrder();
    List<Map<String, Long>> counters = Experiments.counters(first.result());
    assertThat(Experiments.total(counters, "migrations")).isGreaterThan(2);
    assertThat(Experiments.total(counters, "instructions"))
        .isEqualTo(first.byCore().stream().mapToLong(count -> count).sum());
    assertThat(first.program(2).instructions()).isEqualTo(records.instructions);
    assertThat(first.program(2).count("loads")).isEqualTo(records.loads);
    for (Mode mode : List.of(Mode.WORKERS, Mode.THREADS)) {
      SteeredRun other = SteeredRun.of(chip, mode, randomOrders(seed));
      assertWithMessage("%s", mode).that(other.result().cores()).isEqualTo(first.result().cores());
      assertThat(other.byCore()).isEqualTo(first.byCore());
    }
  }

  @Test
  void relaxedModeMovesProgramsToo() throws Exception {
    SteeredRun run =
        SteeredRun.of(
            SteeredRun.chip(3, Map.of(), command("sums"), command("sums")),
            Mode.RELAXED,
            randomOrders(1));

    assertThat(run.program(0).count("migrations")).isGreaterThan(0);
    assertThat(run.outputs())
        .isEqualTo(Collections.nCopies(2, program.with("sums").onQemu().stdout()));
  }

  /**
   * The order of cycle 5,000 stops fetch at the barrier of 10,000, and the exchange is one quantum
   * later. Both cores take a cycle for an instruction, and the second runs at a third of the clock.
   */
  @Test
  void timeOfAProgramThatMovesToASlowerCoreIsTheSumOfItsParts() throws Exception {
    Map<String, String> fast = Map.of("core.model", "fixed_cpi", "core.memory", "perfect");
    Map<String, String> slow = new HashMap<>(fast);
    slow.put("core.frequency", "1GHz");
    List<Machine> cores = List.of(Machine.of(Preset.MODERN, fast), Machine.of(Preset.MODERN, slow));
    Experiment chip =
        SteeredRun.on(
            cores, SteeredRun.chip(1, fast, "sort"), new Region(0, 4000, 50_000), AtEnd.STOP);

    CoreReport report =
        SteeredRun.of(
                chip,
                Mode.SEQUENTIAL,
                (views, interval) -> {
                  if (interval == 1) {
                    views.get(0).migrateTo(views.get(1));
                  }
                })
            .program(0);

    assertThat(report.instructions()).isEqualTo(50_000);
    assertThat(report.seconds() * 3e9).isWithin(50).of(6000 + 100 + 3000 + 3 * 44_000);
    assertThat((double) report.cycles()).isWithin(5).of(6000 + 100 + 3000 / 3.0 + 44_000);
  }

  @Test
  void programIsKnownOnItsNewCore() throws Exception {
    List<String> seen = new ArrayList<>();
    SteeredRun.of(
        SteeredRun.chip(2, Map.of(), command("sums"), command("sums")),
        Mode.SEQUENTIAL,
        (cores, interval) -> {
          if (interval == 1) {
            cores.get(0).migrateTo(cores.get(1));
          }
          seen.add(cores.get(0).program().orElse(-1) + " " + cores.get(1).program().orElse(-1));
        });

    assertThat(seen.subList(0, 3)).containsExactly("-1 -1", "-1 -1", "1 0").inOrder();
  }

  private static String refusal(Mode mode, String scenario, ObjIntConsumer<List<CoreView>> orders)
      throws Exception {
    Experiment chip = SteeredRun.chip(3, Map.of(), command("sums"), command(scenario));
    return SteeredRun.of(chip, mode, orders).result().simulation().pluginFailures().toString();
  }

  @Test
  void badOrdersSayWhatIsWrong() throws Exception {
    Mode mode = Mode.SEQUENTIAL;
    assertThat(refusal(mode, "sums", (cores, n) -> cores.get(0).migrateTo(cores.get(0))))
        .contains("cannot migrate from core 0 to core 0: those are the same core");
    assertThat(refusal(mode, "sums", (cores, n) -> cores.get(2).migrateTo(cores.get(0))))
        .contains("core 2 runs no program");
    assertThat(refusal(mode, "sums", (cores, n) -> cores.get(0).migrateTo(cores.get(n))))
        .contains("core 0 is in a move already");
    assertThat(
            refusal(Mode.INDEPENDENT, "sums", (cores, n) -> cores.get(0).migrateTo(cores.get(1))))
        .contains("independent mode");
    assertThat(
            refusal(
                mode,
                "none",
                (cores, n) -> {
                  if (!cores.get(1).isRunning()) {
                    cores.get(1).migrateTo(cores.get(2));
                  }
                }))
        .contains("the program on core 1 has ended");
    assertThat(
            refusal(
                mode,
                "hop 1",
                (cores, n) -> {
                  if (!cores.get(1).canMigrateTo(cores.get(2))) {
                    cores.get(1).migrateTo(cores.get(2));
                  }
                }))
        .contains("affinity mask forbids it");
  }
}
