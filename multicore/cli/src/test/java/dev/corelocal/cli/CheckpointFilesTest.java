package dev.corelocal.cli;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static dev.corelocal.cli.LedgerTree.corelocal;

import dev.corelocal.testing.Campaign;
import dev.corelocal.testing.Command;
import dev.corelocal.testing.Outcome;
import dev.corelocal.testing.RiscV;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A checkpoint finds its files after a move, and names what has changed. */
class CheckpointFilesTest {
  private static final long SEED = Long.getLong("seed", 1);
  private static final String RUN = "run --set core.model=fixed_cpi --overwrite --out";

  @TempDir static Path binaries;
  private static Path ledger;

  /** What the program prints in a run from its start. */
  private static String printed;

  @TempDir Path folder;
  private LedgerTree tree;
  private Path checkpoint;

  @BeforeAll
  static void runWhole() throws IOException {
    ledger = RiscV.compile(LedgerTree.SOURCE, binaries, "-pthread");
    String command = LedgerTree.create(binaries.resolve("tree"), ledger).command(1);
    corelocal(RUN, binaries.resolve("out"), command).orFail();
    printed = Files.readString(binaries.resolve("out/core0.stdout"));
  }

  @BeforeEach
  void makeTree() throws IOException {
    tree = LedgerTree.create(folder.resolve("a 100% tree"), ledger);
    checkpoint = tree.file("saved/a.checkpoint");
  }

  private void save(String command) {
    corelocal("checkpoint --at 60k --out", checkpoint, command).orFail();
  }

  private LedgerTree moveTree() throws IOException {
    Path parent = Files.createDirectories(folder.resolve("new/place"));
    return new LedgerTree(Files.move(tree.root(), parent.resolve("renamed")));
  }

  private void assertFinishesIn(LedgerTree place, Object... words) throws IOException {
    corelocal(RUN + " " + folder.resolve("out"), words).orFail();
    assertThat(Files.readString(folder.resolve("out/core0.stdout"))).isEqualTo(printed);
    assertThat(Files.readAllLines(place.file("run/made/far"))).hasSize(13);
  }

  private String refusalOf(Object... words) {
    Outcome outcome = corelocal(RUN + " " + folder.resolve("out"), words);
    assertWithMessage(outcome.stderr()).that(outcome.status()).isEqualTo(2);
    assertThat(Files.exists(folder.resolve("out"))).isFalse();
    return outcome.stderr();
  }

  @Test
  void checkpointMovesAloneAndUnderAnyName() throws Exception {
    save(tree.command(1));

    assertFinishesIn(tree, Files.move(checkpoint, folder.resolve("elsewhere")));
  }

  @Test
  void treeMovesWithItsCheckpoint() throws Exception {
    save(tree.command(1));
    LedgerTree moved = moveTree();

    assertFinishesIn(moved, moved.word("saved/a.checkpoint"));
  }

  @Campaign
  @Test
  void soItDoesTwiceWhenTheCommandHasAbsolutePaths() throws Exception {
    save(
        "cd %s && %s %s 1 < %s 2> %s"
            .formatted(
                tree.word("run"),
                tree.word("run/ledger"),
                tree.word("data/input"),
                tree.word("run/typed"),
                tree.word("data/log")));
    LedgerTree moved = moveTree();
    corelocal(
            "checkpoint --at 80k --out",
            moved.file("b.checkpoint"),
            moved.word("saved/a.checkpoint"))
        .orFail();
    LedgerTree again = new LedgerTree(Files.move(moved.root(), folder.resolve("again")));

    assertFinishesIn(again, again.word("b.checkpoint"));
    assertThat(Files.readAllLines(again.file("data/log"))).hasSize(12);
  }

  @Campaign
  @Test
  void cdSaysWhereTheFilesAre() throws Exception {
    save(tree.command(1));
    Path alone =
        Files.move(
            checkpoint, Files.createDirectory(folder.resolve("far")).resolve("alone.checkpoint"));
    LedgerTree moved = moveTree();

    assertThat(refusalOf(alone))
        .containsMatch("is missing; .* moved from .*tree/run, .*cd DIR && ");
    assertFinishesIn(moved, "cd " + moved.word("run") + " && " + alone);
  }

  @Campaign
  @Test
  void configurationInACopyOfTheTreeUsesTheCopy() throws Exception {
    save(tree.command(1));
    LedgerTree copy = new LedgerTree(folder.resolve("copy"));
    Command.of("cp", "-r", tree.root(), copy.root()).run().orFail();
    Files.writeString(copy.file("chip.toml"), "[[workload]]\ncommand = 'saved/a.checkpoint'");

    assertFinishesIn(copy, "--config", copy.file("chip.toml"));
    assertThat(Files.exists(tree.file("run/made"))).isFalse();
  }

  @ParameterizedTest
  @ValueSource(strings = {"run/ledger", "run/typed", "data/input"})
  void changedOrMissingFileIsNamed(String name) throws Exception {
    save(tree.command(1));
    Path file = tree.file(name);
    FileTime modified = Files.getLastModifiedTime(file);
    byte[] bytes = Files.readAllBytes(file);
    bytes[bytes.length - 1]++;
    Files.setLastModifiedTime(Files.write(file, bytes), modified);
    String start = checkpoint + ": " + file + ", which the program has used, ";

    assertThat(refusalOf(tree.word("saved/a.checkpoint"))).contains(start + "has changed");
    Files.delete(file);
    assertThat(refusalOf(tree.word("saved/a.checkpoint"))).contains(start + "is missing");
  }

