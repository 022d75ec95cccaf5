package dev.corelocal.cli;

import static com.google.common.truth.Truth.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.corelocal.testing.Campaign;
import dev.corelocal.testing.Outcome;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The manual's examples, and faulty kin of theirs, built outside the checkout. */
class UserPolicyTest {
  private static final String FAULTY =
      """
      import dev.corelocal.uniproc.policy.*;
      import java.util.function.LongConsumer;

      public class Faulty {
        public static class BadWay extends Fifo {
          public int victim(int set, long candidates, Access access) { return 16; }
        }
        public static class Tally extends Fifo {
          static final int[] FILLS = {0};
          public void fill(int set, int way, Access access) { FILLS[0]++; }
        }
        public static class Divides extends BuddyLine {
          public void observe(Access read, boolean hit, LongConsumer prefetch) {
            prefetch.accept(1 / (read.line() & 1));
          }
        }
        public static class Asserts extends LastOutcome {
          public void train(long pc, long history, boolean taken) { throw new AssertionError("no"); }
        }
        public static class Unready extends LastOutcome {
          public void start(int entries, int historyBits) { throw new IllegalStateException("no"); }
        }
        public static class Counting extends LastOutcome {
          static final PolicyKey<Integer> STEP = PolicyKey.integer("step", 1, 1, 9, "What one adds");
          int step;
          long sum;
          public java.util.List<PolicyKey<?>> keys() { return java.util.List.of(STEP); }
          public void configure(PolicyContext context) { step = context.get(STEP); }
          public void train(long pc, long history, boolean taken) { sum += step; }
          public void reportCounters(java.util.function.ObjLongConsumer<String> counters) {
            counters.accept("sum", sum);
            counters.accept("trainings", sum / step);
          }
        }
      }
      """;

  private static final String LISTED =
      """
      import dev.corelocal.uniproc.policy.*;

      @com.google.auto.service.AutoService(BranchPredictor.class)
      public class Listed implements BranchPredictor {
        public String name() { return "%s"; }
        public boolean predict(long pc, long history) { return true; }
        public void train(long pc, long history, boolean taken) {}
      }
      """;

  @TempDir static Path built;
  private static Path examples;

  @TempDir Path folder;

  @BeforeAll
  static void compileExamples() throws Exception {
    List<String> sources = new ArrayList<>(List.of(FAULTY));
    Pattern.compile("(?s)```java\n(.*?)```")
        .matcher(Files.readString(Path.of("../../docs/policies.md")))
        .results()
        .forEach(block -> sources.add(block.group(1)));
    examples = compile(built, sources);
  }

