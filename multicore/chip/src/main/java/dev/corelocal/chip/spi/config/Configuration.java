package dev.corelocal.chip.spi.config;

import com.google.common.collect.Streams;
import dev.corelocal.BadInputException;
import dev.corelocal.chip.spi.workload.Workload;
import dev.corelocal.engine.Simulation;
import dev.corelocal.uniproc.spi.config.DeclaredKey;
import dev.corelocal.uniproc.spi.config.Machine;
import dev.corelocal.uniproc.spi.config.Parameter;
import dev.corelocal.uniproc.spi.config.Preset;
import dev.corelocal.uniproc.spi.config.SysrootKey;
import dev.corelocal.uniproc.spi.config.UserPolicies;
import dev.corelocal.uniproc.spi.measurement.Region;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A run with nothing left open: settings that have been checked, and defaults for the rest. */
public record Configuration(
    Experiment experiment,
    HostSettings host,
    PluginSettings plugins,
    boolean solo,
    boolean privateFiles,
    WarmupOverrides sampleWarmups) {
  private static final int MOST_HARDWARE_THREADS = 16_384;

  /** Checks the settings, and the programs that they name. */
  public static Configuration resolve(Settings settings) throws IOException {
    try {
      Map<String, String> values = settings.values();
      PluginSettings plugins = PluginSettings.takeFrom(values, settings, /* builtInsRun= */ true);
      CoreSettings coreSettings = CoreSettings.takeFrom(values, plugins.policies());
      if (!builtInKeys().containsAll(values.keySet())) {
        plugins.checkKeys(values.keySet(), keysWith(plugins.policies()));
      }
      // The sysroot goes with each workload, and is no part of a machine.
      values.remove(SysrootKey.NAME);
      RunValues run = RunValues.takeFrom(values, settings);
      Preset preset = Preset.named(run.choice(RunKey.PRESET));
      Machine machine = Machine.of(preset, values, plugins.policies());
      List<Workload> workloads = workloads(settings, run.number(RunKey.COPIES, 1));
      long cores = run.number(RunKey.CORES, workloads.size());
      Region region =
          new Region(
              run.number(RunKey.FAST_FORWARD, 0),
              run.number(RunKey.FUNCTIONAL_WARMUP, 0),
              run.number(RunKey.WARMUP, 0),
              run.number(RunKey.INSTRUCTIONS, Region.TO_THE_END));
      long l2Hertz =
          run.number(
              RunKey.L2_FREQUENCY, Machine.of(preset, Map.of()).getLong(Parameter.CORE_FREQUENCY));
      List<Machine> machines = coreSettings.machines((int) cores, preset, values, machine);
      checkRoom(machines, workloads.size());
      machine.checkSharedBy(machines.size());
      AtEnd atEnd = run.constant(RunKey.AT_END, AtEnd.class);
      boolean solo = Boolean.parseBoolean(run.choice(RunKey.SOLO));
      checkRepeats(workloads, solo);
      return new Configuration(
          new Experiment(machine, l2Hertz, machines, workloads, region, atEnd),
          HostSettings.of(run),
          plugins,
          solo,
          run.choice(RunKey.FILES).equals("private"),
          WarmupOverrides.of(run));
    } catch (BadInputException e) {
      throw settings.locate(e);
    }
  }

  /** Returns how many programs the settings ask for, at less cost than {@link #resolve}. */
  public static long countWorkloads(Settings settings) {
    RunKey copies = RunKey.COPIES;
    try {
      return settings.workloads.size()
          * copies.domain().parse(copies.key(), settings.values().getOrDefault(copies.key(), "1"));
    } catch (BadInputException e) {
      throw settings.locate(e);
    }
  }

  /** Returns a simulation without cores that uses the host as configured, and has the plugins. */
  public Simulation newSimulation() {
    return plugins.addTo(host.newSimulation());
  }

  /** Returns the baseline of one workload: alone on the chip, with no plugin. */
  public Configuration alone(int core) {
    return new Configuration(
        experiment.alone(core),
        host,
        plugins.disabled(),
        /* solo= */ false,
        /* privateFiles= */ true,
        sampleWarmups);
  }

  /** Returns the same settings for another experiment. */
  public Configuration with(Experiment other) {
    return new Configuration(other, host, plugins, solo, privateFiles, sampleWarmups);
  }

  /** Whether a workload is a sample, which must be expanded into its regions before a chip runs. */
  public boolean hasSample() {
    return experiment.workloads().stream().anyMatch(workload -> workload.sample().isPresent());
  }

  /** Whether every workload is a sample. */
  public boolean hasOnlySamples() {
    return experiment.workloads().stream().allMatch(workload -> workload.sample().isPresent());
  }

  private static void checkRoom(List<Machine> cores, int workloads) {
    int threads = Experiment.hardwareThreads(cores);
    if (threads < workloads) {
      throw new BadInputException(
          "chip.cores is %s, but %s workloads need a core each; raise it, or leave it out"
              .formatted(cores.size(), workloads),
          RunKey.CORES.key());
    }
    if (threads > MOST_HARDWARE_THREADS) {
      throw new BadInputException(
          "the cores have %s hardware threads, and a chip has at most %s; lower core.threads"
              .formatted(threads, MOST_HARDWARE_THREADS),
          RunKey.CORES.key(),
          Parameter.CORE_THREADS.key());
    }
  }

  private static void checkRepeats(List<Workload> workloads, boolean solo) {
    for (Workload workload : workloads) {
      if (!workload.canRepeat() && (solo || Collections.frequency(workloads, workload) > 1)) {
        throw new BadInputException(
            "'%s' reads a pipe, so it can run only once; give it a file, or do without %s"
                .formatted(workload.command(), solo ? "--solo" : "copies"),
            (solo ? RunKey.SOLO : RunKey.COPIES).key());
      }
    }
  }

  /** Returns the keys that belong to no plugin or policy. */
  public static List<String> builtInKeys() {
    return Streams.concat(
            Arrays.stream(RunKey.values()).map(RunKey::key),
            Stream.of(SysrootKey.NAME),
            Arrays.stream(Parameter.values()).map(Parameter::key))
        .toList();
  }

  /** Returns the keys that belong to no plugin. */
  static List<String> keysWith(UserPolicies policies) {
    return Stream.concat(
            builtInKeys().stream(), policies.declaredKeys().stream().map(DeclaredKey::key))
        .toList();
  }

  private static List<Workload> workloads(Settings settings, long copies) throws IOException {
    if (settings.workloads.isEmpty()) {
      throw new BadInputException(
          "name a workload for each core, as in: corelocal run sort './prog args < input'");
    }
    if (copies * settings.workloads.size() > Simulation.MAX_CORES) {
      throw new BadInputException(
          "the workloads need %s cores, and a chip has at most %s; lower run.copies"
              .formatted(copies * settings.workloads.size(), Simulation.MAX_CORES),
          RunKey.COPIES.key());
    }
    List<Workload> workloads = new ArrayList<>();
    for (Settings.WorkloadEntry entry : settings.workloads) {
      workloads.addAll(Collections.nCopies((int) copies, settings.check(entry)));
    }
    return workloads;
  }
}
