package dev.corelocal.experiments.spi.slurm;

import static java.util.stream.Collectors.joining;

import dev.corelocal.experiments.spi.sweep.Job;
import java.io.File;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** The batch script of one submission, which starts this very simulator with this JVM's flags. */
final class JobScript {
  private static final String TEMPLATE =
      """
      #!/bin/sh
      # Runs one task of a CoreLocal sweep.
      task=${SLURM_ARRAY_TASK_ID:-0}
      cd %s || exit
      exec >>"$task.log" 2>&1
      case $task in
      %sesac

      # The locale decides how the JVM reads file names, and --export may withhold it.
      export LC_ALL=%s LC_CTYPE=%s LANG=%s
      java=%s
      [ -x "$java" ] || java=java
      cpus=${SLURM_CPUS_PER_TASK:-1}
      # Slurm may enforce a limit that the JVM cannot see, and the JVM needs more than its heap.
      mebibytes=${SLURM_MEM_PER_NODE:-$((${SLURM_MEM_PER_CPU:-0} * cpus))}
      heap=
      [ "$mebibytes" -lt 256 ] || heap=-Xmx$(((mebibytes - %s) * 4 / 5))m
      echo "Slurm job $SLURM_JOB_ID on $SLURMD_NODENAME: --host-threads $cpus $heap"
      exec "$java" %s $heap -XX:ActiveProcessorCount="$cpus" --enable-native-access=ALL-UNNAMED \\
        -cp %s dev.corelocal.cli.Main sweep job --host-threads "$cpus" "$@"
      """;

  private JobScript() {}

  static String of(Path folder, List<List<Job>> tasks) {
    StringBuilder cases = new StringBuilder();
    for (int index = 0; index < tasks.size(); index++) {
      String folders =
          tasks.get(index).stream().map(job -> quoted(job.folder())).collect(joining(" "));
      cases.append("  %s) set -- %s ;;\n".formatted(index, folders));
    }
    String flags =
        ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
            .map(JobScript::quoted)
            .collect(joining(" "));
    String classPath =
        Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator, -1))
            .map(entry -> quoted(Path.of(entry)))
            .collect(joining(File.pathSeparator));
    Path java = Path.of(System.getProperty("java.home"), "bin", "java");
    return TEMPLATE.formatted(
        quoted(folder),
        cases,
        quotedVariable("LC_ALL"),
        quotedVariable("LC_CTYPE"),
        quotedVariable("LANG"),
        quoted(java),
        TaskSize.JVM_MEBIBYTES,
        flags,
        classPath);
  }

  private static String quotedVariable(String name) {
    return quoted(System.getenv().getOrDefault(name, ""));
  }

  private static String quoted(Path path) {
    return quoted(path.toAbsolutePath().toString());
  }

  private static String quoted(String word) {
    return "'" + word.replace("'", "'\\''") + "'";
  }
}
