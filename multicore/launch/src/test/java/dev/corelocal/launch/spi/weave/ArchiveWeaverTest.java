package dev.corelocal.launch.spi.weave;

import static com.google.common.truth.Truth.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ArchiveWeaverTest {
  @TempDir Path folder;

  @BeforeEach
  void compile() throws IOException {
    Path source =
        Files.writeString(folder.resolve("Sim.java"), "class Sim { static int hits, misses; }");
    ToolProvider.findFirst("javac")
        .orElseThrow()
        .run(System.out, System.err, "-proc:none", "-d", classes().toString(), source.toString());
  }

  private Path classes() {
    return folder.resolve("classes");
  }

  private ArchiveWeaver weaverOf(Path input, String marks) throws IOException {
    return new ArchiveWeaver(
        input, List.of(), Files.writeString(folder.resolve("marks.toml"), marks));
  }

  @Test
  void marksThatLeaveTheFileLeaveClassesThatAreWovenInPlace() throws IOException {
    byte[] compiled = Files.readAllBytes(classes().resolve("Sim.class"));

    WeaveReport both = weaverOf(classes(), "core-local = 'Sim'").weaveInPlace();
    WeaveReport one = weaverOf(classes(), "core-local = 'Sim.hits'").weaveInPlace();
    new ArchiveWeaver(classes(), List.of(), null).weaveInPlace();

    assertThat(both.coreLocalFields()).isEqualTo(2);
    assertThat(one.coreLocalFields()).isEqualTo(1);
    assertThat(Archive.read(classes()).classes().keySet()).containsExactly("Sim");
    assertThat(Files.readAllBytes(classes().resolve("Sim.class"))).isEqualTo(compiled);
  }

  @Test
  void weavingTheOutputAgainChangesNothingWithOrWithoutTheFile() throws IOException {
    Path once = folder.resolve("once.jar");
    weaverOf(classes(), "core-local = 'Sim'").weaveTo(once, false);

    weaverOf(once, "core-local = 'Sim'").weaveTo(folder.resolve("with.jar"), false);
    new ArchiveWeaver(once, List.of(), null).weaveTo(folder.resolve("without.jar"), false);

    assertThat(Files.mismatch(once, folder.resolve("with.jar"))).isEqualTo(-1);
    assertThat(Files.mismatch(once, folder.resolve("without.jar"))).isEqualTo(-1);
  }

  @Test
  void patternThatMarksNothingIsReportedAtItsLineAndNothingIsWritten() throws IOException {
    Path output = folder.resolve("woven.jar");

    WeaveReport report = weaverOf(classes(), "\nshared = 'Sim.hit'").weaveTo(output, false);

    assertThat(report.errors())
        .containsExactly(
            "%s:2: shared 'Sim.hit' matches nothing in %s; did you mean 'Sim.hits'?"
                .formatted(folder.resolve("marks.toml"), classes()));
    assertThat(Files.exists(output)).isFalse();
  }
}
