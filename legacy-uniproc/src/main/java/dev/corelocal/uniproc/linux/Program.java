package dev.corelocal.uniproc.linux;

import java.nio.file.Path;
import java.util.List;

/**
 * A program to run.
 *
 * @param executable a static RV64GC ELF file, whose name becomes {@code argv[0]}
 * @param arguments those after {@code argv[0]}
 * @param environment entries of the form {@code NAME=value}
 * @param workingFolder where the guest's relative paths start
 */
public record Program(
    Path executable, List<String> arguments, List<String> environment, Path workingFolder) {
  /** Copies the lists. */
  public Program {
    arguments = List.copyOf(arguments);
    environment = List.copyOf(environment);
  }

  String name() {
    return String.valueOf(executable.getFileName());
  }
}
