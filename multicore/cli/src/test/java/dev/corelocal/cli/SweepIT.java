package dev.corelocal.cli;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.corelocal.testing.Campaign;
import dev.corelocal.testing.Outcome;
import java.io.BufferedReader;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Campaign
class SweepIT {
  private static final String PLAN =
      """
      vary.l2.size = ['64KiB', '128KiB', '1MiB']
      vary.power.gating = ['none', 'cc1', 'cc2', 'cc3']
      mix = [{workloads = ['sort', 'graph']}, {workloads = ['graph', 'matrix']}]
      """;

  @Test
  @Timeout(120)
  void killedSweepResumesWithNothingLostOrRunAgain(@TempDir Path folder, @TempDir Path other)
      throws Exception {
    SweepStudy study = new SweepStudy(folder);
    study.plan(PLAN);
    String launcher = Cli.root().resolve("corelocal").toString();
    ProcessBuilder command = new ProcessBuilder(launcher, "sweep", "plan.toml", "--out", "out");
    command.environment().put("JAVA_HOME", System.getProperty("java.home"));
    Process process = command.directory(folder.toFile()).redirectErrorStream(true).start();
    try (BufferedReader log = process.inputReader(UTF_8)) {
      assertThat(log.lines().anyMatch(line -> line.startsWith("[2/33] finished"))).isTrue();
    } finally {
      process.destroyForcibly().waitFor();
    }
    Map<Path, String> before = study.finished();

    Outcome resumed = Cli.launcher("sweep", "./plan.toml", "--out", "out").in(folder).run();

    assertThat(resumed.orFail().stdout()).contains("Running " + (33 - before.size()) + " job");
    assertThat(study.finished()).containsAtLeastEntriesIn(before);
    SweepStudy whole = new SweepStudy(other);
    whole.sweep(PLAN, "--jobs", 1).orFail();
    assertThat(study.results()).isEqualTo(whole.results());
  }
}
