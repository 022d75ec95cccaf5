package dev.corelocal.processor.internal.audit;

import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.SetMultimap;
import dev.corelocal.processor.internal.model.Origin;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;

/** Finds the other names of the variables that changes write. */
final class Aliases {
  /** One change makes a static state, so further names of one root add less and less. */
  private static final int MAX_NAMES_PER_ROOT = 6;

  private final TypeFilter types;
  private final PointsToGraph pointsTo;
  private final Map<AccessPath, Boolean> possible = new HashMap<>();

  Aliases(TypeFilter types, PointsToGraph pointsTo) {
    this.types = types;
    this.pointsTo = pointsTo;
  }

  /**
   * Returns some changes under their own names, and under those that start where the objects came
   * from.
   */
  List<AliasedChange> toSources(List<Change> changes) {
    return follow(
        changes.stream().map(one -> new AliasedChange(one, one.variable())).toList(),
        pointsTo::sources);
  }

  /** Returns the names that start at a static, given what {@link #toSources} returned. */
  List<AliasedChange> toStatics(List<AliasedChange> sources) {
    // What is done to a new object is only state once it is done by way of a static.
    List<AliasedChange> lasting =
        sources.stream()
            .filter(
                aliased -> aliased.name().staticField() != null || aliased.change().isDeferred())
            .toList();
    return follow(follow(lasting, pointsTo::sources), pointsTo::holders).stream()
        .filter(aliased -> aliased.name().staticField() != null)
        // A mark on a static that only leads to an enum's constant would mend nothing.
        .filter(
            aliased ->
                aliased.instanceFields().noneMatch(field -> field.owner().is(Opcodes.ACC_ENUM)))
        .toList();
  }

  /**
   * Returns whether a change goes by way of an instance field whose objects hold different things.
   */
  boolean isOfAnyInstance(Change change) {
    return change.variable().root() instanceof Origin.Variable variable
        && !variable.field().is(Opcodes.ACC_STATIC)
        && pointsTo.valuesOf(change.variable().prefix(0)).size() > 1;
  }

  private List<AliasedChange> follow(
      List<AliasedChange> starts, Function<AccessPath, List<AccessPath>> rename) {
    List<AliasedChange> found = new ArrayList<>(starts);
    found.removeIf(aliased -> !isPossible(aliased.name()));
    SetMultimap<Change.Key, AccessPath> namesByRoot = LinkedHashMultimap.create();
    Predicate<AliasedChange> isNew =
        aliased -> {
          Change.Key root = aliased.change().of(aliased.name().prefix(0)).key();
          Set<AccessPath> names = namesByRoot.get(root);
          return names.size() < MAX_NAMES_PER_ROOT
              && isPossible(aliased.name())
              && names.add(aliased.name());
        };
    Deque<AliasedChange> pending = new ArrayDeque<>();
    found.stream().filter(isNew).forEach(pending::add);
    while (!pending.isEmpty()) {
      AliasedChange aliased = pending.remove();
      for (AccessPath name : rename.apply(aliased.name())) {
        AliasedChange next = new AliasedChange(aliased.change(), name);
        if (isNew.test(next)) {
          pending.add(next);
          found.add(next);
        }
      }
    }
    return found;
  }

  /** Returns false if none of the objects that a static is ever given can change in that way. */
  private boolean isPossible(AccessPath name) {
    return name.path().isEmpty() || possible.computeIfAbsent(name.prefix(1), this::mayTakeStep);
  }

  private boolean mayTakeStep(AccessPath name) {
    AccessPath root = name.prefix(0);
    AccessPath.Step step = name.path().get(0);
    Set<AccessPath> values = pointsTo.valuesOf(root);
    return types.mayHave(root, step)
        && (values.isEmpty()
            || root.staticField() == null
            || values.stream()
                .anyMatch(value -> !isStateless(value) && types.mayHave(value, step)));
  }

  /** An empty array has nothing to change, and each core has standard streams of its own. */
  private static boolean isStateless(AccessPath value) {
    if (!value.path().isEmpty() || !(value.root() instanceof Origin.Allocation made)) {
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
}
