package dev.corelocal.launch.spi.port;

import dev.corelocal.processor.spi.marks.Mark;
import dev.corelocal.BadInputException;
import dev.corelocal.engine.spi.text.ShellWords;
import dev.corelocal.launch.spi.weave.ArchiveWeaver;
import dev.corelocal.launch.spi.weave.WeaveReport;
import dev.corelocal.processor.spi.Audit;
import dev.corelocal.processor.spi.report.ClockCandidate;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** One port of a simulator, from its input to its report. */
public final class Port {
  private final PortRequest request;
  private final PortFolder folder;
  private final Consumer<String> log;
  private final Original original;
  private final Trial trial;

  /** The woven program's audit, and its test. */
  private record Attempt(Audit audit, TrialResult result) {}

  private Port(PortRequest request, PortFolder folder, Launcher launcher, Consumer<String> log)
      throws IOException {
    this.request = request;
    this.folder = folder;
    this.log = log;
    original = Original.of(request, folder, log);
    ChildJvms jvms = new ChildJvms(folder, request.timeLimit(), log);
    trial = new Trial(request, original, folder.woven(original.isJar()), jvms, launcher);
  }

  /**
   * Ports a simulator, and returns whether the check found nothing and each core equals a JVM of
   * its own.
   *
   * @param out gets the report, a line or a paragraph at a time, as the work goes on
   * @throws BadInputException if the program or its marks cannot be compiled, woven or run alone
   */
  public static boolean run(PortRequest request, Launcher launcher, Consumer<String> out)
      throws IOException, InterruptedException {
    request.cores().forEach(Port::checkArguments);
    if (!Files.exists(request.input())) {
      throw new BadInputException(
          request.input()
              + " does not exist; give a jar, a folder of classes or a tree of sources");
    }
    try (PortFolder folder = new PortFolder(request)) {
      List<String> report = new ArrayList<>();
      boolean passed = new Port(request, folder, launcher, out.andThen(report::add)).run();
      Files.write(folder.report(), report);
      return passed;
    }
  }

  private static void checkArguments(String core) {
    try {
      ShellWords.parse(core).checkInput(Path.of(""));
    } catch (BadInputException e) {
      throw BadInputException.at("--core", e);
    }
  }

  private boolean run() throws IOException, InterruptedException {
    if (Files.exists(folder.marks())) {
      log.accept("Using the marks in " + folder.marks() + ". Delete it to get a new proposal.");
      return report(attempt(), Optional.empty());
    }
    Audit audit = Audit.of(List.of(original.classes()));
    Optional<String> clock =
        audit.clocks().stream()
            .filter(ClockCandidate::isLikeliest)
            .map(ClockCandidate::field)
            .findAny();
    String proposal = MarksProposal.of(audit, /* marksClock= */ true);
    Files.writeString(folder.marks(), proposal);
    log.accept(
        "Audited %s, in which %s can change. Proposed %s."
            .formatted(
                Wording.count(audit.classCount(), "class"),
                Wording.count(audit.state().size(), "unmarked static"),
                folder.marks()));
    Attempt attempt = attempt();
    // A core ends with an error if it sets its clock back, which only a run can show.
    if (clock.isPresent()
        && attempt.result.cores().stream().anyMatch(core -> core.blames(Mark.CORE_CLOCK))
        && Files.readString(folder.marks()).equals(proposal)) {
      log.accept("A core failed with " + clock.get() + " as its clock. Trying with no clock.");
      Files.writeString(folder.marks(), MarksProposal.of(audit, /* marksClock= */ false));
      PortFolder.delete(folder.runs());
      return report(attempt(), Optional.empty());
    }
    return report(attempt, clock);
  }

  private Attempt attempt() throws IOException, InterruptedException {
    weave(trial.woven());
    log.accept(
        "Running the program alone, and on %s cores with the check. The output goes to %s."
            .formatted(request.cores().size(), folder.runs()));
    Audit audit = Audit.of(List.of(trial.woven()));
    return new Attempt(audit, TrialResult.of(trial, audit));
  }

  private void weave(Path woven) throws IOException {
    WeaveReport report =
        new ArchiveWeaver(original.classes(), original.libraries(), folder.marks())
            .weaveTo(woven, /* overwrite= */ true);
    report.warnings().forEach(log);
    if (!report.succeeded()) {
      throw new BadInputException(
          "%s\nEdit %s, and run this command again"
              .formatted(String.join("\n", report.errors()), folder.marks()));
    }
    log.accept(
        "Wove %s, with %s."
            .formatted(woven, Wording.count(report.coreLocalFields(), "core-local field")));
  }

  private boolean report(Attempt attempt, Optional<String> guessedClock) {
    TrialResult result = attempt.result;
    log.accept(result.passed() ? "\nThe port passes its test." : "\nThe port FAILS its test.");
    String only = attempt.audit.outline().sharesParts() ? ", as a chip's only core, " : " ";
    for (int core = 0; core < result.cores().size(); core++) {
      log.accept("  Core " + core + only + result.cores().get(core).describe());
    }
    if (result.findings().isEmpty()) {
      log.accept("  No core used what another wrote, outside shared resources.");
    }
    result.findings().forEach(finding -> log.accept(finding.indent(2).stripTrailing()));
    result.warnings().forEach(warning -> log.accept(warning.indent(2).stripTrailing()));
    List<String> decisions = Decisions.after(result, attempt.audit, guessedClock);
    log.accept(decisions.isEmpty() ? "\nNothing is left to decide." : "\nLeft to you:");
    for (int i = 0; i < decisions.size(); i++) {
      log.accept("%3s. %s".formatted(i + 1, decisions.get(i).replace("\n", "\n     ")));
    }
    log.accept("\nTo go on:");
    log.accept(
        new NextCommands(request, original, folder.marks(), trial.woven())
            .text()
            .indent(2)
            .stripTrailing());
    return result.passed();
  }
}
