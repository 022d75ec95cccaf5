package dev.corelocal.chip.internal;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.corelocal.chip.internal.ThreadedProgram.Ending;
import dev.corelocal.chip.internal.ThreadedProgram.Run;
import dev.corelocal.chip.results.CoreReport;
import dev.corelocal.chip.spi.workload.BuiltInPrograms;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.FieldSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Unmodified pthreads, C++ and OpenMP programs behave as under Linux. */
class ThreadedProgramsTest {
  /** Most of the programs are then among their threads, and the shortest have ended. */
  private static final long FAST_FORWARD = 15_000;

  @TempDir static Path folder;

  static List<ThreadedProgram> runtimes;

  @BeforeAll
  static void compileRuntimes() {
    runtimes =
        List.of(
            ThreadedProgram.compile("standard_library.cc", folder),
            ThreadedProgram.compile("openmp.c", folder, "-fopenmp"));
  }

  static List<ThreadedProgram> programs() throws IOException {
    List<ThreadedProgram> programs = new ArrayList<>();
    programs.addAll(ThreadedProgram.compile("synchronisation.c", folder).scenarios());
    programs.addAll(ThreadedProgram.compile("lifecycle.c", folder, "-lm").scenarios());
    programs.addAll(ThreadedProgram.compile("signals.c", folder).scenarios());
    programs.addAll(ThreadedProgram.compile("mapped_files.c", folder).scenarios());
    programs.addAll(runtimes);
    programs.add(builtIn("montecarlo").with("0", "5000", "10"));
    programs.add(builtIn("jacobi").with("3", "2"));
    programs.add(builtIn("pipeline").with("6", "60"));
    return programs;
  }

  private static ThreadedProgram builtIn(String name) throws IOException {
    Path program = BuiltInPrograms.extract(name, Files.createTempDirectory(folder, name));
    assertThat(program.toFile().setExecutable(true)).isTrue();
    return new ThreadedProgram(program, List.of());
  }

  @ParameterizedTest
  @MethodSource("programs")
  void outputAndStatusEqualQemus(ThreadedProgram program) throws Exception {
    Ending expected = program.onQemu();
    assertThat(expected.stdout()).isNotEmpty();

    for (int cores : List.of(1, 2, 4)) {
      Run run = program.onCores(cores);
      assertWithMessage("%s on %s cores: %s", program, cores, run.home().fault())
          .that(run.ending())
          .isEqualTo(expected);
    }
    assertWithMessage("%s after a fast-forward", program)
        .that(ThreadedProgram.run(program.experiment(3, Map.of(), FAST_FORWARD)).ending())
        .isEqualTo(expected);
    assertWithMessage("%s, functional", program)
        .that(program.onFunctionalUniprocessor())
        .isEqualTo(expected);
    assertWithMessage("%s, detailed", program)
        .that(program.onDetailedUniprocessor())
        .isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({"fixed_cpi, 1.05", "in_order, 4"})
  void threadsOnTheOnlyCpuNeverWaitForOtherCores(String model, double highestCpi) throws Exception {
    ThreadedProgram program = builtIn("montecarlo").with("2", "5000", "10");
    Map<String, String> settings = Map.of("core.model", model, "core.memory", "perfect");

    CoreReport counters = ThreadedProgram.run(program.experiment(1, settings, 0)).home();

    assertThat(counters.ratio("cycles", "instructions")).isLessThan(highestCpi);
  }

  @ParameterizedTest
  @FieldSource("runtimes")
  void runtimeSeesACpuForEachCore(ThreadedProgram program) throws Exception {
    assertThat(program.with("count").onCores(6).stdout()).endsWith("\n6 threads\n");
  }
}
