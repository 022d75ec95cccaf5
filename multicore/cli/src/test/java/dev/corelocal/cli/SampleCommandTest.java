package dev.corelocal.cli;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.collect.Iterables;
import com.google.common.io.MoreFiles;
import dev.corelocal.experiments.spi.sample.SampleFolder;
import dev.corelocal.experiments.spi.sample.SampleManifest;
import dev.corelocal.experiments.spi.sample.SampleRegion;
import dev.corelocal.testing.Campaign;
import dev.corelocal.testing.Outcome;
import dev.corelocal.testing.RiscV;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SampleCommandTest {
  /** More than the C library's start-up and exit. */
  private static final long OVERHEAD = 20_000;

  /** What a whole run of the built-in program gives, as the manual lists it. */
  private static final double SEARCH_IPC = 2.62;

  private static Path phases = Path.of("");

  @TempDir private Path folder;

  @BeforeAll
  static void compile(@TempDir Path programs) {
    phases =
        RiscV.compile(
            Path.of("src/test/resources/guests/phases.c"),
            programs,
            "-I" + Path.of("../chip/src/main/c").toAbsolutePath());
  }

  private Outcome attempt(String name, Object... words) {
    return Cli.run(
        Stream.concat(
                Stream.of("sample", "--interval=20k", "--out", folder.resolve(name)),
                Stream.of(words))
            .toArray());
  }

  private SampleFolder sample(String name, Object... words) throws IOException {
    attempt(name, words).orFail();
    return SampleFolder.read(folder.resolve(name));
  }

  private JsonNode run(String results, Path workload) throws IOException {
    Cli.run("run", "--out", folder.resolve(results), workload).orFail();
    return Cli.json(folder.resolve(results).resolve("stats.json")).get("cores").get(0);
  }

  private static double weightBetween(SampleManifest manifest, long from, long to) {
    return manifest.regions().stream()
        .filter(region -> region.start() >= from && region.start() < to)
        .mapToDouble(SampleRegion::weight)
        .sum();
  }

  private static void assertSameFiles(SampleFolder one, SampleFolder other) throws IOException {
    assertThat(other.path().toFile().list()).hasLength(one.path().toFile().list().length);
    for (Path file : MoreFiles.listFiles(one.path())) {
      assertWithMessage("%s", file)
          .that(Files.mismatch(file, other.path().resolve(file.getFileName())))
          .isEqualTo(-1);
    }
  }

  @Test
  void weighsEachPhaseByItsLength() throws IOException {
    SampleManifest manifest = sample("a.sample", "--max-regions=8", phases).manifest();

    assertThat(manifest.instructions()).isWithin(OVERHEAD).of(2_000_000);
    assertThat(manifest.regions()).hasSize(8);
    assertThat(weightBetween(manifest, 0, 400_000)).isWithin(0.02).of(0.2);
    assertThat(weightBetween(manifest, 400_000, 1_600_000)).isWithin(0.02).of(0.6);
    assertThat(weightBetween(manifest, 1_600_000, 3_000_000)).isWithin(0.02).of(0.2);
  }

  @Campaign
  @Test
  void estimateIsCloseToTheWholeRun() throws IOException {
    Path sample = sample("a.sample", "--functional-warmup=20k", "--warmup=2k", phases).path();

    double whole = run("whole", phases).get("ipc").asDouble();

    assertThat(run("estimate", sample).get("ipc").asDouble()).isWithin(0.01 * whole).of(whole);
  }

  @Test
  void sampleOfFormatOneStillRuns() throws IOException {
    Path stored = Samples.STORED.resolve("search.sample");

    JsonNode estimate = run("estimate", stored);

    assertThat(SampleFolder.read(stored).manifest().regions()).hasSize(2);
    assertThat(estimate.get("ipc").asDouble()).isWithin(0.3).of(SEARCH_IPC);
  }

  @Test
  void staysWithinARegionOfInterest() throws IOException {
    SampleManifest manifest = sample("a.sample", "--max-regions=3", phases + " marked").manifest();

    assertThat(manifest.start()).isWithin(OVERHEAD).of(400_000);
    assertThat(manifest.instructions()).isWithin(20).of(1_200_000);
    assertThat(manifest.clusters().length()).isEqualTo(61);
    for (SampleRegion region : manifest.regions()) {
      assertThat(region.checkpointAt()).isAtLeast(manifest.start());
      assertThat(region.instructions()).isEqualTo(20_000);
    }
  }

  @Campaign
  @ParameterizedTest
  @CsvSource({"search 1, 1", "jacobi 1, 2"})
  void checkpointIsTheOneThatItsOwnCommandTakes(String workload, int cores) throws IOException {
    SampleFolder sample =
        sample(
            "a.sample",
            "--interval=200k",
            "--max-regions=3",
            "--functional-warmup=30k",
            "--warmup=5k",
            "--cores=" + cores,
            workload);
    long at = sample.manifest().regions().get(2).start() - 35_000;
    Path alone = folder.resolve("alone.checkpoint");

    Cli.run("checkpoint", "--at=" + at, "--cores=" + cores, "--out", alone, workload).orFail();

    assertThat(Files.mismatch(sample.checkpoint(2), alone)).isEqualTo(-1);
  }

  @Test
  void itsOwnFilesGiveTheSameSampleAgain() throws IOException {
    String marked = phases + " marked";
    SampleFolder first = sample("a.sample", "--max-regions=2", marked);
    Path files = first.path();

    assertSameFiles(first, sample("again.sample", "--max-regions=2", marked));
    assertSameFiles(
        first,
        sample("b.sample", "--max-regions=2", "--vectors", files.resolve("sample.bb.gz"), marked));
    SampleFolder given =
        sample(
            "c.sample",
            "--simpoints=" + files.resolve("sample.simpoints"),
            "--weights=" + files.resolve("sample.weights"),
            marked);
    assertThat(given.manifest().regions()).isEqualTo(first.manifest().regions());
    assertThat(Files.mismatch(given.checkpoint(1), first.checkpoint(1))).isEqualTo(-1);
  }

  @Test
  void programShorterThanAnIntervalIsOneRegion() throws IOException {
    Outcome outcome = attempt("a.sample", "--interval=1G", phases).orFail();

    SampleManifest manifest = SampleFolder.read(folder.resolve("a.sample")).manifest();
    assertThat(Iterables.getOnlyElement(manifest.regions()))
        .isEqualTo(new SampleRegion(0, 0, 0, 0, manifest.instructions(), 1));
    assertThat(outcome.stderr()).contains("lower --interval");
  }

  @Test
  void failingProgramLeavesTheOldSample() throws IOException {
    SampleFolder old = sample("a.sample", "--max-regions=1", phases);

    assertThat(attempt("a.sample", phases).stderr()).contains("--overwrite");
    Outcome failed = attempt("a.sample", "--overwrite", phases + " fails");

    assertThat(failed.status()).isEqualTo(1);
    assertThat(failed.stderr()).contains("exit status 3");
    assertThat(folder.toFile().list()).asList().containsExactly("a.sample");
    assertThat(SampleFolder.read(old.path())).isEqualTo(old);
    assertThat(sample("a.sample", "--overwrite", "--max-regions=2", phases).manifest().regions())
        .hasSize(2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --interval=0                            | --interval
          --max-regions=0                         | --max-regions
          --out=@/plain                           | ends in .sample
          --set=run.warmup=1M                     | give it to corelocal run
          --simpoints=@/far                       | give both files
          --simpoints=@/far --weights=@/one       | names interval 500
          --simpoints=@/far --weights=@/one --vectors=@/bb | leave out --vectors
          --vectors=@/bb                          | has 1 vectors, but phases has 101 intervals
          --vectors=@/far                         | has no basic-block vector
          --vectors=@/none                        | no such file
          """)
  void namesAMistakeAndSavesNothing(String options, String message) throws IOException {
    Files.writeString(folder.resolve("far"), "500 0\n");
    Files.writeString(folder.resolve("one"), "1 0\n");
    Files.writeString(folder.resolve("bb"), "T:1:20000\n");

    Outcome outcome =
        attempt(
            "a.sample",
            Stream.concat(
                    Stream.of(options.split(" ", -1)).map(word -> word.replace("@", "" + folder)),
                    Stream.of(phases))
                .toArray());

    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.stderr()).contains(message);
    assertThat(folder.toFile().list()).asList().containsExactly("far", "one", "bb");
  }

  @Test
  void refusesWhatCannotRunTwiceOrHasNoState() {
    Path trace = folder.resolve("trace");
    Cli.run("trace", "--instructions=10", "--out", trace, "sort").orFail();

    assertThat(attempt("a.sample", trace).stderr()).contains("is a trace");
    assertThat(attempt("a.sample", "sort 1 < /dev/zero").stderr()).contains("a pipe or a device");
  }
}
