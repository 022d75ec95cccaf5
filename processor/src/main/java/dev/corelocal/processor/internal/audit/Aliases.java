package dev.corelocal.processor.internal.audit;

import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.SetMultimap;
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

  private final Types types;
  private final Heap heap;
  private final Map<Reference, Boolean> possible = new HashMap<>();

  Aliases(Types types, Heap heap) {
    this.types = types;
    this.heap = heap;
  }

  /** Adds the names that start where the changed objects came from. */
  List<Trail> toSources(List<Trail> trails) {
    return follow(trails, heap::sources);
  }

  /** Adds the names that start where the changed objects were put. */
  List<Trail> toHolders(List<Trail> trails) {
    return follow(trails, heap::holders);
  }

  private List<Trail> follow(List<Trail> starts, Function<Reference, List<Reference>> rename) {
    List<Trail> found = new ArrayList<>(starts);
    found.removeIf(trail -> !isPossible(trail.name()));
    SetMultimap<Change.Key, Reference> namesByRoot = LinkedHashMultimap.create();
    Predicate<Trail> isNew =
        trail -> {
          Change.Key root = trail.change().of(trail.name().prefix(0)).key();
          Set<Reference> names = namesByRoot.get(root);
          return names.size() < MAX_NAMES_PER_ROOT
              && isPossible(trail.name())
              && names.add(trail.name());
        };
    Deque<Trail> pending = new ArrayDeque<>();
    found.stream().filter(isNew).forEach(pending::add);
    while (!pending.isEmpty()) {
      Trail trail = pending.remove();
      for (Reference name : rename.apply(trail.name())) {
        Trail next = new Trail(trail.change(), name);
        if (isNew.test(next)) {
          pending.add(next);
          found.add(next);
        }
      }
    }
    return found;
  }

  /** Returns false if none of the objects that a static is ever given can change in that way. */
  private boolean isPossible(Reference name) {
    return name.path().isEmpty() || possible.computeIfAbsent(name.prefix(1), this::mayTakeStep);
  }

  private boolean mayTakeStep(Reference name) {
    Reference root = name.prefix(0);
    Reference.Step step = name.path().get(0);
    Set<Reference> values = heap.valuesOf(root);
    return types.mayHave(root, step)
        && (values.isEmpty()
            || root.staticField() == null
            || values.stream()
                .anyMatch(value -> !isStateless(value) && types.mayHave(value, step)));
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
}
