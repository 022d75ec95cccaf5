package dev.corelocal.experiments.spi.sweep;

import dev.corelocal.BadInputException;
import dev.corelocal.experiments.internal.inputs.StoredFiles;
import dev.corelocal.experiments.spi.output.FolderLock;
import dev.corelocal.experiments.spi.report.RunReport;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A plan that has been checked, and the folder for its results. It is not thread-safe. */
public final class Sweep {
  private final Path planFolder;
  private final Planner planner;
  private final Index index;
  private final SweepFolder folder;

  /**
   * What a folder held when its tables were written.
   *
   * @param ranking paragraphs for a terminal that say which design is best, if any can be said to
   *     be
   */
  public record Collected(Status status, List<String> ranking) {}

  /** Checks every point of a plan, and reads its inputs. Nothing is written yet. */
  public Sweep(Plan plan, SweepFolder folder) throws IOException {
    folder.checkUsable();
    this.folder = folder;
    planFolder = plan.folder();
    planner = new Planner(plan);
    index = planner.index();
    for (Path input : planner.inputs()) {
      if (folder
          .path()
          .toAbsolutePath()
          .normalize()
          .startsWith(input.toAbsolutePath().normalize())) {
        throw new BadInputException(
            input + " is an input, which the results would change; choose an --out outside it");
      }
    }
  }

  /** Returns how far each point has come in the folder. */
  public Status status() throws IOException {
    return new Status(folder, index, Optional.of(planFolder));
  }

  /** Has a backend run the jobs that have no current results, and collects the results. */
  public Collected run(Backend backend) throws IOException, InterruptedException {
    try (FolderLock lock = folder.lock()) {
      folder.write(index);
      List<Job> pending = prepareJobs();
      if (!pending.isEmpty()) {
        backend.run(pending);
      }
      lock.releaseReserve();
      return collect(folder, Map.of());
    }
  }

  private List<Job> prepareJobs() throws IOException {
    InputCheck check = new InputCheck(planFolder);
    List<Job> pending = new ArrayList<>();
    for (String name : index.jobs()) {
      Job job = folder.job(name);
      if (job.state() == Job.State.FINISHED) {
        if (check.findChange(job, job.resultFolder()).isEmpty()) {
          continue;
        }
        job.supersede();
      }
      job.prepare(planner.orderOf(name));
      if (!restoreCurrentResults(job, check)) {
        pending.add(job);
      }
    }
    return pending;
  }

  private static boolean restoreCurrentResults(Job job, InputCheck check) throws IOException {
    for (Path results : job.superseded()) {
      if (check.findChange(job, results).isEmpty()) {
        job.finish(results);
        return true;
      }
    }
    return false;
  }

  /**
   * Writes the tables and the report of what has finished in a folder so far.
   *
   * @param baseline levels by their factors, in place of the plan's. Empty keeps the plan's
   */
  public static Collected collect(SweepFolder folder, Map<String, String> baseline)
      throws IOException {
    Index index = baseline.isEmpty() ? folder.index() : folder.index().withBaseline(baseline);
    Status status = new Status(folder, index, index.findPlanFolder(folder));
    List<PointFigures> outcomes = PointFigures.allOf(status);
    StoredFiles.write(
        folder.path().resolve(ResultsFile.NAME), ResultsFile.of(status.index.factors(), outcomes));
    StoredFiles.write(
        folder.path().resolve(MeansFile.NAME), MeansFile.of(status.index.factors(), outcomes));
    StoredFiles.write(folder.path().resolve(RunReport.NAME), SweepReport.of(status, outcomes));
    return new Collected(status, rankingText(status.index, outcomes));
  }

  private static List<String> rankingText(Index index, List<PointFigures> outcomes) {
    Optional<Ranking> ranking = Ranking.of(index, outcomes);
    if (ranking.isPresent()) {
      return List.of(ranking.get().table().toString(), ranking.get().verdict());
    }
    return index.baseline().isEmpty() || PointFigures.byDesign(outcomes).size() < 2
        ? List.of()
        : List.of("The designs are not ranked, since the baseline lacks results.");
  }
}
