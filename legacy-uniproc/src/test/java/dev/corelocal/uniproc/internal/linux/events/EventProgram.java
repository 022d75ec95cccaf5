package dev.corelocal.uniproc.internal.linux.events;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.corelocal.testing.Outcome;
import dev.corelocal.testing.RiscV;
import dev.corelocal.uniproc.internal.Guests;
import dev.corelocal.uniproc.internal.Machines;
import dev.corelocal.uniproc.internal.RunMode;
import dev.corelocal.uniproc.spi.cache.PrivateL2;
import dev.corelocal.uniproc.spi.config.Machine;
import dev.corelocal.uniproc.spi.linux.GuestProcess;
import dev.corelocal.uniproc.spi.measurement.Measurement;
import dev.corelocal.uniproc.spi.measurement.Region;
import dev.corelocal.uniproc.spi.program.GuestStreams;
import dev.corelocal.uniproc.spi.program.Program;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/** A program of the resources' {@code events} folder, which may have threads and timers. */
record EventProgram(Path executable) {
  /** What a run printed, and what the simulator had to say about it. */
  record Run(int status, String stdout, List<String> warnings, String fault) {}

  static final List<String> CORE_MODELS = List.of("out_of_order", "in_order", "fixed_cpi");

  static EventProgram compile(String source, Path folder) {
    return new EventProgram(Guests.compile("events/" + source, folder));
  }

  Outcome onQemu(String... arguments) {
    return RiscV.qemu(executable, arguments).in(executable.getParent()).run();
  }

  Run untimed(String... arguments) {
    return inSlicesOf(Long.MAX_VALUE, arguments);
  }

  Run inSlicesOf(long instructions, String... arguments) {
    return run(
        process -> {
          while (!process.hasEnded()) {
            process.runFunctional(instructions);
          }
        },
        arguments);
  }

  Run onCore(String model, String... arguments) {
    Machine machine = Machines.modern("core.model=" + model);
    return run(
        process ->
            Measurement.start(machine, process, new PrivateL2(machine), Region.WHOLE)
                .runToEndOfRegion(),
        arguments);
  }

  private Run run(Consumer<GuestProcess> runToEnd, String... arguments) {
    var out = new ByteArrayOutputStream();
    var program = new Program(executable, List.of(arguments), List.of(), executable.getParent());
    var streams = new GuestStreams(InputStream.nullInputStream(), out, out);
    try (var process = GuestProcess.load(program, streams, RunMode.MACHINE)) {
      runToEnd.accept(process);
      return new Run(
          process.exitStatus(),
          out.toString(UTF_8),
          process.warnings(),
          process.fault().orElse(""));
    }
  }
}
