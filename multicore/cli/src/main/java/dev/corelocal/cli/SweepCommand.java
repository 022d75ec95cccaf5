package dev.corelocal.cli;

import static java.util.Objects.requireNonNullElse;

import dev.corelocal.BadInputException;
import dev.corelocal.cli.internal.options.ExitStatus;
import dev.corelocal.cli.internal.options.Subcommand;
import dev.corelocal.cli.internal.options.SysrootOption;
import dev.corelocal.experiments.spi.output.Summary;
import dev.corelocal.experiments.spi.run.Interruption;
import dev.corelocal.experiments.spi.slurm.SlurmBackend;
import dev.corelocal.experiments.spi.slurm.SlurmQueue;
import dev.corelocal.experiments.spi.slurm.SlurmSettings;
import dev.corelocal.experiments.spi.sweep.Backend;
import dev.corelocal.experiments.spi.sweep.Job;
import dev.corelocal.experiments.spi.sweep.Plan;
import dev.corelocal.experiments.spi.sweep.Status;
import dev.corelocal.experiments.spi.sweep.Sweep;
import dev.corelocal.experiments.spi.sweep.SweepFolder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code corelocal sweep}, and its subcommands. */
@Command(
    name = "sweep",
    description = "Runs each mix of a plan under each of its settings, and compares the results.",
    footer = {
      "%nThe same command resumes a sweep, and runs what a new plan or input calls for.",
      "%nExample:",
      SweepCommand.EXAMPLE
    })
final class SweepCommand extends Subcommand {
  static final String EXAMPLE =
      "  corelocal examples%n  corelocal sweep examples/plan.toml --out study";

  /** Where jobs can run. */
  enum Where {
    LOCAL,
    SLURM
  }

  @Parameters(arity = "0..1", paramLabel = "PLAN.toml", description = "See docs/sweeps.md.")
  private @Nullable Path planFile;

  @Option(names = "--out", paramLabel = "DIR", description = "The folder for jobs and results.")
  private @Nullable Path folder;

  @Option(names = "--backend", paramLabel = "NAME", description = "local, the default, or slurm.")
  private Where where = Where.LOCAL;

  @Option(names = "--dry-run", description = "Checks the plan and lists its points, and no more.")
  private boolean dryRun;

  @Mixin private SysrootOption sysroot = new SysrootOption();
  @Mixin private LocalOptions local = new LocalOptions();
  @Mixin private SlurmOptions slurm = new SlurmOptions();

  @Override
  public Integer call() throws Exception {
    if (planFile == null || (folder == null && !dryRun)) {
      throw new BadInputException(
          "name a plan and a folder, as in: corelocal sweep plan.toml --out study");
    }
    Plan plan = Plan.read(planFile, sysroot::addTo);
    Path path = requireNonNullElse(folder, Path.of("corelocal-out", "sweep"));
    Backend backend = backend(plan, new SweepFolder(path));
    Sweep sweep = new Sweep(plan, new SweepFolder(path));
    Status before = sweep.status();
    if (dryRun) {
      out().println(before.table());
    }
    before.inputWarnings().forEach(out()::println);
    out().println(before.summary());
    if (dryRun) {
      return ExitStatus.SUCCESS;
    }
    if (where == Where.LOCAL) {
      Interruption interruption = Interruption.defer(this::printError);
      try (interruption) {
        return conclude(sweep.run(backend), path);
      }
    }
    Sweep.Collected after = sweep.run(backend);
    if (!slurm.waits() && after.status().count(Job.State.PENDING) > 0) {
      out().println("To follow it: corelocal sweep status, collect or cancel, with " + path);
      return ExitStatus.SUCCESS;
    }
    return conclude(after, path);
  }

  private Backend backend(Plan plan, SweepFolder sweepFolder) {
    SlurmSettings settings = slurm.settings(plan);
    warnOfUnused(where == Where.LOCAL ? "slurm" : "local", "on this --backend");
    return switch (where) {
      case LOCAL -> local.backend(out()::println);
      case SLURM -> new SlurmBackend(sweepFolder, settings, slurm.waits(), out()::println);
    };
  }

