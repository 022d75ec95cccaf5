package dev.corelocal.cli;

import static com.google.common.truth.Truth.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.collect.ObjectArrays;
import dev.corelocal.testing.Outcome;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AuditCommandTest {
  private static final String STATEFUL =
      """
      package toy;
      class Sim {
        static final int[] hits = {0};
        static void bump(int[] counts) { counts[0]++; }
        static void step() { bump(hits); }
        static double chance() { return Math.random(); }
      }
      """;

  @TempDir Path folder;

  @Test
  void textNamesTheWriteTheFieldAndTheMark() throws IOException {
    Outcome outcome = Cli.run("audit", compile("classes", STATEFUL));

    assertThat(outcome.status()).isEqualTo(1);
    assertThat(outcome.stdout())
        .isEqualTo(
            """
            toy/Sim.java:4: toy.Sim.hits is mutated (from toy/Sim.java:5); mark it @CoreLocal

            warning: [unseeded-random] Draw from a @CoreLocal Random with a fixed seed.
              toy/Sim.java:6: Math.random

            1 class: 1 unmarked static, 1 hazard
            """);
  }

  @Test
  void jsonSaysTheSameUnderEitherFlag() throws IOException {
    Path classes = compile("classes", STATEFUL);
    Outcome outcome = Cli.run("audit", "--json", classes);

    assertThat(outcome.status()).isEqualTo(1);
    assertThat(Cli.run("audit", classes, "--format", "json").stdout()).isEqualTo(outcome.stdout());
    String expected =
        """
        {"format": 1, "classes": 1,
         "state": [{"field": "toy.Sim.hits", "file": "toy/Sim.java", "line": 4,
           "method": "toy.Sim.bump", "change": "mutated", "through": null,
           "from": {"file": "toy/Sim.java", "line": 5, "method": "toy.Sim.step"},
           "suggestion": "@CoreLocal"}],
         "hazards": [{"kind": "unseeded-random", "file": "toy/Sim.java", "line": 6,
           "method": "toy.Sim.chance", "subject": "Math.random",
           "fix": "Draw from a @CoreLocal Random with a fixed seed."}]}
        """;
    ObjectMapper mapper = new ObjectMapper();
    assertThat(mapper.readTree(outcome.stdout())).isEqualTo(mapper.readTree(expected));
  }

  @Test
  void instanceClockIsSuggestedInBothForms() throws IOException {
    Path classes = compile("classes", "class Sim { int cycles; void step() { cycles++; } }");

    assertThat(Cli.run("audit", classes).orFail().stdout())
        .startsWith("Sim.java:1: Sim.cycles looks like the clock; mark it @CoreClock");
    assertThat(
            new ObjectMapper()
                .readTree(Cli.run("audit", "--json", classes).stdout())
                .at("/clocks/0/field")
                .asText())
        .isEqualTo("Sim.cycles");
  }

  @Test
  void hazardsAloneFailOnlyWhenStrict() throws IOException {
    Path classes = compile("classes", "class Sim { long start = System.nanoTime(); }");

    assertThat(Cli.run("audit", classes).status()).isEqualTo(0);
    assertThat(Cli.run("audit", "--strict", classes).status()).isEqualTo(1);
  }

  @Test
  void followsStateAcrossTheJarsAndFoldersOfAClassPath() throws IOException {
    Path library = compile("library", "class Table { static int[] rows = {0}; }");
    Path user = compile("user", "class Sim { void step() { Table.rows[0]++; } }", "-cp", library);
    Path jar = folder.resolve("library.jar");
    run("jar", "cf", jar, "-C", library, ".");

    assertThat(Cli.run("audit", "--strict", jar).status()).isEqualTo(0);
    assertThat(Cli.run("audit", user + File.pathSeparator + jar).stdout())
        .startsWith("Sim.java:1: Table.rows is mutated");
  }

  @Test
  void shippedUniprocessorHasNoUnmarkedState() throws Exception {
    Class<?> main = dev.corelocal.uniproc.Main.class;
    Path classes = Path.of(main.getProtectionDomain().getCodeSource().getLocation().toURI());

    assertThat(Cli.run("audit", classes).stdout()).contains(" classes: 0 unmarked statics");
  }

  @Test
  void refusesPathsWithoutClasses() throws IOException {
    assertRefused(folder.resolve("missing"), "missing does not exist");
    assertRefused("", "PATH is empty");
    assertRefused(folder, "no classes in " + folder);
    assertRefused(Files.writeString(folder.resolve("a.jar"), "text"), "a.jar is neither");
  }

  @Test
  void refusesAFolderThatIsNotTheRootOfThePackages() throws IOException {
    assertRefused(compile("classes", STATEFUL).resolve("toy"), "holds the class toy.Sim");
  }

  @Test
  void namesAClassFileThatIsDamagedOrTooNew() throws IOException {
    Path classes = compile("classes", STATEFUL);
    Path file = classes.resolve("toy/Sim.class");
    byte[] bytes = Files.readAllBytes(file);

    Files.write(file, Arrays.copyOf(bytes, bytes.length / 2));
    assertRefused(classes, "toy.Sim has a damaged class file");
    Files.writeString(file, "not a class file");
    assertRefused(classes, "toy.Sim has a damaged class file");
    bytes[7] = 99;
    Files.write(file, bytes);
    assertRefused(classes, "toy.Sim has class-file version 99");
  }

  private static void assertRefused(Object path, String message) {
    Outcome outcome = Cli.run("audit", path);
    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.stdout()).isEmpty();
    assertThat(outcome.stderr()).contains(message);
    assertThat(outcome.stderr().lines().count()).isEqualTo(1);
  }

  private Path compile(String name, String text, Object... flags) throws IOException {
    Path classes = Files.createDirectory(folder.resolve(name));
    Path source = Files.writeString(classes.resolve("Sim.java"), text);
    Object[] words = {"-proc:none", "-d", classes, source};
    run("javac", ObjectArrays.concat(words, flags, Object.class));
    return classes;
  }

  private static void run(String tool, Object... words) {
    String[] arguments = Arrays.stream(words).map(String::valueOf).toArray(String[]::new);
    assertThat(ToolProvider.findFirst(tool).orElseThrow().run(System.out, System.err, arguments))
        .isEqualTo(0);
  }
}
