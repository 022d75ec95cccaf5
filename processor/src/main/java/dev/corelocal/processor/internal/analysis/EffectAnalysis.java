package dev.corelocal.processor.internal.analysis;

import com.google.common.graph.Traverser;
import dev.corelocal.processor.internal.bytecode.Instructions;
import dev.corelocal.processor.internal.jdk.JdkMethods;
import dev.corelocal.processor.internal.jdk.JdkTypes;
import dev.corelocal.processor.internal.model.ClassFile;
import dev.corelocal.processor.internal.model.Field;
import dev.corelocal.processor.internal.model.Memo;
import dev.corelocal.processor.internal.model.Method;
import dev.corelocal.processor.internal.model.Program;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** Finds the {@link Effects} of code in one class, through all the calls that it makes. */
final class EffectAnalysis {
  /** What some instructions do themselves, and which methods they run. */
  private record Step(Effects effects, Set<Method> callees) {}

  private record Visit(Method method, boolean insideResource) {}

  final Program program;
  final StoreAnalysis stores;
  private final MutationAnalysis mutations;
  private final ClassFile type;
  private final CallGraph graph;
  private final Predicate<ClassFile> isObservable;
  private final Memo<Method, Step> steps =
      new Memo<>(method -> step(method, method.code().instructions));

  /**
   * Prepares to analyse code that {@code graph} reaches.
   *
   * @param isObservable says whether triggering a class's initialiser is a {@link
   *     CoreEffect#CLASS_INITIALIZATION}
   */
  EffectAnalysis(
      Program program, ClassFile type, CallGraph graph, Predicate<ClassFile> isObservable) {
    this.program = program;
    this.type = type;
    this.graph = graph;
    this.isObservable = isObservable;
    stores = new StoreAnalysis(program, graph);
    mutations = new MutationAnalysis(stores, graph);
  }

  /** Returns the effects of some of a method's instructions. */
  Effects of(Method method, Iterable<AbstractInsnNode> instructions) {
    Step first = step(method, instructions);
    Effects effects = first.effects();
    for (Visit visit :
        Traverser.<Visit>forGraph(from -> visits(steps.get(from.method()), from.insideResource()))
            .breadthFirst(visits(first, false))) {
      effects.add(steps.get(visit.method()).effects(), visit.insideResource());
    }
    return effects;
  }

  private List<Visit> visits(Step step, boolean insideResource) {
    return step.callees().stream()
        .map(callee -> new Visit(callee, insideResource || ordersChanges(callee)))
        .toList();
  }

  /** Returns the effects of some instructions, without those inside the methods that they call. */
  Effects direct(Method method, Iterable<AbstractInsnNode> instructions) {
    return step(method, instructions).effects();
  }

  /** A class's initialiser that calls its own static methods is building the resource. */
  private boolean ordersChanges(Method callee) {
    return callee.isResource() && !(callee.owner() == type && callee.is(Opcodes.ACC_STATIC));
  }

  private Step step(Method method, Iterable<AbstractInsnNode> instructions) {
    Step step = new Step(new Effects(), new LinkedHashSet<>());
    for (AbstractInsnNode instruction : instructions) {
      boolean inOrder = false;
      if (instruction instanceof MethodInsnNode call) {
        addCall(call, step, new HashSet<>());
        for (MethodInsnNode callback :
            graph.usesOf(method).callbacks.getOrDefault(call, List.of())) {
          addCall(callback, step, new HashSet<>());
        }
        inOrder = graph.targets(call).stream().anyMatch(this::ordersChanges);
      } else {
        addInitialization(instruction, step.effects());
        if (instruction instanceof FieldInsnNode access) {
          addAccess(access, step.effects());
        }
        step.effects().mayThrow |= instruction.getOpcode() == Opcodes.ATHROW;
      }
      step.effects().mayFault |= ImplicitExceptions.canArise(program, instruction);
      addMutations(method, instruction, inOrder, step.effects());
    }
    return step;
  }

