package dev.corelocal.launch.spi.port;

import dev.corelocal.engine.spi.text.ShellWords;
import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.regex.Pattern;

/** Runs JVMs one at a time in a scratch tree, in which each finds the user's files as they were. */
record ChildJvms(ScratchTree scratch, Duration timeLimit) {
  /** The options of this JVM that a simulator may need too. */
  private static final Pattern INHERITED_OPTION =
      Pattern.compile(
          "(-Xm[sx]|-Xss|-XX:(MaxRAM|TieredStopAtLevel)|-D|-ea|--add-(opens|exports)=).*");

  /**
   * A run that has ended.
   *
   * @param status absent if it was stopped at the time limit
   */
  record Run(Path folder, OptionalInt status) {
    Path stdout() {
      return folder.resolve("stdout");
    }

    Path stderr() {
      return folder.resolve("stderr");
    }

    /** Returns the folder of the files that it wrote. */
    Path files() {
      return folder.resolve("files");
    }
  }

  /**
   * Runs a JVM, and keeps its output in a folder.
   *
   * @param arguments gives those of {@code java}, from the cores' as they are in the scratch tree
   */
  Run run(
      Path output,
      List<ShellWords> cores,
      Function<List<ShellWords>, List<String>> arguments,
      Optional<String> input)
      throws IOException, InterruptedException {
    PortFolder.delete(output);
    Run run = new Run(Files.createDirectories(output), OptionalInt.empty());
    ProcessBuilder builder =
        new ProcessBuilder(javaWith(arguments.apply(cores.stream().map(this::moved).toList())))
            .directory(scratch.enter().toFile())
            .redirectOutput(run.stdout().toFile())
            .redirectError(run.stderr().toFile());
    input.map(File::new).ifPresent(builder::redirectInput);
    OptionalInt status = await(builder.start());
    scratch.moveWrittenFilesTo(run.files());
    return new Run(output, status);
  }

  private ShellWords moved(ShellWords core) {
    List<String> words = core.words().stream().map(scratch::argumentFor).toList();
    return new ShellWords(
        words, core.input().map(file -> Path.of(file).toAbsolutePath().toString()));
  }

  private static List<String> javaWith(List<String> arguments) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
        .filter(INHERITED_OPTION.asMatchPredicate())
        .forEach(command::add);
    command.addAll(arguments);
    return command;
  }

  private OptionalInt await(Process process) throws IOException, InterruptedException {
    Thread onShutdown = new Thread(() -> kill(process));
    Runtime.getRuntime().addShutdownHook(onShutdown);
    try {
      process.getOutputStream().close();
      return process.waitFor(timeLimit.toMillis(), TimeUnit.MILLISECONDS)
          ? OptionalInt.of(process.exitValue())
          : OptionalInt.empty();
    } finally {
      kill(process);
      removeOrAwaitShutdown(onShutdown);
    }
  }

  private static void kill(Process process) {
    List<ProcessHandle> descendants = process.descendants().toList();
    process.destroyForcibly().onExit().join();
    descendants.forEach(ProcessHandle::destroyForcibly);
  }

  /** A run that the shutdown has killed is no result, and no other run may start. */
  private static void removeOrAwaitShutdown(Thread hook) throws InterruptedException {
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException shuttingDown) {
      Thread.currentThread().join();
    }
  }
}
