package dev.corelocal.cli;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.corelocal.engine.spi.text.ShellWords;
import dev.corelocal.testing.Campaign;
import dev.corelocal.testing.Command;
import dev.corelocal.testing.Outcome;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Signals, full disks and failures leave results that are whole, or that say they are not. */
@Timeout(120)
@Campaign
class NothingLostIT {
  private static final int TERMINATED = 128 + 15;

  @TempDir Path folder;

  private Process start(String line) throws Exception {
    List<String> words = new ArrayList<>(List.of(Cli.root().resolve("corelocal").toString()));
    words.addAll(ShellWords.parse(line).words());
    ProcessBuilder command =
        new ProcessBuilder(words).directory(folder.toFile()).redirectErrorStream(true);
    command.environment().put("JAVA_HOME", System.getProperty("java.home"));
    return command.start();
  }

  private void awaitFile(Process process, String pattern, int leastBytes) throws Exception {
    while (!hasFile(folder.toFile(), pattern, leastBytes)) {
      assertWithMessage("the command still runs").that(process.isAlive()).isTrue();
      Thread.sleep(50);
    }
  }

  private static boolean hasFile(File file, String pattern, int leastBytes) {
    File[] inside = file.listFiles();
    return inside == null
        ? file.getPath().matches(".*/" + pattern) && file.length() >= leastBytes
        : Arrays.stream(inside).anyMatch(it -> hasFile(it, pattern, leastBytes));
  }

  /**
   * Sends SIGTERM, since a build that runs in the background ignores SIGINT. The JVM treats both
   * alike.
   */
  private String interrupt(String line, String startedFile, int leastBytes) throws Exception {
    Process process = start(line);
    try {
      awaitFile(process, startedFile, leastBytes);
      process.toHandle().destroy();
      String output = new String(process.getInputStream().readAllBytes(), UTF_8);
      assertWithMessage(output).that(process.waitFor()).isEqualTo(TERMINATED);
      return output;
    } finally {
      process.destroyForcibly();
    }
  }

  private JsonNode partialStats() throws IOException {
    JsonNode stats = Cli.json(folder.resolve("out/stats.json"));
    assertThat(stats.path("partial").asBoolean()).isTrue();
    assertThat(Files.readString(folder.resolve("out/report.html"))).contains("results are partial");
    assertThat(folder.resolve("out").toFile().list((unused, name) -> name.startsWith(".")))
        .isEmpty();
    return stats;
  }

  private String runEarlier() throws IOException {
    Cli.run("run", "--instructions=1k", "--out", folder.resolve("out"), "sort").orFail();
    return Files.readString(folder.resolve("out/stats.json"));
  }

  @Test
  void interruptedRunStopsAtAnIntervalAndKeepsTheResultsThatItWasToReplace() throws Exception {
    String earlier = runEarlier();

    String output =
        interrupt(
            "run --instructions 9G --out out --overwrite sort graph", ".intervals.csv.part", 1);

    JsonNode cores = partialStats().get("cores");
    assertThat(cores.get(0).get("instructions").asLong()).isGreaterThan(0);
    assertThat(cores.get(0).get("exitStatus").isNull()).isTrue();
    assertThat(output).contains("the earlier results are kept in out/earlier-1");
    assertThat(Files.readString(folder.resolve("out/earlier-1/stats.json"))).isEqualTo(earlier);
  }

  @ParameterizedTest
  @CsvSource({
    "run --fast-forward 9000G --instructions 1k sort, core0.stdout",
    "run --solo --instructions 9G sort graph, config.toml",
    "study ring --cores 64 --cycles 9G, .corelocal.lock",
    "study scaling 'montecarlo {threads} 900000000', core0.stdout"
  })
  void interruptedCommandMarksItsResults(String line, String startedFile) throws Exception {
    assertThat(interrupt(line + " --out out", startedFile, 0)).contains("results are partial");

    assertThat(partialStats().has("mix")).isFalse();
  }

  @ParameterizedTest
  @CsvSource({
    "run --instructions 9G sort graph, instructions",
    "run --instructions 9G --set run.interval=1G sort, instructions",
    "launch -cp classes --main Endless --core a --core b --set run.interval=1M, cycles"
  })
  void killedRunLeavesItsLastPartialResults(String line, String counter) throws Exception {
    if (line.startsWith("launch")) {
      Javac.inThisJvm(
          List.of(Path.of("src/test/resources/simulators/Endless.java")),
          folder.resolve("classes"));
    }
    Process process = start(line + " --out out");
    try {
      awaitFile(process, "stats.json", 1);
    } finally {
      process.destroyForcibly().waitFor();
    }

    JsonNode stats = Cli.json(folder.resolve("out/stats.json"));
    assertThat(stats.path("partial").asBoolean()).isTrue();
    assertThat(stats.at("/cores/0/" + counter).asLong()).isGreaterThan(0);
    assertThat(Files.readString(folder.resolve("out/report.html"))).contains("results are partial");
    assertThat(Files.readString(folder.resolve("out/intervals.csv"))).endsWith("\n");
  }

