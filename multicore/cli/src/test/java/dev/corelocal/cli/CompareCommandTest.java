package dev.corelocal.cli;

import static com.google.common.truth.Truth.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.corelocal.testing.Browser;
import dev.corelocal.testing.Command;
import dev.corelocal.testing.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.StringJoiner;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CompareCommandTest {
  private static final Path RELEASED = Samples.STORED.resolve("run");

  @TempDir Path folder;

  private Outcome compare(Object... runs) {
    List<Object> words = new ArrayList<>(List.of("compare", "--overwrite", "--out", out()));
    words.addAll(List.of(runs));
    return Cli.run(words.toArray());
  }

  private Path out() {
    return folder.resolve("out");
  }

  private List<String> csv() throws IOException {
    return Files.readAllLines(out().resolve("compare.csv"));
  }

  private static String core(String workload, long instructions, double seconds, String more) {
    return String.format(
        Locale.ROOT,
        "{\"workload\": \"%s\", \"instructions\": %d, \"cycles\": 9, \"ipc\": 1, \"seconds\": %s%s}",
        workload,
        instructions,
        seconds,
        more);
  }

  /** Writes a run whose first cores are its workloads, and whose others are spare. */
  private Path run(String name, int workloads, String... cores) throws IOException {
    Path run = Files.createDirectories(folder.resolve(name));
    Files.writeString(
        run.resolve("stats.json"), "{\"format\": 1, \"cores\": [" + String.join(",", cores) + "]}");
    Files.writeString(
        run.resolve("config.toml"),
        "chip.cores = " + cores.length + "\n[[workload]]".repeat(workloads));
    return run;
  }

  @Test
  void printsTheKeysThatDifferAndComparesByTime() throws Exception {
    for (String clock : List.of("1GHz", "2GHz")) {
      Cli.run(
              "run",
              "--instructions=20k",
              "--set=core.model=fixed_cpi",
              "--set=core.memory=perfect",
              "--set=core.frequency=" + clock,
              "--out",
              folder.resolve(clock),
              "sort")
          .orFail();
    }

    Outcome compared = compare(folder.resolve("1GHz"), folder.resolve("2GHz")).orFail();

    assertThat(compared.stdout()).containsMatch("core.frequency +1GHz +2GHz\n");
    assertThat(compared.stdout()).doesNotContain("l2.size");
    assertThat(compared.stdout()).containsMatch("Time +20 µs +10 µs +-50.0%");
    assertThat(compared.stdout()).containsMatch("Total IPC +1 +1 +=");
    assertThat(compared.stdout()).containsMatch("sort +Speed-up +1 +2 +\\+100.0%");
    assertThat(compared.stderr()).isEmpty();
  }

  @Test
  void programsArePairedByCommandAndDividedByTheFirstRunsSoloRuns() throws Exception {
    String solo = ", \"solo\": {\"instructions\": 100, \"seconds\": 2}";
    Path first = run("a", 2, core("x", 100, 4, solo), core("y", 100, 8, solo));
    Path swapped = run("b", 2, core("y", 100, 1, ""), core("x", 100, 2, ""));

    compare(first, swapped).orFail();

    assertThat(csv())
        .containsAtLeast(
            "b,x,speedup,2,2,1",
            "b,y,speedup,8,8,1",
            "b,,mixSpeedup,4,4,1",
            "a,,weightedSpeedupOverBaseline,0.75,1,1",
            "b,,weightedSpeedupOverBaseline,3,4,1");
  }

  @Test
  void parallelProgramThatEndedIsComparedByItsTimeAndNotByItsFirstThreadsRate() throws Exception {
    String ended = ", \"exitStatus\": 0";
    Path one = run("one", 1, core("x", 1000, 8, ended));
    Path two = run("two", 1, core("x", 500, 4, ended), core("x", 500, 3, ""));

    assertThat(compare(one, two).orFail().stderr()).isEmpty();
    assertThat(csv()).contains("two,x,speedup,2,2,1");
  }

  @Test
  void speedupsOfRandomRunsAreReciprocalWhenTheRunsChangePlaces() throws Exception {
    Random random = new Random(1);
    for (int round = 0; round < 10; round++) {
      int programs = 1 + random.nextInt(6);
      List<Path> runs = new ArrayList<>();
      for (String name : List.of("a", "b")) {
        StringJoiner cores = new StringJoiner(",");
        for (int id = 0; id < programs; id++) {
          cores.add(core("p" + id % 3, 1 + random.nextInt(9999), 1 + random.nextInt(99), ""));
        }
        runs.add(run(name, programs, cores.toString()));
      }
      double product = 1;
      for (int first = 0; first < 2; first++) {
        compare(runs.get(first), runs.get(1 - first)).orFail();
        assertThat(csv().get(2)).contains(",mixSpeedup,");
        product *= Double.parseDouble(csv().get(2).split(",", -1)[3]);
      }
      assertThat(product).isWithin(1e-8).of(1);
    }
  }

  @Test
  void releasedRunsAndPointsOpenThoughTheirWorkloadsDiffer() throws Exception {
    Path sweep = Samples.STORED.resolve("sweep");

    Outcome compared =
        compare(RELEASED, sweep + ":1", sweep.resolve("jobs/1b3c09e0c0ef65e1485f13ea")).orFail();

    assertThat(compared.stdout()).containsMatch("l2.size +128KiB +64KiB +128KiB");
    assertThat(compared.stdout()).containsMatch("chip.cores +2 +1 +1");
    assertThat(compared.stderr()).contains("run and sweep:1 ran different workloads");
    assertThat(csv()).containsAtLeast("sweep:1,,mixSpeedup,,,1", "sweep:1,graph 2,speedup,,,1");
  }

  @Test
  void usersTextStaysText() throws Exception {
    String program = core("=<img src=x>\\u001b[2J", 1, 1, "");

    Outcome compared = compare(run("@a<b>", 1, program), run("b", 1, program)).orFail();

    assertThat(compared.stdout()).contains("=<img src=x>?[2J");
    assertThat(String.join("\n", csv())).contains("'@a<b>,'=<img");
    JsonNode page = Browser.open(Files.readString(out().resolve("report.html")), folder);
    assertThat(page.at("/charts/Speed-up of each program/text").asText()).contains("=<img src=x>");
    assertThat(page.at("/charts/Time/text").asText()).contains("@a<b>");
    assertThat(page.get("images").asInt()).isEqualTo(0);
  }

  @Test
  void partialAndFailedRunsAreNamed() throws Exception {
    Path run = run("cut", 1, core("sort", 5, 1, ", \"exitStatus\": 3"));
    Path stats = run.resolve("stats.json");
    Files.writeString(stats, Files.readString(stats).replaceFirst("\\{", "{\"partial\": true,"));
    Files.delete(run.resolve("config.toml"));

    String warnings = compare(RELEASED, run).orFail().stderr();

    assertThat(warnings).contains("cut is partial");
    assertThat(warnings).contains("cut has no config.toml");
    assertThat(warnings).contains("sort failed in cut: exit status 3");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          missing | missing does not exist
          run/stats.json | stats.json is not a folder
          search.sample | search.sample has no stats.json
          ring | is not from a run of the RISC-V chip
          sweep | is a whole sweep; name its points
          sweep:3 | has no point 3; choose one from 1 to 2
          """)
  void wrongFolderIsNamed(String name, String message) {
    assertThat(compare(RELEASED, Samples.STORED.resolve(name)).stderr()).contains(message);
    assertThat(Files.exists(out())).isFalse();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          '' | is damaged: it has no format number
          {"format": 1, "cores": [ | is damaged: it is not whole JSON
          {"format": 2} | has format 2
          {"format": 1, "cores": [{"workload": "x", "instructions": "3"}]} | cores[0].instructions is not a number
          """)
  void damagedFileIsNamed(String text, String message) throws Exception {
    Files.writeString(folder.resolve("stats.json"), text);

    String error = compare(RELEASED, folder).stderr();

    assertThat(error).contains(folder.resolve("stats.json").toString());
    assertThat(error).contains(message);
  }

  @Test
  void reportOfARunOrASweepIsNeverReplaced() throws Exception {
    Command.of("cp", "-r", RELEASED, Samples.STORED.resolve("sweep"), folder).run().orFail();
    Path run = folder.resolve("run");
    Path link = Files.createSymbolicLink(folder.resolve("link"), run);
    Files.writeString(run.resolve("report.html"), "mine");

    for (Path out : List.of(run, link, run.resolve("new/.."), folder.resolve("sweep"))) {
      assertThat(Cli.run("compare", run, RELEASED, "--overwrite", "--out", out).stderr())
          .contains("holds a run or a sweep");
    }
    assertThat(Files.readString(run.resolve("report.html"))).isEqualTo("mine");
  }
}
