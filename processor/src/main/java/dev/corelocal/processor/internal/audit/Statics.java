package dev.corelocal.processor.internal.audit;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Sets;
import dev.corelocal.processor.internal.model.Field;
import dev.corelocal.processor.internal.model.Mark;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;

/** Follows the changes that are made after initialisation to the statics that lead to them. */
final class Statics {
  private static final Pattern CLOCK_NAME =
      Pattern.compile("(?i)(cur(rent)?|sim|global)?_?(cycles?|clock|ticks?|time|now)");

  /** A change, and one name of the variable that it writes. */
  private record Trail(Change change, Reference name) {}

  /** An assignment explains a finding best, and a change by way of another field worst. */
  private static final Comparator<Trail> CLARITY =
      Comparator.comparing((Trail trail) -> !trail.name.path().isEmpty())
          .thenComparing(trail -> aliasOf(trail) != null)
          .thenComparing(trail -> !trail.change.via().equals(trail.change.write()))
          .thenComparing(trail -> trail.change.via());

  private final Classes classes;
  private final Heap heap;
  private final ListMultimap<Field, Trail> trails = ArrayListMultimap.create();
  private final Map<Field, Change> enumChanges = new HashMap<>();

  Statics(Classes classes, Heap heap, List<Change> changes) {
    this.classes = classes;
    this.heap = heap;
    List<Trail> written = changes.stream().map(one -> new Trail(one, one.variable())).toList();
    List<Trail> sources = follow(written, heap::sources);
    // What is done to a new object is only state once it is done by way of a static.
    List<Trail> lasting =
        sources.stream()
            .filter(trail -> trail.name.staticField() != null || trail.change.isDeferred())
            .toList();
    for (Trail trail : follow(follow(lasting, heap::sources), heap::holders)) {
      Field field = trail.name.staticField();
      if (field != null && isPossible(trail.name)) {
        trails.put(field, trail);
      }
    }
    for (Trail trail : sources) {
      if (trail.name.root() instanceof Reference.Variable variable
          && variable.field().owner().is(Opcodes.ACC_ENUM)
          && !variable.field().is(Opcodes.ACC_STATIC)) {
        enumChanges.putIfAbsent(variable.field(), trail.change);
      }
    }
  }

  /** Returns whether a field has a copy for each core, or should have. */
  boolean isPerCore(Field field) {
    return field.isCoreLocal() || isUnmarked(field);
  }

  List<UnmarkedState> unmarked() {
    List<Field> fields =
        trails.keySet().stream()
            .filter(this::isUnmarked)
            .sorted(Comparator.comparing(Field::toString))
            .toList();
    boolean hasClock =
        classes.files.stream().flatMap(type -> type.fields().stream()).anyMatch(Field::isClock);
    boolean mayGuessClock =
        !hasClock && fields.stream().filter(Statics::looksLikeClock).count() == 1;
    return fields.stream().map(field -> describe(field, mayGuessClock)).toList();
  }

  private static boolean looksLikeClock(Field field) {
    return field.descriptor().matches("[IJ]") && CLOCK_NAME.matcher(field.name()).matches();
  }

  List<Hazard> hazards() {
    List<Hazard> hazards = new ArrayList<>();
    enumChanges.forEach(
        (field, change) ->
            hazards.add(new Hazard(Hazard.Kind.ENUM_STATE, change.write(), field.toString())));
    for (Field field : Sets.filter(trails.keySet(), Field::isMarkedShared)) {
      trails.get(field).stream()
          .filter(trail -> !trail.change.isOrdered())
          .min(CLARITY)
          .map(
              trail ->
                  new Hazard(Hazard.Kind.UNORDERED_SHARED, trail.change.via(), field.toString()))
          .ifPresent(hazards::add);
    }
    return hazards;
  }

  private boolean isUnmarked(Field field) {
    return trails.containsKey(field)
        && !field.isCoreLocal()
        && !field.isMarkedShared()
        && !field.is(Opcodes.ACC_SYNTHETIC | Opcodes.ACC_ENUM);
  }

  private UnmarkedState describe(Field field, boolean mayGuessClock) {
    Trail best = Collections.min(trails.get(field), CLARITY);
    Mark mark = Mark.CORE_LOCAL;
    if (trails.get(field).stream().allMatch(trail -> trail.change.isOrdered())) {
      mark = Mark.SHARED;
    } else if (mayGuessClock && looksLikeClock(field)) {
      mark = Mark.CORE_CLOCK;
    }
    return new UnmarkedState(
        field.toString(),
        best.name.path().isEmpty(),
        best.change.write(),
        best.change.via(),
        aliasOf(best),
        mark.toString());
  }

  private static @Nullable String aliasOf(Trail trail) {
    return trail.change.variable().root() instanceof Reference.Variable variable
            && !variable.equals(trail.name.root())
        ? variable.field().toString()
        : null;
  }

  /** Returns false if none of the objects that a static is ever given can change in that way. */
  private boolean isPossible(Reference name) {
    if (name.path().isEmpty()) {
      return true;
    }
    Set<Reference> values = heap.valuesOf(name.prefix(0));
    return values.isEmpty()
        || values.stream()
            .anyMatch(
                value -> !isStateless(value) && classes.types.mayHave(value, name.path().get(0)));
  }

  /** An empty array has nothing to change, and each core has standard streams of its own. */
  private static boolean isStateless(Reference value) {
    if (!value.path().isEmpty() || !(value.root() instanceof Reference.Made made)) {
      return false;
    }
    AbstractInsnNode instruction = made.instruction();
    return switch (instruction.getOpcode()) {
      case Opcodes.NEWARRAY, Opcodes.ANEWARRAY ->
          made.body().producers(instruction, 0).stream()
              .allMatch(length -> length.getOpcode() == Opcodes.ICONST_0);
      default -> instruction instanceof FieldInsnNode read && read.owner.equals("java/lang/System");
    };
  }

  private List<Trail> follow(List<Trail> starts, Function<Reference, List<Reference>> rename) {
    List<Trail> found = new ArrayList<>(starts);
    Set<Change.Key> seen = new HashSet<>();
    List<Trail> pending = new ArrayList<>();
    starts.stream().filter(trail -> seen.add(keyOf(trail))).forEach(pending::add);
    for (int i = 0; i < pending.size(); i++) {
      Trail trail = pending.get(i);
      for (Reference name :
          isPossible(trail.name) ? rename.apply(trail.name) : List.<Reference>of()) {
        Trail next = new Trail(trail.change, name);
        if (seen.add(keyOf(next))) {
          pending.add(next);
          found.add(next);
        }
      }
    }
    return found;
  }

  private static Change.Key keyOf(Trail trail) {
    return new Change.Key(trail.name, trail.change.isOrdered(), trail.change.isDeferred());
  }
}
