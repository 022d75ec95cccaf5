package dev.corelocal.launch.spi.port;

import dev.corelocal.launch.spi.weave.MarksFile;
import dev.corelocal.processor.spi.Audit;
import dev.corelocal.processor.spi.marks.Mark;
import dev.corelocal.processor.spi.report.ClockCandidate;
import dev.corelocal.processor.spi.report.Hazard;
import dev.corelocal.processor.spi.report.SharingCandidate;
import dev.corelocal.processor.spi.report.SourcePlace;
import dev.corelocal.processor.spi.report.UnmarkedState;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.tomlj.Toml;

/**
 * Writes a first marks file, under which the cores are independent.
 *
 * <p>It marks whole packages. That also covers a static that never changes but is computed from a
 * core's own settings, and any change that the audit has missed.
 */
final class MarksProposal {
  private static final int MOST_CANDIDATES = 8;
  private static final int MOST_FIELDS_OF_A_PART = 2;

  private final Audit audit;
  private final StringBuilder text = new StringBuilder();

  private MarksProposal(Audit audit) {
    this.audit = audit;
  }

  /** Returns the file's text. Without {@code marksClock}, every clock is only a comment. */
  static String of(Audit audit, boolean marksClock) {
    MarksProposal proposal = new MarksProposal(audit);
    proposal.line("# Proposed by 'corelocal port', which from now on only reads this file.");
    proposal.line("# Edit it, and run the command again. Delete it to get a new proposal.");
    proposal.line("format = " + MarksFile.FORMAT);
    proposal.coreLocal();
    proposal.clock(marksClock);
    proposal.shared();
    proposal.sharedResources();
    return proposal.text.toString();
  }

  private void coreLocal() {
    Map<String, SourcePlace> changes = new HashMap<>();
    audit.state().forEach(state -> changes.put(state.field(), state.write()));
    audit.hazards().stream()
        .filter(hazard -> hazard.kind() == Hazard.Kind.ENUM_STATE)
        .forEach(hazard -> changes.put(hazard.subject(), hazard.place()));
    line(
        "\n# Each core has its own copy of these packages' static fields, and of their enums' state.");
    line("core-local = [");
    audit
        .outline()
        .staticsByPackage()
        .forEach(
            (name, statics) -> {
              String prefix = name.isEmpty() ? "" : name + ".";
              line("  # " + reasonFor(statics, changes, prefix));
              line("  " + quoted(prefix + "*") + ",");
            });
    line("]");
  }

  private static String reasonFor(
      List<String> fields, Map<String, SourcePlace> changes, String prefix) {
    List<String> changed = new ArrayList<>();
    List<String> unchanged = new ArrayList<>();
    for (String field : fields) {
      String name = field.substring(prefix.length());
      SourcePlace place = changes.get(field);
      if (place == null) {
        unchanged.add(name);
      } else {
        changed.add(name + " (" + place.toString().replaceFirst(".*/", "") + ")");
      }
    }
    return changed.isEmpty()
        ? "No change was found, but a core's own settings may give the values of "
            + Wording.firstFew(unchanged)
            + "."
        : "The program changes " + Wording.firstFew(changed) + ".";
  }

  private void clock(boolean marksClock) {
    line("\n# The field that counts a core's cycles. It may only grow.");
    for (ClockCandidate clock : audit.clocks().stream().limit(MOST_CANDIDATES).toList()) {
      boolean isMarked = marksClock && clock.isLikeliest();
      line(
          "%sclock = %s  # Named like a clock, and advanced at %s.%s"
              .formatted(
                  isMarked ? "" : "# ",
                  quoted(clock.field()),
                  clock.advance(),
                  clock.isLikeliest() && !isMarked ? " But a core failed with this mark." : ""));
    }
    if (audit.clocks().isEmpty()) {
      line("# clock = \"sim.Core.cycle\"");
    }
  }

  private void shared() {
    line(
        "\n# Fields that hold the chip's one object, and static methods or constructors that build it.");
    line("shared = [");
    for (UnmarkedState state : audit.state()) {
      if (state.suggestion().equals(Mark.SHARED.toString())) {
        line(
            "  %s,  # Only shared resources change it, as at %s."
                .formatted(quoted(state.field()), state.write()));
      }
    }
    Map<String, String> reasons = new LinkedHashMap<>();
    for (SharingCandidate part : candidates()) {
      part.factories().forEach(name -> reasons.putIfAbsent(name, "Builds " + part.className()));
      part.fields().stream()
          .limit(MOST_FIELDS_OF_A_PART)
          .forEach(name -> reasons.put(name, "Holds " + part.className()));
    }
    reasons.forEach((name, reason) -> line("  # %s,  # %s.".formatted(quoted(name), reason)));
    line("]");
  }

  private void sharedResources() {
    line(
        "\n# Classes and methods that cores enter in order of simulated time. If the L1s and the L2 are");
    line("# one class, write { pattern = \"sim.Cache\", shared-objects-only = true }.");
    line("shared-resource = [");
    candidates().forEach(part -> line("  # " + quoted(part.className()) + ","));
    line("]");
    line("\n# Methods by which a shared part answers or invalidates another core's object.");
    line("# callback = [{ pattern = \"sim.L1.fill\", latency = 10 }]");
  }

  private List<SharingCandidate> candidates() {
    return audit.outline().sharingCandidates().stream().limit(MOST_CANDIDATES).toList();
  }

  private static String quoted(String pattern) {
    return "\"" + Toml.tomlEscape(pattern) + "\"";
  }

  private void line(String line) {
    text.append(line).append('\n');
  }
}
