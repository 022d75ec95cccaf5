package dev.corelocal.processor.internal.analysis;

import com.google.common.collect.Iterables;
import com.google.common.collect.Streams;
import dev.corelocal.processor.internal.bytecode.SynchronizedBlock;
import dev.corelocal.processor.internal.model.ClassFile;
import dev.corelocal.processor.internal.model.Field;
import dev.corelocal.processor.internal.model.Memo;
import dev.corelocal.processor.internal.model.Method;
import dev.corelocal.processor.internal.model.Origin;
import dev.corelocal.processor.internal.model.Program;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InsnList;

/** Answers the weaver's questions about a program. Not thread-safe, and it recurses deeply. */
public final class WeavingAnalysis {
  private final Program program;
  private final Memo<Method, MethodUses> uses;
  private final Map<ClassFile, CallGraph> graphs = new HashMap<>();
  private final Map<ClassFile, InitializerPlan> plans = new HashMap<>();
  private final Memo<ClassFile, Boolean> earlyInitializable = new Memo<>(this::isUnobservable);
  private final Memo<ClassFile, Boolean> owned = new Memo<>(this::keepsOwner);
  private final Set<ClassFile> beingPlanned = new HashSet<>();

  /** Prepares to analyse a program, which it does only as far as it is asked. */
  public WeavingAnalysis(Program program) {
    this.program = program;
    uses = new Memo<>(method -> new MethodUses(program, method));
  }

  /** Returns the program. */
  public Program program() {
    return program;
  }

  /** Returns what becomes of a class's initialiser if the class is woven. */
  public InitializerPlan plan(ClassFile type) {
    InitializerPlan plan = plans.get(type);
    if (plan == null) {
      beingPlanned.add(type);
      plan = makePlan(type);
      beingPlanned.remove(type);
      plans.put(type, plan);
    }
    return plan;
  }

  /** Returns the classes whose per-core initialisers must be triggered when this class is used. */
  public List<ClassFile> triggeredBy(ClassFile type) {
    return InitializationOrder.nearest(type, this::isObservable);
  }

  /** Returns the supertypes whose per-core initialisers run before this class's. */
  public List<ClassFile> triggeredBefore(ClassFile type) {
    return InitializationOrder.nearestAncestors(type, this::isObservable);
  }

  /** Returns whether initialising a class before its first use has no visible effect. */
  public boolean canInitializeEarly(ClassFile type) {
    return earlyInitializable.get(type);
  }

  private boolean isUnobservable(ClassFile type) {
    Method initializer = type.staticInitializer();
    return !isObservable(type)
        && InitializationOrder.nearestAncestors(type, InitializationOrder::hasInitialization)
            .stream()
            .allMatch(this::canInitializeEarly)
        && (initializer == null
            || analysis(type, graph(type))
                .of(initializer, initializer.code().instructions)
                .isUnobservable(type));
  }

  /**
   * Returns whether a method should lock its core's own stand-in for a class's monitor. It must if
   * it can wait for other cores, or stop for good, while it holds the lock. Otherwise it does when
   * the lock guards core-local state and nothing shared.
   */
  public boolean locksPerCore(Method method, ClassFile locked) {
    if (method.isResource()) {
      return false;
    }
    CallGraph graph = new CallGraph(program, uses, method.owner(), method);
    if (!graph.concernsCore() && !locked.hasState()) {
      return false;
    }
    Effects effects = analysis(method.owner(), graph).of(method, method.code().instructions);
    return effects.canWaitForOthers() || (locked.hasState() && effects.changes().isEmpty());
  }

  /** Returns the shared statics whose locks a method can hold while it waits for other cores. */
  public Set<Field> locksHeldWhileWaiting(Method method) {
    Map<Field, List<AbstractInsnNode>> held = new HashMap<>();
    for (SynchronizedBlock block : SynchronizedBlock.in(method.code())) {
      FieldInsnNode read = block.lockedStatic();
      Field field = read == null ? null : program.field(read);
      if (field != null && !field.isCoreLocal()) {
        held.computeIfAbsent(field, key -> new ArrayList<>()).addAll(block.instructions());
      }
    }
    if (held.isEmpty() || method.isResource()) {
      return Set.of();
    }
    EffectAnalysis analysis =
        analysis(method.owner(), new CallGraph(program, uses, method.owner(), method));
    held.values().removeIf(block -> !analysis.of(method, block).canWaitForOthers());
    return held.keySet();
  }

  /** Returns whether a class's initialiser may build an object that keeps its owner. */
  public boolean buildsOwnedObjects(ClassFile type) {
    return type.staticInitializer() != null && Iterables.any(graph(type).created(), owned::get);
  }

  private boolean keepsOwner(ClassFile type) {
    ClassFile superclass = type.superclass();
    return type.needsOwner() || (superclass != null && owned.get(superclass));
  }

  /**
   * Returns whether a factory changes core-local state or its arguments, so no core may skip it.
   */
  public boolean registers(Method factory) {
    EffectAnalysis analysis =
        analysis(factory.owner(), new CallGraph(program, uses, factory.owner(), factory));
    int firstArgument = factory.is(Opcodes.ACC_STATIC) ? 0 : 1;
    InsnList code = factory.code().instructions;
    return analysis.of(factory, code).coreEffects.contains(CoreEffect.WRITE)
        || Streams.stream(code)
            .flatMap(instruction -> analysis.stores.by(factory, instruction).stream())
            .anyMatch(
                store ->
                    store.target() instanceof Origin.Parameter parameter
                        && parameter.number() >= firstArgument);
  }

  private boolean isObservable(ClassFile type) {
    return program.isWeavable(type) && plan(type).isObservable();
  }

  private InitializerPlan makePlan(ClassFile type) {
    if (!InitializationOrder.hasInitialization(type) || !graph(type).concernsCore()) {
      return InitializerPlan.NONE;
    }
    boolean inherits =
        InitializationOrder.nearestAncestors(type, InitializationOrder::hasInitialization).stream()
            .anyMatch(ancestor -> isObservableFrom(type, ancestor));
    Method initializer = type.staticInitializer();
    if (initializer == null) {
      return new InitializerPlan(null, inherits, false, List.of());
    }
    InitializerProblems problems = new InitializerProblems(program, type);
    Slicer slicer = new Slicer(analysis(type, graph(type)), problems, initializer);
    Slice slice = slicer.slice();
    Effects perCore = slicer.perCoreEffects();
    problems.checkInterface(perCore);
    boolean split = !slice.perCore().isEmpty();
    return new InitializerPlan(
        split ? slice : null,
        inherits || slice.hasFirstCore() || perCore.mayFault || !perCore.isUnobservable(type),
        !perCore.coreLocals.isEmpty(),
        problems.problems());
  }

  private EffectAnalysis analysis(ClassFile type, CallGraph graph) {
    return new EffectAnalysis(program, type, graph, other -> isObservableFrom(type, other));
  }

  /** Initialisers that trigger each other are all observable, whichever is planned first. */
  private boolean isObservableFrom(ClassFile user, ClassFile used) {
    if (!program.isWeavable(used) || !graph(used).concernsCore()) {
      return false;
    }
    return graph(used).initializes(user) || beingPlanned.contains(used) || isObservable(used);
  }

  private CallGraph graph(ClassFile type) {
    return graphs.computeIfAbsent(type, key -> new CallGraph(program, uses, key, null));
  }
}
