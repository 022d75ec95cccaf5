package dev.corelocal.cli;

import static com.google.common.truth.Truth.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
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
  void warmupFromACheckpointIsThatAfterAFastForward() throws Exception {
    Path checkpoint = folder.resolve("sort.checkpoint");
    Cli.run("checkpoint", "sort", "--at=70001", "--out", checkpoint).orFail();
    String warmup = "--functional-warmup=50k";
    Cli.run("run", warmup, "--instructions=5k", "--out", folder.resolve("saved"), checkpoint)
        .orFail();
    Cli.run(
            "run",
            warmup,
            "--instructions=5k",
            "--out",
            folder.resolve("skipped"),
            "--fast-forward=70001",
            "sort")
        .orFail();

    for (String figure :
        List.of("/cores/0/cycles", "/cores/0/l2/misses", "/cores/0/mispredictions")) {
      assertThat(Cli.json(folder.resolve("saved/stats.json")).requiredAt(figure))
          .isEqualTo(Cli.json(folder.resolve("skipped/stats.json")).requiredAt(figure));
    }
  }

  @Test
  void runWithoutOneSavesNoWordOfIt() throws Exception {
    Cli.run("run", "--functional-warmup=0", "--instructions=5k", "--out", folder, "sort").orFail();

    assertThat(read("config.toml") + read("stats.json")).doesNotContain("functional");
  }
}
