package dev.corelocal.uniproc.spi.linux;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.corelocal.uniproc.internal.Guests;
import dev.corelocal.uniproc.internal.Machines;
import dev.corelocal.uniproc.spi.cache.PrivateL2;
import dev.corelocal.uniproc.spi.config.Machine;
import dev.corelocal.uniproc.spi.files.PrivateFiles;
import dev.corelocal.uniproc.spi.measurement.CoreModels;
import dev.corelocal.uniproc.spi.measurement.Measurement;
import dev.corelocal.uniproc.spi.measurement.Region;
import dev.corelocal.uniproc.spi.model.CoreModel;
import dev.corelocal.uniproc.spi.model.HardwareThread;
import dev.corelocal.uniproc.spi.program.AccessiblePaths;
import dev.corelocal.uniproc.spi.program.GuestStreams;
import dev.corelocal.uniproc.spi.program.Program;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** A guest in a folder of its own, which can be saved and then resumed in a copy of that folder. */
final class ResumableRun implements AutoCloseable {
  /** A program with its arguments, its sysroot and its piped input. */
  record Workload(Path executable, List<String> arguments, Optional<Path> sysroot, String input) {
    static Workload of(Path executable, String... arguments) {
      return new Workload(executable, List.of(arguments), Optional.empty(), "");
    }

    /** Builds the guest that gives every piece of the kernel's state a value. */
    static Workload usingAllState(Path folder, String... arguments) {
      Path program =
          Guests.compile(
              "saved/kernel_state.c", folder, "-nostdlib", "-mno-relax", "-fno-stack-protector");
      return of(program, arguments).withInput("piped input");
    }

    Workload withSysroot(Path root) {
      return new Workload(executable, arguments, Optional.of(root), input);
    }

    Workload withInput(String text) {
      return new Workload(executable, arguments, sysroot, text);
    }

    @Override
    public String toString() {
      return executable.getFileName() + " " + arguments;
    }
  }

  /** All that a run leaves. The files are by their names in its folder. */
  record Result(
      String output,
      int status,
      String fault,
      List<String> warnings,
      long executed,
      Map<String, String> files) {}

  static final Machine MACHINE = Machines.modern();

  final Path home;
  final GuestProcess process;

  private final Workload workload;
  private final Machine machine;
  private final PrivateFiles files;
  private final ByteArrayOutputStream output = new ByteArrayOutputStream();

  private ResumableRun(
      Workload workload, Path home, Machine machine, Platform platform, InputStream saved)
      throws IOException {
    this.workload = workload;
    this.home = home;
    this.machine = machine;
    files = new PrivateFiles(home.resolveSibling("scratch"));
    var reach =
        new AccessiblePaths(
            workload.executable, workload.arguments, List.of(), home, workload.sysroot);
    var program =
        new Program(workload.executable, workload.arguments, List.of(), home, files, reach);
    var streams =
        new GuestStreams(new ByteArrayInputStream(workload.input.getBytes(UTF_8)), output, output);
    process =
        saved == null
            ? GuestProcess.load(program, streams, machine, platform)
            : GuestProcess.restore(saved, program, streams, machine, platform);
  }

  static ResumableRun start(Workload workload, Path parent) throws IOException {
    return start(workload, parent, MACHINE, Platform.ALONE);
  }

  static ResumableRun start(Workload workload, Path parent, Machine machine, Platform platform)
      throws IOException {
    return new ResumableRun(workload, newHome(parent), machine, platform, null);
  }

  /** Loads a workload in a folder that a test has filled. */
  static ResumableRun startIn(Workload workload, Path home) throws IOException {
    return new ResumableRun(workload, home, MACHINE, Platform.ALONE, null);
  }

  /** Restores a process in a folder that holds the files which it had. */
  static ResumableRun restore(Workload workload, Path home, byte[] saved) throws IOException {
    return restore(workload, home, new ByteArrayInputStream(saved));
  }

