package dev.corelocal.launch.spi.port;

import dev.corelocal.processor.spi.Audit;
import dev.corelocal.processor.spi.report.Hazard;
import dev.corelocal.processor.spi.report.SharingCandidate;
import dev.corelocal.processor.spi.report.UnmarkedState;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** What a port leaves to a person, each as a paragraph. */
final class Decisions {
  private static final int MOST_LISTED = 5;

  private final Audit audit;
  private final List<String> paragraphs = new ArrayList<>();

  private Decisions(Audit audit) {
    this.audit = audit;
  }

  /**
   * Returns the decisions.
   *
   * @param guessedClock the clock that this run has proposed, if any
   */
  static List<String> after(TrialResult trial, Optional<String> guessedClock) {
    Audit audit = trial.audit();
    Decisions decisions = new Decisions(audit);
    decisions.arguments(trial);
    decisions.add(
        "Are these differences only the host's timing? They are taken to be.",
        trial.cores().stream().flatMap(core -> core.doubts().stream()).toList());
    decisions.add(
        "These statics change and have no mark. Add each to core-local or to shared.",
        audit.state().stream().map(Decisions::describe).toList());
    decisions.clock(guessedClock);
    decisions.sharing();
    decisions.hazards();
    return decisions.paragraphs;
  }

  private void arguments(TrialResult trial) {
    if (trial.cores().stream().anyMatch(core -> core.statusAlone() != 0)) {
      paragraphs.add(
          "Are the arguments right? The unmodified program does not end with status 0, so the test"
              + " may show little. Give each core a short, real run with --core 'ARGS'.");
    }
  }

  private void clock(Optional<String> guessed) {
    if (guessed.isPresent()) {
      paragraphs.add("Is " + guessed.get() + " the clock? It is marked as one, for its name.");
    } else if (!audit.clocks().isEmpty()) {
      add(
          "Which field is the clock? Cores need one to share a part. It may only grow.",
          audit.clocks().stream()
              .map(clock -> clock.field() + ", advanced at " + clock.advance())
              .toList());
    } else if (!audit.outline().hasClock()) {
      paragraphs.add(
          "Which field is the clock? Cores need one to share a part, and no long or int is named like one.");
    }
  }

  private void sharing() {
    if (audit.outline().sharesParts()) {
      return;
    }
    String question =
        "What do the cores share, and where is it built? So far nothing is shared. Put the part's"
            + " class under shared-resource, and under shared the field that holds it, or the"
            + " static method or constructor that builds it.";
    List<SharingCandidate> parts = audit.outline().sharingCandidates();
    if (parts.isEmpty()) {
      paragraphs.add(question);
    } else {
      add(
          question + " These are named like such parts:",
          parts.stream().map(Decisions::describe).toList());
    }
  }

  private void hazards() {
    for (Hazard.Kind kind : Hazard.Kind.values()) {
      add(
          "[" + kind.label() + "] " + kind.fix(),
          audit.hazards().stream()
              .filter(hazard -> hazard.kind() == kind)
              .map(hazard -> hazard.place() + ": " + hazard.subject())
              .toList());
    }
  }

  private void add(String question, List<String> items) {
    if (!items.isEmpty()) {
      StringBuilder text = new StringBuilder(question);
      items.stream().limit(MOST_LISTED).forEach(item -> text.append("\n  ").append(item));
      if (items.size() > MOST_LISTED) {
        text.append("\n  and ").append(items.size() - MOST_LISTED).append(" more");
      }
      paragraphs.add(text.toString());
    }
  }

  private static String describe(UnmarkedState state) {
    return state.write() + ": " + state.field();
  }

  private static String describe(SharingCandidate part) {
    return part.className()
        + (part.creations().isEmpty() ? "" : "; built at " + Wording.firstFew(part.creations()))
        + (part.factories().isEmpty() ? "" : "; returned by " + Wording.firstFew(part.factories()))
        + (part.fields().isEmpty() ? "" : "; held in " + Wording.firstFew(part.fields()));
  }
}
