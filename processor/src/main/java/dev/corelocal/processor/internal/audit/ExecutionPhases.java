package dev.corelocal.processor.internal.audit;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.SetMultimap;
import com.google.common.collect.Sets;
import com.google.common.collect.Streams;
import com.google.common.graph.Traverser;
import dev.corelocal.processor.internal.bytecode.Lambda;
import dev.corelocal.processor.internal.model.MethodBody;
import dev.corelocal.processor.internal.model.MethodDeclaration.Gate;
import dev.corelocal.processor.internal.model.Origin;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/**
 * Which methods can run after initialisation, and which of those outside any shared resource.
 *
 * <p>A method that is not private, and that no class initialiser reaches, is taken to run, since
 * the audit may not see its caller.
 */
final class ExecutionPhases {
  private final SetMultimap<MethodBody, MethodBody> callees = LinkedHashMultimap.create();
  private final SetMultimap<MethodBody, MethodBody> keptLambdas = LinkedHashMultimap.create();
  private final Collection<MethodBody> all;
  private final Set<MethodBody> running;
  private final Set<MethodBody> unordered;

  ExecutionPhases(AuditedClasses classes, AuditedCalls calls) {
    all = classes.bodies;
    all.forEach(body -> link(body, calls));
    Set<MethodBody> initializing = reach(select(all, ExecutionPhases::isInitializer), body -> true);
    List<MethodBody> entries =
        select(all, body -> isMain(body) || (isOpen(body) && !initializing.contains(body)));
    running = reach(Iterables.concat(entries, keptLambdas.values()), body -> true);
    callees.putAll(keptLambdas);
    // Another core's call of a callback runs later, when the shared resource has returned.
    Set<MethodBody> ordered =
        reach(
            select(all, ExecutionPhases::isResource),
            body -> isResource(body) || !isCallback(body));
    unordered = reach(select(running, body -> !ordered.contains(body)), body -> !isResource(body));
  }

  /** Returns all methods, each after those that it calls, as far as recursion allows. */
  List<MethodBody> calleesFirst() {
    return ImmutableList.copyOf(
        Traverser.<MethodBody>forGraph(callees::get).depthFirstPostOrder(all));
  }

  boolean runsAfterInitialization(MethodBody body) {
    return running.contains(body);
  }

  /** Returns whether, after initialisation, a method runs only inside shared resources. */
  boolean isOrdered(MethodBody body) {
    return isResource(body) || (running.contains(body) && !unordered.contains(body));
  }

  /** The weaver gates a resource's private methods too, wherever other classes can reach them. */
  static boolean isResource(MethodBody body) {
    return body.method().isResource() || body.method().gateOfClass() != Gate.NONE;
  }

  private static boolean isCallback(MethodBody body) {
    return body.method().callbackLatency().isPresent();
  }

  /** Stands for all that a shared factory returns. No method ends with a real allocation. */
  static Origin productOf(MethodBody factory) {
    return new Origin.Allocation(factory, factory.instructions().getLast());
  }

  private void link(MethodBody body, AuditedCalls calls) {
    for (AbstractInsnNode instruction : body.instructions()) {
      Lambda lambda = Lambda.of(instruction);
      if (lambda != null) {
        (calls.isRunAtOnce(lambda) ? callees : keptLambdas)
            .putAll(body, calls.targets(lambda.call()));
      } else if (instruction instanceof MethodInsnNode call) {
        callees.putAll(body, calls.targets(call));
      }
    }
  }

  private Set<MethodBody> reach(Iterable<MethodBody> roots, Predicate<MethodBody> mayEnter) {
    return Sets.newHashSet(
        Traverser.<MethodBody>forGraph(body -> Sets.filter(callees.get(body), mayEnter::test))
            .breadthFirst(select(roots, mayEnter)));
  }

  private static List<MethodBody> select(Iterable<MethodBody> bodies, Predicate<MethodBody> test) {
    return Streams.stream(bodies).filter(test).toList();
  }

  private static boolean isInitializer(MethodBody body) {
    return body.method().name().equals("<clinit>");
  }

  /** Returns whether code outside the audit, serialisation included, can call a method. */
  private static boolean isOpen(MethodBody body) {
    return !body.method().is(Opcodes.ACC_PRIVATE)
        || body.method().name().matches("(read|write)(Object|Resolve|Replace)");
  }

  private static boolean isMain(MethodBody body) {
    return body.method().name().equals("main");
  }
}