  private static Path compile(Path folder, List<String> sources) throws Exception {
    Path classes = folder.resolve("my classes");
    String classPath = Cli.run("classpath").orFail().stdout().strip();
    List<String> words =
        new ArrayList<>(
            List.of("-cp", classPath, "-processorpath", classPath, "-d", classes.toString()));
    for (String source : sources) {
      Matcher name = Pattern.compile("public class (\\w+)").matcher(source);
      assertThat(name.find()).isTrue();
      words.add(Files.writeString(folder.resolve(name.group(1) + ".java"), source).toString());
    }
    String[] arguments = words.toArray(String[]::new);
    assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments)).isEqualTo(0);
    return classes;
  }

  private Outcome run(String out, Path plugin, String... settings) {
    List<Object> words = new ArrayList<>(List.of("run", "--plugin", plugin, "sort", "graph"));
    words.addAll(
        List.of("--instructions", "30k", "--host-threads", 2, "--out", folder.resolve(out)));
    words.addAll(List.of("--set", "l2.size=4KiB", "--set", "l1d.size=1KiB"));
    for (String setting : settings) {
      words.addAll(List.of("--set", setting));
    }
    return Cli.run(words.toArray());
  }

  private JsonNode stats(String out) throws Exception {
    return Cli.json(folder.resolve(out).resolve("stats.json"));
  }

  @ParameterizedTest
  @CsvSource({
    "l2.replacement=fifo, /l2/misses",
    "l2.prefetcher=BuddyLine, /l2/misses",
    "l1d.replacement=fifo, /cores/0/l1d/misses",
    "l1d.prefetcher=buddy_line, /cores/0/l1d/misses",
    "cores.1.branch.predictor=last_outcome, /cores/1/mispredictions"
  })
  void exampleHasAnEffectAndItsRunRepeatsInAnotherMode(String setting, String figure)
      throws Exception {
    run("plain", examples).orFail();
    run("a", examples, setting, "run.mode=workers", "run.solo=true").orFail();
    Path config = folder.resolve("a/config.toml");
    Cli.run("run", "--config", config, "--mode", "sequential", "--out", folder.resolve("b"))
        .orFail();

    assertThat(stats("a").at(figure)).isNotEqualTo(stats("plain").at(figure));
    assertThat(stats("b").toString()).isEqualTo(stats("a").toString());
  }

  @ParameterizedTest
  @CsvSource({
    "l2.replacement, bad_way, 'chose way 16, but the candidates were ways 0 to 15'",
    "l2.replacement, tally, static field FILLS",
    "l2.prefetcher, divides, at Faulty$Divides.observe(Faulty.java:14)",
    "branch.predictor, asserts, AssertionError: no",
    "branch.predictor, unready, IllegalStateException: no"
  })
  void faultyClassEndsTheRunUnderItsNameInEveryMode(String key, String name, String cause) {
    for (String mode : List.of("sequential", "threads", "workers", "independent", "relaxed")) {
      Outcome outcome = run(mode, examples, key + "=" + name, "run.mode=" + mode);

      assertThat(outcome.status()).isEqualTo(1);
      assertThat(outcome.stderr()).startsWith("corelocal: " + key + " = " + name + " (Faulty$");
      assertThat(outcome.stderr()).contains(cause);
      assertThat(outcome.stderr()).doesNotContain("dev.corelocal");
    }
  }

  @Test
  void sharedCachesPolicyReadsItsKeyAndCountsAfterTheFunctionalWarmup() throws Exception {
    String[] settings = {
      "l2.replacement=thrifty", "l2.thrifty.one_in=3", "run.functional_warmup=100k", "run.warmup=0"
    };
    run("a", examples, settings).orFail();
    JsonNode l2 = stats("a").get("l2");
    long offers = l2.at("/replacement/offers").asLong();

    assertThat(offers).isAtLeast(l2.get("misses").asLong());
    assertThat(l2.at("/replacement/bypasses").asDouble()).isWithin(1).of(offers * 2 / 3.0);
    assertRepeatsInEveryExactMode("a");
  }

  @Test
  void eachCoresPredictorHasItsOwnKeyAndCounters() throws Exception {
    run("a", examples, "branch.predictor=counting", "cores.1.branch.counting.step=5").orFail();

    for (int core = 0; core < 2; core++) {
      JsonNode counters = stats("a").at("/cores/" + core + "/branch/predictor");
      assertThat(counters.get("trainings").asLong()).isGreaterThan(0);
      assertThat(counters.get("sum").asLong())
          .isEqualTo(counters.get("trainings").asLong() * (core == 0 ? 1 : 5));
    }
    assertThat(Files.readString(folder.resolve("a/config.toml"))).contains("counting.step = 1\n");
    assertRepeatsInEveryExactMode("a");
  }

  @Test
  void builtInPolicysKeyIsRecordedWhereItIsNotTheDefault() throws Exception {
    run(
            "a",
            examples,
            "l2.replacement=ucp",
            "l2.ucp.period_cycles=2k",
            "l1d.ship.bits=3",
            "cores.1.l1d.replacement=ship")
        .orFail();
    String config = Files.readString(folder.resolve("a/config.toml"));

    assertThat(config).contains("ucp.period_cycles = \"2k\"\n");
    assertThat(config).contains("[cores.1]\nl1d.replacement = \"ship\"\nl1d.ship.bits = 3\n\n");
    assertThat(config).doesNotContain("sampled_sets");
    assertThat(stats("a").at("/l2/replacement/periods").asLong()).isGreaterThan(0);
    assertRepeatsInEveryExactMode("a");
  }

  @Campaign
  @ParameterizedTest
  @CsvSource({"non_inclusive, true", "exclusive, true", "inclusive, false"})
  void usersClassesWorkAtAllLevelsAtOnce(String inclusion, boolean bypasses) throws Exception {
    List<String> settings =
        new ArrayList<>(
            List.of("preset=server", "l1d.assoc=4", "l3.size=16KiB", "l3.inclusion=" + inclusion));
    for (String level : List.of("l1d", "l2", "l3")) {
      settings.addAll(List.of(level + ".replacement=thrifty", level + ".prefetcher=buddy_line"));
    }
    run("a", examples, settings.toArray(String[]::new)).orFail();

    assertThat(stats("a").at("/cores/1/l2/replacement/bypasses").asLong()).isGreaterThan(0);
    assertThat(stats("a").at("/l3/replacement/bypasses").asLong() > 0).isEqualTo(bypasses);
    assertThat(stats("a").at("/l3/prefetches").asLong()).isGreaterThan(0);
    assertRepeatsInEveryExactMode("a");
  }

  private void assertRepeatsInEveryExactMode(String out) throws Exception {
    Path config = folder.resolve(out).resolve("config.toml");
    for (String mode : List.of("sequential", "threads", "workers")) {
      Path again = folder.resolve(mode);
      Cli.run("run", "--config", config, "--mode", mode, "--host-threads", 2, "--out", again)
          .orFail();
      assertThat(stats(mode).toString()).isEqualTo(stats(out).toString());
    }
  }

  @ParameterizedTest
  @CsvSource({
    "l2.thrifty.one_in=0, --set: l2.thrifty.one_in must be a whole number from 1 to 1024",
    "l2.thrifty.onein=2, did you mean l2.thrifty.one_in?",
    "cores.1.l2.thrifty.one_in=2, cannot differ between cores; set it as l2.thrifty.one_in",
    "cores.1.branch.counting.step=10, core 1: branch.counting.step must be",
  })
  void badKeyOfAPolicyIsBadInput(String setting, String message) {
    Outcome outcome = run("a", examples, setting);

    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.stderr()).contains(message);
  }

  @Test
  void keysListsThoseOfAUsersPolicy() {
    String page = Cli.run("keys", "--plugin", examples).orFail().stdout();

    assertThat(page).contains("| `LEVEL.thrifty.one_in` | l1d, l2, l3 | 4 | a whole number from 1");
    assertThat(page).contains("| `branch.counting.step` | branch | 1 |");
  }

  @Test
  void unknownNameListsTheKnownOnes() {
    Outcome outcome = run("a", examples, "l2.prefetcher=fifo");

    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.stderr())
        .contains("none, next_line, stride, best_offset, buddy_line or divides");
  }

  @Test
  void listedClassGoesByItsOwnNameUnlessThatIsTaken() throws Exception {
    Path classes = compile(folder, List.of(LISTED.formatted("always")));
    run("a", classes, "branch.predictor=always").orFail();
    compile(folder, List.of(LISTED.formatted("gshare")));

    assertThat(Files.readString(folder.resolve("a/config.toml"))).contains("= \"always\"");
    assertThat(run("b", classes).stderr()).contains("has a choice named gshare already");
  }

  @Test
  void partitionThatDoesNotFitIsBadInput() {
    Outcome outcome = run("a", examples, "l2.partition=4,4,4");

    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.stderr()).contains("--set: l2.partition lists 3 shares");
  }
}
