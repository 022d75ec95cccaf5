package dev.corelocal.cli;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import com.fasterxml.jackson.databind.JsonNode;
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
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The uniprocessor, ported by marks alone, against the chip and against the plain jar. */
@Campaign
class UniprocessorLaunchIT {
  /** Writes to as many lines as its input says, four times. Appends any argument 2 to file 1. */
  private static final String SWEEP =
      """
      #include <stdio.h>
      static volatile char lines[1024][64];
      int main(int argc, char **argv) {
        int count = 0;
        if (scanf("%d", &count) == 1)
          for (int i = 0; i < 4 * count; i++) lines[i % count][0]++;
        if (argc == 3) {
          FILE *file = fopen(argv[1], "a+");
          fputs(argv[2], file);
          rewind(file);
          for (int c; (c = fgetc(file)) != EOF;) putchar(c);
        }
      }
      """;

  private static final String LAST_WAY =
      """
      import dev.corelocal.uniproc.policy.*;

      @com.google.auto.service.AutoService(ReplacementPolicy.class)
      public class LastWay implements ReplacementPolicy {
        public String name() { return "last_way"; }
        public void start(int sets, int ways, int cores) {}
        public void hit(int set, int way, Access access) {}
        public void fill(int set, int way, Access access) {}
        public int victim(int set, long candidates, Access access) {
          return 63 - Long.numberOfLeadingZeros(candidates);
        }
      }
      """;

  /** One sweep of 300 lines overflows this L1 and fits this L2, but two do not fit. */
  private static final String SMALL_CACHES = "--set l1d.size=4KiB --set l2.size=32KiB";

  @TempDir static Path built;
  private static Path sweep;
  private static String classPath;

  @TempDir Path folder;
  @TempDir Path scratch;

  @BeforeAll
  static void build() throws IOException {
    sweep = RiscV.compile(Files.writeString(built.resolve("sweep.c"), SWEEP), built);
    classPath = Cli.launcher("classpath", "--uniproc").run().orFail().stdout().strip();
  }

  @BeforeEach
  void fillWorkingFolder() throws IOException {
    Files.copy(sweep, folder.resolve("sweep"));
    Files.writeString(folder.resolve("300"), "300");
    Files.writeString(folder.resolve("500"), "500");
  }

  private Outcome corelocal(String words, List<String> moreWords) {
    return Cli.launcher(Stream.concat(split(words).stream(), moreWords.stream()).toArray())
        .in(folder)
        .env("CORELOCAL_JAVA_OPTS", "-XX:TieredStopAtLevel=1 -Djava.io.tmpdir=" + scratch)
        .run();
  }

  private Outcome launch(String options, String... cores) {
    List<String> words =
        new ArrayList<>(List.of("-cp", classPath, "--main", "dev.corelocal.uniproc.Main"));
    Stream.of(cores).forEach(core -> words.addAll(List.of("--core", core)));
    return corelocal("launch " + options, words);
  }

  private static List<String> split(String words) {
    return List.of(words.split(" +", -1));
  }

  private String read(String file) throws IOException {
    return Files.readString(folder.resolve(file));
  }

  private JsonNode core(String run, int id) throws IOException {
    return Cli.json(folder.resolve(run).resolve("stats.json")).get("cores").get(id);
  }

  @Test
  void coresWarmTheL2InTheOrderOfTheChip() throws Exception {
    String options = SMALL_CACHES + " --fast-forward 300 --functional-warmup 8500";
    corelocal("run --out chip " + options, List.of("./sweep < 500", "./sweep < 300")).orFail();

    launch("--out marks", options + " ./sweep < 500", options + " ./sweep < 300").orFail();

    for (int id = 0; id < 2; id++) {
      assertThat(core("chip", id).get("instructions").asLong()).isGreaterThan(0);
      for (String counter : List.of("instructions", "cycles", "l2.misses", "mispredictions")) {
        assertThat(read("marks/core" + id + ".stderr"))
            .containsMatch(
                "(?m)^%s +%s$"
                    .formatted(counter, core("chip", id).at("/" + counter.replace('.', '/'))));
      }
    }
  }

