package dev.corelocal.launch.spi.weave;

import dev.corelocal.BadInputException;
import dev.corelocal.engine.spi.text.FileErrors;
import dev.corelocal.processor.spi.PatternWeaver;
import dev.corelocal.processor.spi.classpath.ClassPath;
import dev.corelocal.processor.spi.marks.MarkRule;
import dev.corelocal.processor.spi.report.Problem;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Marks and weaves a jar or a folder of classes, for the command and for build tools.
 *
 * <p>A bad path or marks file throws {@link BadInputException}. Marks that do not fit the classes
 * are errors in the report.
 *
 * @param dependencies the jars and folders that the classes use, woven already if they have state
 * @param marksFile its marks replace those that an earlier marks file gave the same classes
 * @param rules more marks, which come after the file's
 */
public record ArchiveWeaver(
    Path input, List<Path> dependencies, @Nullable Path marksFile, List<MarkRule> rules) {
  /** Creates a weaver of the classes' own annotations, and of the marks in a file if given one. */
  public ArchiveWeaver(Path input, List<Path> dependencies, @Nullable Path marksFile) {
    this(input, dependencies, marksFile, List.of());
  }

  /**
   * Writes a woven copy: a jar if the name ends in {@code .jar} or {@code .zip}, and else a folder.
   *
   * @param overwrite whether to replace other classes that are there
   */
  public WeaveReport weaveTo(Path output, boolean overwrite) throws IOException {
    Archive archive = Archive.read(input);
    Destination destination = Destination.apartFrom(input, dependencies, output, overwrite);
    return weave(archive, destination, /* dropsEarlierMarks= */ marksFile != null);
  }

  /** Weaves the input itself. With no marks file, an earlier one's marks are taken away. */
  public WeaveReport weaveInPlace() throws IOException {
    return weave(Archive.read(input), Destination.inPlaceOf(input), /* dropsEarlierMarks= */ true);
  }

  private WeaveReport weave(Archive archive, Destination destination, boolean dropsEarlierMarks)
      throws IOException {
    PatternWeaver.Result result = weaveClasses(archive, dropsEarlierMarks);
    List<String> warnings = new ArrayList<>();
    List<String> errors = new ArrayList<>();
    result.unmatchedRules().forEach(rule -> errors.add(rule.describe(input.toString())));
    result.problems().stream()
        .distinct()
        .forEach(problem -> (problem.isError() ? errors : warnings).add(describe(problem)));
    if (errors.isEmpty()) {
      archive.setClasses(result.classes());
      destination.write(archive);
    }
    return new WeaveReport(result.coreLocalFields(), warnings, errors);
  }

  private PatternWeaver.Result weaveClasses(Archive archive, boolean dropsEarlierMarks)
      throws IOException {
    List<MarkRule> all = new ArrayList<>(marksFile == null ? List.of() : MarksFile.read(marksFile));
    all.addAll(rules);
    try (ClassPath others =
        ClassPath.open(
            dependencies, (entry, e) -> "-cp: cannot read " + entry + ": " + FileErrors.cause(e))) {
      try {
        return dropsEarlierMarks
            ? PatternWeaver.weaveAfresh(archive.classes(), all, others)
            : PatternWeaver.weave(archive.classes(), all, others);
      } catch (BadInputException e) {
        throw BadInputException.at(input.toString(), e);
      }
    }
  }

  private static String describe(Problem problem) {
    return "%s: %s: %s"
        .formatted(
            problem.className().replace('/', '.'),
            problem.isError() ? "error" : "warning",
            problem.message());
  }
}