  /** Records which tasks Slurm has killed, and returns a line on those that it still has. */
  private Optional<String> askSlurm(SweepFolder sweepFolder) throws InterruptedException {
    try {
      SlurmQueue queue = SlurmQueue.of(sweepFolder);
      queue.recordEnds();
      return queue.summary();
    } catch (BadInputException | IOException e) {
      printError("cannot tell what became of the Slurm tasks: " + e.getMessage());
      return Optional.empty();
    }
  }

  @Command(
      name = "status",
      description = "Lists a sweep's finished, failed and pending points.",
      footer = {"%nExample:", EXAMPLE, "  corelocal sweep status study"})
  int status(@Parameters(paramLabel = "DIR") Path path) throws IOException, InterruptedException {
    SweepFolder sweepFolder = SweepFolder.existing(path);
    Optional<String> queue = askSlurm(sweepFolder);
    Status status = Status.of(sweepFolder);
    out().println(status.table());
    status.failures().forEach(out()::println);
    status.runWarnings().forEach(out()::println);
    status.inputWarnings().forEach(out()::println);
    out().println(status.summary());
    queue.ifPresent(out()::println);
    return ExitStatus.SUCCESS;
  }

  @Command(
      name = "cancel",
      description = "Cancels a sweep's Slurm tasks. It can resume later.",
      footer = {"%nExample:", EXAMPLE, "  corelocal sweep cancel study"})
  int cancel(@Parameters(paramLabel = "DIR") Path path) throws IOException, InterruptedException {
    int cancelled = SlurmQueue.of(SweepFolder.existing(path)).cancel();
    out().println("Cancelled " + Summary.counted(cancelled, "Slurm task"));
    return ExitStatus.SUCCESS;
  }

  @Command(
      name = "collect",
      description = "Writes results.csv, means.csv and report.html as of now.",
      footer = {"%nExample:", EXAMPLE, "  corelocal sweep collect study"})
  int collect(
      @Parameters(paramLabel = "DIR") Path path,
      @Option(
              names = "--baseline",
              paramLabel = "KEY=VALUE",
              description = "A value of the reference design, in place of the plan's [baseline].")
          @Nullable Map<String, String> baseline)
      throws IOException, InterruptedException {
    SweepFolder sweepFolder = SweepFolder.existing(path);
    askSlurm(sweepFolder).ifPresent(out()::println);
    return conclude(Sweep.collect(sweepFolder, requireNonNullElse(baseline, Map.of())), path);
  }

  @Command(name = "job", hidden = true, description = "Runs some of a sweep's jobs here.")
  int job(
      @Mixin LocalOptions options,
      @Parameters(paramLabel = "FOLDER", arity = "1..*") Path[] folders)
      throws IOException, InterruptedException {
    List<Job> jobs = new ArrayList<>();
    for (Path path : folders) {
      jobs.add(SweepFolder.jobAt(path));
    }
    options.backend(out()::println).run(jobs);
    int exitStatus = ExitStatus.SUCCESS;
    for (Job job : jobs) {
      if (job.state() == Job.State.FAILED) {
        printError(job.folder() + " failed: " + job.failure());
        exitStatus = ExitStatus.FAILED;
      }
    }
    return exitStatus;
  }

  private int conclude(Sweep.Collected collected, Path path) {
    Status status = collected.status();
    status.failures().forEach(this::printError);
    status.runWarnings().forEach(this::printError);
    status.inputWarnings().forEach(this::printError);
    collected.ranking().forEach(out()::println);
    out().println(status.summary() + ". Results are in " + path);
    boolean isComplete = status.count(Job.State.FAILED) + status.count(Job.State.PENDING) == 0;
    return isComplete ? ExitStatus.SUCCESS : ExitStatus.FAILED;
  }
}
