package dev.corelocal.processor.internal.analysis;

import dev.corelocal.processor.internal.bytecode.Instructions;
import dev.corelocal.processor.internal.model.Field;
import dev.corelocal.processor.internal.model.Method;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** Decides, for each part of a static initialiser, whether it runs once or on each core. */
final class Slicer {
  private final EffectAnalysis analysis;
  private final InitializerProblems problems;
  private final Method method;
  private final @Nullable Slicer caller;
  private final boolean parametersVary;
  private final StatementPartition partition;
  private final Slice slice;

  /** All that the groups outside the real {@code <clinit>} do, so far. */
  private final Effects perCore = new Effects();

  /** What later cores do, so far, in this method and in its callers. */
  private final Effects repeated;

  Slicer(EffectAnalysis analysis, InitializerProblems problems, Method initializer) {
    this(analysis, problems, initializer, null, false);
  }

  private Slicer(
      EffectAnalysis analysis,
      InitializerProblems problems,
      Method method,
      @Nullable Slicer caller,
      boolean parametersVary) {
    this.analysis = analysis;
    this.problems = problems;
    this.method = method;
    this.caller = caller;
    this.parametersVary = parametersVary;
    partition = new StatementPartition(method.code(), method.body().flow());
    slice = new Slice(method);
    repeated = caller == null ? new Effects() : caller.repeated;
  }

  Effects perCoreEffects() {
    return perCore;
  }

  Slice slice() {
    for (InstructionRange group : partition.groups()) {
      Effects effects = analysis.of(method, group.in(method.code()));
      if (caller == null && canHoist(effects)) {
        slice.hoisted().add(group);
        continue;
      }
      slice.perCore().add(group);
      perCore.add(effects, false);
      if (effects.changes().isEmpty() && effects.changesInOrder.isEmpty()) {
        repeated.add(effects, false);
      } else if (!effects.mustRunOnEachCore() && !parametersVary && !returns(group)) {
        runOnce(group, effects);
      } else {
        sliceAtoms(group);
      }
    }
    if (slice.hasFirstCore()) {
      problems.checkAliases(analysis.stores, slice);
    }
    return slice;
  }

  private boolean canHoist(Effects effects) {
    Set<CoreEffect> coreEffects = EnumSet.noneOf(CoreEffect.class);
    coreEffects.addAll(effects.coreEffects);
    if (method.owner().is(Opcodes.ACC_INTERFACE | Opcodes.ACC_SYNTHETIC)
        && !effects.changes().isEmpty()) {
      // Their fields have to stay final. Other cores trigger those initialisers on first use.
      coreEffects.remove(CoreEffect.CLASS_INITIALIZATION);
    }
    boolean isCheck = effects.mayThrow && effects.changes().isEmpty() && method.owner().hasState();
    return coreEffects.isEmpty()
        && !isCheck
        && perCore.readsChangedBy(effects).isEmpty()
        && Collections.disjoint(perCore.changes(), effects.reads)
        && Collections.disjoint(perCore.changes(), effects.changes())
        && !mayReorderRegistrations(effects);
  }

  /**
   * Returns whether hoisting could reorder additions to the state of another class, such as a
   * registry, which an initialiser that an earlier statement triggers also refers to.
   */
  private boolean mayReorderRegistrations(Effects effects) {
    return effects.changes().stream()
        .map(Field::owner)
        .filter(owner -> owner != method.owner())
        .anyMatch(
            owner ->
                perCore.initializes.stream()
                    .anyMatch(
                        other ->
                            other.staticInitializer() != null
                                && other.constantPool().classes().contains(owner.name())));
  }

  private boolean returns(InstructionRange group) {
    return caller != null && group.in(method.code()).stream().anyMatch(Instructions::isReturn);
  }

  private void runOnce(InstructionRange range, Effects effects) {
    slice.firstCoreOnly().add(range);
    problems.checkReadBeforeChange(repeated, effects);
  }

  private void sliceAtoms(InstructionRange group) {
    CoreDependence dependence =
        new CoreDependence(analysis, method, partition, group, parametersVary);
    for (InstructionRange statement : partition.statements(group)) {
      for (InstructionRange atom : partition.atoms(statement)) {
        sliceAtom(atom, dependence.varies(atom), dependence.isConditional(statement));
      }
    }
  }

