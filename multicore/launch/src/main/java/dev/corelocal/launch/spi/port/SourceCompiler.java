package dev.corelocal.launch.spi.port;

import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.joining;

import dev.corelocal.BadInputException;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import javax.tools.Diagnostic;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import javax.tools.ToolProvider;

/**
 * Compiles as much of a tree as compiles.
 *
 * <p>A simulator may load any of its classes by name, so the main class's own needs are not enough.
 * But a tree also has tests, front ends and stale copies, whose libraries are missing.
 */
final class SourceCompiler {
  private static final int MOST_ERRORS_SHOWN = 10;

  /** In old code, later Java's {@code Record} or {@code yield} clashes with the program's own. */
  private static final List<List<String>> LANGUAGE_LEVELS =
      List.of(List.of(), List.of("--release", "8"));

  /**
   * What became of the sources.
   *
   * @param leftOut each file's first error, in the order in which they were found
   */
  record Result(List<SourceFile> compiled, Map<SourceFile, String> leftOut) {}

  private final JavaCompiler javac;
  private final List<Path> classPath;
  private final Path output;

  SourceCompiler(List<Path> classPath, Path output) {
    this.classPath = classPath;
    this.output = output;
    javac =
        Optional.ofNullable(ToolProvider.getSystemJavaCompiler())
            .orElseThrow(
                () ->
                    new BadInputException(
                        "this Java has no compiler; set JAVA_HOME to a JDK, or give compiled classes"));
  }

  /**
   * Compiles the sources.
   *
   * @throws BadInputException if the main class does not compile
   */
  Result compile(List<SourceFile> sources, SourceFile main) throws IOException {
    // Of two files that declare one class, javac refuses the second.
    List<SourceFile> ordered =
        sources.stream().sorted(comparing(source -> !source.root().equals(main.root()))).toList();
    List<Result> failures = new ArrayList<>();
    for (List<String> level : LANGUAGE_LEVELS) {
      Result result = compileWhatCompiles(ordered, main, level);
      if (!result.leftOut().containsKey(main)) {
        return result;
      }
      failures.add(result);
    }
    throw new BadInputException(
        "%s does not compile. If it needs libraries, give them with -cp; or build it yourself, and port its jar%s"
            .formatted(main.path(), firstErrors(failures.get(0), main)));
  }

  private Result compileWhatCompiles(List<SourceFile> sources, SourceFile main, List<String> level)
      throws IOException {
    Result result = new Result(new ArrayList<>(sources), new LinkedHashMap<>());
    Map<SourceFile, String> errors;
    do {
      errors = errorsOf(result.compiled(), main, level);
      result.leftOut().putAll(errors);
      result.compiled().removeAll(errors.keySet());
    } while (!errors.isEmpty() && !errors.containsKey(main));
    return result;
  }

  private Map<SourceFile, String> errorsOf(
      List<SourceFile> sources, SourceFile main, List<String> level) throws IOException {
    PortFolder.delete(output);
    List<String> options = new ArrayList<>(level);
    options.addAll(List.of("-g", "-proc:none", "-nowarn", "-Xmaxerrs", "100000"));
    Map<SourceFile, String> errors = new LinkedHashMap<>();
    try (StandardJavaFileManager files = javac.getStandardFileManager(null, Locale.ROOT, null)) {
      files.setLocationFromPaths(StandardLocation.CLASS_PATH, classPath);
      files.setLocationFromPaths(StandardLocation.SOURCE_PATH, List.of());
      files.setLocationFromPaths(
          StandardLocation.CLASS_OUTPUT, List.of(Files.createDirectories(output)));
      javac
          .getTask(
              Writer.nullWriter(),
              files,
              found -> note(found, main, errors),
              options,
              null,
              sources)
          .call();
    }
    return errors;
  }

  /** An error that is in no file, such as an unreadable jar, stops the main class too. */
  private static void note(
      Diagnostic<? extends JavaFileObject> found, SourceFile main, Map<SourceFile, String> errors) {
    if (found.getKind() == Diagnostic.Kind.ERROR) {
      SourceFile file = found.getSource() instanceof SourceFile source ? source : main;
      String message = found.getMessage(Locale.ROOT).replaceAll("\\s+", " ");
      errors.putIfAbsent(file, "%s:%s: %s".formatted(file.path(), found.getLineNumber(), message));
    }
  }

  /**
   * Returns each cause once. Those beside the main class are likelier to matter than its tests'.
   */
  private static String firstErrors(Result result, SourceFile main) {
    Set<String> causes = new HashSet<>();
    return result.leftOut().entrySet().stream()
        .sorted(
            comparing((Map.Entry<SourceFile, String> error) -> !error.getKey().equals(main))
                .thenComparing(error -> !error.getKey().root().equals(main.root())))
        .map(Map.Entry::getValue)
        .filter(error -> causes.add(error.replaceFirst("^.*?:-?\\d+: ", "")))
        .limit(MOST_ERRORS_SHOWN)
        .map(error -> "\n  " + error)
        .collect(joining());
  }
}
