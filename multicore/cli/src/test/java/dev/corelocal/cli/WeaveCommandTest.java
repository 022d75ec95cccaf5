package dev.corelocal.cli;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.corelocal.testing.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WeaveCommandTest {
  @TempDir static Path build;
  @TempDir Path folder;

  @BeforeAll
  static void compile() {
    Ecj.compile("antique/Antique", "1.4", build);
  }

  private static Path classes() {
    return build.resolve("classes");
  }

  private Outcome weave(Path input, String output, String options) {
    Stream<Object> places = Stream.of("weave", input, "--out", folder.resolve(output));
    return Cli.run(Stream.concat(places, Stream.of(options.split(" "))).toArray());
  }

  private Path jarWith(Map<String, String> resources) throws IOException {
    Path path = folder.resolve("input.jar");
    try (ZipOutputStream jar = new ZipOutputStream(Files.newOutputStream(path))) {
      jar.putNextEntry(new ZipEntry("antique/Antique$Bus.class"));
      Files.copy(classes().resolve("antique/Antique$Bus.class"), jar);
      for (Map.Entry<String, String> resource : resources.entrySet()) {
        jar.putNextEntry(new ZipEntry(resource.getKey()));
        jar.write(resource.getValue().getBytes(UTF_8));
      }
    }
    return path;
  }

  private static void assertRefused(Outcome outcome, String message) {
    assertThat(outcome.stderr()).contains(message);
    assertThat(outcome.status()).isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource({
    "--core-local **, 5",
    "--core-local antique.*, 5",
    "--core-local antique.Antique$Bus, 1",
    "--core-local antique.Antique.*un*, 2",
    "--core-local ** --shared **.Bus, 4",
    "--counter ** --core-local **.Journal, 5",
    "--counter ** --core-local **.Journal --shared **.Bus, 4",
    "--shared **.Bus --core-local antique.Antique.Bus.tickets, 1"
  })
  void patternsChooseTheFields(String options, int fields) {
    assertThat(weave(classes(), "out", options).orFail().stdout().strip()).endsWith(": " + fields);
  }

  @ParameterizedTest
  @CsvSource(
      quoteCharacter = '"',
      value = {
        "--core-local antique, did you mean 'antique.**'?",
        "--core-local antiqe.**, did you mean 'antique.**'?",
        "--clock cycle, did you mean 'antique.Antique.cycle'?",
        "--clock antique.Antique, name the field too",
        "--shared-resource antique.Antique.stop, did you mean 'antique.Antique.step'?",
        "--callback antique.Antique.step, [CoreLocalCallback]",
        "--callback 0=antique.Antique.step, the latency '0' is not a whole number of cycles",
        "--marks none.toml, none.toml",
        "--counter antique.Antique, name the fields too",
        "--counter all=**, are both the counter all",
        "--counter antique.Antique.Journal.LINE, did you mean 'antique.Antique.Journal.LINES'?",
        "--clock antique.Antique.counts, [CoreLocalClockType]"
      })
  void badPatternIsExplainedAndNothingIsWritten(String options, String message) {
    assertRefused(weave(classes(), "out", options), message);
    assertThat(Files.exists(folder.resolve("out"))).isFalse();
  }

  @Test
  void optionsAddToTheMarksOfAFile() throws IOException {
    Path marks = Files.writeString(folder.resolve("marks.toml"), "core-local = '**'");

    assertThat(
            weave(classes(), "out", "--marks " + marks + " --shared **.Bus")
                .orFail()
                .stdout()
                .strip())
        .endsWith(": 4");
  }

  @Test
  void weavingTwiceChangesNothing() throws IOException {
    weave(classes(), "once.jar", "--core-local **").orFail();
    weave(folder.resolve("once.jar"), "twice.jar", "--core-local **").orFail();

    assertThat(Files.mismatch(folder.resolve("once.jar"), folder.resolve("twice.jar")))
        .isEqualTo(-1);
  }

  @Test
  void outputIsReplacedOnlyWhenAskedAndKeepsOtherFiles() throws IOException {
    weave(classes(), "out", "--core-local **").orFail();
    Path notes = Files.writeString(folder.resolve("out/notes.txt"), "mine");
    Path holder = folder.resolve("out/corelocal_holders/antique/Antique$Bus_Locals.class");

    weave(classes(), "out", "--core-local **").orFail();
    assertRefused(weave(classes(), "out", "--core-local **.unwound"), "add --overwrite");
    assertThat(Files.exists(holder)).isTrue();
    weave(classes(), "out", "--core-local **.unwound --overwrite").orFail();

    assertThat(Files.exists(holder)).isFalse();
    assertThat(Files.readString(notes)).isEqualTo("mine");
  }

  @Test
  void inputIsNeverTheOutput() throws IOException {
    assertRefused(weave(jarWith(Map.of()), "input.jar", "--overwrite"), "is only read");
  }

  @Test
  void dependencyIsNeverTheOutput() throws IOException {
    Path library = jarWith(Map.of());

    assertRefused(weave(classes(), "input.jar", "--overwrite -cp " + library), "is on -cp");
  }

  @Test
  void resourcesAndManifestStayAndSignaturesGo() throws IOException {
    String manifest = "Manifest-Version: 1.0\nMain-Class: M\n\nName: a.txt\nSHA-256-Digest: AA==\n";
    Path input =
        jarWith(Map.of(JarFile.MANIFEST_NAME, manifest, "META-INF/KEY.SF", "", "a.txt", "text"));

    weave(input, "out.jar", "--core-local **").orFail();

    try (JarFile jar = new JarFile(folder.resolve("out.jar").toFile())) {
      assertThat(jar.getManifest().getMainAttributes().getValue("Main-Class")).isEqualTo("M");
      assertThat(jar.getManifest().getEntries()).isEmpty();
      assertThat(jar.getEntry("META-INF/KEY.SF")).isNull();
      assertThat(jar.getInputStream(jar.getEntry("a.txt")).readAllBytes())
          .isEqualTo("text".getBytes(UTF_8));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "META-INF/versions/11/A.class, multi-release",
    "A.class, [CoreLocalClassFile]",
    "../beside.txt, would lie outside"
  })
  void jarThatCannotBeWovenIsRefused(String entry, String message) throws IOException {
    Path input = jarWith(Map.of(JarFile.MANIFEST_NAME, "Multi-Release: true\n", entry, "text"));

    assertRefused(weave(input, "out", "--core-local **"), message);
  }
}
