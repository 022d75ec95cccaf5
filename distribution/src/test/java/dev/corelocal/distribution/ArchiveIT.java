package dev.corelocal.distribution;

import static com.google.common.truth.Truth.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.collect.Iterables;
import dev.corelocal.cli.Main;
import dev.corelocal.testing.Campaign;
import dev.corelocal.testing.Command;
import dev.corelocal.testing.Outcome;
import dev.corelocal.testing.Page;
import dev.corelocal.testing.Tools;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;

/** The archive, unpacked in a path with spaces, and used as its README and its help say. */
class ArchiveIT {
  private static final String NAME = "corelocal-" + System.getProperty("corelocal.version");

  @TempDir static Path downloads;
  private static Path home;

  @TempDir Path folder;

  @BeforeAll
  static void unpack() throws Exception {
    Path tools = Files.createDirectory(downloads.resolve("my tools"));
    Command.of("tar", "-xzf", Path.of("target", NAME + ".tar.gz"), "-C", tools).run().orFail();
    home = tools.resolve(NAME);
  }

  /** Runs lines in a shell that has the command on its path, and the plainest locale. */
  private Outcome type(String script) {
    return type(script, "");
  }

  private Outcome type(String script, String javaFlags) {
    String path =
        String.join(
            File.pathSeparator,
            home.resolve("bin").toString(),
            Tools.jdk("").toString(),
            System.getenv("PATH"));
    return Command.of("bash", "-ec", script)
        .in(folder)
        .env("PATH", path)
        .env("LC_ALL", "C")
        .env("CORELOCAL_JAVA_OPTS", javaFlags)
        .env("JAVA_HOME", System.getProperty("java.home"))
        .run()
        .orFail();
  }

  private static List<String> readme(String language) throws IOException {
    return Page.blocks(home.resolve("README.md").toString(), language);
  }

  private Outcome follow(String telltale) throws IOException {
    Outcome outcome =
        type(
            Iterables.getOnlyElement(
                readme("sh").stream().filter(it -> it.contains(telltale)).toList()));
    assertThat(outcome.stderr()).doesNotContainMatch("corelocal:|warning");
    return outcome;
  }

  private JsonNode stats(String run) throws IOException {
    return new ObjectMapper().readTree(folder.resolve(run).resolve("stats.json").toFile());
  }

  @Test
  void demoRunsEvenThroughALinkAndPrintsALaunchThatDoesTheSame() throws Exception {
    Files.createSymbolicLink(folder.resolve("a link"), home.resolve("bin/corelocal"));

    String printed = type("'./a link' demo --instructions 20k").stdout();

    assertThat(printed).containsMatch("Speed-up: +\\d\\.\\d\\dx\nThe results are identical");
    Files.delete(folder.resolve("a link"));
    JsonNode cores = stats("corelocal-out/demo-1").get("cores");
    assertThat(cores).hasSize(8);
    assertThat(cores.at("/7/instructions").asLong()).isEqualTo(20_000);

    int start = printed.indexOf("corelocal launch");
    type(printed.substring(start, printed.indexOf("\n\n", start)));
    JsonNode launched = stats("corelocal-out/launch-1");
    assertThat(launched.findValues("cycles")).isEqualTo(cores.findValues("cycles"));
  }

  @Test
  void readmePortsASimulator() throws Exception {
    String printed = follow("Toy.java").stdout();

    // The toy as a plain loop, in which the earliest core goes next.
    int[] lines = {500, 800};
    long[] cycles = new long[2];
    int[] steps = new int[2];
    int[][] l1 = new int[2][64];
    int[] l2 = new int[1024];
    while (steps[0] < 100_000) {
      int core = cycles[0] <= cycles[1] || steps[1] == 100_000 ? 0 : 1;
      int line = lines[core] + steps[core]++ % lines[core];
      cycles[core] += hits(l1[core], line) ? 1 : hits(l2, line) ? 10 : 100;
    }
    assertThat(printed).endsWith(cycles[0] + " cycles\n");
  }

  private static boolean hits(int[] cache, int line) {
    int before = cache[line % cache.length];
    cache[line % cache.length] = line;
    return before == line;
  }

  @Test
  void readmeLoadsAPowerPlugin() throws Exception {
    assertThat(follow("Meter.java").stdout()).contains("\"joules\"");

    JsonNode host = new ObjectMapper().readTree(folder.resolve("metered/host.json").toFile());
    assertThat(stats("metered").at("/meter/joules").asDouble())
        .isGreaterThan(50e-12 * host.get("simulatedInstructions").asLong());
    assertThat(Files.readString(folder.resolve("metered/intervals.csv"))).contains("meter.watts");
  }

