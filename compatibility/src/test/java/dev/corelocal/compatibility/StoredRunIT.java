package dev.corelocal.compatibility;

import static com.google.common.truth.Truth.assertThat;

import dev.corelocal.testing.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A run that a release stored gives the same results today. */
class StoredRunIT extends AgainstEachRelease {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "--solo --fast-forward 100k --warmup 10k --instructions 20k compress graph sort",
        "--set preset=simplescalar --set l2.replacement=srrip --instructions 20k matrix stencil",
        "--set l2.size=64KiB --set l2.replacement=drrip --instructions 200k stencil",
        "--set chip.cores=2 --instructions 50k montecarlo"
      })
  void configurationGivesTheSameResults(String options) throws IOException {
    Results stored = Results.of(released, folder, "run", List.of(options.split(" ", -1)));

    Results.of(today, folder, "run", "--config", stored.folder().resolve("config.toml"))
        .assertSameAs(stored, options);
  }

  @Test
  void resultFolderIsKeptUnlessItsRunIsRepeatedInPlace() throws IOException {
    Results stored = Results.of(released, folder, "run", "--instructions=10k", "sort");
    Results kept = new Results(Files.createDirectory(folder.resolve("kept")));
    Files.copy(stored.folder().resolve("stats.json"), kept.folder().resolve("stats.json"));
    Path out = stored.folder();
    List<Object> repeat = List.of("run", "--config", out.resolve("config.toml"), "--out", out);

    Outcome refused = today.corelocal(repeat).run();
    assertThat(refused.status()).isEqualTo(2);
    assertThat(refused.stderr()).contains("--overwrite");

    today.corelocal(repeat, "--overwrite").run().orFail();
    stored.assertSameAs(kept, "the repeated run");
  }
}
