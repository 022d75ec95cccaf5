package dev.corelocal.cli;

import static com.google.common.truth.Truth.assertThat;

import dev.corelocal.testing.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What {@code corelocal launch} notices of a port that is not finished. */
class CheckIT {
  private static final Path SOURCE = Path.of("src/test/resources/simulators/Leaky.java");

  /** The squares below 9, and for each of them 2 from the table and the size of 9. */
  private static final String SUM = 204 + 9 * (2 + 9) + "\n";

  @TempDir static Path build;
  @TempDir Path folder;

  @BeforeAll
  static void compile() {
    Javac.compile("Leaky", build);
  }

  private Outcome launch(Path classes, String options, String... cores) {
    List<String> words = new ArrayList<>(List.of("launch", "-cp", classes.toString()));
    words.addAll(List.of((options + " --out out").split(" ")));
    List.of(cores).forEach(core -> words.addAll(List.of("--core", core)));
    return Cli.launcher(words.toArray()).in(folder).run();
  }

  private Outcome check(String mode, String... cores) {
    return launch(build.resolve("classes"), "--main Leaky --check --mode " + mode, cores);
  }

  private static List<String> matches(String expression, String text) {
    return Pattern.compile(expression)
        .matcher(text)
        .results()
        .map(found -> found.group(1))
        .distinct()
        .toList();
  }

  private static String placeOf(String comment) throws IOException {
    long line =
        Files.readAllLines(SOURCE).stream().takeWhile(text -> !text.endsWith(comment)).count() + 1;
    return "Leaky.leak(Leaky.java:" + line + ")";
  }

  @ParameterizedTest
  @ValueSource(strings = {"threads", "sequential"})
  void everyLeakIsNamedWithBothPlacesAndResultsAreKept(String mode) throws IOException {
    Outcome outcome = check(mode, "0 leak", "1 leak");

    assertThat(matches("corelocal: Leaky\\.(\\S+) is shared", outcome.stderr()))
        .containsExactlyElementsIn(matches("(bad[A-Z]\\w+)", Files.readString(SOURCE)));
    assertThat(outcome.stderr())
        .contains(
            "badReadFirst is shared outside a shared resource\n  core 1 writes at %s\n  core 0 reads at %s\n"
                .formatted(placeOf("late write"), placeOf("early read")));
    assertThat(outcome.status()).isEqualTo(1);
    assertThat(Files.readString(folder.resolve("out/core1.stdout"))).isEqualTo(SUM);
  }

  @Test
  void tablesInitializersResourcesAndOwnThreadsGiveNoAlarm() throws IOException {
    assertThat(check("threads", "0", "1").orFail().stderr()).isEmpty();
    assertThat(Files.readString(folder.resolve("out/core0.stdout"))).isEqualTo(SUM);
  }

  @Test
  void oneCoreCannotBeChecked() {
    assertThat(check("threads", "0").status()).isEqualTo(2);
  }

  @Test
  void libraryThatWasNeverWovenEndsOnlyItsCore() throws IOException {
    Path library = Ecj.compile("Library", "17", folder);

    Outcome outcome = launch(library, "--main Library", "call", "reference", "halt", "none");

    assertThat(matches("exited with (\\d)", outcome.stderr())).containsExactly("3", "4", "5");
    assertThat(Files.readString(folder.resolve("out/core3.stdout"))).isEqualTo("finished");
  }
}
