package dev.corelocal.cli;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static dev.corelocal.cli.LedgerTree.corelocal;

import dev.corelocal.chip.Chip;
import dev.corelocal.chip.results.CoreReport;
import dev.corelocal.chip.spi.RunHooks;
import dev.corelocal.chip.spi.config.Configuration;
import dev.corelocal.chip.spi.config.Experiment;
import dev.corelocal.chip.spi.config.Settings;
import dev.corelocal.chip.spi.workload.Workload;
import dev.corelocal.testing.Campaign;
import dev.corelocal.testing.RiscV;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A run from a checkpoint is the run that fast-forwards to the same point. */
class CheckpointRunTest {
  private static final long SEED = Long.getLong("seed", 1);

  private static final List<String> CHIPS =
      List.of(
          "--mode sequential",
          "--cores 3 --mode threads --set l2.size=256KiB",
          "--cores 2 --mode workers --set core.model=fixed_cpi",
          "--cores 2 --set core.threads=2 --set l1d.size=16KiB",
          "--copies 2 --cores 4 --solo");

  private static final List<String> REGIONS =
      List.of(
          "",
          "--instructions 20k",
          "--warmup 5k --instructions 10k",
          "--functional-warmup 7k --warmup 2k --instructions 10k");

  @TempDir static Path binaries;
  private static Path ledger;

  @TempDir Path folder;
  private int names;

  @BeforeAll
  static void compile() {
    ledger = RiscV.compile(LedgerTree.SOURCE, binaries, "-pthread");
  }

  @Test
  void affinityMaskIsSavedAndCutToTheChip() throws IOException {
    Path source =
        Files.writeString(
            folder.resolve("pinned.c"),
            """
      #define _GNU_SOURCE
      #include <sched.h>
      #include <stdio.h>
      int main(void) {
        unsigned long mask = 12;
        sched_setaffinity(0, sizeof mask, (cpu_set_t *)&mask);
        for (volatile int i = 0; i < 10000; i++) {}
        sched_getaffinity(0, sizeof mask, (cpu_set_t *)&mask);
        printf("mask=%lu cpu=%d", mask, sched_getcpu());
      }
      """);
    Path program = RiscV.compile(source, folder);
    Path saved = save("--cores 4 --at 20k", program);

    Map<String, String> restored = run("--cores 4", saved);

    assertThat(restored).containsEntry("core0.stdout", "mask=12 cpu=2");
    assertThat(restored.get("stats.json")).contains("\"migrations\": 1");
    assertThat(run("--cores 3", saved)).containsEntry("core0.stdout", "mask=4 cpu=2");
    assertThat(run("--cores 2", saved)).containsEntry("core0.stdout", "mask=3 cpu=0");
  }

  private Path fresh(String suffix) {
    return folder.resolve(names++ + suffix);
  }

  private Path save(String options, Object workload) {
    Path file = fresh(".checkpoint");
    corelocal("checkpoint " + options, "--out", file, workload).orFail();
    return file;
  }

  /** Returns the figures, the output and the programs' files, with the folders' names left out. */
  private Map<String, String> run(String options, Object... workloads) throws IOException {
    Path out = fresh(".out");
    corelocal("run --out " + out + " " + options, workloads).orFail();
    Map<String, String> results = LedgerTree.contentsOf(out);
    results.keySet().removeIf(name -> !name.matches("stats.json|core\\d.*"));
    results.replaceAll(
        (name, text) -> text.replaceAll(Pattern.quote(folder + "/") + "\\d+\\.\\w+", ""));
    return results;
  }

