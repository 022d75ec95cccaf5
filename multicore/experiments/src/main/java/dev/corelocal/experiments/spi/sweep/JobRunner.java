package dev.corelocal.experiments.spi.sweep;

import com.google.common.collect.Iterables;
import dev.corelocal.chip.spi.config.Configuration;
import dev.corelocal.chip.spi.config.Experiment;
import dev.corelocal.chip.spi.config.Settings;
import dev.corelocal.chip.spi.workload.Workload;
import dev.corelocal.experiments.internal.inputs.ContentHashes;
import dev.corelocal.experiments.internal.inputs.Fingerprints;
import dev.corelocal.experiments.internal.inputs.InputRecorder;
import dev.corelocal.experiments.internal.inputs.InputsFile;
import dev.corelocal.experiments.internal.inputs.StoredFiles;
import dev.corelocal.experiments.spi.config.ConfigReader;
import dev.corelocal.experiments.spi.estimate.SampledMix;
import dev.corelocal.experiments.spi.output.ResultFolder;
import dev.corelocal.experiments.spi.run.HostShare;
import dev.corelocal.experiments.spi.run.Interruption;
import dev.corelocal.experiments.spi.run.RunFailures;
import dev.corelocal.experiments.spi.run.SampledRun;
import dev.corelocal.experiments.spi.run.SavedEstimate;
import dev.corelocal.experiments.spi.run.SavedRun;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Runs jobs in this process, and records in each one's folder how it ended. Thread-safe. */
final class JobRunner {

  private final String simulator;
  private final Fingerprints fingerprints = new Fingerprints();

  private record Outcome(boolean succeeded, List<String> problems) {}

  JobRunner() throws IOException {
    simulator = new ContentHashes().ofSimulator();
  }

  /**
   * Runs a job, unless it has finished. One that is interrupted stays pending.
   *
   * @throws IOException if not even its failure can be recorded
   */
  void run(Job job, HostShare host) throws IOException, InterruptedException {
    if (job.state() == Job.State.FINISHED || Interruption.isRequested()) {
      return;
    }
    Path attempt = StoredFiles.unfinishedIn(job.folder());
    String reason;
    try {
      ResultFolder folder = ResultFolder.create(attempt);
      Outcome run = simulate(job, folder, host);
      if (run.succeeded() && folder.failures().isEmpty()) {
        Job.noteWarnings(attempt, run.problems());
        job.finish(attempt);
        return;
      }
      reason = String.join("\n", Iterables.concat(run.problems(), folder.failures()));
    } catch (InterruptedException e) {
      throw e;
    } catch (Exception | Error e) {
      // Whatever one job does, and a user's plugin may do anything, the others go on.
      reason = RunFailures.describe(e);
    }
    if (job.state() == Job.State.FINISHED) {
      StoredFiles.delete(attempt);
    } else if (Interruption.isRequested()) {
      job.keepPartial(attempt);
    } else {
      job.abandon(attempt, reason);
    }
  }

  /** Whether a job has failed in a way that its neighbours may have caused. */
  static boolean lackedMemory(Job job) throws IOException {
    return job.state() == Job.State.FAILED
        && Stream.of("out of memory", "OutOfMemoryError").anyMatch(job.failure()::contains);
  }

  private Outcome simulate(Job job, ResultFolder folder, HostShare host)
      throws IOException, InterruptedException {
    InputRecorder recorder = job.inputHashes().check(simulator, fingerprints);
    Settings settings = new Settings();
    ConfigReader.read(job.configFile(), settings);
    Configuration configuration = reportingTo(recorder, Configuration.resolve(settings));
    Outcome outcome;
    if (configuration.hasSample()) {
      SampledMix mix = new SampledMix.Reader().read(configuration, settings);
      SavedEstimate run = SampledRun.of(mix, host, folder, "");
      outcome = new Outcome(run.succeeded(), run.problems());
    } else {
      SavedRun run = SavedRun.of(configuration, host.threads(), folder, "");
      outcome = new Outcome(run.result().succeeded(), run.problems());
    }
    InputsFile.write(folder.path(), recorder.finish());
    return outcome;
  }

  private static Configuration reportingTo(InputRecorder recorder, Configuration plain) {
    Experiment experiment = plain.experiment();
    List<Workload> workloads =
        experiment.workloads().stream().map(workload -> workload.reportingTo(recorder)).toList();
    return plain.with(
        new Experiment(
            experiment.machine(),
            experiment.l2Hertz(),
            experiment.cores(),
            workloads,
            experiment.region(),
            experiment.atEnd()));
  }
}