  private void addCall(MethodInsnNode call, Step step, Set<MethodInsnNode> seen) {
    if (!seen.add(call)) {
      return;
    }
    Effects effects = step.effects();
    addInitialization(call, effects);
    CoreEffect effect = CoreEffect.of(call);
    if (effect != null) {
      effects.coreEffects.add(
          effect == CoreEffect.OUTPUT && leadsToExit(call) ? CoreEffect.EXIT : effect);
    }
    Set<Method> targets = graph.targets(call);
    effects.callsOutside |= targets.isEmpty() && !JdkMethods.SELF_CONTAINED.includes(call);
    ClassFile receiver = program.find(call.owner);
    if ((receiver != null && receiver.isResource())
        || targets.stream().anyMatch(Method::isResource)) {
      effects.coreEffects.add(CoreEffect.RESOURCE);
    }
    step.callees().addAll(targets);
    graph.lambdas(call).forEach(lambda -> addCall(lambda.call(), step, seen));
  }

  /** A message on the way to an exit or a throw is part of failing, which any core can repeat. */
  private static boolean leadsToExit(MethodInsnNode print) {
    AbstractInsnNode next = Instructions.next(print);
    while (next != null
        && Instructions.fallsThrough(next)
        && Instructions.targets(next).isEmpty()) {
      if (next instanceof MethodInsnNode call && CoreEffect.of(call) == CoreEffect.EXIT) {
        return true;
      }
      next = Instructions.next(next);
    }
    return next != null && next.getOpcode() == Opcodes.ATHROW;
  }

  private void addAccess(FieldInsnNode access, Effects effects) {
    Field field = program.field(access);
    if (CoreEffect.readsStandardInput(access)) {
      effects.coreEffects.add(CoreEffect.READ);
    }
    if (field != null && field.isFactory() && Instructions.isWrite(access)) {
      effects.coreEffects.add(CoreEffect.RESOURCE);
    }
    if (program.writesClock(access)) {
      effects.coreEffects.add(CoreEffect.CLOCK);
    }
    if (field == null || !(field.is(Opcodes.ACC_STATIC) || field.isCoreLocal())) {
      return;
    }
    boolean writes = Instructions.isWrite(access);
    if (field.isCoreLocal()) {
      effects.coreLocals.add(field);
      effects.coreEffects.add(writes ? CoreEffect.WRITE : CoreEffect.READ);
    } else if (writes) {
      effects.assigns.add(field);
    } else {
      effects.reads.add(field);
      int next = Instructions.nextOpcode(access);
      if (JdkTypes.isValue(access.desc)
          || (next != Opcodes.PUTSTATIC && next != Opcodes.ARRAYLENGTH)) {
        effects.inspects.add(field);
      }
    }
  }

  private void addMutations(
      Method method, AbstractInsnNode instruction, boolean inOrder, Effects effects) {
    for (Field field : mutations.by(method, instruction)) {
      if (field.isCoreLocal()) {
        effects.coreEffects.add(CoreEffect.WRITE);
      } else {
        (inOrder ? effects.changesInOrder : effects.mutates).add(field);
      }
    }
  }

  /** Its fields are set by the enum's initialiser, so it has nothing of its own to run. */
  private boolean isBodyOfConstant(ClassFile other) {
    return other.superclass() == type && type.enumState().isPerCore();
  }

  private void addInitialization(AbstractInsnNode instruction, Effects effects) {
    ClassFile named = program.initializedBy(instruction);
    if (named == null) {
      return;
    }
    for (ClassFile other :
        InitializationOrder.nearest(named, InitializationOrder::hasInitialization)) {
      if (other != type && !isBodyOfConstant(other)) {
        effects.initializes.add(other);
        if (isObservable.test(other)) {
          effects.coreEffects.add(CoreEffect.CLASS_INITIALIZATION);
        }
      }
    }
  }
}
