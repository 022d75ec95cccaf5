package dev.corelocal.cli;

import static com.google.common.truth.Truth.assertThat;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import dev.corelocal.engine.plugin.Plugin;
import dev.corelocal.testing.Browser;
import dev.corelocal.testing.Outcome;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SweepCommandTest {
  private static final String PAIR = "mix.workloads = ['sort', 'graph']\n";

  private static final String PLUGIN =
      """
      import dev.corelocal.engine.plugin.*;
      import java.util.List;

      public class Moody implements Plugin {
        static final Setting<String> MOOD = Setting.text("mood", "", "What goes wrong");

        public String name() { return "moody"; }

        public List<Setting<?>> settings() { return List.of(MOOD); }

        public IntervalListener start(ChipView chip) {
          return interval -> {
            if (chip.get(MOOD).equals("throws")) throw new IllegalStateException("a bad mood");
            if (chip.get(MOOD).equals("greedy")) chip.setTotal("n", new long[0x7fffffff].length);
            chip.setTotal("score", 7);
          };
        }
      }
      """;

  @TempDir Path folder;
  private SweepStudy study;

  @BeforeEach
  void begin() throws IOException {
    study = new SweepStudy(Files.createDirectory(folder.resolve("a \"study\" $(x)")));
  }

  @Test
  void figuresAreThoseOfASingleRunWithItsSoloRuns() throws Exception {
    study.sweep(PAIR + "vary.cores.1.core.frequency = ['1GHz']").orFail();
    Path single = folder.resolve("single");
    String slow = "--set=cores.1.core.frequency=1GHz";
    Cli.run("run", "--solo", "--instructions=5k", slow, "--out", single, "sort", "graph").orFail();

    JsonNode stats = Cli.json(single.resolve("stats.json"));
    Map<String, String> members =
        Map.of(
            "cycles", "/cores/1/cycles",
            "soloIpc", "/cores/1/solo/ipc",
            "slowdown", "/cores/1/slowdown",
            "weightedSpeedup", "/mix/weightedSpeedup",
            "harmonicSpeedup", "/mix/harmonicSpeedup",
            "antt", "/mix/antt",
            "fairness", "/mix/fairness",
            "chip.power.meanWatts", "/power/meanWatts");
    for (Map.Entry<String, String> column : members.entrySet()) {
      assertThat(Double.valueOf(study.column(column.getKey()).get(1)))
          .isWithin(1e-8)
          .of(stats.requiredAt(column.getValue()).asDouble());
    }
  }

  @Test
  void warningOfFinishedPointsIsShownOnceByEveryCommandAndInTheReport() throws Exception {
    String plan =
        """
        run.warmup = "1G"
        run.at_end = "stop"
        core.model = "fixed_cpi"
        mix.workloads = ["montecarlo 1 10 1"]
        vary.l2.size = ["1MiB", "2MiB"]
        """;
    String warning =
        "and 1 more: core 0 (montecarlo 1 10 1): warning: the region of interest ended during";

    assertThat(study.sweep(plan).orFail().stderr()).contains(warning);
    assertThat(Cli.run("sweep", "status", study.out()).stdout()).contains(warning);
    assertThat(Files.readString(study.out().resolve("report.html"))).contains(warning);
  }

  @Test
  void dryRunListsThePointsAndTheirSharedBaselinesAndWritesNothing() throws Exception {
    String plan =
        """
        run.copies = 2
        vary.power.gating = ['none', 'cc3']
        vary.window = [{name = 'small', core.rob = 32, core.lsq = 8}, {core.rob = 64}]
        draw = {name = 'm', pool = ['sort', 'graph', 'matrix'], size = 2, count = 3, seed = 1}
        """;

    String listed = study.sweep(plan, "--dry-run").orFail().stdout();

    assertThat(listed).containsMatch("12 +cc3 +core.rob=64 +m-3 +pending");
    // Gating has no effect on a baseline, so there is one for each window and program.
    assertThat(listed).contains("12 pending (0 of " + (12 + 2 * 3) + " jobs");
    assertThat(Files.exists(study.out())).isFalse();
  }

  @Test
  void editedPlanRunsOnlyWhatIsNewAndHostUseIsNotNew() throws Exception {
    study.sweep(PAIR + "vary.l2.size = ['1MiB']").orFail();
    Map<Path, String> before = study.finished();

    Outcome second = study.sweep(PAIR + "run.mode = 'threads'\nvary.l2.size = ['64K', '1024KiB']");

    assertThat(second.orFail().stdout()).contains("Running 3 jobs");
    assertThat(study.finished()).containsAtLeastEntriesIn(before);
    assertThat(study.column("l2.size")).containsExactly("64K", "64K", "1024KiB", "1024KiB");
  }

  @Test
  void inputsCountByTheirContentsAndAStudyMayMove() throws Exception {
    String plan = "inputs = ['data']\nmix.workloads = ['sort < in']";
    Files.writeString(Files.createDirectory(study.folder().resolve("data")).resolve("x"), "1");
    Files.writeString(study.folder().resolve("in"), "1");
    study.sweep(plan).orFail();
    SweepStudy moved = new SweepStudy(Files.move(study.folder(), folder.resolve("moved")));

    for (String input : List.of("in", "data/x")) {
      Files.writeString(moved.folder().resolve(input), "2");
      assertThat(moved.sweep(plan, "--dry-run").stdout()).contains("1 pending");
      Files.writeString(moved.folder().resolve(input), "1");
      assertThat(moved.sweep(plan, "--dry-run").stdout()).contains("0 pending");
    }
  }

  @Test
  void failingPointsAreReportedSpareTheRestAndAreTriedAgain() throws Exception {
    Path classes = study.folder().resolve("classes");
    Path services = Files.createDirectories(classes.resolve("META-INF/services"));
    Files.writeString(services.resolve(Plugin.class.getName()), "Moody\n");
    Path source = Files.writeString(folder.resolve("Moody.java"), PLUGIN);
    String[] words = {"-proc:none", "-d", classes.toString(), source.toString()};
    assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, words)).isEqualTo(0);
    String plan =
        "plugins = ['classes']\nmix.workloads = ['sort']\n"
            + "vary.moody.mood = ['throws', 'greedy', 'fine']";

    Outcome first = study.sweep(plan, "--jobs", 2);

    assertThat(first.status()).isEqualTo(1);
    assertThat(first.stderr()).containsMatch("point 1 \\(moody.mood=throws, mix sort.*a bad mood");
    assertThat(first.stderr()).containsMatch("point 2 .*out of memory");
    assertThat(first.stdout()).contains("Running 1 job again, 1 at a time");
    assertThat(study.column("status")).containsExactly("failed", "failed", "finished").inOrder();
    assertThat(study.column("chip.moody.score")).containsExactly("", "", "7").inOrder();
    assertThat(Cli.run("sweep", "status", study.out()).stdout()).contains("1 finished, 2 failed");
    assertThat(study.sweep(plan, "--job-memory", "1024GiB").stdout())
        .containsMatch("Running 2 jobs, 1 at a time");
  }

  @Test
  void jobsRunAndAreCollectedFromTheFolderAlone() throws Exception {
    study.sweep(PAIR).orFail();
    String results = study.results();
    Path job = study.finished().keySet().iterator().next();
    Files.move(job.resolve("result"), folder.resolve("removed"));
    Files.delete(study.folder().resolve("plan.toml"));

    assertThat(Cli.run("sweep", "collect", study.out()).status()).isEqualTo(1);
    assertThat(study.column("status")).containsExactly("pending", "pending");
    Cli.run("sweep", "job", job).orFail();
    Cli.run("sweep", "collect", study.out()).orFail();
    assertThat(study.results()).isEqualTo(results);
  }

  @Test
  void namesStayTextInTheTableAndTheCharts() throws Exception {
    String hostile = "=1+1, \"a\" $(id) </script><img src=x>";
    String plan =
        """
        programs = {'@one' = 'sort', '-two' = {command = 'graph', arguments = [1]}}
        vary.'+size' = [{name = '%s', l2.size = '64K'}, {name = '-1'}]
        mix = [{name = '%1$s', workloads = ['@one']}, {workloads = ['-two']}]
        """;

    study.sweep(plan.formatted(hostile)).orFail();

    assertThat(study.column("'+size")).containsExactly("'" + hostile, "'" + hostile, "-1", "-1");
    assertThat(study.column("program")).containsExactly("'@one", "'-two", "'@one", "'-two");
    JsonNode page = Browser.open(Files.readString(study.out().resolve("report.html")), folder);
    JsonNode chart = page.get("charts").elements().next();
    assertThat(chart.get("colours").asInt()).isEqualTo(2);
    assertThat(chart.get("text").asText()).contains(hostile + "\n" + hostile);
    assertThat(page.get("images").asInt()).isEqualTo(0);
  }

  @Test
  void folderThatIsUnrelatedBusyOrNewerIsLeftAlone() throws Exception {
    Path index = Files.createDirectory(study.out()).resolve("sweep.json");
    Files.writeString(index, "mine");
    assertThat(study.sweep(PAIR).stderr()).contains("has files in it, and no sweep");

    Files.writeString(index, "{\"format\": 1}");
    try (FileChannel lock =
        FileChannel.open(
            Files.createFile(study.out().resolve("sweep.lock")), StandardOpenOption.WRITE)) {
      lock.lock();
      assertThat(study.sweep(PAIR).stderr()).contains("another sweep is running");
    }

    Files.writeString(index, "{\"format\": 2}");
    assertThat(study.sweep(PAIR).stderr()).contains("has format '2'");
    assertThat(study.out().toFile().list()).asList().containsExactly("sweep.json", "sweep.lock");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          vary.l2.asoc = [1, 2] | :3: unknown key l2.asoc; did you mean l2.assoc?
          vary.core.rob = [8, 0] | :3: core.rob must be
          vary.core.rob = 8 | :3: vary.core.rob needs a list
          vary.core.rob = [8, 8] | :3: core.rob has '8' twice
          vary = {core.rob = [8], big = [{core.rob = 9}]} | :3: core.rob is varied twice
          vary.ipc = [{core.rob = 9}] | :3: results.csv has its own column ipc
          vary.run.files = ['private', 'in_place'] | :3: run.files is always private
          vary = 3 | :3: write vary as a table
          mix.nme = 'a' | :3: unknown key mix.nme
          programs.a = 'sotr' | :3: sotr is no file and no built-in workload; did you mean sort?
          programs.a = 'sort < /dev/null' | :3: 'sort < /dev/null' reads a pipe
          draw = {pool = ['sort'], size = 1, count = 1} | :3: set draw.seed to a whole number
          draw = {pool = ['sort'], size = 2, count = 1, seed = 1} | :3: a pool of 1 gives only 0
          draw = {pool = ['sort', 'graph'], size = 2, count = 1, seed = 1} | :3: two mixes
          inputs = ['absent'] | :3: the input absent does not exist
          inputs = ['.'] | is an input, which the results would change
          format = 2 | :3: this version of CoreLocal reads format 1
          """)
  void mistakeIsNamedWithItsLineBeforeAnythingRuns(String line, String message) throws Exception {
    Outcome outcome = study.sweep(PAIR + line);

    assertThat(outcome.stderr()).contains(message);
    assertThat(outcome.status()).isEqualTo(2);
    assertThat(Files.exists(study.out())).isFalse();
  }

  @Test
  void planWithMorePointsThanALongCanCountIsRefused() throws Exception {
    String factors =
        IntStream.range(0, 70)
            .mapToObj(core -> "vary.cores." + core + ".core.rob = [8, 9]\n")
            .collect(joining());

    assertThat(study.sweep(PAIR + factors).stderr()).contains("has 1180591620717411303424 points");
  }
}
