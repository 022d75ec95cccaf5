package dev.corelocal.cli;

import static java.util.Objects.requireNonNullElse;

import dev.corelocal.BadInputException;
import dev.corelocal.cli.internal.options.ExitStatus;
import dev.corelocal.cli.internal.options.GuestOptions;
import dev.corelocal.cli.internal.options.Subcommand;
import dev.corelocal.experiments.spi.sample.SampleManifest;
import dev.corelocal.experiments.spi.sampling.SampleOptions;
import dev.corelocal.experiments.spi.sampling.SampleOptions.Clustered;
import dev.corelocal.experiments.spi.sampling.SampleOptions.Given;
import dev.corelocal.experiments.spi.sampling.SampleOptions.RegionSource;
import dev.corelocal.experiments.spi.sampling.SampleRecording;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code corelocal sample}. */
@Command(
    name = "sample",
    description = "Picks the regions that stand for a whole program, and saves their checkpoints.",
    footer = {"%nExample:", "  corelocal sample --interval 1M --out sort.sample 'sort 8'"})
final class SampleCommand extends Subcommand {
  private static final long SHORTEST_INTERVAL = 1000;

  /** Short enough that the most intervals still add up to a count that a run takes. */
  private static final long LONGEST = 100_000_000_000L;

  private static final String DEFAULT_MOST_REGIONS = "50";

  @Option(
      names = "--interval",
      paramLabel = "N",
      required = true,
      description = "The instructions in each interval, and so in each region, such as 10M.")
  private String interval = "";

  @Option(
      names = "--out",
      paramLabel = "NAME.sample",
      required = true,
      description = "The folder to make. It is a workload for run and sweep.")
  private Path folder = Path.of("");

  @Option(names = "--overwrite", description = "Replace that sample if it exists.")
  private boolean overwrite;

  @Option(
      names = "--max-regions",
      paramLabel = "K",
      description = "The most regions to pick. Default: " + DEFAULT_MOST_REGIONS + ".")
  private @Nullable String mostRegions;

  @Option(
      names = "--one-per-phase",
      description =
          "Pick only one region for each phase, as SimPoint does. That misses phases of data.")
  private boolean onePerPhase;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Seeds the clustering. Default: ${DEFAULT-VALUE}.")
  private String seed = "1";

  @Option(
      names = "--functional-warmup",
      paramLabel = "N",
      description = "Before each region, N warm caches and predictors. Default: ${DEFAULT-VALUE}.")
  private String functionalWarmup = "50M";

  @Option(
      names = "--warmup",
      paramLabel = "N",
      description = "Then N are simulated in detail, without counting. Default: ${DEFAULT-VALUE}.")
  private String warmup = "100k";

  @Option(
      names = "--vectors",
      paramLabel = "FILE",
      description = "Clusters the vectors in this .bb or .bb.gz file, and collects none.")
  private @Nullable Path vectors;

  @Option(
      names = "--simpoints",
      paramLabel = "FILE",
      description = "Takes the regions from this .simpoints file.")
  private @Nullable Path simpoints;

  @Option(names = "--weights", paramLabel = "FILE", description = "Their .weights file.")
  private @Nullable Path weights;

  @Mixin private GuestOptions guest = new GuestOptions();

  @Parameters(
      paramLabel = "WORKLOAD",
      description = "One quoted word: './prog args < input > output', or a built-in name.")
  private String command = "";

  @Override
  public Integer call() throws IOException {
    SampleOptions options =
        new SampleOptions(
            count("--interval", interval, SHORTEST_INTERVAL, LONGEST),
            count("--functional-warmup", functionalWarmup, 0, LONGEST),
            count("--warmup", warmup, 0, LONGEST),
            count("--seed", seed, 0, Long.MAX_VALUE),
            source());
    SampleRecording recording =
        new SampleRecording(folder, overwrite, out()::println, this::printError);
    return recording.recordFirstWorkload(guest.experimentOf(command), options)
        ? ExitStatus.SUCCESS
        : ExitStatus.FAILED;
  }

  private RegionSource source() {
    if (simpoints == null && weights == null) {
      String most = requireNonNullElse(mostRegions, DEFAULT_MOST_REGIONS);
      return new Clustered(
          Optional.ofNullable(vectors),
          (int) count("--max-regions", most, 1, SampleManifest.MOST_REGIONS),
          onePerPhase);
    }
    if (simpoints == null || weights == null) {
      throw new BadInputException("--simpoints and --weights go together; give both files");
    }
    if (vectors != null || mostRegions != null || onePerPhase) {
      throw new BadInputException(
          "--simpoints gives the regions; leave out --vectors, --max-regions and --one-per-phase");
    }
    return new Given(simpoints, weights);
  }
}
