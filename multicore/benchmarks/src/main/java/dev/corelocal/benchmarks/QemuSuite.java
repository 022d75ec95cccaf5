package dev.corelocal.benchmarks;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import dev.corelocal.benchmarks.trials.Trial;
import dev.corelocal.engine.spi.text.ShellWords;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Option;

/** Untimed execution against QEMU, which runs if the user names programs for it. */
final class QemuSuite {
  @Option(names = "--qemu", paramLabel = "PATH", description = "Default: qemu-riscv64.")
  private String qemu = "qemu-riscv64";

  @Option(
      names = "--untimed",
      paramLabel = "'PROGRAM ARGS < INPUT'",
      required = true,
      description = "Adds a static RISC-V program, which both run to its end.")
  private List<String> workloads = new ArrayList<>();

  /** A whole {@code corelocal run} that fast-forwards through all of a program. */
  private record FastForward(Launcher launcher, String workload) implements Contestant {
    @Override
    public Trial run() throws IOException, InterruptedException {
      Path results = Files.createTempDirectory("corelocal-untimed");
      List<String> command = launcher.script("run");
      command.addAll(List.of("--fast-forward", "100000G", "--out", results.toString(), workload));
      try {
        long startNanos = System.nanoTime();
        Subprocess.output(new ProcessBuilder(command));
        return Trial.since(startNanos);
      } finally {
        MoreFiles.deleteRecursively(results, RecursiveDeleteOption.ALLOW_INSECURE);
      }
    }
  }

  /** The outputs are not compared, since many programs print how long they took. */
  List<Benchmark> all(Launcher launcher) {
    List<Row> rows = new ArrayList<>();
    for (String workload : workloads) {
      ShellWords words = ShellWords.parse(workload);
      Contestant peer =
          new ColdCommand(
              Stream.concat(Stream.of(qemu), words.words().stream()).toList(), words.input());
      rows.add(
          Row.coldRatio(workload + ": speed over QEMU", new FastForward(launcher, workload), peer));
      rows.add(Row.seconds("  QEMU itself", peer));
    }
    return List.of(new Benchmark("qemu", rows.toArray(Row[]::new)));
  }
}
