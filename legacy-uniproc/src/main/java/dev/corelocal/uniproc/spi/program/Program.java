package dev.corelocal.uniproc.spi.program;

import dev.corelocal.BadInputException;
import dev.corelocal.uniproc.spi.files.FileUseListener;
import dev.corelocal.uniproc.spi.files.FileView;
import java.nio.file.Path;
import java.util.List;

/**
 * A program to run.
 *
 * @param executable an RV64 ELF file, whose name becomes {@code argv[0]}
 * @param arguments those after {@code argv[0]}
 * @param environment entries of the form {@code NAME=value}
 * @param workingFolder where the guest's relative paths start
 * @param files where the files that it opens are
 * @param reach which of them it may use
 * @param listener hears which of them it does use
 */
public record Program(
    Path executable,
    List<String> arguments,
    List<String> environment,
    Path workingFolder,
    FileView files,
    AccessiblePaths reach,
    FileUseListener listener) {
  /** Copies the lists. */
  public Program {
    arguments = List.copyOf(arguments);
    environment = List.copyOf(environment);
  }

  /** Describes a program whose use of files is of no interest. */
  public Program(
      Path executable,
      List<String> arguments,
      List<String> environment,
      Path workingFolder,
      FileView files,
      AccessiblePaths reach) {
    this(executable, arguments, environment, workingFolder, files, reach, FileUseListener.NONE);
  }

  /** Describes a program that works on the host's files themselves. */
  public Program(
      Path executable, List<String> arguments, List<String> environment, Path workingFolder) {
    this(
        executable,
        arguments,
        environment,
        workingFolder,
        FileView.HOST,
        new AccessiblePaths(executable, arguments, environment, workingFolder));
  }

  public String name() {
    return String.valueOf(executable.getFileName());
  }

  /** Returns the error for a program, or its working folder, that cannot be used. */
  public static BadInputException cannotLoad(Path file, String cause, String fix) {
    return new BadInputException(file + ": " + cause + "; " + fix);
  }
}
