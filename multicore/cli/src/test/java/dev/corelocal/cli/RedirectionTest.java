package dev.corelocal.cli;

import static com.google.common.truth.Truth.assertThat;

import com.google.common.io.MoreFiles;
import dev.corelocal.engine.spi.text.ShellWords;
import dev.corelocal.testing.Campaign;
import dev.corelocal.testing.Command;
import dev.corelocal.testing.Outcome;
import dev.corelocal.testing.RiscV;
import dev.corelocal.testing.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code <} and {@code >} in a workload. */
class RedirectionTest {
  private static final String OLD = "what was there before\n";
  private static final String PRINTED = "one\nthree\n";
  private static final String SAY =
      "#include <unistd.h>\nint main() { return write(1, \"o\", 1) != write(2, \"e\", 1); }";

  @TempDir static Path binaries;
  private static Path program;

  @TempDir Path root;
  private Path work;
  private Path results;

  @BeforeAll
  static void compile() {
    program =
        RiscV.compile(
            Path.of("src/test/resources/guests/streams.c"), binaries, "-I../chip/src/main/c");
  }

  @BeforeEach
  void begin() throws IOException {
    work = populated("work");
    results = root.resolve("results");
  }

  private Path populated(String name) throws IOException {
    Path folder = Files.createDirectory(root.resolve(name));
    Files.writeString(folder.resolve("in"), "42 43");
    Files.writeString(folder.resolve("out"), OLD);
    return folder;
  }

  private String inWork(String command) {
    return "cd %s && %s".formatted(ShellWords.quoted(work.toString()), command);
  }

  private String streams(String rest) {
    return inWork(ShellWords.quoted(program.toString()) + " " + rest);
  }

  private Outcome run(Object... words) {
    List<Object> all = new ArrayList<>(List.of("run", "--out", results));
    all.addAll(List.of("--set=core.model=fixed_cpi", "--set=thermal.enabled=false"));
    all.addAll(List.of(words));
    return Cli.run(all.toArray());
  }

  private static Map<String, String> filesIn(Path folder) throws IOException {
    Map<String, String> files = new TreeMap<>();
    for (Path file : MoreFiles.listFiles(folder)) {
      files.put(String.valueOf(file.getFileName()), Files.readString(file));
    }
    return files;
  }