  @Test
  void readmeComparesTwoL2Sizes() throws Exception {
    Tools.require("riscv64-linux-gnu-gcc");

    follow("chase.c");

    // The two programs have 768 KiB of data between them.
    assertThat(stats("large").at("/mix/weightedSpeedup").asDouble())
        .isGreaterThan(stats("small").at("/mix/weightedSpeedup").asDouble());
    assertThat(stats("large").at("/l2/misses").asLong())
        .isLessThan(stats("small").at("/l2/misses").asLong() / 10);
  }

  @Test
  void readmeShowsTheExamplesThatTheCommandWrites() throws Exception {
    type("corelocal examples");

    Command.of("diff", "-r", folder.resolve("examples"), home.resolve("examples")).run().orFail();
    assertThat(Files.readString(folder.resolve("examples/Toy.java")))
        .contains(readme("java").get(0));
    assertThat(Files.readString(folder.resolve("examples/Meter.java")))
        .contains(readme("java").get(1));
  }

  @Test
  void tutorialRunsAsTypedAndEndsInAChart() throws Exception {
    Tools.require("riscv64-linux-gnu-gcc");

    Outcome outcome =
        type(String.join("", Page.blocks(home.resolve("docs/tutorial.md").toString(), "sh")));

    assertThat(outcome.stderr()).doesNotContain("corelocal:");
    assertThat(outcome.stdout()).containsMatch("points: \\d+ finished, 0 failed, 0 pending");
    assertThat(type("cat */results.csv */report.html").stdout()).contains("Best design: l2.size=");
  }

  @Test
  void apiPageShowsTheExampleAndRunsIt() throws Exception {
    String page = home.resolve("docs/java-api.md").toString();

    assertThat(type(Page.blocks(page, "sh").get(0)).stdout())
        .contains(Page.blocks(page, "text").get(0));
    assertThat(Files.readString(folder.resolve("examples/CompareL2.java")))
        .contains(Page.blocks(page, "java").get(0));
  }

  @Test
  void namesOutsideAsciiSurviveAnAsciiLocale() throws Exception {
    type(
        "name=$(printf 'caf\\303\\251'); corelocal trace --instructions 1k --out $name sort; corelocal run --out out ./$name; rm $name");

    assertThat(stats("out").at("/cores/0/workload").asText()).isEqualTo("café");
  }

  @Campaign
  @Test
  void classArchiveThatIsStaleDamagedOrUnwritableChangesNothing() throws Exception {
    Outcome outcome =
        type(
            """
            export XDG_CACHE_HOME=$PWD/cache
            run() { corelocal run --instructions 1k --out "$1" sort >"$1.txt"; cmp "$1/stats.json" made/stats.json; }
            run made
            archive=$(echo cache/corelocal/run-*.jsa)
            test -s "$archive"
            echo "no archive" >damaged.jsa && touch -r "$archive" damaged.jsa && mv -f damaged.jsa "$archive"
            run damaged
            touch -d 2001-01-01 "$archive"
            run stale
            test "$(wc -c <"$archive")" -gt 1000000
            XDG_CACHE_HOME=$PWD/made.txt/cache run unwritable
            head -qn 1 ./*.txt | sort -u
            """);

    assertThat(outcome.stderr()).isEmpty();
    assertThat(outcome.stdout()).matches("core +workload .*\n");
  }

  @Test
  void completionOffersCommandsAndOptions() {
    String script =
        """
        set +e
        source "$(dirname "$(command -v corelocal)")/../share/bash-completion/completions/corelocal"
        complete_line() { COMP_LINE=$*; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); _complete_corelocal; echo "${COMPREPLY[@]}"; }
        complete_line corelocal swe
        complete_line corelocal run --instr
        """;

    assertThat(type(script).stdout()).isEqualTo("sweep\n--instructions\n");
  }

  private static Stream<CommandLine> withAllBelow(CommandLine command) {
    return Stream.concat(
        Stream.of(command),
        command.getSubcommands().values().stream().flatMap(ArchiveIT::withAllBelow));
  }

  /** The demo has a test of its own. */
  static Stream<Arguments> helps() {
    return withAllBelow(new CommandLine(Main.class))
        .filter(
            it ->
                !it.getCommandSpec().usageMessage().hidden() && !it.getCommandName().equals("demo"))
        .map(
            it ->
                Arguments.of(
                    it.getCommandSpec().qualifiedName(),
                    it.getUsageMessage(CommandLine.Help.Ansi.OFF)));
  }

  @Campaign
  @ParameterizedTest(name = "{0}")
  @MethodSource("helps")
  void exampleInTheHelpRuns(String command, String help) {
    String[] parts = help.split("\nExamples?:\n", -1);
    assertThat(parts).hasLength(2);
    assertThat(parts[1]).contains(command);

    assertThat(type(parts[1], "-XX:TieredStopAtLevel=1").stderr()).doesNotContain("corelocal:");
  }
}
