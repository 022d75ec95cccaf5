package dev.corelocal.cli;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.file.StandardOpenOption.APPEND;

import dev.corelocal.chip.Chip;
import dev.corelocal.testing.Campaign;
import dev.corelocal.testing.Outcome;
import dev.corelocal.testing.RiscV;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The ways to name a sysroot, and what depends on it. */
class SysrootTest {
  private static final String FAST = "--set=core.model=fixed_cpi";

  @TempDir Path folder;

  private String read(String name) throws IOException {
    return Files.readString(folder.resolve(name));
  }

  @ParameterizedTest
  @ValueSource(strings = {"run", "trace", "study scaling", "study cache"})
  void missingFolderIsRefusedWithItsFlag(String command) {
    Path absent = folder.resolve("absent");
    String line = "%s --sysroot %s --out %s sort".formatted(command, absent, folder.resolve("out"));

    Outcome refused = Cli.run((Object[]) line.split(" ", -1));

    assertThat(refused.status()).isEqualTo(2);
    assertThat(refused.stderr()).contains("--sysroot: the sysroot " + absent + " does not exist");
  }

  @Test
  void fileIsRefusedWithItsLine() throws Exception {
    Path config = Files.writeString(folder.resolve("chip.toml"), "[guest]\nsysroot = 'chip.toml'");

    assertThat(Cli.run("run", "--config", config, "sort").stderr())
        .contains("chip.toml:2: the sysroot " + config + " is not a folder");
  }

  @Test
  void sweepRefusesAFlagForWhatItVaries() throws Exception {
    String plan = "vary.guest.sysroot = ['.', '..']\nmix = [{workloads = ['sort']}]";

    assertThat(new SweepStudy(folder).sweep(plan, "--sysroot", folder).stderr())
        .contains("--sysroot: the plan varies guest.sysroot");
  }

  @Campaign
  @Test
  void messageSuggestsASysrootThatWorks() throws Exception {
    Path program = RiscV.compileDynamic(Path.of("src/test/resources/guests/inspect.c"), folder);
    Outcome refused = Cli.run("run", "--out", folder.resolve("out"), program);
    Matcher suggestion = Pattern.compile("--sysroot (/[-\\w/]+)").matcher(refused.stderr());

    assertThat(refused.status()).isEqualTo(2);
    assertThat(refused.stderr()).contains("/lib/ld-linux-riscv64-lp64d.so.1");
    assertThat(suggestion.find()).isTrue();
    String flag = "--sysroot=" + suggestion.group(1);
    String command = program + " list " + folder;
    Cli.run("run", FAST, flag, "--out", folder.resolve("out"), command).orFail();
    assertThat(read("out/core0.stdout")).contains("inspect");
    Cli.run("study", "scaling", "--threads=1", flag, "--out", folder.resolve("study"), command)
        .orFail();
    Cli.run("trace", flag, "--out", folder.resolve("trace"), command + " > /dev/null").orFail();
  }

  @Campaign
  @Test
  void resultsAreTheSameWhereverItLiesAndHoweverItIsNamed() throws Exception {
    OwnSysroot own = new OwnSysroot(folder.resolve("a rather long name"), 7);
    own.compileProgram(folder);
    Path config =
        Files.writeString(
            folder.resolve("chip.toml"),
            "guest.sysroot = 'a rather long name'\nworkload = [{command = './ask'}]");
    Cli.run("run", FAST, "--config", config, "--out", folder.resolve("first")).orFail();
    Path saved = folder.resolve("first/config.toml");
    Cli.run("run", "--config", saved, "--out", folder.resolve("second")).orFail();
    Path moved = Files.move(own.folder(), folder.resolve("s"));
    Cli.run("run", "--config", saved, "--sysroot", moved, "--out", folder.resolve("third"))
        .orFail();
    Chip.builder()
        .set("guest.sysroot", moved)
        .set("core.model", "fixed_cpi")
        .addWorkload("./ask", folder)
        .outputFolder(folder.resolve("java"))
        .build()
        .run();

    assertThat(read("first/core0.stdout")).isEqualTo("7\n");
    assertThat(read("java/core0.stdout")).isEqualTo("7\n");
    assertThat(read("second/stats.json")).isEqualTo(read("first/stats.json"));
    assertThat(read("third/stats.json")).isEqualTo(read("first/stats.json"));
  }

  @Campaign
  @Test
  void sweepRunsAgainJustThePointsWhoseLibrariesHaveChanged() throws Exception {
    OwnSysroot old = new OwnSysroot(folder.resolve("2k"), 1);
    OwnSysroot other = new OwnSysroot(folder.resolve("other"), 2);
    old.compileProgram(folder);
    Path link = Files.createSymbolicLink(folder.resolve("latest"), other.folder());
    SweepStudy study = new SweepStudy(folder);
    Path plan =
        Files.writeString(
            folder.resolve("plan.toml"),
            """
            core.model = 'fixed_cpi'
            vary.guest.sysroot = ['2k', 'latest']
            mix = [{workloads = ['./ask']}]
            """);
    Cli.run("sweep", plan, "--out", study.out()).orFail();

    Files.writeString(old.folder().resolve("lib/libunused.so"), "no point reads this");
    assertThat(status(study)).contains("2 finished");
    old.setAnswer(3);
    assertThat(status(study)).contains("libanswer.so has changed, which puts 1 point out of date");
    Cli.run("sweep", plan, "--out", study.out()).orFail();
    assertThat(answers(study)).containsExactly("3\n", "2\n");

    Files.delete(link);
    Files.createSymbolicLink(link, old.folder());
    Cli.run("sweep", plan, "--out", study.out()).orFail();
    assertThat(answers(study)).containsExactly("3\n", "3\n");

    Files.write(old.folder().resolve(OwnSysroot.LINKER), new byte[1], APPEND);
    assertThat(status(study)).contains("has changed, which puts 2 points out of date");
  }

  private static String status(SweepStudy study) {
    return Cli.run("sweep", "status", study.out()).orFail().stdout();
  }

  private static List<String> answers(SweepStudy study) throws IOException {
    List<String> answers = new ArrayList<>();
    for (Path job : study.finished().keySet()) {
      answers.add(Files.readString(job.resolve("result/core0.stdout")));
    }
    return answers;
  }
}
