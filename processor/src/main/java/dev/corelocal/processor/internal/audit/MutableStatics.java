package dev.corelocal.processor.internal.audit;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import dev.corelocal.processor.internal.model.Field;
import dev.corelocal.processor.internal.model.Origin;
import dev.corelocal.processor.spi.marks.Mark;
import dev.corelocal.processor.spi.report.ClockCandidate;
import dev.corelocal.processor.spi.report.Hazard;
import dev.corelocal.processor.spi.report.UnmarkedState;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.Opcodes;

/** Follows the changes that are made after initialisation to the statics that lead to them. */
final class MutableStatics {
  private final ListMultimap<Field, AliasedChange> changesByStatic = ArrayListMultimap.create();
  private final Map<Field, Change> enumChanges = new HashMap<>();

  MutableStatics(Aliases aliases, List<Change> changes) {
    List<AliasedChange> sources = aliases.toSources(changes);
    for (AliasedChange aliased : aliases.toStatics(sources)) {
      changesByStatic.put(requireNonNull(aliased.name().staticField()), aliased);
    }
    for (AliasedChange aliased : sources) {
      if (aliased.name().root() instanceof Origin.Variable variable
          && isUnmarkedEnumField(variable.field())) {
        enumChanges.putIfAbsent(variable.field(), aliased.change());
      }
    }
  }

  static boolean isUnmarkedEnumField(Field field) {
    return field.owner().is(Opcodes.ACC_ENUM)
        && !field.is(Opcodes.ACC_STATIC)
        && !field.isCoreLocal()
        && !field.isMarkedShared();
  }

  /** Returns whether a field has a copy for each core, or should have. */
  boolean isPerCore(Field field) {
    return field.isCoreLocal() || isUnmarked(field);
  }

  List<UnmarkedState> unmarked(List<ClockCandidate> clocks, boolean maySuggestSharing) {
    return changesByStatic.keySet().stream()
        .filter(this::isUnmarked)
        .sorted(Comparator.comparing(Field::toString))
        .map(
            field ->
                describe(
                    field,
                    maySuggestSharing && isOrdered(field) ? Mark.SHARED : ownMark(field, clocks)))
        .toList();
  }

  List<Hazard> hazards() {
    List<Hazard> hazards = new ArrayList<>();
    enumChanges.forEach(
        (field, change) ->
            hazards.add(new Hazard(Hazard.Kind.ENUM_STATE, change.write(), field.toString())));
    return hazards;
  }

  private boolean isUnmarked(Field field) {
    return changesByStatic.containsKey(field)
        && !field.isCoreLocal()
        && !field.isMarkedShared()
        && !field.is(Opcodes.ACC_SYNTHETIC | Opcodes.ACC_ENUM);
  }

  private boolean isOrdered(Field field) {
    return changesByStatic.get(field).stream().allMatch(aliased -> aliased.change().isOrdered());
  }

  private static Mark ownMark(Field field, List<ClockCandidate> clocks) {
    return clocks.stream()
            .anyMatch(clock -> clock.isLikeliest() && clock.field().equals(field.toString()))
        ? Mark.CORE_CLOCK
        : Mark.CORE_LOCAL;
  }

  private UnmarkedState describe(Field field, Mark mark) {
    AliasedChange best = Collections.min(changesByStatic.get(field), AliasedChange.CLEAREST_FIRST);
    return new UnmarkedState(
        field.toString(),
        best.name().path().isEmpty(),
        best.change().write(),
        best.change().via(),
        best.alias(),
        mark.toString());
  }
}
