package dev.corelocal.chip.spi.workload;

import dev.corelocal.BadInputException;
import dev.corelocal.chip.spi.trace.TraceFile;
import dev.corelocal.engine.spi.text.ShellWords;
import dev.corelocal.runtime.spi.NearestWord;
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
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What one core runs: a trace, or a program with its arguments, input, environment and folder.
 * Immutable.
 */
public final class Workload {
  private static final Pattern VARIABLE = Pattern.compile("(?s)[A-Za-z_]\\w*=.*");

  private final String command;

  /** Where the command's paths start. */
  private final Path home;

  private final Path folder;
  private final List<String> environment;
  private final String program;
  private final List<String> arguments;
  private final ShellWords line;
  private final @Nullable TraceFile trace;
  private final AccessiblePaths reach;
  private final FileUseListener listener;

  private Workload(String command, Path home) {
    this.command = command;
    this.home = home;
    listener = FileUseListener.NONE;
    line = ShellWords.parse(command);
    List<String> words = line.words();
    boolean changesFolder =
        words.size() >= 3 && words.get(0).equals("cd") && words.get(2).equals("&&");
    folder = changesFolder ? home.resolve(words.get(1)) : home;
    words = words.subList(changesFolder ? 3 : 0, words.size());
    environment = words.stream().takeWhile(VARIABLE.asMatchPredicate()).toList();
    if (environment.size() == words.size()) {
      throw new BadInputException("the workload '" + command + "' names no program");
    }
    program = words.get(environment.size());
    arguments = words.subList(environment.size() + 1, words.size());
    reach = new AccessiblePaths(folder.resolve(program), arguments, environment, folder);
    try {
      trace = isBuiltIn() ? null : TraceFile.at(folder.resolve(program), arguments).orElse(null);
    } catch (IOException e) {
      throw new BadInputException(String.valueOf(e.getMessage()));
    }
    if (isTrace() && (line.input().isPresent() || !environment.isEmpty())) {
      throw new BadInputException(
          program + " is a trace, which has no input or environment; leave those out");
    }
  }

  private Workload(Workload original, FileUseListener listener) {
    command = original.command;
    home = original.home;
    folder = original.folder;
    environment = original.environment;
    program = original.program;
    arguments = original.arguments;
    line = original.line;
    trace = original.trace;
    reach = original.reach;
    this.listener = listener;
  }

  /**
   * Reads a command such as {@code cd folder && NAME=value ./prog args < input}, and checks that it
   * can be run. A built-in name means the built-in program; any other is a path.
   *
   * @param home the working folder, and where a {@code cd} starts
   */
  public static Workload parse(String command, Path home) throws IOException {
    Workload workload = new Workload(command, home);
    workload.check();
    return workload;
  }

  /** Returns an equal workload that tells a listener of each file that its program uses. */
  public Workload reportingTo(FileUseListener listener) {
    return new Workload(this, listener);
  }

  private void check() throws IOException {
    if (!Files.isDirectory(folder)) {
      throw new BadInputException("the workload's folder, " + folder + ", does not exist");
    }
    if (!isBuiltIn() && !program.contains("/") && Files.notExists(folder.resolve(program))) {
      String hint =
          NearestWord.to(program, BuiltInPrograms.ALL_NAMES)
              .map(name -> "did you mean " + name + "?")
              .orElse("those are " + String.join(", ", BuiltInPrograms.ALL_NAMES));
      throw new BadInputException(program + " is no file and no built-in workload; " + hint);
    }
    line.checkInput(folder);
    if (!isBuiltIn() && !isTrace()) {
      OutputStream nowhere = OutputStream.nullOutputStream();
      GuestStreams streams = new GuestStreams(InputStream.nullInputStream(), nowhere, nowhere);
      load(streams, FileView.HOST, Machine.of(Preset.MODERN, Map.of()), Platform.ALONE).close();
    }
  }

  private boolean isBuiltIn() {
    return BuiltInPrograms.ALL_NAMES.contains(program);
  }

