package dev.corelocal.chip.spi.workload;

import dev.corelocal.BadInputException;
import dev.corelocal.engine.spi.text.ShellWords;
import dev.corelocal.uniproc.spi.config.Machine;
import dev.corelocal.uniproc.spi.files.FileUseListener;
import dev.corelocal.uniproc.spi.files.FileView;
import dev.corelocal.uniproc.spi.guest.Guest;
import dev.corelocal.uniproc.spi.linux.GuestProcess;
import dev.corelocal.uniproc.spi.linux.Platform;
import dev.corelocal.uniproc.spi.program.GuestStreams;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What one core runs: a trace, or a program with its arguments, redirections, environment, folder
 * and sysroot, from its start or from a checkpoint. A sample stands for its regions, which take its
 * place before a chip runs. Immutable.
 */
public final class Workload {
  private final String command;

  /** Where the command's paths start. */
  private final Path home;

  private final Optional<Path> sysroot;
  private final Source source;
  private final FileUseListener listener;

  private Workload(
      String command, Path home, Optional<Path> sysroot, Source source, FileUseListener listener) {
    this.command = command;
    this.home = home;
    this.sysroot = sysroot;
    this.source = source;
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
    Source source = Source.of(ProgramCommand.parse(command, home, sysroot), sysroot);
    return new Workload(command, home, sysroot, source, FileUseListener.NONE);
  }

  /** As {@link #parse(String, Path, Optional)}, with no sysroot. */
  public static Workload parse(String command, Path home) throws IOException {
    return parse(command, home, Optional.empty());
  }

  /** Returns an equal workload that tells a listener of each file that its program uses. */
  public Workload reportingTo(FileUseListener listener) {
    return new Workload(command, home, sysroot, source, listener);
  }

  /**
   * Returns the workload of one of this sample's checkpoints. It ignores the program's marks, since
   * the sample says what is measured, and it starts again from the checkpoint.
   */
  public Workload withCheckpoint(Path file) throws IOException {
    Invocation call = source.asked().call;
    String start = call.changesFolder() ? "cd " + quoted(call.folder()) + " && " : "";
    String region = start + quoted(file);
    ProgramCommand asked = ProgramCommand.parse(region, home, sysroot);
    Source checkpoint = Source.ofCheckpoint(asked, sysroot, /* isRegion= */ true);
    return new Workload(region, home, sysroot, checkpoint, listener);
  }

  private static String quoted(Path path) {
    return ShellWords.quoted(path.toAbsolutePath().toString());
  }

  /** Whether it replays a trace, and executes no program. */
  public boolean isTrace() {
    return source instanceof Source.Trace;
  }

  /** Returns its folder, if it is a sample. */
  public Optional<Path> sample() {
    return source instanceof Source.Sample ? Optional.of(program().call.file()) : Optional.empty();
  }

  /** Returns the checkpoint that it starts from, if it has one. */
  public Optional<Checkpoint> checkpoint() {
    return source instanceof Source.Saved saved
        ? Optional.of(saved.checkpoint())
        : Optional.empty();
  }

  /** Returns how many instructions its program has executed as it is loaded. */
  public long startInstruction() {
    return checkpoint().map(Checkpoint::position).orElse(0L);
  }

  /** Whether it is one region of a sample. */
  public boolean isRegion() {
    return source instanceof Source.Saved saved && saved.isRegion();
  }

  /** Returns what runs when it has ended: its program's start, unless it is a region. */
  public Workload restarted() {
    return source instanceof Source.Saved && !isRegion()
        ? new Workload(command, home, sysroot, new Source.Fresh(program()), listener)
        : this;
  }

  /** Returns what runs, which for a checkpoint is the command that it was made from. */
  ProgramCommand program() {
    return checkpoint().map(Checkpoint::command).orElse(source.asked());
  }

  /** Whether it needs no file, and so runs the same in any folder. */
  public boolean isSelfContained() {
    return source.asked().call.isBuiltIn() && !program().namesFiles() && folder().equals(home);
  }

  /** Returns the program's file, unless it is built in, a trace or a sample. */
  public Optional<Path> executable() {
    return program().call.isBuiltIn() || isTrace() || sample().isPresent()
        ? Optional.empty()
        : Optional.of(program().call.file());
  }

