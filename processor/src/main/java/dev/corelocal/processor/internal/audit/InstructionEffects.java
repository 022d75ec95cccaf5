package dev.corelocal.processor.internal.audit;

import dev.corelocal.processor.internal.jdk.JdkTypes;
import dev.corelocal.processor.internal.model.MethodBody;
import dev.corelocal.processor.internal.model.Origin;
import dev.corelocal.processor.spi.report.SourcePlace;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/**
 * Records the changes and stores of one instruction in the summary of its method.
 *
 * @param isDeferred whether the effects are those of a lambda that is kept for later
 */
record InstructionEffects(
    SummarySolver solver, MethodAnalysis method, AbstractInsnNode instruction, boolean isDeferred) {
  private static final int MAX_STORING_TARGETS = 16;

  /** Returns the objects that the instruction creates. */
  AccessPath allocation() {
    return solver.reference(new Origin.Allocation(method.body, instruction));
  }

  InstructionEffects deferred() {
    return new InstructionEffects(solver, method, instruction, true);
  }

  /** Records that the instruction itself writes some variables. */
  void change(Set<AccessPath> variables) {
    change(variables, null, false);
  }

  private void change(
      Set<AccessPath> variables, @Nullable SourcePlace elsewhere, boolean isOrdered) {
    if (variables.isEmpty()) {
      return;
    }
    SourcePlace via = method.body.place(instruction);
    SourcePlace write = elsewhere == null ? via : elsewhere;
    for (AccessPath variable : variables) {
      Change change = new Change(variable, write, via, isOrdered || method.isResource, isDeferred);
      if (variable.isOfParameter() || method.body.isAccessor()) {
        method.summary.add(change);
      } else {
        method.ownChanges.putIfAbsent(change.key(), change);
      }
    }
  }

  void store(Set<AccessPath> variables, Set<AccessPath> values) {
    for (AccessPath variable : variables) {
      for (AccessPath value : variable.isTruncated() ? Set.<AccessPath>of() : values) {
        if (!variable.isOfParameter() && !value.isOfParameter()) {
          solver.pointsTo.add(variable, value, method.body);
        } else if (concernsCallers(variable, value)) {
          method.summary.add(new MethodSummary.Store(variable, value));
        }
      }
    }
  }

  /**
   * A store into or out of an instance field is also recorded for that field of whichever object.
   * So callers need hear only of short paths, which keeps summaries small.
   */
  private static boolean concernsCallers(AccessPath variable, AccessPath value) {
    if (!variable.isOfParameter()) {
      return variable.memberCount() == 0 && value.path().size() <= 1;
    }
    boolean isNamed = value.isOfParameter() || value.staticField() != null;
    return isNamed && variable.path().size() == 1 && value.memberCount() == 0;
  }

  /** Records what a call does to its operands, and returns its result. */
  Set<AccessPath> call(MethodInsnNode call, List<Set<AccessPath>> operands) {
    Set<AccessPath> results = new LinkedHashSet<>();
    if (solver.calls.isLibrary(call)) {
      results.addAll(solver.library(call).apply(this, operands));
    }
    if (!JdkTypes.CONTAINER.includes(call.owner)) {
      results.addAll(call(solver.calls.targets(method.body, call), operands));
    }
    return results;
  }

  /** Records what any of some methods does to the operands, and returns any new results. */
  Set<AccessPath> call(List<MethodBody> targets, List<Set<AccessPath>> operands) {
    if (targets.isEmpty()) {
      return Set.of();
    }
    Set<AccessPath> results = new LinkedHashSet<>();
    if (targets.get(0).method().isFactory()) {
      boolean isConstructor = targets.get(0).method().name().equals("<init>");
      for (AccessPath built : isConstructor ? operands.get(0) : Set.of(allocation())) {
        if (!built.isOfParameter()) {
          solver.pointsTo.addSource(
              built, solver.reference(ExecutionPhases.productOf(targets.get(0))));
          results.add(built);
        }
      }
    }
    MethodSummary callee = solver.summaryOf(targets, method);
    if (!method.isNew(instruction, callee, operands)) {
      return results;
    }
    for (Change change : callee.changes()) {
      // An accessor has no line of its own, so its write counts as the caller's.
      boolean isHere = targets.get(0).isAccessor() && change.write().equals(change.via());
      InstructionEffects effects = change.isDeferred() ? deferred() : this;
      effects.change(
          bind(change.variable(), operands), isHere ? null : change.write(), change.isOrdered());
    }
    // Where a call can run many methods, most of their stores are not the ones that it makes.
    for (MethodSummary.Store store :
        targets.size() > MAX_STORING_TARGETS ? List.<MethodSummary.Store>of() : callee.stores()) {
      store(bind(store.variable(), operands), bind(store.value(), operands));
    }
    for (AccessPath result : callee.results()) {
      if (result.root() instanceof Origin.Returned) {
        // Each call of a factory gives an object of its own.
        solver.pointsTo.addSource(allocation(), result);
        results.add(allocation());
      } else {
        results.addAll(bind(result, operands));
      }
    }
    return results;
  }

  private Set<AccessPath> bind(AccessPath reference, List<Set<AccessPath>> operands) {
    if (!(reference.root() instanceof Origin.Parameter parameter)) {
      return Set.of(reference);
    }
    Set<AccessPath> bound = new LinkedHashSet<>();
    List<AccessPath.Step> path = reference.path();
    if (parameter.number() < operands.size()) {
      for (AccessPath operand : operands.get(parameter.number())) {
        if (path.isEmpty() || solver.classes.types.mayHave(operand, path.get(0))) {
          bound.add(operand.then(path));
        }
      }
    }
    return bound;
  }
}
