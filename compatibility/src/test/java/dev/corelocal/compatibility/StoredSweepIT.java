package dev.corelocal.compatibility;

import static com.google.common.truth.Truth.assertThat;
import static java.util.stream.Collectors.joining;

import com.google.common.io.MoreFiles;
import dev.corelocal.testing.Command;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/**
 * A sweep that a release stored opens and resumes today. A job's hash covers the simulator's code,
 * so a resumed sweep runs its points again, beside the release's jobs.
 */
class StoredSweepIT extends AgainstEachRelease {
  private static final Path PLAN = Path.of("src/test/resources/plan.toml").toAbsolutePath();

  private Results stored;

  @Override
  void prepare(Path parent) throws IOException {
    stored = Results.of(released, parent, "sweep", PLAN);
  }

  @BeforeEach
  void copyTheSweepWithoutItsTable() throws IOException {
    Command.of("cp", "-r", stored.folder() + "/.", folder).run().orFail();
    Files.delete(folder.resolve("results.csv"));
  }

  private Map<Path, FileTime> jobFiles() throws IOException {
    Map<Path, FileTime> times = new TreeMap<>();
    try (Stream<Path> files = Files.walk(folder.resolve("jobs"))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        times.put(file, Files.getLastModifiedTime(file));
      }
    }
    return times;
  }

  private String table() throws IOException {
    return Files.readString(folder.resolve("results.csv"));
  }

  /** Points that run again may gain columns. No cell of this plan's table has a comma. */
  private String releasedColumnsOfTable() throws IOException {
    List<String> headings = cellsOf(stored.read("results.csv").lines().findFirst().orElseThrow());
    List<List<String>> rows = table().lines().map(StoredSweepIT::cellsOf).toList();
    StringBuilder text = new StringBuilder();
    for (List<String> row : rows) {
      text.append(
          IntStream.range(0, row.size())
              .filter(column -> headings.contains(rows.get(0).get(column)))
              .mapToObj(row::get)
              .collect(joining(",", "", "\n")));
    }
    return text.toString();
  }

  private static List<String> cellsOf(String line) {
    return List.of(line.split(",", -1));
  }

  @Test
  void collectGivesTheSameTableAndRunsNothing() throws IOException {
    Map<Path, FileTime> jobs = jobFiles();

    today.corelocal("sweep", "collect", folder).run().orFail();

    assertThat(table()).isEqualTo(stored.read("results.csv"));
    assertThat(jobFiles()).isEqualTo(jobs);
  }

  @Test
  void resumingGivesTheSameTableAndLeavesTheReleasesJobsAlone() throws IOException {
    Map<Path, FileTime> jobs = jobFiles();

    today.corelocal("sweep", PLAN, "--out", folder).run().orFail();

    assertThat(releasedColumnsOfTable()).isEqualTo(stored.read("results.csv"));
    assertThat(jobFiles()).containsAtLeastEntriesIn(jobs);
  }

  @Test
  void halfFinishedSweepCompletes() throws IOException {
    String index = stored.read("sweep.json");
    String lastJob = index.replaceFirst("(?s).*\"job\" : \"(\\w+)\".*", "$1");
    MoreFiles.deleteRecursively(folder.resolve("jobs").resolve(lastJob).resolve("result"));
    String status = today.corelocal("sweep", "status", folder).run().orFail().stdout();
    assertThat(status).contains("1 finished");
    assertThat(status).contains("1 pending");

    today.corelocal("sweep", PLAN, "--out", folder).run().orFail();

    assertThat(releasedColumnsOfTable()).isEqualTo(stored.read("results.csv"));
  }
}
