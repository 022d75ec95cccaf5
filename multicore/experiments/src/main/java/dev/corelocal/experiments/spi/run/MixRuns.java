package dev.corelocal.experiments.spi.run;

import static java.util.stream.Collectors.joining;

import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.Multimap;
import dev.corelocal.experiments.spi.estimate.Estimate;
import dev.corelocal.experiments.spi.estimate.Measurement;
import dev.corelocal.experiments.spi.estimate.Pairing;
import dev.corelocal.experiments.spi.estimate.SampledMix;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;

/** The runs of one mix or baseline, in the order of its pairings. Thread-safe. */
record MixRuns(SampledMix mix, List<RegionRun> runs) {

  /** Returns runs that each leave their results in a numbered folder within this one. */
  static MixRuns inFolder(SampledMix mix, Path folder, String toml) {
    return of(
        mix,
        id -> Optional.of(new RegionRun.Destination(folder.resolve(Integer.toString(id)), toml)));
  }

  static MixRuns withoutFiles(SampledMix mix) {
    return of(mix, id -> Optional.empty());
  }

  private static MixRuns of(
      SampledMix mix, IntFunction<Optional<RegionRun.Destination>> destinations) {
    List<RegionRun> runs = new ArrayList<>();
    for (Pairing pairing : mix.pairings()) {
      runs.add(new RegionRun(pairing, mix.runOf(pairing), destinations.apply(runs.size())));
    }
    return new MixRuns(mix, List.copyOf(runs));
  }

  /** Returns the results that there are so far. */
  List<Measurement> measurements() {
    return runs.stream().flatMap(run -> run.measurement().stream()).toList();
  }

  Estimate estimate() {
    return new Estimate(mix, measurements());
  }

  /** Returns each warning and failure once, with the runs that have had it. */
  List<String> problems() {
    Multimap<String, Integer> runsByProblem = LinkedHashMultimap.create();
    for (int id = 0; id < runs.size(); id++) {
      for (String problem : runs.get(id).problems()) {
        runsByProblem.put(problem, id);
      }
    }
    return runsByProblem.asMap().entrySet().stream()
        .map(problem -> nameOf(problem.getValue()) + ": " + problem.getKey())
        .toList();
  }

  private String nameOf(Collection<Integer> ids) {
    if (ids.size() == 1) {
      return "run " + ids.iterator().next();
    }
    return ids.size() == runs.size()
        ? "every run"
        : ids.stream().map(String::valueOf).collect(joining(", ", "runs ", ""));
  }
}
