package dev.corelocal.processor.internal.audit;

import dev.corelocal.processor.internal.model.Field;
import dev.corelocal.processor.spi.classpath.ClassPath;
import dev.corelocal.processor.spi.report.ClockCandidate;
import dev.corelocal.processor.spi.report.Hazard;
import dev.corelocal.processor.spi.report.ProgramOutline;
import dev.corelocal.processor.spi.report.UnmarkedState;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import org.objectweb.asm.Opcodes;

/** Runs the audit's analysis, and each of the checks that rest on it. */
public final class Auditor {
  private final AuditedClasses classes;
  private final SummarySolver solver;
  private final Aliases aliases;
  private final List<Change> changes;
  private final MutableStatics statics;
  private final List<ClockCandidate> clocks;

  /** Analyses the classes of the entries that a class path was opened with. */
  public Auditor(ClassPath classPath, List<Path> entries) {
    classes = new AuditedClasses(classPath, entries);
    solver = new SummarySolver(classes, new AuditedCalls(classes));
    aliases = new Aliases(classes.types, solver.pointsTo);
    changes = solver.changesAfterInitialization();
    statics = new MutableStatics(aliases, changes);
    clocks = ClockCandidates.in(solver);
  }

  /** Returns how many classes were read. */
  public int classCount() {
    return classes.files.size();
  }

  /** Returns the statics that need a mark, sorted by name. */
  public List<UnmarkedState> unmarkedState() {
    return statics.unmarked(
        clocks, /* maySuggestSharing= */ !classes.hasResourceForSharedObjectsOnly());
  }

  /** Returns the fields that may be the clock, the likeliest first. */
  public List<ClockCandidate> clocks() {
    return clocks;
  }

  /** Returns the hazards, sorted by kind and then by place. */
  public List<Hazard> hazards() {
    Set<Hazard> hazards = new TreeSet<>(statics.hazards());
    hazards.addAll(new UnorderedChanges(aliases).among(changes));
    hazards.addAll(IdentityOrder.hazards(classes, solver.byBody, solver.pointsTo));
    hazards.addAll(new SharedSynchronizers(classes, solver.phases).hazards());
    solver.byBody.forEach(
        (body, analysis) -> hazards.addAll(CodeHazards.in(body, analysis, classes, statics)));
    return oneForEachCause(hazards);
  }

  /** A field is one cause wherever it is used, and its first finding's fix mends the others. */
  private List<Hazard> oneForEachCause(Set<Hazard> hazards) {
    Set<String> causes = new HashSet<>();
    unmarkedState().forEach(state -> causes.add(state.field()));
    return hazards.stream().filter(hazard -> hazard.cause().map(causes::add).orElse(true)).toList();
  }

  /** Returns what a first port needs to know besides. */
  public ProgramOutline outline() {
    SortedMap<String, List<String>> byPackage = new TreeMap<>();
    for (Field field : classes.fields().filter(Auditor::isUnmarkedVariable).toList()) {
      String name = field.owner().packagePrefix().replaceFirst("/$", "").replace('/', '.');
      byPackage.computeIfAbsent(name, key -> new ArrayList<>()).add(field.toString());
    }
    return new ProgramOutline(
        byPackage,
        new SharingCandidates(classes).find(),
        classes.hasClock(),
        classes.bodies.stream().anyMatch(ExecutionPhases::isResource));
  }

  private static boolean isUnmarkedVariable(Field field) {
    return !field.isCoreLocal()
        && !field.is(Opcodes.ACC_SYNTHETIC)
        && !field.name().equals("serialPersistentFields")
        && (field.declaration().isCoreLocal(/* inMarkedScope= */ true)
            || MutableStatics.isUnmarkedEnumField(field));
  }
}