  /** Whether it replays a trace, and executes no program. */
  public boolean isTrace() {
    return trace != null;
  }

  /** Whether it needs no file, and so runs the same in any folder. */
  public boolean isSelfContained() {
    return isBuiltIn() && line.input().isEmpty() && folder.equals(home);
  }

  /** Returns the program's file, unless it is built in or a trace. */
  public Optional<Path> executable() {
    return isBuiltIn() || isTrace() ? Optional.empty() : Optional.of(folder.resolve(program));
  }

  public boolean mayWriteFiles() {
    return !isBuiltIn() && !isTrace();
  }

  /** Whether it can run more than once, which it cannot if it reads from a pipe. */
  public boolean canRepeat() {
    return trace != null
        ? trace.canRepeat()
        : line.input().map(folder::resolve).map(Files::isRegularFile).orElse(true);
  }

  /** Returns the files that the simulator itself reads for it: its program or trace, and input. */
  public List<Path> loadedFiles() {
    return Stream.concat(isBuiltIn() ? Stream.empty() : Stream.of(program), line.input().stream())
        .map(folder::resolve)
        .toList();
  }

  /** Returns where its program's working folder, arguments and variables lead. */
  public Set<Path> givenPaths() {
    return mayWriteFiles() ? reach.given() : Set.of();
  }

  /** Returns the files that its command names: its program, its input, and its arguments'. */
  public List<Path> files() {
    return paths().stream().filter(Files::isRegularFile).toList();
  }

  /** As {@link #files}, with its working folder and the folders that its arguments name. */
  public List<Path> paths() {
    List<String> names = new ArrayList<>(isBuiltIn() ? List.of() : List.of(program, "."));
    line.input().ifPresent(names::add);
    for (String argument : isBuiltIn() ? List.<String>of() : arguments) {
      names.add(argument);
      names.add(argument.substring(argument.indexOf('=') + 1));
    }
    return names.stream().distinct().flatMap(this::pathNamed).toList();
  }

  private Stream<Path> pathNamed(String name) {
    try {
      return Stream.of(folder.resolve(name)).filter(Files::exists);
    } catch (InvalidPathException notAName) {
      return Stream.empty();
    }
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
    return folder;
  }

  /** Returns the program's name and arguments, however the path to it was spelt. */
  public String label() {
    StringJoiner label = new StringJoiner(" ").add(Path.of(program).getFileName().toString());
    arguments.forEach(label::add);
    return label.toString();
  }

  public InputStream openInput() throws IOException {
    return line.openInput(folder);
  }

  /** Loads the program with its input, and drops what it writes. The input stays open. */
  public Guest loadSilently(Machine machine) throws IOException {
    OutputStream nowhere = OutputStream.nullOutputStream();
    return loadAlone(machine, nowhere, nowhere);
  }

  /** Loads the program with its input and the host's own files. The three streams stay open. */
  public Guest loadAlone(Machine machine, OutputStream out, OutputStream err) throws IOException {
    return load(new GuestStreams(openInput(), out, err), FileView.HOST, machine, Platform.ALONE);
  }

  public Guest load(GuestStreams streams, FileView files, Machine machine, Platform platform)
      throws IOException {
    if (trace != null) {
      return trace.open();
    }
    if (!isBuiltIn()) {
      return load(folder.resolve(program), streams, files, machine, platform);
    }
    Path scratch = Files.createTempDirectory("corelocal");
    try {
      return load(BuiltInPrograms.extract(program, scratch), streams, files, machine, platform);
    } finally {
      Files.deleteIfExists(scratch.resolve(program));
      Files.delete(scratch);
    }
  }

  private GuestProcess load(
      Path executable, GuestStreams streams, FileView files, Machine machine, Platform platform) {
    return GuestProcess.load(
        new Program(executable, arguments, environment, folder, files, reach, listener),
        streams,
        machine,
        platform);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Workload workload
        && line.equals(workload.line)
        && home.equals(workload.home);
  }

  @Override
  public int hashCode() {
    return Objects.hash(line, home);
  }
}
