package dev.corelocal.cli;

import dev.corelocal.BadInputException;
import dev.corelocal.cli.internal.options.ExitStatus;
import dev.corelocal.cli.internal.options.OutputOptions;
import dev.corelocal.cli.internal.options.Subcommand;
import dev.corelocal.experiments.spi.compare.Comparison;
import dev.corelocal.experiments.spi.compare.ComparisonReport;
import dev.corelocal.experiments.spi.report.RunReport;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code corelocal compare}. */
@Command(
    name = "compare",
    description = "Sets runs side by side: the keys that differ, and the changes from the first.",
    footer = {
      "%nExample:",
      "  corelocal run --instructions 100k --out plain stencil",
      "  corelocal run --instructions 100k --set l2.prefetcher=stride --out stride stencil",
      "  corelocal compare plain stride"
    })
final class CompareCommand extends Subcommand {
  private static final Pattern RESULTS = Pattern.compile("report\\.html|compare\\.csv");

  @Parameters(
      paramLabel = "DIR",
      description = "Two or more result folders, or points of sweeps, as in study:3.")
  private List<Path> folders = new ArrayList<>();

  @Mixin private OutputOptions output = new OutputOptions();

  @Override
  public Integer call() throws Exception {
    if (folders.size() < 2) {
      throw new BadInputException(
          "name two or more result folders, as in: corelocal compare before after");
    }
    Comparison comparison = Comparison.of(folders);
    output.givenFolder().ifPresent(Comparison::checkOutput);
    ComparisonReport report = new ComparisonReport(comparison);
    return output.runInFolder(
        "compare",
        RESULTS,
        folder -> {
          folder.write(ComparisonReport.CSV, report.toCsv());
          folder.write(RunReport.NAME, report.toHtml());
          out().println(report.toText());
          comparison.warnings().forEach(line -> printError(ComparisonReport.printable(line)));
          out().println("Results are in " + folder);
          return ExitStatus.SUCCESS;
        });
  }
}
