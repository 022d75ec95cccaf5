package dev.corelocal.cli;

import static com.google.common.truth.Truth.assertThat;

import dev.corelocal.testing.Outcome;
import dev.corelocal.testing.RiscV;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code --overwrite} replaces results with better ones, and nothing else. */
class OverwriteTest {
  @TempDir Path out;

  private Outcome overwrite(Object... words) {
    List<Object> start = List.of("run", "--instructions=2k", "--out", out, "--overwrite");
    return Cli.run(Stream.concat(start.stream(), Stream.of(words)).toArray());
  }

  @Test
  void runThatFailsKeepsTheEarlierResults() throws Exception {
    overwrite("sort").orFail();
    String earlier = Files.readString(out.resolve("stats.json"));

    assertThat(overwrite("sort -1").stderr()).contains("the earlier results are kept");
    assertThat(Files.readString(out.resolve("earlier-1/stats.json"))).isEqualTo(earlier);
  }

  @Test
  void usersConfigurationIsSparedAndARunsOwnRepeatsInPlace() throws Exception {
    Path file = Files.writeString(out.resolve("config.toml"), "# Mine\n");

    assertThat(overwrite("--config", file, "sort").stderr()).contains("is an input");
    assertThat(Files.readString(file)).isEqualTo("# Mine\n");

    overwrite("sort").orFail();
    String first = Files.readString(out.resolve("stats.json"));
    overwrite("--config", file).orFail();

    assertThat(Files.readString(out.resolve("stats.json"))).isEqualTo(first);
  }

  @Test
  void folderThatAProgramIsGivenIsSpared() throws Exception {
    Path source = Files.writeString(out.resolve("idle.c"), "int main() {}");
    Path program = RiscV.compile(source, out);
    Path given = Files.createDirectory(out.resolve("core0.files"));

    for (String workload : List.of("'%1$s' '%2$s'", "cd '%2$s' && '%1$s'")) {
      assertThat(overwrite(workload.formatted(program, given)).stderr()).contains("is an input");
    }
    assertThat(Files.exists(given)).isTrue();
  }

  @Test
  void emptyFolderNameIsRefused() {
    assertThat(Cli.run("run", "--out", "", "--instructions=1k", "sort").stderr())
        .contains("'--out': the path is empty");
  }
}
