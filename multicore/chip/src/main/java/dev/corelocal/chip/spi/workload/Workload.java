package dev.corelocal.chip.spi.workload;

import static java.util.stream.Collectors.toSet;

import dev.corelocal.BadInputException;
import dev.corelocal.chip.spi.trace.TraceFile;
import dev.corelocal.engine.spi.text.ShellWords;
import dev.corelocal.translator.spi.Translator;
import dev.corelocal.uniproc.spi.config.Machine;
import dev.corelocal.uniproc.spi.config.Preset;
import dev.corelocal.uniproc.spi.files.FileUseListener;
import dev.corelocal.uniproc.spi.files.FileView;
import dev.corelocal.uniproc.spi.guest.Guest;
import dev.corelocal.uniproc.spi.linux.GuestProcess;
import dev.corelocal.uniproc.spi.linux.Platform;
import dev.corelocal.uniproc.spi.program.AccessiblePaths;
import dev.corelocal.uniproc.spi.program.GuestStreams;
import dev.corelocal.uniproc.spi.program.Program;
import dev.corelocal.uniproc.spi.program.Redirection;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What one core runs: a trace, or a program with its arguments, redirections, environment, folder
 * and sysroot. Immutable.
 */
public final class Workload {
  private final String command;

  /** Where the command's paths start. */
  private final Path home;

  private final Invocation call;
  private final ShellWords line;
  private final Redirections redirections;
  private final Optional<Path> sysroot;
  private final @Nullable TraceFile trace;
  private final AccessiblePaths reach;
  private final FileUseListener listener;

  private Workload(String command, Path home, Optional<Path> sysroot) {
    this.command = command;
    this.home = home;
    this.sysroot = sysroot;
    listener = FileUseListener.NONE;
    line = ShellWords.parseWithOutputs(command);
    call =
        Invocation.of(line.words(), home)
            .orElseThrow(
                () -> new BadInputException("the workload '" + command + "' names no program"));
    redirections = new Redirections(line, call.folder());
    reach =
        new AccessiblePaths(
            call.file(),
            call.arguments(),
            call.environment(),
            call.folder(),
            call.isBuiltIn() ? Optional.empty() : sysroot);
    try {
      trace = call.isBuiltIn() ? null : TraceFile.at(call.file(), call.arguments()).orElse(null);
    } catch (IOException e) {
      throw new BadInputException(String.valueOf(e.getMessage()));
    }
    if (isTrace()
        && (line.input().isPresent()
            || !line.outputs().isEmpty()
            || !call.environment().isEmpty())) {
      throw new BadInputException(
          call.program()
              + " is a trace, which has no input or environment, and no output; leave those out");
    }
  }

  private Workload(Workload original, FileUseListener listener) {
    command = original.command;
    home = original.home;
    call = original.call;
    line = original.line;
    redirections = original.redirections;
    sysroot = original.sysroot;
    trace = original.trace;
    reach = original.reach;
    this.listener = listener;
  }

  /**
   * Reads a command such as {@code cd folder && NAME=value ./prog args < input > output}, and
   * checks that it can be run, with no file changed. A built-in name means the built-in program;
   * any other is a path.
   *
   * @param home the working folder, and where a {@code cd} starts
   * @param sysroot the folder of its libraries
   */
  public static Workload parse(String command, Path home, Optional<Path> sysroot)
      throws IOException {
    Workload workload = new Workload(command, home, sysroot);
    workload.check();
    return workload;
  }

  /** As {@link #parse(String, Path, Optional)}, with no sysroot. */
  public static Workload parse(String command, Path home) throws IOException {
    return parse(command, home, Optional.empty());
  }

  /** Returns an equal workload that tells a listener of each file that its program uses. */
  public Workload reportingTo(FileUseListener listener) {
    return new Workload(this, listener);
  }

  private void check() throws IOException {
    call.checkNames();
    line.checkInput(call.folder());
    redirections.checkOutputs(loadedFiles());
    if (!call.isBuiltIn() && !isTrace()) {
      loadSilently(InputStream.nullInputStream(), List.of(), Machine.of(Preset.MODERN, Map.of()))
          .close();
    }
  }

  /** Whether it replays a trace, and executes no program. */
  public boolean isTrace() {
    return trace != null;
  }

  /** Whether it needs no file, and so runs the same in any folder. */
  public boolean isSelfContained() {
    return call.isBuiltIn()
        && line.input().isEmpty()
        && outputFiles().isEmpty()
        && call.folder().equals(home);
  }

