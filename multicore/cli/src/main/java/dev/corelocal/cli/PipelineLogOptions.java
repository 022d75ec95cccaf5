package dev.corelocal.cli;

import dev.corelocal.BadInputException;
import dev.corelocal.chip.results.CoreReport;
import dev.corelocal.chip.spi.config.Experiment;
import dev.corelocal.chip.spi.config.LoggedRange;
import dev.corelocal.uniproc.spi.config.Domain;
import dev.corelocal.uniproc.spi.measurement.CoreModels;
import dev.corelocal.uniproc.spi.measurement.Region;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that ask for a pipeline log. */
final class PipelineLogOptions {
  private static final String COUNT = "--pipeline-log";
  private static final String FROM = "--pipeline-log-from";
  private static final String CORES = "--pipeline-log-cores";

  @Option(
      names = COUNT,
      paramLabel = "N",
      description = "Logs N instructions to a .kanata file, for the Konata viewer.")
  private @Nullable String count;

  @Option(
      names = FROM,
      paramLabel = "N",
      description = "Starts the log after N measured instructions. The default is 0.")
  private @Nullable String from;

  @Option(
      names = CORES,
      paramLabel = "CORE",
      split = ",",
      description = "The cores to log, or all. The default is 0.")
  private List<String> cores = new ArrayList<>();

  LoggedRange resolve(Experiment experiment) {
    if (count == null) {
      if (from != null || !cores.isEmpty()) {
        throw new BadInputException(
            "%s needs %s N, the number of instructions to log"
                .formatted(from != null ? FROM : CORES, COUNT));
      }
      return LoggedRange.NONE;
    }
    long quota = Math.min(experiment.region().instructions(), Region.TO_THE_END / 1000);
    Set<Integer> chosen =
        chosenCores(Math.min(experiment.workloads().size(), experiment.cores().size()));
    for (int core : chosen) {
      if (!CoreModels.isVirtuallyAddressed(experiment.cores().get(core))) {
        throw new BadInputException(
            "%s needs an out-of-order core with one thread, which core %s is not"
                .formatted(COUNT, core));
      }
    }
    return new LoggedRange(
        chosen,
        from == null ? 0 : Domain.count(0, quota - 1).parse(FROM, from),
        Region.MEASURED.parse(COUNT, count));
  }

  /** Refuses these options, since a sample has many runs. */
  void refuseForSample() {
    if (count != null || from != null || !cores.isEmpty()) {
      throw new BadInputException(
          COUNT + " cannot follow a sample's many regions; run one of its checkpoints instead");
    }
  }

  private Set<Integer> chosenCores(int workingCores) {
    Set<Integer> chosen = new HashSet<>();
    for (String core : cores.isEmpty() ? List.of("0") : cores) {
      if (core.equals("all")) {
        IntStream.range(0, workingCores).forEach(chosen::add);
      } else {
        chosen.add((int) Domain.count(0, workingCores - 1).parse(CORES, core));
      }
    }
    return chosen;
  }

  /** Returns a warning for each core that ended before its log would have begun. */
  static List<String> emptyLogs(LoggedRange range, List<CoreReport> reports) {
    return range.cores().stream()
        .sorted()
        .filter(core -> reports.get(core).instructions() <= range.from())
        .map(core -> "core %s ended before its pipeline log began; lower %s".formatted(core, FROM))
        .toList();
  }
}
