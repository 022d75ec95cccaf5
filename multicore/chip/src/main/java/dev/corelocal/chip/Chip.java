package dev.corelocal.chip;

import dev.corelocal.BadInputException;
import dev.corelocal.chip.internal.ChipRunner;
import dev.corelocal.chip.internal.FolderOutputs;
import dev.corelocal.chip.internal.SoloRuns;
import dev.corelocal.chip.results.ChipResult;
import dev.corelocal.chip.results.CoreReport;
import dev.corelocal.chip.spi.RunHooks;
import dev.corelocal.chip.spi.config.Configuration;
import dev.corelocal.chip.spi.config.PluginSource;
import dev.corelocal.chip.spi.config.Settings;
import dev.corelocal.engine.Simulation;
import dev.corelocal.engine.plugin.Plugin;
import dev.corelocal.engine.plugin.PluginException;
import dev.corelocal.engine.spi.CoreOutputs;
import dev.corelocal.uniproc.policy.Policy;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * A RISC-V chip with its workloads and plugins, checked and ready to run. Immutable.
 *
 * <pre>{@code
 * ChipResult result =
 *     Chip.builder()
 *         .set("l2.size", "512KiB")
 *         .set("run.instructions", "100k")
 *         .addWorkload("sort")
 *         .addWorkload("./prog args < input")
 *         .build()
 *         .run();
 * double ipc = result.cores().get(0).ipc();
 * }</pre>
 */
public final class Chip {
  private final Configuration configuration;
  private final RunHooks hooks;

  private Chip(Configuration configuration, RunHooks hooks) {
    this.configuration = configuration;
    this.hooks = hooks;
  }

  /** Starts to describe a chip that has the defaults of {@code corelocal run}, and no workload. */
  public static Builder builder() {
    return new Builder();
  }

  /**
   * Is for CoreLocal's own modules, which read settings from files. It may change in any release.
   *
   * @hidden
   */
  @SuppressWarnings("InvalidBlockTag") // Javadoc allows it on a method.
  public static Chip of(Configuration configuration, RunHooks hooks) {
    return new Chip(configuration, hooks);
  }

  /**
   * Runs the workloads from their start. A program that faults ends alone, and {@link
   * ChipResult#succeeded} is then false.
   *
   * @throws BadInputException if the chip cannot fit the heap, or a plugin refuses its settings
   * @throws PluginException if a plugin fails
   * @throws InterruptedException if the calling thread is interrupted, which abandons the run
   */
  public ChipResult run() throws IOException, InterruptedException {
    Simulation simulation = configuration.newSimulation();
    hooks.prepare(simulation);
    // The baselines come first, while the programs' folders are still as they were.
    List<CoreReport> alone =
        configuration.solo()
            ? SoloRuns.of(configuration.experiment(), simulation.hostThreads(), hooks::mustStop)
            : List.of();
    boolean areBaselinesWhole = !hooks.mustStop();
    ChipResult together =
        new ChipRunner(configuration.experiment(), configuration.privateFiles(), hooks)
            .runOn(simulation);
    together.simulation().pluginFailures().forEach(hooks::notePluginFailure);
    return new ChipResult(
        together.cores(),
        together.workloads(),
        areBaselinesWhole && !together.isPartial() ? alone : List.of(),
        together.simulatedInstructions(),
        together.isPartial(),
        together.simulation(),
        together.sharedCounters());
  }

  /** Describes a chip. It may build several, and one thread at a time may use it. */
  public static final class Builder {
    private final Settings settings = new Settings();
    private int hostThreads = Runtime.getRuntime().availableProcessors();
    private Optional<Path> outputFolder = Optional.empty();

    private Builder() {}

    /**
     * Sets any key that {@code corelocal keys} lists, or a plugin's. A later value wins.
     *
     * @param value a number, a boolean, a path, or text as users write it, such as {@code "2MiB"}
     */
    public Builder set(String key, Object value) {
      settings.set(key, value.toString(), "");
      return this;
    }

    /**
     * Adds a workload on the next core: a built-in name, a trace, or a command such as {@code
     * ./prog args < input > output}.
     */
    public Builder addWorkload(String command) {
      return addWorkload(command, Path.of(""));
    }

    /** As {@link #addWorkload(String)}, for a command that runs in another folder. */
    public Builder addWorkload(String command, Path folder) {
      settings.addWorkload(new Settings.WorkloadEntry(command, folder, ""));
      return this;
    }

    /** Adds a plugin, which each run starts afresh. Its keys begin with its name. */
    public Builder addPlugin(Plugin plugin) {
      settings.addPlugins(new PluginSource.Contents(List.of(plugin), List.of()));
      return this;
    }

    /** Lets keys such as {@code l2.replacement} name this policy. */
    public Builder addPolicy(Class<? extends Policy> policy) {
      settings.addPlugins(new PluginSource.Contents(List.of(), List.of(policy)));
      return this;
    }

    /** Limits the host threads that a run uses. By default it has one for each CPU. */
    public Builder hostThreads(int count) {
      if (count < 1) {
        throw new BadInputException("a run needs at least 1 host thread, not " + count);
      }
      hostThreads = count;
      return this;
    }

    /**
     * Has each run write {@code core0.stdout}, {@code core0.stderr} and so on to a folder, in place
     * of any earlier run's, and gives plugins that folder. By default the output is dropped.
     */
    public Builder outputFolder(Path folder) {
      outputFolder = Optional.of(folder);
      return this;
    }

    /**
     * Checks the description and the programs that it names, and creates any output folder.
     *
     * @throws BadInputException that names the key or the workload, the cause and the fix
     */
    public Chip build() throws IOException {
      Configuration configuration = Configuration.resolve(settings);
      if (outputFolder.isPresent()) {
        Files.createDirectories(outputFolder.get());
      }
      return new Chip(configuration, new Host(hostThreads, outputFolder));
    }
  }

  /** What a builder has said about the host. */
  private record Host(int threads, Optional<Path> folder) implements RunHooks {
    @Override
    public void prepare(Simulation simulation) {
      simulation.hostThreads(threads);
      folder.ifPresent(simulation::pluginFolder);
    }

    @Override
    public CoreOutputs outputs() {
      return new FolderOutputs(folder);
    }
  }
}
