package dev.corelocal.cli;

import dev.corelocal.experiments.spi.output.Json;
import dev.corelocal.processor.spi.Audit;
import dev.corelocal.processor.spi.report.ClockCandidate;
import dev.corelocal.processor.spi.report.Hazard;
import dev.corelocal.processor.spi.report.SourcePlace;
import dev.corelocal.processor.spi.report.UnmarkedState;
import java.util.List;

/** Puts an audit into text or JSON. */
final class AuditReport {
  private static final int FORMAT = 1;

  private AuditReport() {}

  /** Returns a line for each static, the hazards under their fixes, and the totals. */
  static String text(Audit audit) {
    StringBuilder text = new StringBuilder();
    for (UnmarkedState state : audit.state()) {
      text.append(state.write() + ": " + state.field() + " is " + change(state))
          .append(state.alias() == null ? "" : " through " + state.alias())
          .append(state.via().equals(state.write()) ? "" : " (from " + state.via() + ")")
          .append("; mark it " + state.suggestion() + "\n");
    }
    for (ClockCandidate clock : audit.clocks()) {
      if (clock.isLikeliest() && !clock.isStatic()) {
        text.append(clock.advance() + ": " + clock.field() + " looks like the clock")
            .append("; mark it @CoreClock if each core has one such object\n");
      }
    }
    for (Hazard.Kind kind : Hazard.Kind.values()) {
      List<Hazard> hazards = audit.hazards().stream().filter(one -> one.kind() == kind).toList();
      if (!hazards.isEmpty()) {
        text.append(text.isEmpty() ? "" : "\n")
            .append("warning: [" + kind.label() + "] " + kind.fix() + "\n");
        hazards.forEach(one -> text.append("  " + one.place() + ": " + one.subject() + "\n"));
      }
    }
    return text.append(text.isEmpty() ? "" : "\n")
        .append(count(audit.classCount(), "class", "classes") + ": ")
        .append(count(audit.state().size(), "unmarked static", "unmarked statics") + ", ")
        .append(count(audit.hazards().size(), "hazard", "hazards") + "\n")
        .toString();
  }

  /** Returns the same as one JSON object. */
  static String json(Audit audit) {
    Json report =
        new Json()
            .put("format", FORMAT)
            .put("classes", audit.classCount())
            .put("state", audit.state().stream().map(AuditReport::json).toList())
            .put("hazards", audit.hazards().stream().map(AuditReport::json).toList());
    if (!audit.clocks().isEmpty()) {
      report.put("clocks", audit.clocks().stream().map(AuditReport::json).toList());
    }
    return report.toString();
  }

  private static Json json(UnmarkedState state) {
    return at(new Json().put("field", state.field()), state.write())
        .put("change", change(state))
        .put("from", at(new Json(), state.via()))
        .put("through", state.alias())
        .put("suggestion", state.suggestion());
  }

  private static Json json(Hazard hazard) {
    return at(new Json().put("kind", hazard.kind().label()), hazard.place())
        .put("subject", hazard.subject())
        .put("fix", hazard.kind().fix());
  }

  private static Json json(ClockCandidate clock) {
    return at(new Json().put("field", clock.field()), clock.advance())
        .put("static", clock.isStatic())
        .put("suggested", clock.isLikeliest());
  }

  private static Json at(Json object, SourcePlace place) {
    return object
        .put("file", place.file())
        .put("line", place.line() == 0 ? null : place.line())
        .put("method", place.method());
  }

  private static String change(UnmarkedState state) {
    return state.isAssigned() ? "written" : "mutated";
  }

  private static String count(int number, String one, String many) {
    return number + " " + (number == 1 ? one : many);
  }
}
