package dev.corelocal.cli;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.collect.Streams;
import dev.corelocal.engine.spi.text.ShellWords;
import dev.corelocal.testing.Command;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * What users have stored with format 1 still opens, and their scripts still find what they read.
 */
class StoredFormatsTest {
  @TempDir Path folder;

  /** Returns the places of all values, with the elements of a list as one. */
  private static Stream<String> members(JsonNode node, String place) {
    if (node.isValueNode()) {
      return Stream.of(place);
    }
    return node.isArray()
        ? Streams.stream(node).flatMap(element -> members(element, place + "[]"))
        : node.properties().stream()
            .flatMap(it -> members(it.getValue(), place + "." + it.getKey()));
  }

  private static List<String> namesIn(Path file) throws IOException {
    return file.toString().endsWith(".json")
        ? members(Cli.json(file), "").distinct().toList()
        : List.of(Files.readAllLines(file).get(0).split(",", -1));
  }

  private void assertKeepsNames(String stored, String... files) throws IOException {
    for (String file : files) {
      assertWithMessage(file)
          .that(namesIn(folder.resolve(file)))
          .containsAtLeastElementsIn(namesIn(Samples.STORED.resolve(stored).resolve(file)));
    }
  }

  @Test
  void savedConfigurationRunsAndLosesNoKeyOrMember() throws Exception {
    Path saved = Samples.STORED.resolve("run/config.toml");

    Cli.run("run", "--config", saved, "--out", folder).orFail();

    assertThat(Files.readAllLines(folder.resolve("config.toml")))
        .containsAtLeastElementsIn(Files.readAllLines(saved));
    assertKeepsNames("run", "stats.json", "host.json", "intervals.csv");
  }

  @Test
  void sweepFolderGivesItsTableAgainAndResumes() throws Exception {
    Path stored = Samples.STORED.resolve("sweep");
    Command.of("cp", "-r", stored + "/.", folder).run().orFail();
    Files.delete(folder.resolve("results.csv"));

    assertThat(Cli.run("sweep", "status", folder).orFail().stdout()).contains("2 finished");
    Cli.run("sweep", "collect", folder).orFail();
    assertThat(Files.readString(folder.resolve("results.csv")))
        .isEqualTo(Files.readString(stored.resolve("results.csv")));

    Samples.PLAN.run(Samples.PLAN.file(), folder).orFail();
    assertKeepsNames("sweep", "results.csv", "sweep.json");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ring | stats.json | study ring --cores 2 --cycles 1k
          scaling | stats.json points.csv | study scaling --threads 1,2 'montecarlo 0 2000'
          tasks | simulation.json simulated.trace.json simulated.txt | tasks simulate --algorithm qr --size 2 --tile 1 --workers 2 --model src/test/resources/stored/1/model.toml
          tasks | validation.json | tasks validate --algorithm qr --size 8 --tile 4 --workers 1 --rounds 1
          tasks | tuning.json | tasks tune --algorithm qr --size 2 --workers 2 --model src/test/resources/stored/1/model.toml
          """)
  void otherResultsLoseNoMember(String stored, String files, String command) throws Exception {
    Cli.run(
            Stream.concat(ShellWords.parse(command).words().stream(), Stream.of("--out", folder))
                .toArray())
        .orFail();

    assertKeepsNames(stored, files.split(" ", -1));
  }

  /** It was saved by {@code checkpoint 'montecarlo 2 4000' --at 60001}, between two threads. */
  @Test
  void checkpointGoesOnAsItsProgramDoes() throws Exception {
    Path saved = Samples.STORED.resolve("montecarlo.checkpoint");

    Cli.run("run", "--cores", 2, "--out", folder.resolve("saved"), saved).orFail();
    Cli.run("run", "--cores", 2, "--out", folder.resolve("whole"), "montecarlo 2 4000").orFail();

    assertThat(Files.readString(folder.resolve("saved/core0.stdout")))
        .isEqualTo(Files.readString(folder.resolve("whole/core0.stdout")));
  }

  @Test
  void pendingJobOfTheFirstReleaseOpensAndRefusesThisSimulator() throws Exception {
    Path sweep = Path.of("src/test/resources/stored/1/sweep");
    String name = "jobs/1b3c09e0c0ef65e1485f13ea";
    Path job = Files.createDirectories(folder.resolve(name));
    for (String file : List.of("sweep.json", name + "/job.json", name + "/config.toml")) {
      Files.copy(sweep.resolve(file), folder.resolve(file));
    }

    assertThat(Cli.run("sweep", "job", job).stderr()).contains("the simulator has changed");
  }
}
