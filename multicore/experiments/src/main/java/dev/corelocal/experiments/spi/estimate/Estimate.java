package dev.corelocal.experiments.spi.estimate;

import dev.corelocal.chip.results.CoreReport;
import dev.corelocal.engine.RunResult;
import dev.corelocal.experiments.spi.output.PluginTotals;
import dev.corelocal.experiments.spi.sample.SampleRegion;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The figures of a mix's whole programs, from the runs of its pairings. Sums are taken in the order
 * of the pairings, so they do not depend on which run ended first. Immutable.
 */
public final class Estimate {
  private final SampledMix mix;
  private final List<Measurement> runs;

  /** One for each workload. */
  private final List<Weighting> programs = new ArrayList<>();

  /** The workloads, and then the spare hardware threads that they took. */
  private final List<CoreReport> cores = new ArrayList<>();

  /** Whose each of those is. */
  private final List<ProgramThread> threads = new ArrayList<>();

  /** Weights the runs that there are, which may be fewer than the pairings. */
  public Estimate(SampledMix mix, List<Measurement> runs) {
    this.mix = mix;
    this.runs = List.copyOf(runs);
    for (int id = 0; id < mix.configuration().experiment().workloads().size(); id++) {
      Optional<SampledProgram> sample = mix.sampleOf(id);
      programs.add(
          sample.isPresent()
              ? new Weighting(this.runs, id, (double) sample.get().manifest().instructions())
              : Weighting.toMeasuredLength(this.runs, id));
      threads.add(new ProgramThread(id, 0));
    }
    runs.stream()
        .flatMap(run -> run.threads().stream().skip(programs.size()))
        .distinct()
        .forEachOrdered(threads::add);
    for (ProgramThread thread : threads) {
      cores.add(programs.get(thread.workload()).reportOf(thread, labelOf(thread.workload())));
    }
  }

  private String labelOf(int workload) {
    return mix.sampleOf(workload)
        .map(sample -> sample.manifest().workload())
        .orElse(mix.configuration().experiment().workloads().get(workload).label());
  }

  /** Returns what is estimated. */
  public SampledMix mix() {
    return mix;
  }

  /** Returns the runs that have results. */
  public List<Measurement> runs() {
    return runs;
  }

  /** Returns a report for each workload, and then for each spare hardware thread that one took. */
  public List<CoreReport> cores() {
    return Collections.unmodifiableList(cores);
  }

  /** Returns how many of the cores are workloads. */
  public int workloads() {
    return programs.size();
  }

  /** Whether a run is missing, or has not measured one of its regions. */
  public boolean isPartial() {
    int wanted = mix.pairings().size();
    return runs.stream().filter(run -> !run.result().isPartial()).count() < wanted
        || IntStream.range(0, workloads())
            .anyMatch(
                id -> mix.sampleOf(id).isPresent() && programs.get(id).coveringRuns() < wanted);
  }

  /** Whether every region was measured, and no program failed. */
  public boolean succeeded() {
    return !isPartial() && cores.stream().allMatch(CoreReport::succeeded);
  }

  /**
   * Returns power and temperature: a core's over its own program's time, and the chip's over the
   * longest program's.
   */
  public PluginTotals totals() {
    Weighting longest = longestProgram();
    List<Map<String, Double>> ofCores = new ArrayList<>();
    for (int id = 0; id < mix.configuration().experiment().cores().size(); id++) {
      ofCores.add(
          totalsOf(id, id < threads.size() ? programs.get(threads.get(id).workload()) : longest));
    }
    return new PluginTotals(longest.totalsOf(run -> run.result().simulation().totals()), ofCores);
  }

  /** Returns the counters of the shared cache's policies, scaled as the longest program's are. */
  public Map<String, Long> sharedCounters() {
    return longestProgram().sharedCounters();
  }

  private Weighting longestProgram() {
    return programs.get(
        IntStream.range(0, workloads())
            .boxed()
            .max(Comparator.comparingDouble(id -> cores.get(id).seconds()))
            .orElseThrow());
  }

  /** Only a core's first hardware thread has totals, and the two have the same number. */
  private Map<String, Double> totalsOf(int id, Weighting program) {
    return program.totalsOf(
        run -> {
          int core = id < threads.size() ? run.idOf(threads.get(id)).orElse(id) : id;
          RunResult simulation = run.result().simulation();
          return core < simulation.cores().size() ? simulation.totals(core) : Map.of();
        });
  }

  /** Returns the regions of the sample on a hardware thread, or none if it has no sample. */
  public List<RegionFigures> regionsOf(int thread) {
    if (thread >= threads.size() || mix.sampleOf(threads.get(thread).workload()).isEmpty()) {
      return List.of();
    }
    int workload = threads.get(thread).workload();
    SampledProgram sample = mix.sampleOf(workload).orElseThrow();
    List<RegionFigures> regions = new ArrayList<>();
    for (SampleRegion region : sample.manifest().regions()) {
      int id = regions.size();
      Weighting own =
          Weighting.toMeasuredLength(
              runs.stream().filter(run -> run.pairing().regions().get(workload) == id).toList(),
              workload);
      regions.add(
          new RegionFigures(
              id,
              region,
              sample.lengths().get(id),
              own.reportOf(threads.get(thread), labelOf(workload)),
              totalsOf(thread, own)));
    }
    return regions;
  }
}
