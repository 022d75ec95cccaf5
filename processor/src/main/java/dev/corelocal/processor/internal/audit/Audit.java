package dev.corelocal.processor.internal.audit;

import dev.corelocal.processor.internal.ClassPath;
import dev.corelocal.processor.internal.model.ClassFileException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/**
 * What an audit found.
 *
 * @param classCount how many classes were read
 * @param state sorted by field
 * @param hazards sorted by kind, and then by place
 */
public record Audit(int classCount, List<UnmarkedState> state, List<Hazard> hazards) {
  /** Audits all the classes of some folders and jars, be they plain, marked or woven. */
  public static Audit of(List<Path> entries) throws AuditException, IOException {
    try (ClassPath classPath = new ClassPath()) {
      return of(Classes.read(classPath, entries));
    } catch (ClassFileException e) {
      throw new AuditException(String.valueOf(e.getMessage()), e);
    }
  }

  private static Audit of(Classes classes) {
    Scans scans = new Scans(classes, new Calls(classes));
    Statics statics = new Statics(classes, scans.heap, scans.changesAfterInitialization());

    Set<Hazard> hazards = new TreeSet<>(Hazard.ORDER);
    hazards.addAll(statics.hazards());
    hazards.addAll(IdentityOrder.hazards(classes, scans.byBody, scans.heap));
    scans.byBody.forEach(
        (body, scan) -> hazards.addAll(CodeHazards.in(body, scan, classes, statics)));
    return new Audit(classes.files.size(), statics.unmarked(), List.copyOf(hazards));
  }
}
