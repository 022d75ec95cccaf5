package dev.corelocal.chip;

import dev.corelocal.uniproc.config.Machine;
import dev.corelocal.uniproc.config.Parameter;
import dev.corelocal.uniproc.config.Spelling;
import dev.corelocal.uniproc.linux.BadProgramException;
import dev.corelocal.uniproc.linux.GuestProcess;
import dev.corelocal.uniproc.linux.GuestStreams;
import dev.corelocal.uniproc.linux.Program;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.StringJoiner;

/** What one core runs: a program, its arguments and its input. Immutable. */
public final class Workload {
  private final String command;
  private final Path folder;
  private final String program;
  private final List<String> arguments;
  private final ShellWords line;

  private Workload(String command, Path folder, ShellWords line) {
    this.command = command;
    this.folder = folder;
    this.program = line.words().get(0);
    this.arguments = line.words().subList(1, line.words().size());
    this.line = line;
  }

  /**
   * Reads a command such as {@code ./prog args < input}, and checks that it can be run. A built-in
   * name means the built-in program; any other is a path from {@code folder}.
   */
  public static Workload parse(String command, Path folder)
      throws BadWorkloadException, IOException {
    ShellWords line = ShellWords.parse(command);
    if (line.words().isEmpty()) {
      throw new BadWorkloadException("the workload '" + command + "' names no program");
    }
    Workload workload = new Workload(command, folder, line);
    workload.check();
    return workload;
  }

  private void check() throws BadWorkloadException, IOException {
    if (!isBuiltIn() && !program.contains("/") && Files.notExists(folder.resolve(program))) {
      String hint =
          Spelling.closest(program, BuiltInPrograms.NAMES)
              .map(name -> "did you mean " + name + "?")
              .orElse("those are " + String.join(", ", BuiltInPrograms.NAMES));
      throw new BadWorkloadException(program + " is no file and no built-in workload; " + hint);
    }
    line.checkInput(folder);
    if (!isBuiltIn()) {
      OutputStream nowhere = OutputStream.nullOutputStream();
      load(new GuestStreams(InputStream.nullInputStream(), nowhere, nowhere), 1).close();
    }
  }

  private boolean isBuiltIn() {
    return BuiltInPrograms.NAMES.contains(program);
  }

  /** Whether it needs no file, and so runs the same in any folder. */
  public boolean isSelfContained() {
    return isBuiltIn() && line.input().isEmpty();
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

  InputStream openInput() throws IOException {
    return line.openInput(folder);
  }

  /** Loads the program with its input, and drops what it writes. The input stays open. */
  public GuestProcess loadSilently(Machine machine) throws BadWorkloadException, IOException {
    OutputStream nowhere = OutputStream.nullOutputStream();
    return load(
        new GuestStreams(openInput(), nowhere, nowhere), machine.getLong(Parameter.CORE_FREQUENCY));
  }

  GuestProcess load(GuestStreams streams, long clockHertz)
      throws BadWorkloadException, IOException {
    if (!isBuiltIn()) {
      return load(folder.resolve(program), streams, clockHertz);
    }
    Path scratch = Files.createTempDirectory("corelocal");
    try {
      return load(BuiltInPrograms.extract(program, scratch), streams, clockHertz);
    } finally {
      Files.deleteIfExists(scratch.resolve(program));
      Files.delete(scratch);
    }
  }

  private GuestProcess load(Path executable, GuestStreams streams, long clockHertz)
      throws BadWorkloadException {
    try {
      return GuestProcess.load(
          new Program(executable, arguments, List.of(), folder), streams, clockHertz);
    } catch (BadProgramException e) {
      throw new BadWorkloadException(e);
    }
  }
}
