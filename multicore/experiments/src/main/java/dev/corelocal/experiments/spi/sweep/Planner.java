package dev.corelocal.experiments.spi.sweep;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Lists;
import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import dev.corelocal.BadInputException;
import dev.corelocal.chip.spi.config.Configuration;
import dev.corelocal.chip.spi.config.Experiment;
import dev.corelocal.chip.spi.config.HostSettings;
import dev.corelocal.chip.spi.config.Settings;
import dev.corelocal.engine.Mode;
import dev.corelocal.engine.spi.text.FileErrors;
import dev.corelocal.experiments.internal.inputs.ContentHashes;
import dev.corelocal.experiments.internal.inputs.FileStamp;
import dev.corelocal.experiments.internal.inputs.Input;
import dev.corelocal.experiments.internal.inputs.JobInputHashes;
import dev.corelocal.experiments.internal.inputs.StoredPaths;
import dev.corelocal.experiments.spi.config.ConfigWriter;
import dev.corelocal.experiments.spi.estimate.SampledMix;
import dev.corelocal.experiments.spi.run.HostDemand;
import dev.corelocal.launch.spi.classpath.UserClassPath;
import dev.corelocal.uniproc.spi.config.Parameter;
import dev.corelocal.uniproc.spi.files.FileUse;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Turns a plan into points and jobs, and so finds its mistakes. It is not thread-safe. */
final class Planner {
  /** 96 bits, so that no two jobs meet by chance. */
  private static final int NAME_DIGITS = 24;

  /**
   * What a job's folder starts with.
   *
   * @param demand that of a job with a sample
   * @param heap that of another job, if its caches may outweigh its programs
   */
  record Order(
      String configuration,
      JobInputHashes inputHashes,
      Optional<HostDemand> demand,
      Optional<HostDemand> heap) {}

  private final Plan plan;

  /** Whether no mix has a use for a fast-forward or a quota. */
  private final boolean hasOnlySamples;

  private final ContentHashes contents = new ContentHashes();
  private final String simulator = contents.ofSimulator();
  private final HostSettings exact = HostSettings.resolve(new Settings());
  private final SampledMix.Reader samples = new SampledMix.Reader();
  private final Map<Path, Input> hashedInputs = new LinkedHashMap<>();
  private final Map<String, Order> orders = new HashMap<>();
  private final List<Index.Point> points = new ArrayList<>();
  private final Map<String, String> baseline = new LinkedHashMap<>();

  Planner(Plan plan) throws IOException {
    this.plan = plan;
    hasOnlySamples =
        plan.mixes.stream()
            .flatMap(mix -> mix.programs().stream())
            .allMatch(Plan.Program::isSample);
    List<List<Factor.Level>> combinations =
        Lists.cartesianProduct(plan.factors.stream().map(Factor::levels).toList());
    checkRows(combinations);
    for (List<Factor.Level> levels : combinations) {
      for (Plan.Mix mix : plan.mixes) {
        addPoint(levels, mix);
      }
    }
    baseline.putAll(BaselineTable.read(plan));
  }

  private void checkRows(List<List<Factor.Level>> combinations) {
    long rows = 0;
    for (List<Factor.Level> levels : combinations) {
      for (Plan.Mix mix : plan.mixes) {
        rows += Configuration.countWorkloads(plan.settings(levels, mix));
      }
    }
    if (rows > Plan.MOST_ROWS) {
      throw new BadInputException(
          "%s has %s programs in all its points, and a sweep takes at most %s; split the plan"
              .formatted(plan.root.file(), rows, Plan.MOST_ROWS));
    }
  }

  Index index() {
    return new Index(
        Index.FORMAT,
        String.valueOf(plan.root.file().getFileName()),
        StoredPaths.format(plan.folder()),
        /* sweepFolder= */ "",
        plan.factors.stream().map(Factor::name).toList(),
        ImmutableMap.copyOf(baseline),
        List.copyOf(points));
  }

  /** Returns the files and folders whose contents are in the jobs' names. */
  Set<Path> inputs() {
    return hashedInputs.keySet();
  }

  Order orderOf(String job) {
    return requireNonNull(orders.get(job));
  }

