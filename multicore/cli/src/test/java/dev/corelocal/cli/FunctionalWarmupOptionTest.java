package dev.corelocal.cli;

import static com.google.common.truth.Truth.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code --functional-warmup}, and its key in the files that a run saves. */
class FunctionalWarmupOptionTest {
  @TempDir Path folder;

  private String read(String file) throws Exception {
    return Files.readString(folder.resolve(file));
  }

  @Test
  void savedConfigurationRepeatsAWarmedRun() throws Exception {
    Cli.run(
            "run",
            "--functional-warmup=50k",
            "--instructions=5k",
            "--out",
            folder.resolve("first"),
            "sort")
        .orFail();
    Cli.run(
            "run",
            "--config",
            folder.resolve("first/config.toml"),
            "--out",
            folder.resolve("again"))
        .orFail();

    assertThat(read("first/config.toml")).contains("\nfunctional_warmup = 50000\n");
    assertThat(read("again/stats.json")).isEqualTo(read("first/stats.json"));
  }

  @Test
  void runWithoutOneSavesNoWordOfIt() throws Exception {
    Cli.run("run", "--functional-warmup=0", "--instructions=5k", "--out", folder, "sort").orFail();

    assertThat(read("config.toml") + read("stats.json")).doesNotContain("functional");
  }
}