  public boolean mayWriteFiles() {
    return executable().isPresent() || !outputFiles().isEmpty();
  }

  /** Returns the files to which its command sends output. They need not exist. */
  public List<Path> outputFiles() {
    return program().redirections.outputFiles();
  }

  /** Whether it keeps a trace or an input open. */
  public boolean readsFile() {
    return isTrace() || program().input().isPresent();
  }

  /** Returns the sysroot that it was given. A checkpoint without one uses its own. */
  public Optional<Path> sysroot() {
    return sysroot;
  }

  /** Whether it can run more than once, which it cannot if it reads from a pipe. */
  public boolean canRepeat() {
    return source instanceof Source.Trace trace
        ? trace.file().canRepeat()
        : program().input().map(Files::isRegularFile).orElse(true);
  }

  /**
   * Returns the files that the simulator itself reads for it: its program, trace or sample, and its
   * input. A checkpoint adds itself and the files that it names.
   */
  public List<Path> loadedFiles() {
    return withCheckpointFiles(program().loadedFiles().stream());
  }

  /** Returns where its program's working folder, arguments, variables and sysroot lead. */
  public Set<Path> givenPaths() {
    return executable().isEmpty() ? Set.of() : program().givenPaths();
  }

  /** Returns the files that its command names: its program, its input, and its arguments'. */
  public List<Path> files() {
    return paths().stream().filter(Files::isRegularFile).toList();
  }

  /** As {@link #files}, with its working folder and the folders that its arguments name. */
  public List<Path> paths() {
    return withCheckpointFiles(program().paths());
  }

  private List<Path> withCheckpointFiles(Stream<Path> paths) {
    return Stream.concat(checkpoint().stream().flatMap(Checkpoint::files), paths)
        .distinct()
        .toList();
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
    return program().call.folder();
  }

  /** Returns the program's name and arguments, however the path to it was spelt. */
  public String label() {
    return program().call.label();
  }

  /** As {@link #label}, but a checkpoint's file name, which tells two of one program apart. */
  public String name() {
    return source.asked().call.label();
  }

  /** Opens an input that is a stream. A regular file is opened as the program is loaded. */
  public InputStream openInput() throws IOException {
    return program().redirections.ofInput().isEmpty()
        ? program().line.openInput(folder())
        : InputStream.nullInputStream();
  }

  /** Loads the program with its input, and drops its output. The input stays open. */
  public Guest loadSilently(Machine machine) throws IOException {
    OutputStream nowhere = OutputStream.nullOutputStream();
    GuestStreams streams =
        new GuestStreams(openInput(), nowhere, nowhere, program().redirections.ofInput());
    return load(streams, FileView.HOST, machine, Platform.ALONE);
  }

  /** Loads the program with its input and the host's own files. The three streams stay open. */
  public Guest loadAlone(Machine machine, OutputStream out, OutputStream err) throws IOException {
    return load(streams(openInput(), out, err), FileView.HOST, machine, Platform.ALONE);
  }

  /** Returns three streams, with what its command puts in their places. */
  public GuestStreams streams(InputStream in, OutputStream out, OutputStream err) {
    return new GuestStreams(in, out, err, program().redirections.all());
  }

  /** Loads it. A checkpoint repeats its output, its changes to files and its region marks. */
  public Guest load(GuestStreams streams, FileView files, Machine machine, Platform platform)
      throws IOException {
    if (source instanceof Source.Trace trace) {
      return trace.file().open();
    }
    if (source instanceof Source.Sample) {
      throw new BadInputException(
          label() + " is a sample, which runs only with corelocal run or corelocal sweep");
    }
    ProgramCommand.Loader loader =
        source instanceof Source.Saved saved
            ? program -> saved.checkpoint().restore(program, streams, machine, platform)
            : program -> GuestProcess.load(program, streams, machine, platform);
    return program().load(files, listener, loader);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Workload workload
        && source.asked().line.equals(workload.source.asked().line)
        && home.equals(workload.home)
        && sysroot.equals(workload.sysroot)
        && isRegion() == workload.isRegion();
  }

  @Override
  public int hashCode() {
    return Objects.hash(source.asked().line, home, sysroot);
  }
}