  private void assertSameRuns(Path program, int threads, long at, long further, String options)
      throws IOException {
    LedgerTree plain = LedgerTree.create(fresh(".tree"), program);
    LedgerTree saved = LedgerTree.create(fresh(".tree"), program);
    String sysroot = program.equals(ledger) ? "" : " --sysroot " + RiscV.sysroot();
    Path checkpoint = save("--at " + at + sysroot, saved.command(threads));
    assertThat(saved.contents()).isEqualTo(plain.contents());

    Map<String, String> expected =
        run(options + " --fast-forward " + (at + further) + sysroot, plain.command(threads));
    Map<String, String> actual = run(options + " --fast-forward " + further, checkpoint);

    String name = "%s threads at %s + %s with %s".formatted(threads, at, further, options);
    assertWithMessage(name).that(actual).isEqualTo(expected);
    assertWithMessage(name).that(saved.contents()).isEqualTo(plain.contents());
  }

  @ParameterizedTest(name = "{0} threads at {1} + {2}: {3}")
  @CsvSource({
    "1, 60000, 0, ''",
    "1, 20000, 0, --warmup 3k --instructions 10k",
    "3, 150001, 0, --cores 3 --instructions 20k",
    "3, 140001, 7003, --copies 2 --solo --instructions 20k"
  })
  void figuresOutputAndFilesAreThoseOfAFastForward(
      int threads, long at, long further, String options) throws Exception {
    assertSameRuns(ledger, threads, at, further, options);
  }

  @Campaign
  @Test
  void soTheyAreAtRandomPointsOnChipsThatDiffer() throws Exception {
    Path dynamic = RiscV.compileDynamic(LedgerTree.SOURCE, Files.createDirectory(fresh(".bin")));
    Random random = new Random(SEED);
    for (int trial = 0; trial < Integer.getInteger("trials", 15); trial++) {
      int threads = 1 + random.nextInt(3);
      boolean isDynamic = random.nextBoolean();
      int length = 100_000 * threads + (isDynamic ? 70_000 : 0);
      assertSameRuns(
          isDynamic ? dynamic : ledger,
          threads,
          random.nextInt(length),
          random.nextBoolean() ? 0 : random.nextInt(20_000),
          CHIPS.get(trial % CHIPS.size()) + " " + REGIONS.get(random.nextInt(REGIONS.size())));
    }
  }

  @Campaign
  @Test
  void threadsSwitchAsInAFastForwardThatIsLongEnoughToPause() throws Exception {
    String program = "montecarlo 3 12000000";
    Path first = save("--at 50000001", program);
    Path second = save("--at 70000001", first);

    Map<String, String> expected =
        run("--cores 3 --instructions 30k --fast-forward 70000001", program);

    assertThat(run("--cores 3 --instructions 30k", second)).isEqualTo(expected);
    assertThat(run("--cores 3 --instructions 30k --fast-forward 20M", first)).isEqualTo(expected);
  }

  @Test
  void regionOfInterestIsWhereARunWithAWarmupSkipsTo() throws Exception {
    LedgerTree tree = LedgerTree.create(fresh(".tree"), ledger);
    Path file = fresh(".checkpoint");
    String said = corelocal("checkpoint --at roi --out", file, tree.command(1)).orFail().stdout();
    String options = "--set run.files=private --warmup 1k";

    Map<String, String> actual = run(options, file);
    assertThat(actual).isEqualTo(run(options, tree.command(1)));
    assertThat(actual)
        .isEqualTo(run(options + " --fast-forward " + instructionsIn(said), tree.command(1)));
  }

  @Campaign
  @Test
  void programThatEndsStartsAgainFromItsBeginning() throws Exception {
    String program = "montecarlo 1 2000";
    Path checkpoint = save("--at 20k", program);

    Map<String, String> actual = run("--instructions 150k", checkpoint, save("--at 20k", "sort"));

    assertThat(actual.get("stats.json")).containsMatch("\"restarts\" ?: [1-9]");
    assertThat(actual).isEqualTo(run("--instructions 150k --fast-forward 20k", program, "sort"));
  }

