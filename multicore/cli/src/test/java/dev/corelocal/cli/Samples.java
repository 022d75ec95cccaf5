package dev.corelocal.cli;

import com.google.common.collect.Streams;
import dev.corelocal.testing.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;

/**
 * A small file in each text format that the command reads, as format 1 has it, and how to run it.
 */
enum Samples {
  CONFIGURATION("chip.toml", "run --config FILE", "stats.json"),
  PLAN("plan.toml", "sweep FILE --jobs 1", "results.csv"),
  FLOORPLAN(
      "chip.flp",
      "thermal --flp FILE --ptrace STORED/chip.ptrace --interval 1e-3",
      "thermal.ttrace"),
  POWER_TRACE(
      "chip.ptrace",
      "thermal --flp STORED/chip.flp --ptrace FILE --interval 1e-3",
      "thermal.ttrace"),
  TEMPERATURES(
      "chip.steady",
      "thermal --flp STORED/chip.flp --ptrace STORED/chip.ptrace --interval 1e-3 --set thermal.initial_file=FILE",
      "thermal.ttrace"),
  ENERGY_TABLE("energy.table", "run --instructions 2k --set power.table=FILE sort", "stats.json"),
  TASK_GRAPH(
      "graph.csv",
      "tasks simulate --workers 2 --graph FILE --model STORED/model.toml",
      "simulated.txt"),
  KERNEL_MODEL(
      "model.toml",
      "tasks simulate --workers 2 --graph STORED/graph.csv --model FILE",
      "simulated.txt");

  /** What was saved with format 1. These files never change. */
  static final Path STORED = Path.of("src/test/resources/stored/1");

  private final String name;
  private final String command;
  private final String result;

  Samples(String name, String command, String result) {
    this.name = name;
    this.command = command;
    this.result = result;
  }

  Path file() {
    return STORED.resolve(name);
  }

  /** Runs the command with another file in the sample's place. */
  Outcome run(Path input, Path out, String... options) {
    Stream<String> words =
        Arrays.stream(command.split(" ", -1))
            .map(
                word ->
                    word.replace("STORED", STORED.toString()).replace("FILE", input.toString()));
    return Cli.run(
        Streams.concat(words, Stream.of("--out", out), Arrays.stream(options)).toArray());
  }

  /** Returns the main result of such a run, which has a new folder within {@code folder}. */
  String resultOf(Path input, Path folder) throws IOException {
    Path out = Files.createTempDirectory(folder, "out");
    run(input, out).orFail();
    return Files.readString(out.resolve(result));
  }
}
