package dev.corelocal.experiments.spi.estimate;

import dev.corelocal.BadInputException;
import dev.corelocal.chip.spi.config.Configuration;
import dev.corelocal.chip.spi.config.Experiment;
import dev.corelocal.chip.spi.config.RunKey;
import dev.corelocal.chip.spi.config.Settings;
import dev.corelocal.chip.spi.config.WarmupOverrides;
import dev.corelocal.chip.spi.workload.Workload;
import dev.corelocal.uniproc.spi.measurement.Region;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A run whose samples are expanded into runs of their regions. A workload that is no sample takes
 * part in each of those, as if it had one region. Immutable.
 */
public final class SampledMix {
  private final Configuration configuration;

  /** One for each workload. */
  private final List<Optional<SampledProgram>> samples;

  private final List<Pairing> pairings;

  private SampledMix(Configuration configuration, List<Optional<SampledProgram>> samples) {
    this.configuration = withLengthsOfOthers(configuration, samples);
    this.samples = List.copyOf(samples);
    pairings =
        Pairing.allOf(
            samples.stream()
                .map(sample -> sample.map(SampledProgram::weights).orElse(new double[] {1}))
                .toList());
  }

  /** Reads the samples of configurations, each only once. It is not thread-safe. */
  public static final class Reader {
    private record Request(Workload sample, WarmupOverrides warmups) {}

    private final Map<Request, SampledProgram> known = new HashMap<>();

    /**
     * Expands a configuration that was resolved from these settings.
     *
     * @throws BadInputException if a sample is damaged, or does not go with the rest
     */
    public SampledMix read(Configuration configuration, Settings settings) throws IOException {
      try {
        return read(configuration);
      } catch (BadInputException e) {
        throw settings.locate(e);
      }
    }

    private SampledMix read(Configuration configuration) throws IOException {
      List<Optional<SampledProgram>> samples = new ArrayList<>();
      for (Workload workload : configuration.experiment().workloads()) {
        Request request = new Request(workload, configuration.sampleWarmups());
        if (workload.sample().isPresent() && !known.containsKey(request)) {
          known.put(request, SampledProgram.of(workload, request.warmups()));
        }
        if (!workload.canRepeat() && configuration.hasSample()) {
          throw new BadInputException(
              "'%s' reads a pipe, so it cannot run beside each region of a sample; give it a file"
                  .formatted(workload.command()));
        }
        samples.add(Optional.ofNullable(known.get(request)));
      }
      return new SampledMix(configuration, samples);
    }
  }

  /**
   * Refuses the keys that apply to no workload, if all are samples.
   *
   * @throws BadInputException that names the key, and where it was set
   */
  public static void checkLengthsApply(Configuration configuration, Settings settings) {
    Region region = configuration.experiment().region();
    if (configuration.hasOnlySamples() && (region.fastForward() > 0 || region.hasQuota())) {
      String key = (region.hasQuota() ? RunKey.INSTRUCTIONS : RunKey.FAST_FORWARD).key();
      throw settings.locate(
          new BadInputException(
              key
                  + " does not apply to a sample, whose regions have their own places and lengths;"
                  + " leave it out, or run one of the sample's checkpoints instead",
              key));
    }
  }

  /** Beside a sample, a program without a quota would run to its end once for each region. */
  private static Configuration withLengthsOfOthers(
      Configuration configuration, List<Optional<SampledProgram>> samples) {
    Region asked = configuration.experiment().region();
    if (configuration.hasOnlySamples()) {
      return withRegion(configuration, Region.WHOLE);
    }
    if (asked.hasQuota() || !configuration.hasSample()) {
      return configuration;
    }
    long quota =
        samples.stream()
            .flatMap(Optional::stream)
            .mapToLong(
                sample -> Math.min(sample.manifest().interval(), sample.manifest().instructions()))
            .max()
            .orElseThrow();
    return withRegion(
        configuration,
        new Region(asked.fastForward(), asked.functionalWarmup(), asked.warmup(), quota));
  }

  private static Configuration withRegion(Configuration configuration, Region region) {
    Experiment chip = configuration.experiment();
    return configuration.with(
        new Experiment(
            chip.machine(), chip.l2Hertz(), chip.cores(), chip.workloads(), region, chip.atEnd()));
  }

  /**
   * Returns the whole run, with the fast-forward and quota of the workloads that are no samples.
   */
  public Configuration configuration() {
    return configuration;
  }

  /** Returns the sample on a core, unless its workload is of another kind. */
  public Optional<SampledProgram> sampleOf(int workload) {
    return samples.get(workload);
  }

  /** Returns the runs that an estimate takes. */
  public List<Pairing> pairings() {
    return pairings;
  }

  /**
   * Returns the run of one pairing. Programs' files stay with its results, since it is one of many.
   */
  public Configuration runOf(Pairing pairing) {
    Experiment whole = configuration.experiment();
    List<Workload> workloads = new ArrayList<>(whole.workloads());
    List<Region> lengths = new ArrayList<>(Collections.nCopies(samples.size(), whole.region()));
    for (int id = 0; id < samples.size(); id++) {
      if (samples.get(id).isPresent()) {
        SampledProgram sample = samples.get(id).get();
        workloads.set(id, sample.checkpoints().get(pairing.regions().get(id)));
        lengths.set(id, sample.lengths().get(pairing.regions().get(id)));
      }
    }
    return new Configuration(
        whole.with(workloads, lengths),
        configuration.host(),
        configuration.plugins(),
        /* solo= */ false,
        /* privateFiles= */ true,
        WarmupOverrides.NONE);
  }

  /** Returns the baseline of one workload: alone on the chip, with no plugin. */
  public SampledMix alone(int workload) {
    return new SampledMix(configuration.alone(workload), List.of(samples.get(workload)));
  }

  /** Returns each workload once, and then the checkpoints of the samples among them. */
  public List<Workload> workloadsAndRegions() {
    Stream<Workload> checkpoints =
        samples.stream().flatMap(Optional::stream).flatMap(sample -> sample.checkpoints().stream());
    return Stream.concat(configuration.experiment().workloads().stream(), checkpoints)
        .distinct()
        .toList();
  }
}