  private static List<String> counters(String printed) {
    return printed.lines().filter(line -> line.matches("\\S+ +\\d+")).toList();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        SMALL_CACHES,
        SMALL_CACHES + " --set l2.partition=6,4,3,2,1 --set l2.prefetcher=stride"
      })
  void everyKindOfCoreCountsWhatItDoesOnTheChip(String machine) throws Exception {
    corelocal(
            "run --out chip --set cores.2.core.model=in_order --set cores.3.core.threads=2"
                + " --set cores.4.core.model=fixed_cpi "
                + machine,
            Stream.of(300, 500, 300, 500, 300).map(lines -> "./sweep < " + lines).toList())
        .orFail();

    launch(
            "--out marks",
            machine + " ./sweep < 300",
            machine + " ./sweep < 500",
            machine + " --set core.model=in_order ./sweep < 300",
            machine + " --set core.threads=2 ./sweep < 500",
            machine + " --set core.model=fixed_cpi ./sweep < 300")
        .orFail();

    // Alone in the L2, core 0 would miss on each of its 300 lines once, and not in each sweep.
    JsonNode l2 = core("chip", 0).get("l2");
    assertThat(l2.get("misses").asLong() + l2.path("prefetches").asLong()).isGreaterThan(4 * 300);
    for (int id = 0; id < 5; id++) {
      JsonNode expected = core("chip", id);
      assertThat(core("marks", id).get("cycles")).isEqualTo(expected.get("cycles"));
      List<String> counters = counters(read("marks/core" + id + ".stderr"));
      assertThat(counters.size()).isGreaterThan(5);
      for (String counter : counters) {
        List<String> words = split(counter);
        assertWithMessage("%s of core %s", words.get(0), id)
            .that(words.get(1))
            .isEqualTo(expected.at("/" + words.get(0).replace('.', '/')).asText());
      }
    }
  }

  @Test
  void passesBothChecksAndGivesTheSameBytesInEveryMode() throws Exception {
    String[] cores = {
      SMALL_CACHES + " ./sweep /tmp/log a < 300",
      SMALL_CACHES + " --set core.model=in_order --warmup 1k --instructions 9k ./sweep < 500",
      SMALL_CACHES + " --fast-forward 2k ./sweep /tmp/log b < 300"
    };

    Outcome checked = launch("--out auto --check --check-exactness", cores).orFail();

    assertThat(checked.stderr()).isEmpty();
    for (String mode : List.of("sequential", "threads", "workers")) {
      launch("--mode %s --out %s".formatted(mode, mode), cores).orFail();
      for (String file : List.of("/stats.json", "/core0.stderr", "/core1.stderr")) {
        assertThat(read(mode + file)).isEqualTo(read("auto" + file));
      }
    }
  }

  @Test
  void oneCoreEqualsThePlainJarEvenWithAUsersPolicy() throws Exception {
    String compiler = Cli.run("classpath").orFail().stdout().strip();
    Path source = Files.writeString(folder.resolve("LastWay.java"), LAST_WAY);
    Command.of(Tools.jdk("javac"), "-cp", compiler, "-processorpath", compiler, "-d", "own", source)
        .in(folder)
        .run()
        .orFail();
    String words =
        SMALL_CACHES
            + " --plugin own --set l2.replacement=last_way --warmup 1k --instructions 9k ./sweep";
    Path jar = Cli.root().resolve("legacy-uniproc/target/uniproc.jar");
    Outcome plain =
        Command.of(Tools.jdk("java"), "-jar", jar, split(words)).in(folder).input("500").run();

    launch("--out marks", words + " < 500").orFail();

    assertThat(plain.orFail().stderr()).containsMatch("instructions +9000\n");
    assertThat(counters(read("marks/core0.stderr"))).isEqualTo(counters(plain.stderr()));
  }

  @ParameterizedTest
  @ValueSource(strings = {"l2.size=1MiB", "memory.latency=99", "core.frequency=1GHz"})
  void coresThatAskForDifferentL2sAllStop(String setting) throws Exception {
    Outcome outcome = launch("--out marks", "./sweep", "--set " + setting + " ./sweep");

    assertThat(outcome.status()).isEqualTo(1);
    for (int id = 0; id < 2; id++) {
      assertThat(core("marks", id).get("exitStatus").asInt()).isEqualTo(2);
      assertThat(read("marks/core" + id + ".stderr"))
          .containsMatch(setting.replace("=", " is \\S+ on core 0 but ") + " on core 1; ");
    }
  }

  @Test
  void programsSeeNoOthersWritesAndThoseThatClashAreKeptApart() throws Exception {
    Files.writeString(folder.resolve("log"), "old");

    // The core that cannot start must not keep the others' files from their places.
    launch("--out marks", "./sweep log a", "./sweep log b < 500", "./sweep own c", "--wrong");

    assertThat(read("marks/core0.stdout")).isEqualTo("olda");
    assertThat(read("marks/core1.stdout")).isEqualTo("oldb");
    assertThat(read("log")).isEqualTo("old");
    assertThat(read("core0.files/log")).isEqualTo("olda");
    assertThat(read("core1.files/log")).isEqualTo("oldb");
    assertThat(read("own")).isEqualTo("c");
    assertThat(read("marks/core1.stderr")).contains("core 0: its files are in core0.files");
    assertThat(scratch.toFile().list()).isEmpty();
  }
}