  static ResumableRun restore(Workload workload, Path home, InputStream saved) throws IOException {
    return new ResumableRun(workload, home, MACHINE, Platform.ALONE, saved);
  }

  /** Makes the folder that a workload starts in, which has one file, {@code a}. */
  static Path newHome(Path parent) throws IOException {
    Path home = emptyHome(parent);
    Files.writeString(home.resolve("a"), "first ".repeat(2000));
    return home;
  }

  private static Path emptyHome(Path parent) throws IOException {
    return Files.createDirectory(Files.createTempDirectory(parent, "run").resolve("home"))
        .toRealPath();
  }

  /**
   * Runs until the kernel has been entered, or for a number of instructions that no tick divides.
   */
  void runToNextStop() {
    long start = process.executed();
    process.advanceUntil(() -> process.executed() > start, 30_011);
  }

  /** Runs until it has printed some text. */
  void runUntil(String text) {
    process.advanceUntil(() -> output.toString(UTF_8).contains(text), Long.MAX_VALUE);
  }

  byte[] save() throws IOException {
    var saved = new ByteArrayOutputStream();
    process.save(saved);
    return saved.toByteArray();
  }

  ResumableRun resume() throws IOException {
    return resume(machine, Platform.ALONE);
  }

  /** Saves it, and restores it elsewhere with its files and its output so far. */
  ResumableRun resume(Machine newMachine, Platform platform) throws IOException {
    var resumed =
        new ResumableRun(
            workload, copyOfHome(), newMachine, platform, new ByteArrayInputStream(save()));
    output.writeTo(resumed.output);
    return resumed;
  }

  /** Copies its folder as it sees that, with each hard link as a file of its own. */
  Path copyOfHome() throws IOException {
    Path copy = emptyHome(home.getParent().getParent());
    for (Path name : namesBelow(home)) {
      Path stored = files.forReading(name);
      Path target = copy.resolve(home.relativize(name));
      if (Files.isSymbolicLink(stored) && Files.readSymbolicLink(stored).startsWith(home)) {
        Files.createSymbolicLink(
            target, copy.resolve(home.relativize(Files.readSymbolicLink(stored))));
      } else {
        Files.copy(stored, target, NOFOLLOW_LINKS);
      }
    }
    return copy;
  }

  /** Ends the fast-forward, and returns the cycles that so many instructions take in detail. */
  long time(long instructions) {
    process.endParts();
    long executed = process.executed();
    CoreModel core =
        CoreModels.of(
            machine,
            List.of(new HardwareThread(process, address -> address)),
            new PrivateL2(machine));
    process.setClock(() -> executed + core.cycle());
    new Measurement(core, 0, process, new Region(0, 0, instructions), core::cycle)
        .runToEndOfRegion();
    return core.cycle();
  }

  /** Runs the rest with no timing. */
  Result finish() throws IOException {
    process.advance(Long.MAX_VALUE);
    return result();
  }

  /** Returns what it has done. The status is -1 unless it has ended. */
  Result result() throws IOException {
    Map<String, String> contents = new TreeMap<>();
    for (Path name : namesBelow(home)) {
      Path stored = files.forReading(name);
      boolean isRegular = Files.isRegularFile(stored, NOFOLLOW_LINKS);
      contents.put(
          home.relativize(name).toString(),
          isRegular
              ? Files.size(stored) + " bytes, hash " + Arrays.hashCode(Files.readAllBytes(stored))
              : "");
    }
    return new Result(
        output.toString(UTF_8),
        process.hasEnded() ? process.exitStatus() : -1,
        process.fault().orElse(""),
        process.warnings(),
        process.executed(),
        contents);
  }

  private List<Path> namesBelow(Path folder) throws IOException {
    List<Path> names = new ArrayList<>();
    for (Path name : files.list(folder)) {
      names.add(name);
      if (Files.isDirectory(files.forReading(name), NOFOLLOW_LINKS)) {
        names.addAll(namesBelow(name));
      }
    }
    return names;
  }

  @Override
  public void close() {
    process.close();
  }
}
