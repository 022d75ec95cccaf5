package dev.corelocal.cli;

import dev.corelocal.BadInputException;
import dev.corelocal.chip.spi.config.Settings;
import dev.corelocal.cli.internal.options.ExitStatus;
import dev.corelocal.cli.internal.options.HostOptions;
import dev.corelocal.cli.internal.options.OutputOptions;
import dev.corelocal.cli.internal.options.SettingOptions;
import dev.corelocal.cli.internal.options.Subcommand;
import dev.corelocal.engine.Simulation;
import dev.corelocal.engine.spi.interference.InterferenceException;
import dev.corelocal.experiments.spi.config.LaunchPlugins;
import dev.corelocal.experiments.spi.output.ResultFolder;
import dev.corelocal.experiments.spi.output.Summary;
import dev.corelocal.experiments.spi.run.Interruption;
import dev.corelocal.experiments.spi.run.LaunchReport;
import dev.corelocal.launch.spi.ClassOrigins;
import dev.corelocal.launch.spi.Launch;
import dev.corelocal.launch.spi.UserSimulator;
import dev.corelocal.processor.spi.SharingCheck;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code corelocal launch}. */
@Command(
    name = "launch",
    description = "Runs your own annotated simulator as the cores of one chip.",
    footer = {
      "%nExample:",
      "  corelocal examples",
      "  CP=$(corelocal classpath)",
      "  javac -cp \"$CP\" -processorpath \"$CP\" -d classes examples/Toy.java",
      "  corelocal launch -cp classes --main Toy --core 500 --core 800 --check"
    })
final class LaunchCommand extends Subcommand {
  @Option(
      names = {"-cp", "--class-path"},
      paramLabel = "PATH",
      required = true,
      description = "The simulator's class path, as for java.")
  private String classPath = "";

  @Option(names = "--main", paramLabel = "CLASS", required = true, description = "Its main class.")
  private String mainClass = "";

  @Option(
      names = "--core",
      paramLabel = "'ARGS'",
      required = true,
      description = "Adds a core that runs main with these arguments, and '< FILE' as its input.")
  private List<String> cores = new ArrayList<>();

  @Option(
      names = "--step",
      paramLabel = "CLASS.METHOD",
      description =
          "The method that the main loop calls. Plugins then read a core between its calls.")
  private @Nullable String loopBody;

  @Option(
      names = "--port",
      paramLabel = "CLASS.FIELD",
      description = "A static field that holds a port, which the cores may then use.")
  private List<String> ports = new ArrayList<>();

  @Option(
      names = "--check",
      description = "Fails if a core changes what another uses, and nothing orders the two.")
  private boolean checkSharing;

  @Option(
      names = "--check-exactness",
      description = "Then runs again under other schedules, and fails where the runs part.")
  private boolean checkExactness;

  @Mixin private SettingOptions keys = new SettingOptions();
  @Mixin private HostOptions host = new HostOptions();
  @Mixin private OutputOptions output = new OutputOptions();

  /** Whether the run stopped early, so that a check of it would prove nothing. */
  private boolean isPartial;

  @Override
  public Integer call() throws Exception {
    Settings settings = new Settings();
    keys.addTo(settings);
    LaunchPlugins plugins = LaunchPlugins.resolve(settings);
    Simulation simulation = plugins.addTo(host.newSimulation());
    if (checkSharing && cores.size() < 2) {
      throw new BadInputException("--check compares what cores do; add a second --core");
    }
    UserSimulator simulator = UserSimulator.load(classPath, mainClass, loopBody);
    if (!checkSharing && cores.size() > 1) {
      simulator.warnings().forEach(warning -> printError("warning: " + warning));
    }
    SharingCheck check = checkSharing ? simulator.newCheck() : null;
    Launch launch =
        new Launch(check == null ? simulator : simulator.withProbes(check), cores, ports);
    output.checkNotOverwritten(plugins.plugins().files());
    try {
      int status = output.runInFolder("launch", folder -> run(launch, simulation, plugins, folder));
      if (Interruption.isRequested() || isPartial) {
        return status;
      }
      boolean ordered = check == null || isOrdered(check, simulator);
      boolean exact = !checkExactness || isExact(launch);
      return ordered && exact ? status : ExitStatus.FAILED;
    } catch (InterferenceException e) {
      printError(String.valueOf(e.getMessage()));
      return ExitStatus.FAILED;
    }
  }

  private int run(Launch launch, Simulation simulation, LaunchPlugins plugins, ResultFolder folder)
      throws IOException, InterruptedException {
    LaunchReport report = LaunchReport.ofSaving(launch, simulation, plugins, folder);
    isPartial = report.result().isPartial();
    out().println(report.table(cores));
    out().println(Summary.host(report.result()) + ". Results are in " + folder);
    report.problems().forEach(this::printError);
    return report.result().succeeded() ? ExitStatus.SUCCESS : ExitStatus.FAILED;
  }

  private boolean isOrdered(SharingCheck check, UserSimulator simulator) {
    check.warnings().forEach(warning -> printError("warning: " + warning));
    List<String> errors = check.errors(new ClassOrigins(simulator)::jarOf);
    errors.forEach(this::printError);
    if (errors.isEmpty()) {
      out().println("No core used what another wrote, outside shared resources.");
    }
    return errors.isEmpty();
  }

  private boolean isExact(Launch launch) throws IOException, InterruptedException {
    Optional<String> difference = launch.checkExactness();
    difference.ifPresentOrElse(
        found -> printError(found + ". Look for unmarked state with --check and corelocal audit"),
        () -> out().println("Every schedule gave the same shared accesses and the same output."));
    return difference.isEmpty();
  }
}
