package dev.corelocal.launch.spi.port;

import dev.corelocal.BadInputException;
import dev.corelocal.engine.spi.text.ShellWords;
import dev.corelocal.launch.spi.weave.ArchiveWeaver;
import dev.corelocal.launch.spi.weave.WeaveReport;
import dev.corelocal.processor.spi.Audit;
import dev.corelocal.processor.spi.marks.Mark;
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
  private final LibraryMarks libraryMarks;
  private final Trial trial;

  private Port(
      PortRequest request,
      PortFolder folder,
      ChildJvms jvms,
      Launcher launcher,
      Consumer<String> log)
      throws IOException {
    this.request = request;
    this.folder = folder;
    this.log = log;
    original = Original.of(request, folder, log);
    libraryMarks = new LibraryMarks(original.libraries(), folder);
    trial = new Trial(request, original, folder, jvms, launcher);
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
    List<String> words = request.cores().stream().flatMap(core -> wordsOf(core).stream()).toList();
    if (!Files.exists(request.input())) {
      throw new BadInputException(
          request.input()
              + " does not exist; give a jar, a folder of classes or a tree of sources");
    }
    try (PortFolder folder = new PortFolder(request);
        ScratchTree scratch =
            new ScratchTree(folder.scratch(), Path.of(""), words, folder.path())) {
      List<String> report = new ArrayList<>();
      Consumer<String> log = out.andThen(report::add);
      boolean passed =
          new Port(request, folder, new ChildJvms(scratch, request.timeLimit()), launcher, log)
              .run();
      for (Path file : scratch.changedOriginals()) {
        log.accept("Warning: " + file + " was not copied for the runs, and has changed meanwhile.");
      }
      Files.write(folder.report(), report);
      return passed;
    }
  }

  private static List<String> wordsOf(String core) {
    try {
      ShellWords command = ShellWords.parse(core);
      command.checkInput(Path.of(""));
      return command.words();
    } catch (BadInputException e) {
      throw BadInputException.at("--core", e);
    }
  }

  private boolean run() throws IOException, InterruptedException {
    TrialResult result;
    Optional<String> guessedClock = Optional.empty();
    if (Files.exists(folder.marks())) {
      log.accept("Using the marks in " + folder.marks() + ". Delete it to get a new proposal.");
      result = weaveAndTest();
    } else {
      Audit audit = auditAndPropose();
      result = withoutAFailingClock(weaveAndTest(), audit);
      if (result.audit().outline().hasClock()) {
        guessedClock = audit.clocks().stream().map(ClockCandidate::field).findFirst();
      }
    }
    List<Path> proposed = libraryMarks.propose(result.fieldsToMark());
    if (!proposed.isEmpty()) {
      log.accept(
          "The cores share a library's statics. Proposed " + Wording.firstFew(proposed) + ".");
      result = weaveAndTest();
    }
    new PortReport(
            result,
            Decisions.after(result, guessedClock),
            new NextCommands(request, original, folder).text())
        .print(log);
    return result.passed();
  }

  private Audit auditAndPropose() throws IOException {
    Audit audit = Audit.of(List.of(original.classes()));
    Files.writeString(folder.marks(), MarksProposal.of(audit, /* marksClock= */ true));
    log.accept(
        "Audited %s, in which %s can change. Proposed %s."
            .formatted(
                Wording.count(audit.classCount(), "class"),
                Wording.count(audit.state().size(), "unmarked static"),
                folder.marks()));
    return audit;
  }

  /** A core ends with an error if it sets its clock back, which only a run can show. */
  private TrialResult withoutAFailingClock(TrialResult result, Audit audit)
      throws IOException, InterruptedException {
    boolean isUnedited =
        Files.readString(folder.marks()).equals(MarksProposal.of(audit, /* marksClock= */ true));
    if (!isUnedited
        || audit.clocks().isEmpty()
        || result.cores().stream().noneMatch(core -> core.blames(Mark.CORE_CLOCK))) {
      return result;
    }
    log.accept("A core failed with the proposed clock. Trying with none.");
    Files.writeString(folder.marks(), MarksProposal.of(audit, /* marksClock= */ false));
    return weaveAndTest();
  }

  private TrialResult weaveAndTest() throws IOException, InterruptedException {
    for (Path library : original.libraries()) {
      Optional<Path> marks = libraryMarks.of(library);
      if (marks.isPresent()) {
        weave(library, original.libraries(), marks.get(), folder.wovenCopyOf(library));
      }
    }
    Path woven = folder.woven(original.isJar());
    weave(original.classes(), libraryMarks.woven(), folder.marks(), woven);
    log.accept(
        "Running the program alone, and on %s cores with the check. The output goes to %s."
            .formatted(request.cores().size(), folder.runs()));
    return TrialResult.of(trial, Audit.of(List.of(woven)));
  }

  private void weave(Path input, List<Path> dependencies, Path marks, Path woven)
      throws IOException {
    WeaveReport report =
        new ArchiveWeaver(input, dependencies, marks).weaveTo(woven, /* overwrite= */ true);
    report.warnings().forEach(log);
    if (!report.succeeded()) {
      throw new BadInputException(
          "%s\nEdit %s, and run this command again"
              .formatted(String.join("\n", report.errors()), marks));
    }
    log.accept(
        "Wove %s, with %s."
            .formatted(woven, Wording.count(report.coreLocalFields(), "core-local field")));
  }
}
