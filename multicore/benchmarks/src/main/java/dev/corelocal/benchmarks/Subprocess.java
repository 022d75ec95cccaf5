package dev.corelocal.benchmarks;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;

/** Runs the processes that the benchmarks measure. */
final class Subprocess {
  private Subprocess() {}

  /** Runs it to its end, with this JVM's JDK and stderr, and returns its stdout. */
  static byte[] output(ProcessBuilder builder) throws IOException, InterruptedException {
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    Process process = builder.redirectError(ProcessBuilder.Redirect.INHERIT).start();
    process.getOutputStream().close();
    byte[] printed = process.getInputStream().readAllBytes();
    if (process.waitFor() != 0) {
      throw new IOException("a trial failed: " + String.join(" ", builder.command()));
    }
    return printed;
  }

  /** Confines a command to the first CPU that this process may use, by Linux's taskset. */
  static List<String> onOneCpu(List<String> command) {
    String confine =
        "cpus=$(taskset -cp $$) && cpus=${cpus##* } && exec taskset -c \"${cpus%%[-,]*}\" \"$@\"";
    return Stream.concat(Stream.of("sh", "-c", confine, "sh"), command.stream()).toList();
  }
}