  private String read(Path folder, String name) throws IOException {
    return Files.readString(folder.resolve(name));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "read < in",
        "patch > out",
        "patch >> out",
        "map > out",
        "both > new 2>> out",
        "both > out 2>&1",
        "both 2>&1 > out",
        "both > out 2> out",
        "both > /dev/null",
        "both > /dev/stderr 2> /dev/null"
      })
  void leavesWhatTheShellAndQemuLeave(String rest) throws Exception {
    Path reference = populated("reference");
    // Through pipes, as the streams are that are not redirected.
    String script = "{ { \"$0\" \"$1\" %s; } 2>&1 >&3 | cat >&2; } 3>&1 | cat".formatted(rest);
    Outcome expected =
        Command.of("sh", "-c", script, Tools.require("qemu-riscv64"), program).in(reference).run();

    run(streams(rest)).orFail();

    assertThat(filesIn(work)).isEqualTo(filesIn(reference));
    assertThat(read(results, "core0.stdout")).isEqualTo(expected.stdout());
    assertThat(read(results, "core0.stderr")).isEqualTo(expected.stderr());
  }

  @Test
  void namedPipeStaysAStream() throws Exception {
    Command.of("mkfifo", "pipe").in(work).run().orFail();
    Process writer =
        new ProcessBuilder("sh", "-c", "printf 42 > pipe").directory(work.toFile()).start();
    try {
      run(streams("read < pipe")).orFail();
    } finally {
      writer.destroy();
    }

    assertThat(read(results, "core0.stdout")).contains("regular 0, first 42, again 0, mapped no");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          both < in > in; the workload's own program or input
          both < in 2>> ./in; the workload's own program or input
          both > absent/out; its folder does not exist
          both > .; it is a folder
          both > new/; ends in /
          both > /dev/zero; it is a pipe or a device
          both > .corelocal.lock; CoreLocal's results have that name
          both > out 3> x; only 1> and 2>
          both > out | cat; no pipeline
          both > out < absent; cannot read
          """)
  void refusalChangesNoFile(String rest, String message) throws Exception {
    Outcome refused = run(streams("both > out"), streams(rest));

    assertThat(refused.status()).isEqualTo(2);
    assertThat(refused.stderr()).contains(message);
    assertThat(filesIn(work)).containsExactly("in", "42 43", "out", OLD);
  }

  @Test
  void outputMayLieBesideTheResultsButNotHaveTheirNames() throws Exception {
    Files.createDirectory(results);

    assertThat(run(streams("both > ../results/stats.json")).stderr())
        .contains("both a program's output and a result");
    run(streams("both > ../results/mine.txt")).orFail();

    assertThat(read(results, "mine.txt")).isEqualTo(PRINTED);
  }

  @Test
  void copiesKeepTheirOutputsApart() throws Exception {
    run("--copies=2", streams("both >> out")).orFail();

    assertThat(read(work, "out")).isEqualTo(OLD);
    assertThat(read(results, "core0.files/out")).isEqualTo(OLD + PRINTED);
    assertThat(read(results, "core1.files/out")).isEqualTo(OLD + PRINTED);
  }

  @Test
  void baselineAndSearchForTheRegionLeaveNoOutput() throws Exception {
    run("--solo", "--instructions=5k", "--at-end=stop", streams("mark >> out")).orFail();

    assertThat(read(work, "out")).isEqualTo(OLD + "set-up\n");
  }

  @Test
  void tableNamesTheFilesAndTheSavedConfigurationRepeatsThem() throws Exception {
    Path config =
        Files.writeString(
            work.resolve("chip.toml"),
            """
            workload = [
              { command = '%s both', output = 'a b', error = 'a b' },
              { command = '%1$s both', error = 'out' },
            ]
            """
                .formatted(program));
    run("--config", config).orFail();
    Files.delete(work.resolve("a b"));

    Cli.run("run", "--config", results.resolve("config.toml"), "--out", root.resolve("again"))
        .orFail();

    assertThat(read(work, "a b")).isEqualTo("one\ntwo\nthree\n");
    assertThat(read(work, "out")).isEqualTo("two\n");
    assertThat(read(results, "core1.stdout")).isEqualTo(PRINTED);
  }

  @Campaign
  @Test
  void eachRestartRunsTheCommandAfresh() throws Exception {
    Path plain = RiscV.compile(Files.writeString(root.resolve("say.c"), SAY), root);

    run("--instructions=100k", inWork(plain + " > out 2>> log")).orFail();

    int restarts = Cli.json(results.resolve("stats.json")).at("/cores/0/restarts").asInt();
    assertThat(restarts).isGreaterThan(1);
    assertThat(read(work, "out")).isAnyOf("", "o");
    assertThat(read(work, "log")).isAnyOf("e".repeat(restarts), "e".repeat(restarts + 1));
  }

  @Campaign
  @Test
  void builtInProgramsOutputIsDeliveredLikeAnyOthers() throws Exception {
    run(inWork("montecarlo 1 200")).orFail();
    String expected = read(results, "core0.stdout");

    run("--overwrite", "--copies=2", inWork("montecarlo 1 200 > out")).orFail();

    assertThat(expected).isNotEmpty();
    assertThat(read(work, "out")).isEqualTo(OLD);
    assertThat(read(results, "core1.files/out")).isEqualTo(expected);
  }

  @Campaign
  @Test
  void traceWritesTheOutputUnlessThatIsTheTrace() throws Exception {
    Outcome clash = Cli.run("trace", "--out", work.resolve("new"), streams("both > new"));
    Cli.run("trace", "--out", root.resolve("trace"), streams("both > out 2>&1")).orFail();

    assertThat(clash.stderr()).contains("is the workload's output");
    assertThat(filesIn(work)).containsExactly("in", "42 43", "out", "one\ntwo\nthree\n");
  }

  @Campaign
  @Test
  void studyLeavesTheWorkingFolderAsItWas() throws Exception {
    Cli.run("study", "scaling", "--threads=1", "--out", results, streams("both > out")).orFail();

    assertThat(read(work, "out")).isEqualTo(OLD);
    assertThat(Command.of("grep", "-rh", "^three", "--include=out", results).run().stdout())
        .isEqualTo("three\n");
  }

  @Campaign
  @Test
  void sweepRunsAgainForWhatItAppendsToButNotForWhatItReplaces() throws Exception {
    SweepStudy study = new SweepStudy(work);
    String plan =
        """
        run.at_end = 'stop'
        programs = { a = '%s both > out', b = '%1$s both >> out' }
        mix = [{workloads = ['a']}, {workloads = ['b']}]
        """
            .formatted(program);
    Cli.run("sweep", study.plan(plan), "--out", results).orFail();
    assertThat(read(work, "out")).isEqualTo(OLD);

    Files.writeString(work.resolve("out"), "something else");

    assertThat(Cli.run("sweep", "status", results).stdout())
        .contains("out has changed, which puts 1 point out of date");
  }
}
