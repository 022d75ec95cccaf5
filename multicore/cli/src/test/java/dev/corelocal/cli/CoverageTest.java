package dev.corelocal.cli;

import static com.google.common.truth.Truth.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jacoco.core.analysis.Analyzer;
import org.jacoco.core.analysis.CoverageBuilder;
import org.jacoco.core.analysis.ICounter;
import org.jacoco.core.data.ExecutionDataStore;
import org.jacoco.core.data.SessionInfoStore;
import org.jacoco.core.instr.Instrumenter;
import org.jacoco.core.runtime.LoggerRuntime;
import org.jacoco.core.runtime.RuntimeData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** JaCoCo on a simulator whose cores share a worker. */
class CoverageTest {
  private static final String SOURCE =
      """
      public interface Covered {
        class Bus {
          @dev.corelocal.CoreClock static long cycle;
          @dev.corelocal.SharedResource static void access() {}
        }
        static void main(String[] args) {
          for (; Bus.cycle < 50; Bus.cycle++) {
            Bus.access();
          }
          System.out.println("runs only after the core has waited");
          if (args.length > 1) {
            System.out.println("never runs");
          }
        }
      }
      """;

  @Test
  void reportsTheLinesThatRanAndNoOther(@TempDir Path folder) throws Exception {
    Path source = Files.writeString(folder.resolve("Covered.java"), SOURCE);
    Path classes = Javac.inThisJvm(List.of(source), folder.resolve("classes"));
    byte[] woven = Files.readAllBytes(classes.resolve("Covered.class"));
    LoggerRuntime runtime = new LoggerRuntime();
    RuntimeData data = new RuntimeData();
    Files.write(
        classes.resolve("Covered.class"), new Instrumenter(runtime).instrument(woven, "Covered"));
    List<Object> words = new ArrayList<>(List.of("launch", "-cp", classes, "--main", "Covered"));
    words.addAll(List.of("--core", 0, "--core", 1, "--mode", "sequential"));
    words.addAll(List.of("--out", folder.resolve("out")));

    runtime.startup(data);
    try {
      Cli.run(words.toArray()).orFail();
    } finally {
      runtime.shutdown();
    }

    ExecutionDataStore executions = new ExecutionDataStore();
    data.collect(executions, new SessionInfoStore(), false);
    CoverageBuilder coverage = new CoverageBuilder();
    new Analyzer(executions, coverage).analyzeClass(woven, "Covered");
    var lines = coverage.getClasses().iterator().next();
    assertThat(
            IntStream.rangeClosed(1, 15)
                .filter(line -> lines.getLine(line).getStatus() == ICounter.NOT_COVERED)
                .toArray())
        .asList()
        .containsExactly(12);
  }
}