  @Test
  void chipThatNeedsTooManyOpenFilesIsRefusedWithALimitThatServes() throws Exception {
    List<String> run = List.of("run", "--instructions=100", "--copies=60", "--out=out", "sort");

    Outcome refused = runUnderLimit("-n 128", run);

    assertThat(refused.status()).isEqualTo(2);
    assertThat(refused.stderr()).contains("the limit is 128; raise it with ulimit -n 256");
    runUnderLimit("-n 256", run).orFail();
  }

  @Test
  void interruptedSweepLeavesItsPointsPending() throws Exception {
    Files.writeString(
        folder.resolve("plan.toml"),
        "vary.run.instructions = ['1k', '9G']\nmix = [{workloads = ['sort']}]");

    // The second point has begun once it has written a few intervals.
    interrupt("sweep plan.toml --jobs 1 --out out", ".intervals.csv.part", 20_000);

    assertThat(Files.readString(folder.resolve("out/results.csv")))
        .containsMatch("(?s),finished,.*,pending,");
    assertThat(hasFile(folder.toFile(), "partial/stats.json", 1)).isTrue();
  }

  @Test
  void interruptedRecordingIsASoundTraceUnderAnotherName() throws Exception {
    interrupt("trace --out sort.gz sort", ".sort.gz.part", 100);

    assertThat(folder.toFile().list()).asList().containsExactly("partial-1-sort.gz");
    Command.of("gzip", "--test", "partial-1-sort.gz").in(folder).run().orFail();
  }

  @Test
  void secondRunStaysOutOfAFolderInUse() throws Exception {
    Process first = start("study ring --cores 4 --cycles 9G --out out");
    try {
      awaitFile(first, ".corelocal.lock", 1);

      assertThat(Cli.run("run", "--overwrite", "--out", folder.resolve("out"), "sort").stderr())
          .contains("another command is running");
    } finally {
      first.destroyForcibly().waitFor();
    }
  }

  @Test
  void failedRunGivesTheEarlierResultsBack() throws Exception {
    String earlier = runEarlier();
    String[] names = folder.resolve("out").toFile().list();

    Outcome outcome =
        Cli.run(
            "run",
            "--set=thermal.floorplan=absent",
            "--overwrite",
            "--out",
            folder.resolve("out"),
            "graph");

    assertThat(outcome.status()).isEqualTo(2);
    assertThat(folder.resolve("out").toFile().list()).asList().containsExactlyElementsIn(names);
    assertThat(Files.readString(folder.resolve("out/stats.json"))).isEqualTo(earlier);
  }

  private Outcome runUnderLimit(String limit, List<String> words) {
    String script = "ulimit %s && exec \"$@\"".formatted(limit);
    return Command.of("bash", "-c", script, "bash", Cli.root().resolve("corelocal"), words)
        .in(folder)
        .run();
  }

  /** A limit on the size of files stands in for a disk that fills. */
  private Outcome runWithRoomFor(int mebibytes, String out) {
    return runUnderLimit(
        "-f " + (mebibytes << 10),
        List.of(
            "run",
            "--instructions=200k",
            "--set=run.interval=100",
            "--out=" + out,
            "--set=memory.latency=2000",
            "--copies=4",
            "sort"));
  }

  @Test
  void fullDiskIsFoundBeforeTheRun() {
    Outcome outcome = runWithRoomFor(1, "out");

    assertThat(outcome.stderr()).contains("cannot write results to out: ");
    assertThat(outcome.status()).isEqualTo(2);
  }

  @Test
  void diskThatFillsDuringTheRunCostsOnlyTheFileThatDidNotFit() throws Exception {
    runWithRoomFor(999, "roomy").orFail();

    Outcome outcome = runWithRoomFor(2, "out");

    assertThat(outcome.stderr()).contains("cannot write all of out/intervals.csv: ");
    assertThat(outcome.status()).isEqualTo(1);
    assertThat(Files.exists(folder.resolve("out/intervals.csv"))).isFalse();
    assertThat(Files.mismatch(folder.resolve("out/stats.json"), folder.resolve("roomy/stats.json")))
        .isEqualTo(-1);
  }
}
