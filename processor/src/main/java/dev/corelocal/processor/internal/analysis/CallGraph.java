package dev.corelocal.processor.internal.analysis;

import dev.corelocal.processor.internal.bytecode.CallSignature;
import dev.corelocal.processor.internal.bytecode.Instructions;
import dev.corelocal.processor.internal.bytecode.Lambda;
import dev.corelocal.processor.internal.bytecode.MemberRef;
import dev.corelocal.processor.internal.model.CallResolver;
import dev.corelocal.processor.internal.model.ClassFile;
import dev.corelocal.processor.internal.model.Memo;
import dev.corelocal.processor.internal.model.Method;
import dev.corelocal.processor.internal.model.Program;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.MethodInsnNode;

/**
 * The code that one method can run, the initialisers that it triggers included.
 *
 * <p>A virtual call reaches the classes and lambdas that this code creates. So a table of lambdas
 * that use core-local state is not itself a use, and the answer does not depend on which other
 * classes happen to be compiled alongside.
 */
final class CallGraph {
  private final Program program;
  private final Memo<Method, MethodUses> uses;
  private final CallResolver resolver;
  private final Memo<CallSignature, Set<Method>> knownTargets = new Memo<>(this::targetsSoFar);
  private final Set<Method> reached = new HashSet<>();
  private final Deque<Method> pending = new ArrayDeque<>();
  private final Set<ClassFile> initialized = new HashSet<>();
  private final Map<MemberRef, MethodInsnNode> virtualCalls = new LinkedHashMap<>();
  private final Set<MethodInsnNode> calledLambdas = new HashSet<>();
  private final Set<ClassFile> created = new HashSet<>();
  private boolean concernsCore;

  /**
   * Builds the graph from a class's initialiser and, unless that is null, a further method.
   *
   * @param uses is shared by the graphs of one program
   */
  CallGraph(Program program, Memo<Method, MethodUses> uses, ClassFile type, @Nullable Method root) {
    this.program = program;
    this.uses = uses;
    resolver = new CallResolver(program);
    initialize(type);
    if (root != null) {
      reach(root);
    }
    while (!pending.isEmpty()) {
      while (!pending.isEmpty()) {
        visit(pending.remove());
      }
      List.copyOf(virtualCalls.values()).forEach(this::dispatch);
    }
  }

  /** Returns false if none of the code can have a {@link CoreEffect}. */
  boolean concernsCore() {
    return concernsCore;
  }

  /** Returns the classes whose instances the code creates. */
  Set<ClassFile> created() {
    return created;
  }

  boolean initializes(ClassFile type) {
    return initialized.contains(type);
  }

  /** Returns the methods with code that a call can run directly. */
  Set<Method> targets(MethodInsnNode call) {
    return targets(CallSignature.of(call));
  }

  Set<Method> targets(CallSignature call) {
    return knownTargets.get(call);
  }

  // A private method is taken to have overrides too. To be exact here would split some initialisers
  // differently, and so make the classes that a release wove stale.
  private Set<Method> targetsSoFar(CallSignature call) {
    return resolver.targets(call.method(), call.isVirtual());
  }

  List<Lambda> lambdas(MethodInsnNode call) {
    return resolver.lambdas(call);
  }

  MethodUses usesOf(Method method) {
    return uses.get(method);
  }

  private void visit(Method method) {
    MethodUses used = uses.get(method);
    concernsCore |= used.concernsCore;
    used.initialized.forEach(this::initialize);
    used.created.forEach(resolver::addReceiver);
    created.addAll(used.created);
    method.body().lambdas().forEach(resolver::addReceiver);
    used.calls.forEach(this::call);
  }

  private void call(MethodInsnNode call) {
    concernsCore |= CoreEffect.of(call) != null;
    if (!Instructions.isVirtual(call)) {
      ClassFile type = program.initializedBy(call);
      if (type != null) {
        initialize(type);
      }
      dispatch(call);
    } else if (virtualCalls.putIfAbsent(MemberRef.of(call), call) == null) {
      dispatch(call);
    }
  }

  private void dispatch(MethodInsnNode call) {
    targetsSoFar(CallSignature.of(call)).forEach(this::reach);
    for (Lambda lambda : lambdas(call)) {
      if (calledLambdas.add(lambda.call())) {
        call(lambda.call());
      }
    }
  }

  private void initialize(ClassFile type) {
    if (initialized.add(type)) {
      InitializationOrder.nearestAncestors(type, InitializationOrder::hasInitialization)
          .forEach(this::initialize);
      Method initializer = type.staticInitializer();
      if (initializer != null) {
        reach(initializer);
      }
    }
  }

  private void reach(Method method) {
    if (reached.add(method)) {
      pending.add(method);
    }
  }
}
