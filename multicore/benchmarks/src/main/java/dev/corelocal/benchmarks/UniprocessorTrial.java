package dev.corelocal.benchmarks;

import dev.corelocal.uniproc.Measurement;
import dev.corelocal.uniproc.Region;
import dev.corelocal.uniproc.cache.PrivateL2;
import dev.corelocal.uniproc.config.Machine;
import dev.corelocal.uniproc.config.Parameter;
import dev.corelocal.uniproc.config.Preset;
import dev.corelocal.uniproc.linux.BadProgramException;
import dev.corelocal.uniproc.linux.GuestProcess;
import dev.corelocal.uniproc.linux.GuestStreams;
import dev.corelocal.uniproc.linux.Program;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * Runs programs one after another on the uniprocessor, three times over, and prints a {@link
 * Trial}. The class path decides whether that is the plain or the woven build.
 */
public final class UniprocessorTrial {
  private final boolean functional;
  private final Machine machine;
  private final Region region;
  private final List<String> programs;
  private int digest;

  private UniprocessorTrial(String[] args) throws Exception {
    functional = args[0].equals("functional");
    machine = Machine.of(functional ? Preset.MODERN : Preset.named(args[0]), Map.of());
    region = new Region(0, 0, Region.MEASURED.parse("instructions", args[1]));
    programs = List.of(args).subList(2, args.length);
  }

  /** Takes {@code functional} or a preset, the instructions for each program, and the programs. */
  public static void main(String[] args) throws Exception {
    UniprocessorTrial trial = new UniprocessorTrial(args);
    double coldMips = trial.runAll();
    trial.runAll();
    double warmMips = trial.runAll();
    System.out.println(new Trial(coldMips, warmMips, trial.digest).toLine());
  }

  private double runAll() throws Exception {
    long instructions = 0;
    long startNanos = System.nanoTime();
    for (String file : programs) {
      try (GuestProcess process = load(file, machine)) {
        instructions += functional ? process.runFunctional(region.instructions()) : time(process);
      }
    }
    return instructions * 1e3 / (System.nanoTime() - startNanos);
  }

  /** Loads a program with no input, whose output is dropped. */
  static GuestProcess load(String file, Machine machine) throws BadProgramException {
    OutputStream nowhere = OutputStream.nullOutputStream();
    return GuestProcess.load(
        new Program(Path.of(file), List.of(), List.of(), Path.of("")),
        new GuestStreams(InputStream.nullInputStream(), nowhere, nowhere),
        machine.getLong(Parameter.CORE_FREQUENCY));
  }

  private long time(GuestProcess process) {
    Measurement measurement = Measurement.start(machine, process, new PrivateL2(machine), region);
    measurement.runToEndOfRegion();
    digest = 31 * digest + measurement.counters().asMap().hashCode();
    return measurement.committed();
  }
}
