package dev.corelocal.chip.spi.workload;

import static java.util.stream.Collectors.toSet;

import dev.corelocal.BadInputException;
import dev.corelocal.chip.internal.checkpoint.Origin;
import dev.corelocal.engine.spi.text.ShellWords;
import dev.corelocal.translator.spi.Translator;
import dev.corelocal.uniproc.spi.files.FileUseListener;
import dev.corelocal.uniproc.spi.files.FileView;
import dev.corelocal.uniproc.spi.linux.GuestProcess;
import dev.corelocal.uniproc.spi.program.AccessiblePaths;
import dev.corelocal.uniproc.spi.program.GuestStreams;
import dev.corelocal.uniproc.spi.program.PortableNames;
import dev.corelocal.uniproc.spi.program.Program;
import dev.corelocal.uniproc.spi.program.Redirection;
import dev.corelocal.uniproc.spi.program.Relocation;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** A command with its paths resolved: its program, its redirections and its reach. Immutable. */
final class ProgramCommand {
  /** Makes a process of a program, afresh or from a checkpoint. */
  @FunctionalInterface
  interface Loader {
    GuestProcess load(Program program) throws IOException;
  }

  final ShellWords line;
  final Invocation call;
  final Redirections redirections;
  private final AccessiblePaths reach;

  private ProgramCommand(
      ShellWords line, Invocation call, Optional<Path> sysroot, Relocation relocation) {
    this.line = line;
    this.call = call;
    redirections = new Redirections(line, call.folder());
    reach =
        new AccessiblePaths(
            call.file(),
            call.arguments(),
            call.environment(),
            call.folder(),
            call.isBuiltIn() ? Optional.empty() : sysroot,
            relocation);
  }

  /** Reads a command that starts in {@code home}. No file need exist. */
  static ProgramCommand parse(String command, Path home, Optional<Path> sysroot) {
    return parse(command, home, sysroot, Relocation.NONE);
  }

  /** Reads a command whose absolute paths have moved. */
  static ProgramCommand parse(
      String command, Path home, Optional<Path> sysroot, Relocation relocation) {
    ShellWords line = ShellWords.parseWithOutputs(command);
    Invocation call =
        Invocation.of(line.words(), home)
            .orElseThrow(
                () -> new BadInputException("the workload '" + command + "' names no program"));
    return relocation.equals(Relocation.NONE)
        ? new ProgramCommand(line, call, sysroot, relocation)
        : new ProgramCommand(
            relocated(line, relocation),
            call.withProgram(relocated(call.program(), relocation)),
            sysroot,
            relocation);
  }

  /** Moves the redirections. The arguments must stay, since the guest has them in its memory. */
  private static ShellWords relocated(ShellWords line, Relocation relocation) {
    return new ShellWords(
        line.words(),
        line.input().map(file -> relocated(file, relocation)),
        line.outputs().stream()
            .map(
                output ->
                    output instanceof ShellWords.ToFile to
                        ? new ShellWords.ToFile(
                            to.descriptor(), relocated(to.file(), relocation), to.appends())
                        : output)
            .toList());
  }

  private static String relocated(String path, Relocation relocation) {
    return path.startsWith("/") ? relocation.apply(Path.of(path)).toString() : path;
  }

  /** Describes it for a checkpoint. */
  Origin origin() throws IOException {
    boolean needsFolder = !call.isBuiltIn() || namesFiles();
    return new Origin(
        new ShellWords(call.words(), line.input(), line.outputs()).text(),
        needsFolder ? Optional.of(call.folder().toRealPath()) : Optional.empty(),
        reach.sysroot(),
        Relocation.NONE);
  }

  /** Whether it has an input, or sends output to a file. */
  boolean namesFiles() {
    return line.input().isPresent() || !redirections.outputFiles().isEmpty();
  }

  /** Whether it has a redirection or a variable. */
  boolean hasSurroundings() {
    return line.input().isPresent() || !line.outputs().isEmpty() || !call.environment().isEmpty();
  }

  Optional<Path> input() {
    return line.input().map(call.folder()::resolve);
  }

  /** Returns its program, unless that is built in, and its input. */
  List<Path> loadedFiles() {
    return Stream.concat(
            call.isBuiltIn() ? Stream.empty() : Stream.of(call.file()), input().stream())
        .toList();
  }

  /** Returns what exists of the files and folders that it names, but for its outputs. */
  Stream<Path> paths() {
    return Stream.concat(call.existingPaths(), input().stream());
  }

  /** Returns where its working folder, arguments, variables and sysroot lead. */
  Set<Path> givenPaths() {
    return Stream.concat(reach.given().stream(), reach.sysroot().stream()).collect(toSet());
  }

  Optional<Path> sysroot() {
    return reach.sysroot();
  }

  /** Returns how a checkpoint spells its files. Its input has a name even while it is missing. */
  PortableNames names() {
    List<Redirection> files = new ArrayList<>();
    input().ifPresent(file -> files.add(new Redirection.Input(file)));
    redirections.all().stream().filter(Redirection.Output.class::isInstance).forEach(files::add);
    OutputStream nowhere = OutputStream.nullOutputStream();
    return new PortableNames(
        program(call.file(), FileView.HOST, FileUseListener.NONE),
        new GuestStreams(InputStream.nullInputStream(), nowhere, nowhere, files));
  }

  /** Gives the program to a loader, and returns the process, ready to run at full speed. */
  GuestProcess load(FileView files, FileUseListener listener, Loader loader) throws IOException {
    GuestProcess process =
        call.isBuiltIn()
            ? loadBuiltIn(files, listener, loader)
            : loader.load(program(call.file(), files, listener));
    process.setExecutor(Translator.create());
    return process;
  }

  private GuestProcess loadBuiltIn(FileView files, FileUseListener listener, Loader loader)
      throws IOException {
    Path scratch = Files.createTempDirectory("corelocal");
    try {
      Path executable = BuiltInPrograms.extract(call.program(), scratch);
      return loader.load(program(executable, files, listener));
    } finally {
      Files.deleteIfExists(scratch.resolve(call.program()));
      Files.delete(scratch);
    }
  }

  private Program program(Path executable, FileView files, FileUseListener listener) {
    return new Program(
        executable, call.arguments(), call.environment(), call.folder(), files, reach, listener);
  }
}
