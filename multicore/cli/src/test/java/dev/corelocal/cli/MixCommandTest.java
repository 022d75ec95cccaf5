package dev.corelocal.cli;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.file.StandardOpenOption.APPEND;

import com.fasterxml.jackson.databind.JsonNode;
import dev.corelocal.testing.Outcome;
import dev.corelocal.testing.RiscV;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The method of a multiprogrammed study: restarts, baselines, and each program's surroundings. */
class MixCommandTest {
  /** Appends its arguments and $WORD to the file that it is given, and prints the whole file. */
  private static final String APPEND =
      """
      #include <stdio.h>
      #include <stdlib.h>
      int main(int argc, char **argv) {
        FILE *file = fopen(argv[1], "a+");
        for (int i = 2; i < argc; i++) fprintf(file, "[%s]", argv[i]);
        if (getenv("WORD")) fputs(getenv("WORD"), file);
        for (int c; (c = getchar()) != EOF;) fputc(c, file);
        rewind(file);
        for (int c; (c = fgetc(file)) != EOF;) putchar(c);
        if (getenv("REMOVE")) remove(getenv("REMOVE"));
      }
      """;

  @TempDir static Path programs;
  private static Path append;

  @TempDir Path folder;

  @BeforeAll
  static void compile() throws IOException {
    append = RiscV.compile(Files.writeString(programs.resolve("append.c"), APPEND), programs);
  }

  private String appending(String variables, String arguments) {
    return "cd '%s' && %s '%s' %s".formatted(folder, variables, append, arguments);
  }

  private Outcome run(String out, Object... words) {
    List<Object> all = new ArrayList<>(List.of("run", "--out", folder.resolve(out)));
    all.addAll(List.of(words));
    return Cli.run(all.toArray()).orFail();
  }

  private String read(String file) throws IOException {
    return Files.readString(folder.resolve(file));
  }

  private JsonNode stats(String out) throws IOException {
    return Cli.json(folder.resolve(out).resolve("stats.json"));
  }

  @Test
  void programThatEndsEarlyStartsAgainWithItsInputUnlessToldToStop() throws Exception {
    Files.writeString(folder.resolve("in"), "x");
    run("once", appending("", "first < in"));
    long length = stats("once").at("/cores/0/instructions").asLong();

    run("again", "--instructions", length * 7 / 2, appending("", "second < in"));
    run("stop", "--instructions", length * 7 / 2, "--at-end", "stop", appending("", "third < in"));

    assertThat(stats("again").at("/cores/0/instructions").asLong()).isEqualTo(length * 7 / 2);
    assertThat(stats("again").at("/cores/0/restarts").asInt()).isEqualTo(3);
    assertThat(read("again/core0.stdout")).isEqualTo("x" + "xx" + "xxx");
    assertThat(stats("stop").at("/cores/0/restarts").asInt()).isEqualTo(0);
    assertThat(read("stop/core0.stdout")).isEqualTo("x");
  }

  @Test
  void restartsInFastForwardAndAfterTheQuotaAreExact() throws Exception {
    for (String mode : List.of("sequential", "workers", "threads")) {
      run(
          mode,
          "--mode",
          mode,
          "--fast-forward",
          "30k",
          "--instructions",
          "50k",
          "--solo",
          "--set",
          "run.files=private",
          appending("", "log a"),
          "graph",
          appending("", "log b"));

      assertThat(read(mode + "/stats.json")).isEqualTo(read("sequential/stats.json"));
      assertThat(read(mode + "/core2.files/log")).matches("(\\[b]){5,}");
    }
    assertThat(Files.exists(folder.resolve("log"))).isFalse();
  }

  @Test
  void copiesKeepTheirOwnFilesAndSeeNoOthers() throws Exception {
    Files.writeString(folder.resolve("log"), "old");

    Outcome outcome = run("out", "--copies", 3, appending("", "log new"));

    for (int core = 0; core < 3; core++) {
      assertThat(read("out/core" + core + ".stdout")).isEqualTo("old[new]");
      assertThat(read("out/core" + core + ".files/log")).isEqualTo("old[new]");
    }
    assertThat(read("log")).isEqualTo("old");
    assertThat(outcome.stderr()).contains("its files are in " + folder.resolve("out/core2.files"));
    run("out", "--overwrite", "--instructions", 100, "sort");
    assertThat(Files.exists(folder.resolve("out/core0.files"))).isFalse();
  }

  @Test
  void filesThatOneProgramAloneChangesGoToTheirPlaces() throws Exception {
    Files.writeString(folder.resolve("a"), "old");
    Files.writeString(folder.resolve("stale"), "");

    Outcome outcome = run("out", "--solo", appending("", "a 1"), appending("REMOVE=stale", "b 2"));

    assertThat(read("a") + read("b")).isEqualTo("old[1][2]");
    assertThat(Files.exists(folder.resolve("stale"))).isFalse();
    assertThat(outcome.stderr()).isEmpty();
    assertThat(folder.resolve("out").toFile().list((parent, name) -> name.matches("\\..*|.*files")))
        .isEmpty();
  }

  @Test
  void configurationGivesArgumentsInputEnvironmentAndFolder() throws Exception {
    Files.writeString(Files.createDirectory(folder.resolve("the home")).resolve("it's in"), "!");
    Path config =
        Files.writeString(
            folder.resolve("run.toml"),
            """
            run.files = "private"
            [[workload]]
            command = "%s log"
            arguments = ["$(a) 'b'", 7, ""]
            input = "it's in"
            environment = { WORD = "two words" }
            folder = "the home"
            """
                .formatted(append));

    run("a", "--config", config);
    run("b", "--config", folder.resolve("a/config.toml"));

    assertThat(read("a/core0.stdout")).isEqualTo("[$(a) 'b'][7][]two words!");
    assertThat(read("b/stats.json")).isEqualTo(read("a/stats.json"));
  }

  @Test
  void metricsFollowFromSeparateRunsOfEachProgram() throws Exception {
    List<Object> method =
        List.of(
            "--fast-forward",
            "3M",
            "--warmup",
            "20k",
            "--instructions",
            "50k",
            "--set",
            "l2.size=64KiB");
    List<String> programs = List.of("compress", "graph", "stencil");
    run("mix", Stream.of(method, List.of("--solo"), programs).flatMap(List::stream).toArray());

    double[] slowdowns = new double[3];
    for (int id = 0; id < 3; id++) {
      run("alone" + id, Stream.concat(method.stream(), Stream.of(programs.get(id))).toArray());
      JsonNode core = stats("mix").get("cores").get(id);
      slowdowns[id] =
          core.get("cycles").asDouble() / stats("alone" + id).at("/cores/0/cycles").asDouble();
      assertThat(core.get("slowdown").asDouble()).isWithin(1e-9).of(slowdowns[id]);
    }

    Arrays.sort(slowdowns);
    double sum = slowdowns[0] + slowdowns[1] + slowdowns[2];
    JsonNode mix = stats("mix").get("mix");
    assertThat(slowdowns[2]).isGreaterThan(1.1);
    assertThat(mix.get("weightedSpeedup").asDouble())
        .isWithin(1e-9)
        .of(1 / slowdowns[0] + 1 / slowdowns[1] + 1 / slowdowns[2]);
    assertThat(mix.get("harmonicSpeedup").asDouble()).isWithin(1e-9).of(3 / sum);
    assertThat(mix.get("antt").asDouble()).isWithin(1e-9).of(sum / 3);
    assertThat(mix.get("fairness").asDouble()).isWithin(1e-9).of(slowdowns[0] / slowdowns[2]);
  }
}
