package dev.corelocal.experiments.spi.run;

import com.google.common.base.Stopwatch;
import com.google.common.base.Throwables;
import dev.corelocal.chip.results.ChipResult;
import dev.corelocal.chip.results.CoreReport;
import dev.corelocal.chip.spi.config.Configuration;
import dev.corelocal.chip.spi.config.Experiment;
import dev.corelocal.chip.spi.config.LoggedRange;
import dev.corelocal.experiments.internal.inputs.StoredFiles;
import dev.corelocal.experiments.spi.config.ConfigWriter;
import dev.corelocal.experiments.spi.estimate.Estimate;
import dev.corelocal.experiments.spi.estimate.EstimateStats;
import dev.corelocal.experiments.spi.estimate.Measurement;
import dev.corelocal.experiments.spi.estimate.SampledMix;
import dev.corelocal.experiments.spi.output.HostFile;
import dev.corelocal.experiments.spi.output.MixReport;
import dev.corelocal.experiments.spi.output.Progress;
import dev.corelocal.experiments.spi.output.ResultFolder;
import dev.corelocal.experiments.spi.output.Summary;
import dev.corelocal.experiments.spi.report.RunReport;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongConsumer;

/** Takes a mix with samples to a folder of results. One thread uses it. */
public final class SampledRun {
  /** The folder, among the results, that has a result folder for each run. */
  private static final String RUNS = "sample.runs";

  private final ResultFolder folder;
  private final String toml;
  private final MixRuns together;

  /** With {@code run.solo}, one for each workload. Copies on equal cores share theirs. */
  private final List<MixRuns> alone = new ArrayList<>();

  private final List<RegionRun> allRuns = new ArrayList<>();
  private final int hostThreads;
  private final int runsAtOnce;
  private final Stopwatch stopwatch = Stopwatch.createStarted();

  private SampledRun(SampledMix mix, HostShare host, ResultFolder folder) {
    Configuration whole = mix.configuration();
    this.folder = folder;
    toml = ConfigWriter.toToml(whole);
    together = MixRuns.inFolder(mix, folder.path().resolve(RUNS), toml);
    Map<Experiment, MixRuns> baselines = new HashMap<>();
    for (int id = 0; whole.solo() && id < whole.experiment().workloads().size(); id++) {
      SampledMix baseline = mix.alone(id);
      alone.add(
          baselines.computeIfAbsent(
              baseline.configuration().experiment(), absent -> MixRuns.withoutFiles(baseline)));
    }
    allRuns.addAll(together.runs());
    alone.stream().distinct().forEach(baseline -> allRuns.addAll(baseline.runs()));
    hostThreads = host.threads();
    runsAtOnce = HostDemand.of(mix).withRuns(allRuns.size()).runsAtOnce(host);
    OpenFileLimit.check(runsAtOnce * SavedRun.filesKeptOpen(whole.experiment(), LoggedRange.NONE));
  }

  /**
   * Runs a mix's regions, and writes all its files. {@code stats.json} comes last. If every run
   * throws, this throws what the first did.
   *
   * @param task what a progress bar calls it, or empty to show none
   */
  public static SavedEstimate of(SampledMix mix, HostShare host, ResultFolder folder, String task)
      throws IOException, InterruptedException {
    return new SampledRun(mix, host, folder).run(task);
  }

  private SavedEstimate run(String task) throws IOException, InterruptedException {
    folder.write("config.toml", toml);
    RunOutput output = new RunOutput(folder, /* plugins= */ List.of());
    Path runsFolder = Files.createDirectory(folder.path().resolve(RUNS));
    try (Progress progress = progressOf(task)) {
      AtomicLong done = new AtomicLong();
      LongConsumer steps = step -> progress.accept(done.addAndGet(step));
      new RegionPool(hostThreads, steps, () -> writePartialIfDue(output))
          .runAll(allRuns, runsAtOnce);
    }
    if (together.measurements().isEmpty()) {
      StoredFiles.delete(runsFolder);
      Throwable failure = together.runs().get(0).failure().orElseThrow();
      Throwables.throwIfInstanceOf(failure, IOException.class);
      Throwables.throwIfUnchecked(failure);
      throw new IllegalStateException(failure);
    }
    together.runs().forEach(run -> run.lostFiles().forEach(folder::noteFailure));
    SavedEstimate saved = describe();
    output.writeFinal(contentsOf(saved));
    return saved;
  }

  private Progress progressOf(String task) {
    return task.isEmpty()
        ? new Progress(task, together.mix().configuration().experiment())
        : Progress.ofStep(task, allRuns.stream().mapToLong(RegionRun::instructions).sum());
  }

  private void writePartialIfDue(RunOutput output) {
    if (!together.measurements().isEmpty() && output.arePartialResultsDue()) {
      output.writePartial(() -> contentsOf(describe()));
    }
  }

  private SavedEstimate describe() {
    Estimate estimate = together.estimate();
    List<Estimate> baselines = alone.stream().map(MixRuns::estimate).toList();
    boolean isPartial = estimate.isPartial() || baselines.stream().anyMatch(Estimate::isPartial);
    List<CoreReport> solo = baselines.stream().map(baseline -> baseline.cores().get(0)).toList();
    MixReport mix = new MixReport(estimate.cores(), isPartial ? List.of() : solo);
    List<String> problems = new ArrayList<>();
    if (isPartial) {
      problems.add(whyPartial());
    }
    problems.addAll(together.problems());
    for (int id = 0; id < alone.size(); id++) {
      for (String problem : alone.get(id).problems()) {
        problems.add("core %s, alone: %s".formatted(id, problem));
      }
    }
    problems.addAll(new MixReport(estimate.cores(), solo).problems());
    boolean succeeded = estimate.succeeded() && baselines.stream().allMatch(Estimate::succeeded);
    return new SavedEstimate(estimate, mix, isPartial, succeeded, problems, describeHost());
  }

  private String whyPartial() {
    return allRuns.stream().allMatch(RegionRun::hasEnded) && !Interruption.isRequested()
        ? "these results are partial, since not every region was measured; the others share its weight"
        : Summary.PARTIAL;
  }

  private List<ChipResult> results() {
    return allRuns.stream()
        .flatMap(run -> run.measurement().stream())
        .map(Measurement::result)
        .toList();
  }

  private int threadsUsed() {
    return runsAtOnce * results().get(0).simulation().hostThreads();
  }

  private String describeHost() {
    return Summary.host(stopwatch.elapsed(), results().get(0).simulation().mode(), threadsUsed())
        + ", with %s at a time".formatted(Summary.counted(runsAtOnce, "run"));
  }

  private RunOutput.Contents contentsOf(SavedEstimate saved) throws IOException {
    return new RunOutput.Contents(
        HostFile.of(results(), threadsUsed(), stopwatch.elapsed()).put("runsAtOnce", runsAtOnce),
        RunReport.ofEstimate(saved.estimate(), saved.mix(), saved.host(), saved.problems(), toml),
        EstimateStats.of(saved.estimate(), saved.mix(), saved.isPartial()));
  }
}
