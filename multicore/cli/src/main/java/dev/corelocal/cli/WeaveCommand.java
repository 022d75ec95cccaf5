package dev.corelocal.cli;

import dev.corelocal.cli.internal.options.ExitStatus;
import dev.corelocal.cli.internal.options.Subcommand;
import dev.corelocal.launch.spi.classpath.UserClassPath;
import dev.corelocal.launch.spi.weave.ArchiveWeaver;
import dev.corelocal.launch.spi.weave.WeaveReport;
import dev.corelocal.processor.spi.marks.Mark;
import dev.corelocal.processor.spi.marks.MarkRule;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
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

  @Option(
      names = "--marks",
      paramLabel = "FILE",
      description = "A TOML file of marks, whose keys are the options below.")
  private @Nullable Path marksFile;

  @Option(names = "--core-local", paramLabel = "PATTERN", description = "Statics of each core.")
  private List<String> coreLocal = new ArrayList<>();

  @Option(
      names = "--shared",
      paramLabel = "PATTERN",
      description = "The chip's own statics, or methods that build for the whole chip.")
  private List<String> shared = new ArrayList<>();

  @Option(names = "--clock", paramLabel = "PATTERN", description = "The field that counts cycles.")
  private List<String> clocks = new ArrayList<>();

  @Option(
      names = "--shared-resource",
      paramLabel = "PATTERN",
      description = "Classes or methods that cores enter in order.")
  private List<String> resources = new ArrayList<>();

  @Option(
      names = "--callback",
      paramLabel = "[CYCLES=]PATTERN",
      description = "Methods that run on the core that built their object, this much later.")
  private List<String> callbacks = new ArrayList<>();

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
    List<Path> dependencies = classPath.isEmpty() ? List.of() : UserClassPath.parse(classPath);
    WeaveReport report =
        new ArchiveWeaver(input, dependencies, marksFile, rules()).weaveTo(output, overwrite);
    report.warnings().forEach(this::printError);
    report.errors().forEach(this::printError);
    if (!report.succeeded()) {
      return ExitStatus.BAD_INPUT;
    }
    out().println("Wove " + output + ". Core-local fields: " + report.coreLocalFields());
    return ExitStatus.SUCCESS;
  }

  private List<MarkRule> rules() {
    List<MarkRule> rules = new ArrayList<>();
    coreLocal.forEach(text -> rules.add(MarkRule.ofOption(Mark.CORE_LOCAL, text)));
    shared.forEach(text -> rules.add(MarkRule.ofOption(Mark.SHARED, text)));
    clocks.forEach(text -> rules.add(MarkRule.ofOption(Mark.CORE_CLOCK, text)));
    resources.forEach(text -> rules.add(MarkRule.ofOption(Mark.SHARED_RESOURCE, text)));
    callbacks.forEach(text -> rules.add(MarkRule.ofOption(Mark.CORE_CALLBACK, text)));
    counters.forEach(text -> rules.add(MarkRule.ofOption(Mark.COUNTER, text)));
    return rules;
  }
}
