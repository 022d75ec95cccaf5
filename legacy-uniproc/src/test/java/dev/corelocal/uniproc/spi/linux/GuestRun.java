package dev.corelocal.uniproc.spi.linux;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.corelocal.testing.Outcome;
import dev.corelocal.uniproc.internal.Machines;
import dev.corelocal.uniproc.spi.cache.PrivateL2;
import dev.corelocal.uniproc.spi.config.Machine;
import dev.corelocal.uniproc.spi.files.FileView;
import dev.corelocal.uniproc.spi.measurement.Measurement;
import dev.corelocal.uniproc.spi.measurement.Region;
import dev.corelocal.uniproc.spi.program.AccessiblePaths;
import dev.corelocal.uniproc.spi.program.GuestStreams;
import dev.corelocal.uniproc.spi.program.Program;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** A run of a guest on a machine of a test's choice, by default in the folder that holds it. */
final class GuestRun {
  /** All that a run tells. The fault is empty if there was none. */
  record Result(Outcome outcome, String fault, List<String> warnings) {}

  private final Path executable;
  private final List<String> arguments;
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final ByteArrayOutputStream err = new ByteArrayOutputStream();
  private Path folder;
  private List<String> environment = List.of();
  private Optional<Path> sysroot = Optional.empty();
  private Machine machine = Machines.modern();
  private Platform platform = Platform.ALONE;

  GuestRun(Path executable, String... arguments) {
    this.executable = executable;
    this.arguments = List.of(arguments);
    folder = executable.getParent();
  }

  GuestRun in(Path workingFolder) {
    folder = workingFolder;
    return this;
  }

  GuestRun environment(String... variables) {
    environment = List.of(variables);
    return this;
  }

  GuestRun sysroot(Path root) {
    sysroot = Optional.of(root);
    return this;
  }

  GuestRun set(String... assignments) {
    machine = Machines.modern(assignments);
    return this;
  }

  GuestRun cpus(int count) {
    platform = () -> count;
    return this;
  }

  GuestProcess load() {
    var reach = new AccessiblePaths(executable, arguments, environment, folder, sysroot);
    var program = new Program(executable, arguments, environment, folder, FileView.HOST, reach);
    var streams = new GuestStreams(InputStream.nullInputStream(), out, err);
    return GuestProcess.load(program, streams, machine, platform);
  }

  Result untimed() {
    try (GuestProcess process = load()) {
      process.runFunctional(Long.MAX_VALUE);
      return resultOf(process);
    }
  }

  Result timed() {
    try (GuestProcess process = load()) {
      Measurement.start(machine, process, new PrivateL2(machine), Region.WHOLE).runToEndOfRegion();
      return resultOf(process);
    }
  }

  private Result resultOf(GuestProcess process) {
    var outcome = new Outcome(process.exitStatus(), out.toString(UTF_8), err.toString(UTF_8));
    return new Result(outcome, process.fault().orElse(""), process.warnings());
  }
}
