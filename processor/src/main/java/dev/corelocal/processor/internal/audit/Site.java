package dev.corelocal.processor.internal.audit;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.AbstractInsnNode;

/**
 * One instruction, through which its effects are recorded.
 *
 * @param isDeferred whether the effects are those of a lambda that is kept for later
 */
record Site(
    Body body, AbstractInsnNode instruction, Summary summary, Heap heap, boolean isDeferred) {
  /** Returns the objects that the instruction creates. */
  Reference made() {
    return Reference.to(new Reference.Made(body, instruction));
  }

  Site deferred() {
    return new Site(body, instruction, summary, heap, true);
  }

  /** Records that the instruction itself writes some variables. */
  void change(Set<Reference> variables) {
    change(variables, null, false);
  }

  private void change(Set<Reference> variables, @Nullable Place elsewhere, boolean isOrdered) {
    if (variables.isEmpty()) {
      return;
    }
    Place via = body.place(instruction);
    Place write = elsewhere == null ? via : elsewhere;
    boolean ordered = isOrdered || Phases.isResource(body);
    for (Reference variable : variables) {
      Change change = new Change(variable, write, via, ordered, isDeferred);
      summary.add(change, variable.isOfParameter() || body.isAccessor());
    }
  }

  void store(Set<Reference> variables, Set<Reference> values) {
    for (Reference variable : variables) {
      for (Reference value : variable.isCutShort() ? Set.<Reference>of() : values) {
        if (!variable.isOfParameter() && !value.isOfParameter()) {
          heap.add(variable, value, body);
        } else if (concernsCallers(variable, value)) {
          summary.stores.add(new Summary.Store(variable, value));
        }
      }
    }
  }

  /**
   * A store into or out of an instance field is also recorded for that field of whichever object.
   * So callers need hear only of short paths, which keeps summaries small.
   */
  private static boolean concernsCallers(Reference variable, Reference value) {
    if (!variable.isOfParameter()) {
      return variable.memberCount() == 0 && value.path().size() <= 1;
    }
    boolean isNamed = value.isOfParameter() || value.staticField() != null;
    return isNamed && variable.path().size() == 1 && value.memberCount() == 0;
  }

  /** Records what a callee does to the operands, and returns its result. */
  Set<Reference> call(Body target, Summary callee, List<Set<Reference>> operands, Types types) {
    for (Change change : List.copyOf(callee.callersChanges())) {
      // An accessor has no line of its own, so its write counts as the caller's.
      boolean isHere = target.isAccessor() && change.write().equals(change.via());
      (change.isDeferred() ? deferred() : this)
          .change(
              bind(change.variable(), operands, types),
              isHere ? null : change.write(),
              change.isOrdered());
    }
    for (Summary.Store store : List.copyOf(callee.stores)) {
      store(bind(store.variable(), operands, types), bind(store.value(), operands, types));
    }
    Set<Reference> results = new LinkedHashSet<>();
    for (Reference result : callee.results) {
      if (result.root() instanceof Reference.Made && result.path().isEmpty()) {
        // Each call of a factory gives an object of its own.
        heap.add(made(), result, body);
        results.add(made());
      } else {
        results.addAll(bind(result, operands, types));
      }
    }
    return results;
  }

  private static Set<Reference> bind(
      Reference reference, List<Set<Reference>> operands, Types types) {
    if (!(reference.root() instanceof Reference.Parameter parameter)) {
      return Set.of(reference);
    }
    Set<Reference> bound = new LinkedHashSet<>();
    if (parameter.number() < operands.size()) {
      for (Reference operand : operands.get(parameter.number())) {
        if (reference.path().isEmpty() || types.mayHave(operand, reference.path().get(0))) {
          bound.add(operand.then(reference.path()));
        }
      }
    }
    return bound;
  }
}
