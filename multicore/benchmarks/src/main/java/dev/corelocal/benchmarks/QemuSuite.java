package dev.corelocal.benchmarks;

import dev.corelocal.engine.spi.text.ShellWords;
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

  /** The outputs are not compared, since many programs print how long they took. */
  List<Benchmark> all(Launcher launcher) {
    List<Row> rows = new ArrayList<>();
    for (String workload : workloads) {
      ShellWords words = ShellWords.parse(workload);
      Contestant peer =
          new ColdCommand(
              Stream.concat(Stream.of(qemu), words.words().stream()).toList(), words.input());
      rows.add(
          Row.coldRatio(
              workload + ": speed over QEMU",
              ColdRun.of(launcher, List.of("run.fast_forward=100000G", workload)),
              peer));
      rows.add(Row.seconds("  QEMU itself", peer));
    }
    return List.of(new Benchmark("qemu", rows.toArray(Row[]::new)));
  }
}