  @Test
  void bytesDependOnNeitherTheChipNorTheFolderNorTheWayThere() throws Exception {
    LedgerTree tree = LedgerTree.create(fresh(".tree"), ledger);
    Path direct = save("--at 150001", tree.command(3));
    Path elsewhere = tree.file("run/deep/er.checkpoint");

    corelocal("checkpoint --at 150001 --set l2.size=1MiB --out", elsewhere, tree.command(3))
        .orFail();
    Path inSteps = save("--at 150001", save("--at 90007", tree.command(3)));

    assertThat(Files.mismatch(direct, elsewhere)).isEqualTo(-1);
    assertThat(Files.mismatch(direct, inSteps)).isEqualTo(-1);
  }

  @Campaign
  @Test
  void secondRunReplacesTheFirstOnesFilesAndAppendsAgain() throws Exception {
    LedgerTree tree = LedgerTree.create(fresh(".tree"), ledger);
    Path checkpoint = save("--at 60k", tree.command(1) + " > printed");
    Map<String, String> figures = run("", checkpoint);
    Map<String, String> files = tree.contents();
    String errors = Files.readString(tree.file("run/errors"));
    files.put("run/errors", errors + errors.substring("from before\n".length()));

    assertThat(run("", checkpoint)).isEqualTo(figures);
    assertThat(tree.contents()).isEqualTo(files);
  }

  @Campaign
  @Test
  void regionOfASampleIgnoresMarksAndStartsAgainFromItsCheckpoint() throws Exception {
    LedgerTree tree = LedgerTree.create(fresh(".tree"), ledger);
    String command = tree.command(1) + " consume";
    String refusal = corelocal("checkpoint --at 1G --out", fresh(""), command).stderr();
    long length = instructionsIn(refusal);
    Workload sample = Workload.parse(Files.createDirectory(fresh(".sample")).toString(), folder);
    Workload region = sample.withCheckpoint(save("--at " + (length - 30_000), command));
    Settings settings = new Settings();
    settings.setWorkloads(List.of("sort"));
    List.of("run.instructions=100k", "run.files=private").forEach(settings::assign);
    Configuration plain = Configuration.resolve(settings);
    Experiment experiment =
        plain.experiment().with(List.of(region), List.of(plain.experiment().region()));

    CoreReport report = Chip.of(plain.with(experiment), new RunHooks() {}).run().cores().get(0);

    assertThat(report.restarts()).isEqualTo(3);
    assertThat(report.warnings()).isEmpty();
  }

  private static long instructionsIn(String message) {
    Matcher count = Pattern.compile("after (\\d+) instructions").matcher(message);
    assertWithMessage(message).that(count.find()).isTrue();
    return Long.parseLong(count.group(1));
  }

  @Campaign
  @Test
  void anotherNumberOfCpusIsAWarningOnlyIfTheProgramHasAsked() {
    String run = "run --cores 2 --instructions 5k --overwrite --out " + fresh(".out");

    assertThat(corelocal(run, save("--at 100k", "montecarlo")).orFail().stderr())
        .contains("the program saw 1 CPU before its checkpoint, and has 2 here");
    assertThat(corelocal(run, save("--at 100k --cores 2", "montecarlo")).orFail().stderr())
        .isEmpty();
    assertThat(corelocal(run, save("--at 100k", "sort")).orFail().stderr()).isEmpty();
  }

  @Campaign
  @Test
  void traceAndJavaApiStartThereToo() throws Exception {
    String program = "montecarlo 2";
    Path checkpoint = save("--at 100001", program);
    Path expected = fresh(".trace");
    Path actual = fresh(".trace");
    corelocal("trace --instructions 9k --fast-forward 100001 --out", expected, program).orFail();
    corelocal("trace --instructions 9k --out", actual, checkpoint).orFail();

    assertThat(Files.mismatch(expected, actual)).isEqualTo(-1);
    assertThat(firstCore(Chip.builder().addWorkload(checkpoint.toString())))
        .isEqualTo(firstCore(Chip.builder().addWorkload(program).set("run.fast_forward", 100001)));
  }

  private static CoreReport firstCore(Chip.Builder chip) throws Exception {
    return chip.set("run.instructions", "5k").build().run().cores().get(0);
  }
}
