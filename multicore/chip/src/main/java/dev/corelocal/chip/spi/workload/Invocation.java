package dev.corelocal.chip.spi.workload;

import dev.corelocal.BadInputException;
import dev.corelocal.runtime.spi.NearestWord;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The words of a workload's command, by their roles: {@code cd folder && NAME=value program args}.
 *
 * @param changesFolder whether the command starts with a {@code cd}
 * @param program a built-in name, or the path of a program or a trace
 */
record Invocation(
    Path folder,
    boolean changesFolder,
    List<String> environment,
    String program,
    List<String> arguments) {
  private static final Pattern VARIABLE = Pattern.compile("(?s)[A-Za-z_]\\w*=.*");

  /** Sorts the words of a command that starts in {@code home}, unless they name no program. */
  static Optional<Invocation> of(List<String> words, Path home) {
    boolean changesFolder =
        words.size() >= 3 && words.get(0).equals("cd") && words.get(2).equals("&&");
    List<String> rest = words.subList(changesFolder ? 3 : 0, words.size());
    List<String> environment = rest.stream().takeWhile(VARIABLE.asMatchPredicate()).toList();
    if (environment.size() == rest.size()) {
      return Optional.empty();
    }
    return Optional.of(
        new Invocation(
            changesFolder ? home.resolve(words.get(1)) : home,
            changesFolder,
            environment,
            rest.get(environment.size()),
            rest.subList(environment.size() + 1, rest.size())));
  }

  Invocation withProgram(String other) {
    return new Invocation(folder, changesFolder, environment, other, arguments);
  }

  /** Returns its words, without the {@code cd}. */
  List<String> words() {
    return Stream.of(environment, List.of(program), arguments).flatMap(List::stream).toList();
  }

  boolean isBuiltIn() {
    return BuiltInPrograms.ALL_NAMES.contains(program);
  }

  /** Returns where the program or trace is, if it is not built in. */
  Path file() {
    return folder.resolve(program);
  }

  void checkFolder() {
    if (!Files.isDirectory(folder)) {
      throw new BadInputException("the workload's folder, " + folder + ", does not exist");
    }
  }

  /** Refuses a program's name that looks like a misspelt built-in one. */
  void checkName() {
    if (!isBuiltIn() && !program.contains("/") && Files.notExists(file())) {
      String hint =
          NearestWord.to(program, BuiltInPrograms.ALL_NAMES)
              .map(name -> "did you mean " + name + "?")
              .orElse("those are " + String.join(", ", BuiltInPrograms.ALL_NAMES));
      throw new BadInputException(program + " is no file and no built-in workload; " + hint);
    }
  }

  /** Returns the program, its folder, and the files and folders that its arguments name. */
  Stream<Path> existingPaths() {
    if (isBuiltIn()) {
      return Stream.empty();
    }
    Stream<String> named =
        arguments.stream().flatMap(it -> Stream.of(it, it.substring(it.indexOf('=') + 1)));
    return Stream.concat(Stream.of(program, "."), named).flatMap(this::pathNamed);
  }

  private Stream<Path> pathNamed(String name) {
    try {
      return Stream.of(folder.resolve(name)).filter(Files::exists);
    } catch (InvalidPathException notAName) {
      return Stream.empty();
    }
  }

  String label() {
    StringJoiner label = new StringJoiner(" ").add(Path.of(program).getFileName().toString());
    arguments.forEach(label::add);
    return label.toString();
  }
}
