package dev.corelocal.processor.spi;

import dev.corelocal.processor.internal.audit.Auditor;
import dev.corelocal.processor.spi.classpath.ClassPath;
import dev.corelocal.processor.spi.report.ClockCandidate;
import dev.corelocal.processor.spi.report.Hazard;
import dev.corelocal.processor.spi.report.ProgramOutline;
import dev.corelocal.processor.spi.report.UnmarkedState;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/**
 * What an audit found.
 *
 * @param classCount how many classes were read
 * @param state sorted by field
 * @param hazards sorted by kind, and then by place
 * @param clocks the likeliest first; there are none if a clock is marked
 */
public record Audit(
    int classCount,
    List<UnmarkedState> state,
    List<Hazard> hazards,
    List<ClockCandidate> clocks,
    ProgramOutline outline) {
  /**
   * Audits all the classes of some folders and jars, be they plain, marked or woven.
   *
   * @throws BadInputException if there are none, or one cannot be read
   */
  public static Audit of(List<Path> entries) throws IOException {
    try (ClassPath classPath =
        ClassPath.open(
            entries,
            (entry, cause) ->
                entry
                    + " is neither a folder of classes nor a jar that can be read; give one of those")) {
      Auditor auditor = new Auditor(classPath, entries);
      return new Audit(
          auditor.classCount(),
          auditor.unmarkedState(),
          auditor.hazards(),
          auditor.clocks(),
          auditor.outline());
    }
  }
}