  @Campaign
  @Test
  void sysrootMayMoveButNotChange() throws Exception {
    OwnSysroot sysroot = new OwnSysroot(folder.resolve("sysroot"), 42);
    sysroot.compileProgram(tree.root());
    corelocal(
            "checkpoint --at 60k --sysroot",
            sysroot.folder(),
            "--out",
            checkpoint,
            tree.word("ask"))
        .orFail();
    String saved = tree.word("saved/a.checkpoint");
    Path moved = Files.move(sysroot.folder(), folder.resolve("moved"));

    assertThat(refusalOf(saved))
        .contains("is missing; name the sysroot that it had with --sysroot");
    assertThat(refusalOf("--sysroot", new OwnSysroot(folder.resolve("other"), 43).folder(), saved))
        .contains("other/lib/libanswer.so, which the program has used, has changed");
    corelocal(RUN, folder.resolve("out"), "--sysroot", moved, saved).orFail();
    assertThat(Files.readString(folder.resolve("out/core0.stdout"))).isEqualTo("42\n");
  }

  @Test
  void anyDamageOrTruncationIsNamed() throws Exception {
    save(tree.command(1));
    byte[] whole = Files.readAllBytes(checkpoint);
    Path file = folder.resolve("b.checkpoint");
    Random random = new Random(SEED);
    for (int trial = 0; trial < 12; trial++) {
      // The header and the trailer are a small part of the file, and get most of the trials.
      int[] places = {
        random.nextInt(20),
        whole.length - 1 - random.nextInt(20),
        24 + random.nextInt(whole.length - 24)
      };
      int place = places[trial % places.length];
      byte[] damaged = whole.clone();
      damaged[place] ^= (byte) (1 << random.nextInt(Byte.SIZE));

      assertThat(refusalOf(Files.write(file, damaged))).containsMatch("b.checkpoint: .*damaged");
      assertThat(refusalOf(Files.write(file, Arrays.copyOf(whole, place))))
          .contains("b.checkpoint: the checkpoint is truncated");
    }
    whole[23] = 2;
    assertThat(refusalOf(Files.write(file, whole)))
        .contains("has format 2, and this release reads");
  }

  @Campaign
  @Test
  void sweepKeepsItsPointsUntilAFileOfACheckpointChanges() throws Exception {
    save(tree.command(1));
    corelocal("checkpoint --at 70k --out", tree.file("b.checkpoint"), tree.command(1)).orFail();
    String plan = "mix = [{workloads = ['saved/a.checkpoint']}, {workloads = ['b.checkpoint']}]";
    new SweepStudy(tree.root()).sweep(plan).orFail();
    LedgerTree moved = moveTree();
    SweepStudy study = new SweepStudy(moved.root());
    Map<Path, String> finished = study.finished();

    study.sweep(plan).orFail();

    assertThat(finished).hasSize(2);
    assertThat(study.finished()).isEqualTo(finished);
    assertThat(Files.exists(moved.file("run/made"))).isFalse();
    Files.writeString(moved.file("data/input"), "another input");
    assertThat(study.sweep(plan).stderr())
        .contains("input, which the program has used, has changed");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --at 1G 'montecarlo 1 100'     | the program ended after \\d+ instructions, before --at 1000000000; lower --at
          --at soon sort                 | --at.*soon.*--at roi
          --at roi montecarlo            | marks no region of interest
          --at 1 --set run.warmup=1 sort | run.warmup is no part of a checkpoint
          --at 1 'sort < /dev/zero'      | reads a pipe or a device
          --at 1 absent.checkpoint       | absent.checkpoint: there is no checkpoint to read here
          --at 1 'a.checkpoint > log'    | keeps the arguments, environment and redirections
          """)
  void mistakeIsExplainedAndLeavesNoFile(String words, String message) {
    Outcome outcome = corelocal("checkpoint " + words, "--out", checkpoint);

    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.stderr()).containsMatch(message);
    assertThat(Files.exists(checkpoint.getParent())).isFalse();
  }

  @Test
  void fileIsReplacedOnlyOnRequestAndNeverIfTheWorkloadNeedsIt() throws Exception {
    save(tree.command(1));
    String saved = tree.word("saved/a.checkpoint");
    String replace = "checkpoint --at 70k --overwrite --out";

    assertThat(corelocal("checkpoint --at 1 sort --out", checkpoint).stderr())
        .contains("add --overwrite");
    assertThat(corelocal(replace, tree.file("data/input"), saved).stderr())
        .contains("the workload's own file");
    assertThat(corelocal("checkpoint --at 1 --out", tree.file("b"), saved).stderr())
        .contains("the checkpoint is at 60000 instructions already");
    assertThat(corelocal(replace, checkpoint, "sort").stdout())
        .contains("after 70000 instructions");
  }
}
