package dev.corelocal.experiments.spi.compare;

import static java.util.Objects.requireNonNull;

import com.google.common.primitives.ImmutableDoubleArray;
import dev.corelocal.experiments.internal.stats.Means;
import dev.corelocal.experiments.internal.stats.Pace;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** Runs, each set against the first. Programs are paired by their commands. Immutable. */
public final class Comparison {
  static final String SPEEDUP = "speedup";

  /** These keys decide what is measured, and not how fast it goes. */
  private static final Set<String> REGION_KEYS =
      Set.of("run.fast_forward", "run.functional_warmup", "run.warmup", "run.instructions");

  private final List<StoredRun> runs;
  private final StoredRun first;

  private Comparison(List<StoredRun> runs) {
    this.runs = runs;
    first = runs.get(0);
  }

  /** Reads result folders, or points of sweeps. */
  public static Comparison of(List<Path> folders) throws IOException {
    List<String> names = namesOf(folders);
    List<StoredRun> runs = new ArrayList<>();
    for (Path folder : folders) {
      runs.add(StoredRun.read(names.get(runs.size()), RunLocation.of(folder)));
    }
    return new Comparison(runs);
  }

  /** Refuses a place for the report where it would replace that of a run or a sweep. */
  public static void checkOutput(Path folder) {
    RunLocation.checkHoldsNoRun(folder);
  }

  /** Names the runs by their folders' last names, if those tell them apart. */
  private static List<String> namesOf(List<Path> folders) {
    List<String> last = folders.stream().map(it -> it.toFile().getName()).toList();
    if (!last.contains("") && Set.copyOf(last).size() == last.size()) {
      return last;
    }
    List<String> names = new ArrayList<>();
    for (Path folder : folders) {
      boolean isRepeated = Collections.frequency(folders, folder) > 1;
      names.add(folder + (isRepeated ? " (" + (names.size() + 1) + ")" : ""));
    }
    return names;
  }

  List<String> names() {
    return runs.stream().map(StoredRun::name).toList();
  }

  /** Returns what makes the comparison less than fair. */
  public List<String> warnings() {
    List<String> lines = new ArrayList<>();
    for (StoredRun run : runs) {
      lines.addAll(run.warnings());
      if (!hasSamePrograms(run)) {
        lines.add(
            "%s and %s ran different workloads; only those that both ran have a speed-up"
                .formatted(first.name(), run.name()));
      }
    }
    List<String> regionKeys =
        differingKeys().keySet().stream().filter(REGION_KEYS::contains).toList();
    if (!regionKeys.isEmpty()) {
      lines.add(
          "the runs differ in %s, so they measure different parts of their programs"
              .formatted(String.join(", ", regionKeys)));
    }
    return lines;
  }

  private boolean hasSamePrograms(StoredRun run) {
    return run.programs().keySet().equals(first.programs().keySet());
  }

  /** Returns each key in which runs differ, with its value in every run. */
  Map<String, List<String>> differingKeys() {
    List<StoredRun> known = runs.stream().filter(run -> !run.settings().isEmpty()).toList();
    Map<String, List<String>> differing = new LinkedHashMap<>();
    for (String key : keysOfAll(StoredRun::settings)) {
      if (known.stream().map(run -> run.settings().get(key)).distinct().count() > 1) {
        differing.put(key, runs.stream().map(run -> valueOf(key, run)).toList());
      }
    }
    return differing;
  }

  /** Whether two runs or more have their configurations. */
  boolean knowsKeys() {
    return runs.stream().filter(run -> !run.settings().isEmpty()).count() > 1;
  }

  private static String valueOf(String key, StoredRun run) {
    return run.settings().getOrDefault(key, run.settings().isEmpty() ? "(unknown)" : "(not set)");
  }

  private Set<String> keysOfAll(Function<StoredRun, Map<String, ?>> mapOf) {
    Set<String> keys = new LinkedHashSet<>();
    runs.forEach(run -> keys.addAll(mapOf.apply(run).keySet()));
    return keys;
  }

  /** Returns the figures of the whole chip that some run has. */
  List<FigureRow> chipRows() {
    List<Figure<StoredRun>> figures = new ArrayList<>();
    figures.add(new Figure<>("mixSpeedup", "Speed-up", "", this::mixSpeedup));
    figures.add(
        new Figure<>(
            "weightedSpeedupOverBaseline",
            "Weighted speed-up over the first's solo runs",
            "",
            this::weightedSpeedup));
    figures.addAll(Figure.OF_RUNS);
    return figures.stream()
        .map(figure -> row("", figure, figure.reader()))
        .filter(FigureRow::isKnown)
        .toList();
  }

  private double mixSpeedup(StoredRun run) {
    return hasSamePrograms(run)
        ? Means.geometric(first.programs().keySet().stream().mapToDouble(it -> speedup(run, it)))
        : Double.NaN;
  }

  private double weightedSpeedup(StoredRun run) {
    if (!hasSamePrograms(run)) {
      return Double.NaN;
    }
    double sum = 0;
    for (Map.Entry<String, StoredRun.Program> program : first.programs().entrySet()) {
      Pace here = requireNonNull(run.programs().get(program.getKey())).pace();
      sum += here.speedupOver(Figure.soloPaceOf(program.getValue()));
    }
    return sum;
  }

  private double speedup(StoredRun run, String command) {
    return measure(run, command, program -> speedup(program, command));
  }

  private double speedup(StoredRun.Program program, String command) {
    return measure(first, command, reference -> program.pace().speedupOver(reference.pace()));
  }

  private static double measure(
      StoredRun run, String command, ToDoubleFunction<StoredRun.Program> reader) {
    StoredRun.Program program = run.programs().get(command);
    return program == null ? Double.NaN : reader.applyAsDouble(program);
  }

  /** Returns the figures of each program that some run has. */
  List<FigureRow> programRows() {
    List<FigureRow> rows = new ArrayList<>();
    for (String command : keysOfAll(StoredRun::programs)) {
      List<Figure<StoredRun.Program>> figures = new ArrayList<>();
      figures.add(new Figure<>(SPEEDUP, "Speed-up", "", program -> speedup(program, command)));
      figures.addAll(Figure.OF_PROGRAMS);
      for (Figure<StoredRun.Program> figure : figures) {
        rows.add(row(command, figure, run -> measure(run, command, figure.reader())));
      }
    }
    return rows.stream().filter(FigureRow::isKnown).toList();
  }

  private FigureRow row(String program, Figure<?> figure, ToDoubleFunction<StoredRun> reader) {
    return new FigureRow(
        program, figure, ImmutableDoubleArray.copyOf(runs.stream().mapToDouble(reader)));
  }
}