  /** Returns the program's file, unless it is built in or a trace. */
  public Optional<Path> executable() {
    return call.isBuiltIn() || isTrace() ? Optional.empty() : Optional.of(call.file());
  }

  public boolean mayWriteFiles() {
    return executable().isPresent() || !outputFiles().isEmpty();
  }

  /** Returns the files to which its command sends output. They need not exist. */
  public List<Path> outputFiles() {
    return redirections.outputFiles();
  }

  /** Whether it keeps a trace or an input open. */
  public boolean readsFile() {
    return isTrace() || line.input().isPresent();
  }

  public Optional<Path> sysroot() {
    return sysroot;
  }

  /** Whether it can run more than once, which it cannot if it reads from a pipe. */
  public boolean canRepeat() {
    return trace != null ? trace.canRepeat() : input().map(Files::isRegularFile).orElse(true);
  }

  /** Returns the files that the simulator itself reads for it: its program or trace, and input. */
  public List<Path> loadedFiles() {
    return Stream.concat(
            call.isBuiltIn() ? Stream.empty() : Stream.of(call.file()), input().stream())
        .toList();
  }

  /** Returns where its program's working folder, arguments, variables and sysroot lead. */
  public Set<Path> givenPaths() {
    return executable().isEmpty()
        ? Set.of()
        : Stream.concat(reach.given().stream(), reach.sysroot().stream()).collect(toSet());
  }

  /** Returns the files that its command names: its program, its input, and its arguments'. */
  public List<Path> files() {
    return paths().stream().filter(Files::isRegularFile).toList();
  }

  /** As {@link #files}, with its working folder and the folders that its arguments name. */
  public List<Path> paths() {
    return Stream.concat(call.existingPaths(), input().stream()).distinct().toList();
  }

  private Optional<Path> input() {
    return line.input().map(call.folder()::resolve);
  }

  /** Returns the folder from which its command starts. */
  public Path home() {
    return home;
  }

  /** Returns the command as it was given. */
  public String command() {
    return command;
  }

  /** Returns the program's working folder. */
  public Path folder() {
    return call.folder();
  }

  /** Returns the program's name and arguments, however the path to it was spelt. */
  public String label() {
    return call.label();
  }

  /** Opens an input that is a stream. A regular file is opened as the program is loaded. */
  public InputStream openInput() throws IOException {
    return redirections.ofInput().isEmpty()
        ? line.openInput(call.folder())
        : InputStream.nullInputStream();
  }

  /** Loads the program with its input, and drops its output. The input stays open. */
  public Guest loadSilently(Machine machine) throws IOException {
    return loadSilently(openInput(), redirections.ofInput(), machine);
  }

  private Guest loadSilently(InputStream in, List<Redirection> input, Machine machine)
      throws IOException {
    OutputStream nowhere = OutputStream.nullOutputStream();
    return load(
        new GuestStreams(in, nowhere, nowhere, input), FileView.HOST, machine, Platform.ALONE);
  }

  /** Loads the program with its input and the host's own files. The three streams stay open. */
  public Guest loadAlone(Machine machine, OutputStream out, OutputStream err) throws IOException {
    return load(streams(openInput(), out, err), FileView.HOST, machine, Platform.ALONE);
  }

  /** Returns three streams, with what its command puts in their places. */
  public GuestStreams streams(InputStream in, OutputStream out, OutputStream err) {
    return new GuestStreams(in, out, err, redirections.all());
  }

  public Guest load(GuestStreams streams, FileView files, Machine machine, Platform platform)
      throws IOException {
    if (trace != null) {
      return trace.open();
    }
    if (!call.isBuiltIn()) {
      return load(call.file(), streams, files, machine, platform);
    }
    Path scratch = Files.createTempDirectory("corelocal");
    try {
      return load(
          BuiltInPrograms.extract(call.program(), scratch), streams, files, machine, platform);
    } finally {
      Files.deleteIfExists(scratch.resolve(call.program()));
      Files.delete(scratch);
    }
  }

  private GuestProcess load(
      Path executable, GuestStreams streams, FileView files, Machine machine, Platform platform) {
    GuestProcess process =
        GuestProcess.load(
            new Program(
                executable,
                call.arguments(),
                call.environment(),
                call.folder(),
                files,
                reach,
                listener),
            streams,
            machine,
            platform);
    process.setExecutor(Translator.create());
    return process;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Workload workload
        && line.equals(workload.line)
        && home.equals(workload.home)
        && sysroot.equals(workload.sysroot);
  }

  @Override
  public int hashCode() {
    return Objects.hash(line, home, sysroot);
  }
}