  private void addPoint(List<Factor.Level> levels, Plan.Mix mix) throws IOException {
    List<String> labels = levels.stream().map(Factor.Level::label).toList();
    int number = points.size() + 1;
    SampledMix expanded;
    try {
      Settings settings = plan.settings(levels, mix);
      Configuration asked = Configuration.resolve(settings);
      if (hasOnlySamples) {
        SampledMix.checkLengthsApply(asked, settings);
      }
      expanded = samples.read(asked, settings);
    } catch (BadInputException e) {
      Index.Point point = new Index.Point(number, labels, mix.name(), List.of(), "", List.of());
      throw new BadInputException(e.getMessage() + "\n  in " + index().describe(point));
    }
    Configuration whole = expanded.configuration();
    int cores = whole.experiment().workloads().size();
    List<String> programs = new ArrayList<>();
    List<String> baselines = new ArrayList<>();
    Map<Experiment, String> known = new HashMap<>();
    for (int core = 0; core < cores; core++) {
      programs.add(mix.programs().get(core / (cores / mix.programs().size())).name());
      if (whole.solo()) {
        SampledMix alone = expanded.alone(core);
        Experiment baseline = alone.configuration().experiment();
        if (!known.containsKey(baseline)) {
          known.put(baseline, addJob(alone, exact));
        }
        baselines.add(requireNonNull(known.get(baseline)));
      }
    }
    String job = addJob(expanded, whole.host());
    points.add(new Index.Point(number, labels, mix.name(), programs, job, baselines));
  }

  /** Returns the job's name: a hash of all that decides its results and is known before it runs. */
  private String addJob(SampledMix mix, HostSettings host) throws IOException {
    Configuration configuration = mix.configuration();
    boolean hostCounts = host.mode() == Mode.RELAXED || host.mode() == Mode.INDEPENDENT;
    String identity = withoutPlanFolder(toml(configuration, hostCounts ? host : exact));
    Hasher hasher = Hashing.sha256().newHasher().putString(simulator + identity, UTF_8);
    List<Input> inputs = new ArrayList<>();
    for (Path file : inputsOf(mix)) {
      Input input = hashed(file);
      inputs.add(input);
      hasher.putString(input.fingerprint(), UTF_8);
    }
    hasher.putString(givenOutsidePlanFolder(mix).toString(), UTF_8);
    String name = hasher.hash().toString().substring(0, NAME_DIGITS);
    int programs = configuration.experiment().workloads().size();
    JobInputHashes inputHashes =
        new JobInputHashes(simulator, programs, StoredPaths.format(plan.folder()), inputs);
    Optional<HostDemand> demand =
        configuration.hasSample() ? Optional.of(HostDemand.of(mix)) : Optional.empty();
    Experiment experiment = configuration.experiment();
    Optional<HostDemand> heap =
        demand.isEmpty() && experiment.machine().isTrue(Parameter.L2_PRIVATE)
            ? Optional.of(HostDemand.ofOneRun(experiment))
            : Optional.empty();
    orders.computeIfAbsent(
        name, absent -> new Order(toml(configuration, host), inputHashes, demand, heap));
    return name;
  }

  private Input hashed(Path file) {
    Input input = hashedInputs.get(file);
    if (input == null) {
      FileStamp stamp = FileStamp.of(file, FileUse.TREE);
      try {
        String path = StoredPaths.format(file, plan.folder());
        input = new Input(path, FileUse.TREE, contents.of(file).toString(), stamp.settledHash());
      } catch (IOException e) {
        throw new BadInputException(
            "%s: cannot read %s: %s".formatted(plan.root.file(), file, FileErrors.cause(e)));
      }
      hashedInputs.put(file, input);
    }
    return input;
  }

  /** Once a plan has moved, a path such as {@code ../data} leads to files that no job has seen. */
  private List<Path> givenOutsidePlanFolder(SampledMix mix) {
    return mix.workloadsAndRegions().stream()
        .flatMap(workload -> workload.givenPaths().stream())
        .filter(path -> !path.startsWith(plan.folder()))
        .sorted()
        .toList();
  }

  private static String toml(Configuration configuration, HostSettings host) {
    return ConfigWriter.toToml(
        new Configuration(
            configuration.experiment(),
            host,
            configuration.plugins(),
            /* solo= */ false,
            /* privateFiles= */ true,
            configuration.sampleWarmups()));
  }

  /** Lets a study move to another folder, and keep its finished points. */
  private String withoutPlanFolder(String toml) {
    String folder = ConfigWriter.quoted(plan.folder().toString());
    return toml.replace(folder.substring(0, folder.length() - 1), "\"$PLAN");
  }

  private Set<Path> inputsOf(SampledMix mix) throws IOException {
    Configuration configuration = mix.configuration();
    Set<Path> inputs = new LinkedHashSet<>(plan.inputs);
    mix.workloadsAndRegions().forEach(workload -> inputs.addAll(workload.loadedFiles()));
    inputs.addAll(configuration.plugins().files());
    for (String classPath : configuration.plugins().classPaths()) {
      inputs.addAll(UserClassPath.parse(classPath));
    }
    return inputs;
  }
}
