package dev.corelocal.cli;

import static com.google.common.truth.Truth.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.collect.Streams;
import dev.corelocal.testing.Outcome;
import dev.corelocal.testing.RiscV;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RunCommandTest {
  @TempDir Path folder;
  private Path out;

  @BeforeEach
  void nameTheOutput() {
    out = folder.resolve("out");
  }

  private Path compile(String name, String source) throws Exception {
    return RiscV.compile(Files.writeString(folder.resolve(name + ".c"), source), folder);
  }

  @Test
  void resultsHaveTheDocumentedMembers() throws Exception {
    Outcome outcome =
        Cli.run(
            "run",
            "--instructions",
            "20k",
            "--copies",
            2,
            "--set",
            "chip.cores=5",
            "--out",
            out,
            "sort",
            "graph 1");

    assertThat(outcome.orFail().stdout()).containsMatch("3  graph 1 +20,000");
    JsonNode stats = Cli.json(out.resolve("stats.json"));
    assertThat(stats.get("format").asInt()).isEqualTo(1);
    assertThat(stats.get("cores").findValuesAsText("instructions"))
        .containsExactly("20000", "20000", "20000", "20000", "0")
        .inOrder();
    JsonNode core = stats.at("/cores/2");
    assertThat(core.get("ipc").asDouble())
        .isWithin(1e-9)
        .of(20_000 / core.get("cycles").asDouble());
    long misses =
        Streams.stream(stats.get("cores")).mapToLong(each -> each.at("/l2/misses").asLong()).sum();
    assertThat(stats.at("/l2/misses").asLong()).isEqualTo(misses);
    assertThat(stats.at("/l2/accesses").asLong()).isAtLeast(misses);
    JsonNode host = Cli.json(out.resolve("host.json"));
    assertThat(host.get("mode").asText()).isAnyOf("workers", "sequential");
    assertThat(host.get("mips").asDouble() * host.get("wallSeconds").asDouble() * 1e6)
        .isWithin(1)
        .of(host.get("simulatedInstructions").asDouble());
  }

  @Test
  void eachCoreHasItsOwnArgumentsAndStreams() throws Exception {
    Path echo =
        compile(
            "echo",
            """
            #include <stdio.h>
            int main(int argc, char **argv) {
              for (int c; (c = getchar()) != EOF;) putchar(c);
              fputs(argv[1], stderr);
            }
            """);
    Path input = Files.writeString(folder.resolve("the input"), "text");

    Cli.run("run", "--out", out, echo + " 'a b' < '" + input + "'", echo + " c").orFail();

    assertThat(Files.readString(out.resolve("core0.stdout"))).isEqualTo("text");
    assertThat(Files.readString(out.resolve("core0.stderr"))).isEqualTo("a b");
    assertThat(Files.readString(out.resolve("core1.stdout"))).isEmpty();
    assertThat(Files.readString(out.resolve("core1.stderr"))).isEqualTo("c");
  }

  @Test
  void programSeesSimulatedTimeAtTheConfiguredFrequency() throws Exception {
    Path clock =
        compile(
            "clock",
            """
            #include <stdio.h>
            #include <time.h>
            int main(void) {
              for (volatile int i = 0; i < 100000; i++) {}
              printf("%ld", (long) clock());
            }
            """);

    Cli.run(
            "run",
            "--set",
            "core.frequency=2MHz",
            "--set",
            "l2.frequency=3MHz",
            "--out",
            out,
            clock)
        .orFail();

    double microseconds = Double.parseDouble(Files.readString(out.resolve("core0.stdout")));
    double cycles = Cli.json(out.resolve("stats.json")).at("/cores/0/cycles").asDouble();
    assertThat(2 * microseconds / cycles).isWithin(0.1).of(0.95);
  }

  @Test
  void anotherSpellingOfThePathGivesTheSameBytes() throws Exception {
    Path program =
        compile("hello", "#include <stdio.h>\nint main(int n, char **v) { puts(v[0]); }");
    Path roundabout = Files.createDirectory(folder.resolve("a long way round")).resolve("../hello");

    Cli.run("run", "--out", out, program).orFail();
    Cli.run("run", "--out", folder.resolve("again"), "'" + roundabout + "'").orFail();

    assertThat(Files.readString(folder.resolve("again/stats.json")))
        .isEqualTo(Files.readString(out.resolve("stats.json")));
  }

  @Test
  void writtenConfigurationRepeatsTheRun() throws Exception {
    Path odd = Files.writeString(folder.resolve("an \"odd\" \\ name"), "");
    Cli.run(
            "run",
            "--preset",
            "simplescalar",
            "--set",
            "l2.size=96 kib",
            "--fast-forward",
            "1e5",
            "--warmup",
            "5_000",
            "--instructions",
            9000,
            "--copies",
            2,
            "--out",
            out,
            "sort < '" + odd + "'",
            "matrix 2")
        .orFail();
    Path again = folder.resolve("again");

    Cli.run("run", "--config", out.resolve("config.toml"), "--out", again).orFail();

    for (String file : new String[] {"stats.json", "config.toml"}) {
      assertThat(Files.readString(again.resolve(file)))
          .isEqualTo(Files.readString(out.resolve(file)));
    }
  }

  @Test
  void failingProgramIsNamedAndTheResultsAreKept() throws Exception {
    Outcome outcome = Cli.run("run", "--instructions", "10k", "--out", out, "sort", "sort x");

    assertThat(outcome.status()).isEqualTo(1);
    assertThat(outcome.stderr()).contains("core 1 (sort x): exit status 2; see " + out);
    assertThat(outcome.stderr()).containsMatch("ended after \\d+ of the 10000 instructions");
    assertThat(Cli.json(out.resolve("stats.json")).at("/cores/1/exitStatus").asInt()).isEqualTo(2);
  }

  @Test
  void earlierResultsAreReplacedOnlyOnRequest() throws Exception {
    Cli.run("run", "--instructions", 100, "--out", out, "sort", "sort").orFail();
    String first = Files.readString(out.resolve("stats.json"));
    Path notes = Files.writeString(out.resolve("notes.txt"), "mine");

    Outcome refused = Cli.run("run", "--instructions", 200, "--out", out, "sort");

    assertThat(refused.status()).isEqualTo(2);
    assertThat(refused.stderr()).contains("--overwrite");
    assertThat(Files.readString(out.resolve("stats.json"))).isEqualTo(first);

    Cli.run("run", "--instructions", 200, "--out", out, "--overwrite", "sort").orFail();

    assertThat(Files.readString(out.resolve("stats.json"))).isNotEqualTo(first);
    assertThat(Files.exists(out.resolve("core1.stdout"))).isFalse();
    assertThat(Files.readString(notes)).isEqualTo("mine");
  }
}
