package dev.corelocal.launch.spi;

import com.google.common.io.Closer;
import dev.corelocal.BadInputException;
import dev.corelocal.engine.RunResult;
import dev.corelocal.engine.Simulation;
import dev.corelocal.engine.spi.CoreOutputs;
import dev.corelocal.engine.spi.text.ShellWords;
import dev.corelocal.runtime.process.UncaughtExceptions;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** One run of a user's simulator, in which each core has its own arguments and streams. */
public final class Launch {
  private final UserSimulator simulator;
  private final List<String> cores;
  private final List<String> portFields;
  private final List<Consumer<Simulation>> ports = new ArrayList<>();
  private final List<ShellWords> commands = new ArrayList<>();

  /** Checks each core's arguments and input, and finds the ports in the fields of these names. */
  public Launch(UserSimulator simulator, List<String> cores, List<String> portFields) {
    this.simulator = simulator;
    this.cores = List.copyOf(cores);
    this.portFields = List.copyOf(portFields);
    if (cores.size() > Simulation.MAX_CORES) {
      throw new BadInputException("--core: a chip has at most " + Simulation.MAX_CORES + " cores");
    }
    for (String core : cores) {
      commands.add(parse(core));
    }
    for (String field : portFields) {
      ports.add(PortField.find(field, simulator.loader()));
    }
  }

  private static ShellWords parse(String core) {
    try {
      ShellWords command = ShellWords.parse(core);
      command.checkInput(Path.of(""));
      return command;
    } catch (BadInputException e) {
      throw BadInputException.at("--core", e);
    }
  }

  /** Returns the name of the simulator's main class. */
  public String mainClass() {
    return simulator.mainClass();
  }

  /** Returns each core's arguments as they were given. */
  public List<String> cores() {
    return cores;
  }

  /** Returns each core's arguments and input. */
  public List<ShellWords> commands() {
    return List.copyOf(commands);
  }

  /** Adds the cores to a simulation and runs it. What a core throws goes to its standard error. */
  public RunResult run(Simulation simulation, CoreOutputs outputs)
      throws IOException, InterruptedException {
    try (Closer closer = Closer.create()) {
      List<PrintStream> errors = addCores(simulation, outputs, closer);
      return simulation.onCoreFailure((failure, core) -> print(failure, errors.get(core))).run();
    }
  }

  private static void print(Throwable failure, PrintStream err) {
    if (!UncaughtExceptions.wasHandled(failure)) {
      failure.printStackTrace(err);
    }
  }

  /** Runs the cores again under several schedules, and says where the runs first differ. */
  public Optional<String> checkExactness() throws IOException, InterruptedException {
    try (Closer closer = Closer.create()) {
      return new ScheduleCheck(this, closer).firstDifference();
    }
  }

  Launch reload() {
    return new Launch(simulator.reload(), cores, portFields);
  }

  /** Adds the cores, and returns their standard errors. The closer undoes all that this sets up. */
  List<PrintStream> addCores(Simulation simulation, CoreOutputs outputs, Closer closer)
      throws IOException {
    // The engine's threads take their context class loader from this one.
    Thread thread = Thread.currentThread();
    ClassLoader ownLoader = thread.getContextClassLoader();
    closer.register(() -> thread.setContextClassLoader(ownLoader));
    thread.setContextClassLoader(simulator.loader());
    // Some simulators search the class path for their plug-ins.
    String ownClassPath = System.setProperty("java.class.path", simulator.classPathText());
    closer.register(() -> System.setProperty("java.class.path", ownClassPath));
    ports.forEach(port -> port.accept(simulation));
    List<PrintStream> errors = new ArrayList<>();
    for (int id = 0; id < commands.size(); id++) {
      InputStream in =
          closer.register(new BufferedInputStream(commands.get(id).openInput(Path.of(""))));
      PrintStream out = closer.register(openOutput(outputs, id, "stdout"));
      errors.add(closer.register(openOutput(outputs, id, "stderr")));
      simulation.addCore(
          simulator.newCore(commands.get(id).words()).withStreams(in, out, errors.get(id)));
    }
    return errors;
  }

  /** Unbuffered, so that a run that is killed has lost nothing. */
  private static PrintStream openOutput(CoreOutputs outputs, int core, String stream)
      throws IOException {
    return new PrintStream(outputs.open(core, stream), false, Charset.defaultCharset());
  }
}
