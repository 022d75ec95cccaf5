package dev.corelocal.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The command line of a trial's JVM, which has the flags of this one. */
record Jvm(List<String> command) {
  static Jvm running(Class<?> main, List<String> arguments) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
    command.addAll(arguments);
    return new Jvm(command);
  }

  /** Returns this JVM with a jar or folder whose classes hide those of the same names. */
  Jvm preferring(Path classes) {
    List<String> changed = new ArrayList<>(command);
    int place = changed.indexOf("-cp") + 1;
    changed.set(place, classes + File.pathSeparator + changed.get(place));
    return new Jvm(changed);
  }

  Trial run() throws IOException, InterruptedException {
    Process process =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    String printed = new String(process.getInputStream().readAllBytes(), UTF_8);
    if (process.waitFor() != 0) {
      throw new IOException("a trial failed: " + String.join(" ", command));
    }
    return Trial.parse(printed);
  }
}
