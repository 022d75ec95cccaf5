package dev.corelocal.cli;

import dev.corelocal.BadInputException;
import dev.corelocal.cli.internal.options.ExitStatus;
import dev.corelocal.cli.internal.options.Subcommand;
import dev.corelocal.engine.spi.text.FileErrors;
import dev.corelocal.launch.spi.classpath.UserClassPath;
import dev.corelocal.launch.spi.weave.Archive;
import dev.corelocal.launch.spi.weave.Destination;
import dev.corelocal.processor.spi.PatternWeaver;
import dev.corelocal.processor.spi.classpath.ClassPath;
import dev.corelocal.processor.spi.marks.Mark;
import dev.corelocal.processor.spi.marks.MarkRule;
import dev.corelocal.processor.spi.marks.UnmatchedRule;
import dev.corelocal.processor.spi.report.Problem;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code corelocal weave}. */
@Command(
    name = "weave",
    description = "Marks and weaves compiled classes, with no need of their source.",
    footer = {
      "%nA PATTERN names classes, fields or methods. * is any part of one name, and ** any run of",
      "names, so '**' is everything. Each option can be repeated. Marks in the classes count too.",
      "%nExample:",
      "  corelocal examples",
      "  javac -cp \"$(corelocal classpath)\" -proc:none -d plain examples/Toy.java",
      "  corelocal weave plain --core-local '**' --shared Toy.l2 --clock Toy.cycle \\",
      "      --shared-resource Toy.accessL2 --out woven.jar"
    })
final class WeaveCommand extends Subcommand {
  @Parameters(paramLabel = "PATH", description = "A jar or a folder of classes. It is only read.")
  private Path input = Path.of("");

  @Option(names = "--core-local", paramLabel = "PATTERN", description = "Statics of each core.")
  private List<String> coreLocal = new ArrayList<>();

  @Option(names = "--shared", paramLabel = "PATTERN", description = "Exceptions: the chip's own.")
  private List<String> shared = new ArrayList<>();

  @Option(names = "--clock", paramLabel = "PATTERN", description = "The field that counts cycles.")
  private List<String> clocks = new ArrayList<>();

  @Option(
      names = "--shared-resource",
      paramLabel = "PATTERN",
      description = "Classes or methods that cores enter in order.")
  private List<String> resources = new ArrayList<>();

  @Option(
      names = "--counter",
      paramLabel = "[NAME=]PATTERN",
      description = "Fields whose counts plugins read.")
  private List<String> counters = new ArrayList<>();

  @Option(
      names = {"-cp", "--class-path"},
      paramLabel = "PATH",
      description = "What the classes depend on, as for java.")
  private String classPath = "";

  @Option(
      names = "--out",
      paramLabel = "PATH",
      required = true,
      description = "The jar to write, or a folder if it does not end in .jar.")
  private Path output = Path.of("");

  @Option(names = "--overwrite", description = "Replace other classes that are already there.")
  private boolean overwrite;

  @Override
  public Integer call() throws IOException {
    Archive archive = Archive.read(input);
    List<Path> dependencies = classPath.isEmpty() ? List.of() : UserClassPath.parse(classPath);
    Destination destination = new Destination(output, overwrite, input, dependencies);
    PatternWeaver.Result result = weave(archive, dependencies);
    result.unmatchedRules().forEach(this::explain);
    result.problems().stream().distinct().forEach(this::explain);
    if (!result.unmatchedRules().isEmpty()
        || result.problems().stream().anyMatch(Problem::isError)) {
      return ExitStatus.BAD_INPUT;
    }
    archive.setClasses(result.classes());
    destination.write(archive);
    out().println("Wove " + output + ". Core-local fields: " + result.coreLocalFields());
    return ExitStatus.SUCCESS;
  }

  private PatternWeaver.Result weave(Archive archive, List<Path> dependencies) throws IOException {
    List<MarkRule> rules = new ArrayList<>();
    coreLocal.forEach(pattern -> rules.add(new MarkRule(Mark.CORE_LOCAL, pattern)));
    shared.forEach(pattern -> rules.add(new MarkRule(Mark.SHARED, pattern)));
    clocks.forEach(pattern -> rules.add(new MarkRule(Mark.CORE_CLOCK, pattern)));
    resources.forEach(pattern -> rules.add(new MarkRule(Mark.SHARED_RESOURCE, pattern)));
    counters.forEach(pattern -> rules.add(new MarkRule(Mark.COUNTER, pattern)));
    try (ClassPath others =
        ClassPath.open(
            dependencies, (entry, e) -> "-cp: cannot read " + entry + ": " + FileErrors.cause(e))) {
      try {
        return PatternWeaver.weave(archive.classes(), rules, others);
      } catch (BadInputException e) {
        throw BadInputException.at(input.toString(), e);
      }
    }
  }

  private void explain(UnmatchedRule unmatched) {
    String option =
        switch (unmatched.rule().mark()) {
          case CORE_LOCAL -> "--core-local";
          case SHARED -> "--shared";
          case CORE_CLOCK -> "--clock";
          case SHARED_RESOURCE -> "--shared-resource";
          case CORE_CALLBACK -> "--callback";
          case COUNTER -> "--counter";
        };
    printError(
        "%s '%s' matches nothing in %s; %s"
            .formatted(option, unmatched.rule().pattern(), input, Suggestion.of(unmatched)));
  }

  private void explain(Problem problem) {
    printError(
        "%s: %s: %s"
            .formatted(
                problem.className().replace('/', '.'),
                problem.isError() ? "error" : "warning",
                problem.message()));
  }
}
