package dev.corelocal.experiments.spi.compare;

import dev.corelocal.BadInputException;
import dev.corelocal.experiments.spi.output.StatsFile;
import dev.corelocal.experiments.spi.sweep.Job;
import dev.corelocal.experiments.spi.sweep.SweepFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Where a run's files are. Immutable.
 *
 * @param configuration it may be missing
 */
record RunLocation(Path stats, Path configuration) {
  private static final String CONFIGURATION = "config.toml";
  private static final Pattern POINT = Pattern.compile("(?s)(.+):(\\d{1,9})");

  /** Finds the run that a result folder, a job's folder or {@code SWEEP:POINT} stands for. */
  static RunLocation of(Path given) throws IOException {
    Matcher point = POINT.matcher(given.toString());
    if (!Files.exists(given) && point.matches() && SweepFolder.isAt(Path.of(point.group(1)))) {
      SweepFolder sweep = SweepFolder.existing(Path.of(point.group(1)));
      return ofJob(sweep.jobOfPoint(Integer.parseInt(point.group(2))), given);
    }
    if (!Files.isDirectory(given)) {
      throw new BadInputException(
          "%s %s; name the folder that --out was given"
              .formatted(given, Files.exists(given) ? "is not a folder" : "does not exist"));
    }
    if (SweepFolder.isAt(given)) {
      throw new BadInputException(
          "%s is a whole sweep; name its points by their numbers, as in %1$s:1 %1$s:2"
              .formatted(given));
    }
    if (new Job(given).exists()) {
      return ofJob(new Job(given), given);
    }
    if (!Files.exists(given.resolve(StatsFile.NAME))) {
      throw new BadInputException(
          Files.exists(given.resolve(CONFIGURATION))
              ? given + " has no stats.json, so its run has not finished; wait, or run it again"
              : given + " has no stats.json; name a folder that corelocal run has written");
    }
    return new RunLocation(given.resolve(StatsFile.NAME), given.resolve(CONFIGURATION));
  }

  private static RunLocation ofJob(Job job, Path given) throws IOException {
    return switch (job.state()) {
      case FINISHED -> new RunLocation(job.statsFile(), job.configFile());
      case FAILED -> throw new BadInputException(given + " has failed: " + job.failure());
      case PENDING ->
          throw new BadInputException(given + " has not finished; run its sweep to the end");
    };
  }

  /** Refuses a folder whose report belongs to a run or a sweep. */
  static void checkHoldsNoRun(Path folder) {
    for (Path path : new Path[] {folder, folder.toAbsolutePath().normalize()}) {
      if (Files.exists(path.resolve(StatsFile.NAME))
          || SweepFolder.isAt(path)
          || new Job(path).exists()) {
        throw new BadInputException(
            folder + " holds a run or a sweep, which compare leaves alone; choose another --out");
      }
    }
  }
}
