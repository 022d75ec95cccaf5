package dev.corelocal.cli;

import static com.google.common.truth.Truth.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.corelocal.testing.Campaign;
import dev.corelocal.testing.Command;
import dev.corelocal.testing.Outcome;
import dev.corelocal.testing.RiscV;
import dev.corelocal.testing.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The report and the intervals that the commands leave. */
@Campaign
class ReportIT {
  @TempDir Path folder;

  private Command governedRun(String mode) {
    return Cli.launcher(
            "run",
            "--out",
            mode,
            "--mode",
            mode,
            "--instructions",
            "60k",
            "--set",
            "run.interval=2000",
            "--set",
            "temperature_cap.kelvin=333.2",
            "matrix",
            "search")
        .in(folder);
  }

  private String read(String file) throws IOException {
    return Files.readString(folder.resolve(file));
  }

  private List<String> filesIn(String out) throws IOException {
    try (Stream<Path> files = Files.list(folder.resolve(out))) {
      return files.map(file -> String.valueOf(file.getFileName())).toList();
    }
  }

  private static double[] column(String csv, String part, String name) {
    int column = List.of(csv.substring(0, csv.indexOf('\n')).split(",", -1)).indexOf(name);
    return csv.lines()
        .map(line -> line.split(",", -1))
        .filter(fields -> fields[1].equals(part))
        .mapToDouble(fields -> Double.parseDouble(fields[column]))
        .toArray();
  }

  @Test
  void intervalsOfAGovernedRunAreTheSameBytesInEveryExactModeJdkAndLocale() throws Exception {
    governedRun("sequential").run().orFail();
    governedRun("threads")
        .env("CORELOCAL_JAVA_OPTS", "-Duser.language=ar -Duser.country=EG")
        .run()
        .orFail();

    String csv = read("sequential/intervals.csv");
    assertThat(read("threads/intervals.csv")).isEqualTo(csv);
    assertThat(Arrays.stream(column(csv, "core0", "hertz")).distinct().count()).isGreaterThan(1);
    assertThat(read("sequential/report.html"))
        .containsMatch("(?s)Mean power.*Peak temperature.*CPI stack.*Voltage by core.*by unit");

    governedRun("workers").env("JAVA_HOME", Tools.jdk25Home()).run().orFail();
    assertThat(read("workers/intervals.csv")).isEqualTo(csv);
  }

  @Test
  void intervalsAddUpToTheTotalsOfAProgramThatRunsToItsEnd() throws Exception {
    Path source = Files.writeString(folder.resolve("p.c"), "int main() { return 0; }");
    Path program = RiscV.compile(source, folder);

    Cli.run("run", "--out", folder.resolve("out"), "--set", "run.interval=1000", program).orFail();

    String csv = read("out/intervals.csv");
    JsonNode stats = Cli.json(folder.resolve("out/stats.json"));
    assertThat(Arrays.stream(column(csv, "core0", "instructions")).sum())
        .isEqualTo(stats.at("/cores/0/instructions").asDouble());
    assertThat(Arrays.stream(column(csv, "chip", "l2Misses")).sum())
        .isEqualTo(stats.at("/l2/misses").asDouble());
  }

  @Test
  void failedRunLeavesNoIntervalsAndNoDraft() throws Exception {
    Path floorplan = Files.writeString(folder.resolve("bad.flp"), "no floorplan\n");

    Outcome run =
        Cli.run(
            "run",
            "--out",
            folder.resolve("out"),
            "--set",
            "thermal.floorplan=" + floorplan,
            "sort");

    assertThat(run.stderr()).contains("bad.flp:1");
    assertThat(String.join(" ", filesIn("out"))).doesNotContain("intervals");
  }

  @Test
  void launchRecordsIntervalsOnlyOnRequestAndOverwritingRemovesOldOnes() throws Exception {
    Path classes = Javac.compile("Toy", folder);

    launch(classes, "--set=run.interval=1000").run().orFail();

    assertThat(column(read("out/intervals.csv"), "core0", "seconds")).hasLength(3);
    assertThat(read("out/report.html")).contains("&#39;&lt;b&gt;&#39; 7 2500");

    launch(classes, "--overwrite").run().orFail();

    assertThat(filesIn("out")).doesNotContain("intervals.csv");
    assertThat(read("out/report.html")).contains("--set run.interval");
  }

  private Command launch(Path classes, String option) {
    return Cli.launcher(
            "launch",
            "-cp",
            classes,
            "--main",
            "Toy",
            "--core",
            "'<b>' 7 2500",
            "--out",
            "out",
            option)
        .in(folder);
  }
}