  private void sliceAtom(InstructionRange atom, boolean varies, boolean conditional) {
    List<AbstractInsnNode> rest = atom.in(method.code());
    Effects effects = effectsOf(rest, varies);
    if (!effects.changes().isEmpty() && !partition.affectsLaterCode(atom) && canRunOnce(effects)) {
      runOnce(atom, effects);
      return;
    }
    boolean sliced = !effects.changes().isEmpty() && sliceCalls(rest, varies);
    Map<Integer, Field> assignments = takeSharedAssignments(rest);
    Effects remainder = effectsOf(rest, varies);
    Set<Field> unmarked = remainder.changes();
    unmarked.removeIf(Field::isMarkedShared);
    if (!unmarked.isEmpty()
        && !effects.usesState()
        && !partition.affectsLaterCode(atom)
        && !sliced) {
      problems.warnOfLostOutput(unmarked.iterator().next());
      runOnce(atom, effects);
      return;
    }
    unmarked.forEach(problems::changedByEachCore);
    repeated.add(remainder, false);
    if (!assignments.isEmpty()) {
      slice.keptStatements().add(atom);
    }
    assignments.forEach((index, field) -> keep(index, field, effects.usesState(), conditional));
  }

  private Effects effectsOf(List<AbstractInsnNode> instructions, boolean varies) {
    Effects effects = analysis.of(method, instructions);
    if (varies) {
      effects.coreEffects.add(CoreEffect.READ);
    }
    return effects;
  }

  /**
   * Code that only reads core-local state may run once if all that it changes is {@code @Shared}.
   */
  private static boolean canRunOnce(Effects effects) {
    return !effects.mustRunOnEachCore()
        || (!effects.coreEffects.contains(CoreEffect.WRITE)
            && !effects.coreEffects.contains(CoreEffect.OUTPUT)
            && effects.changes().stream().allMatch(Field::isMarkedShared));
  }

  private void keep(int index, Field field, boolean mayDiffer, boolean conditional) {
    slice.keptAssignments().put(index, field);
    Effects assignment = new Effects();
    assignment.assigns.add(field);
    problems.checkReadBeforeChange(repeated, assignment);
    if (mayDiffer && !field.isMarkedShared()) {
      slice.comparedAssignments().add(index);
      if (conditional && !field.is(Opcodes.ACC_FINAL)) {
        problems.assignedBySomeCores(field);
      }
    }
  }

  private Map<Integer, Field> takeSharedAssignments(List<AbstractInsnNode> instructions) {
    Map<Integer, Field> assignments = new TreeMap<>();
    for (AbstractInsnNode instruction : List.copyOf(instructions)) {
      Field field = analysis.program.staticAssignedBy(instruction);
      if (field != null && !field.isCoreLocal()) {
        assignments.put(indexOf(instruction), field);
        instructions.remove(instruction);
      }
    }
    return assignments;
  }

  /** Slices the class's own static methods that change shared state, and takes their calls out. */
  private boolean sliceCalls(List<AbstractInsnNode> instructions, boolean varies) {
    boolean sliced = false;
    List<AbstractInsnNode> all = List.copyOf(instructions);
    for (int position = 0; position < all.size(); position++) {
      AbstractInsnNode call = all.get(position);
      Method callee = sliceableTarget(call);
      if (callee != null) {
        boolean argumentsVary =
            varies
                || (Type.getArgumentCount(callee.descriptor()) > 0
                    && analysis.of(method, all.subList(0, position)).usesState());
        slice
            .slicedCalls()
            .put(
                indexOf(call), new Slicer(analysis, problems, callee, this, argumentsVary).slice());
        instructions.remove(call);
        sliced = true;
      }
    }
    return sliced;
  }

  private @Nullable Method sliceableTarget(AbstractInsnNode instruction) {
    if (!(instruction instanceof MethodInsnNode call) || call.getOpcode() != Opcodes.INVOKESTATIC) {
      return null;
    }
    Method callee = analysis.program.method(call);
    boolean sliceable =
        callee != null
            && callee.owner() == method.owner()
            && !isBeingSliced(callee)
            && !analysis.of(method, List.of(call)).changes().isEmpty()
            && analysis.direct(method, List.of(call)).changes().isEmpty();
    return sliceable ? callee : null;
  }

  private boolean isBeingSliced(Method other) {
    return other == method || (caller != null && caller.isBeingSliced(other));
  }

  private int indexOf(AbstractInsnNode instruction) {
    return method.code().instructions.indexOf(instruction);
  }
}
