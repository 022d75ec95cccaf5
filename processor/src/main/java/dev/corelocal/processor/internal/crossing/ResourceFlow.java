package dev.corelocal.processor.internal.crossing;

import dev.corelocal.processor.internal.bytecode.Instructions;
import dev.corelocal.processor.internal.bytecode.Lambda;
import dev.corelocal.processor.internal.bytecode.MemberRef;
import dev.corelocal.processor.internal.jdk.JdkMethods;
import dev.corelocal.processor.internal.model.CallResolver;
import dev.corelocal.processor.internal.model.ClassFile;
import dev.corelocal.processor.internal.model.Hierarchy;
import dev.corelocal.processor.internal.model.Method;
import dev.corelocal.processor.internal.model.Program;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/**
 * Follows the cores' objects through the code of a simulator's shared resources, to a fixed point.
 * It enters no library, and takes a library's method to return a part of its operands.
 */
final class ResourceFlow {
  private final Program program;
  private final Set<ClassFile> simulator;
  private final CallResolver resolver;
  private final KeptObjects kept;
  private final Map<Method, MethodFlow> flows = new LinkedHashMap<>();
  private boolean knowsLambdas;

  ResourceFlow(Program program, List<ClassFile> classes) {
    this.program = program;
    simulator = Set.copyOf(classes);
    resolver = new CallResolver(program);
    kept = new KeptObjects(new Hierarchy(program));
    for (ClassFile type : classes) {
      resolver.addReceiver(type);
      type.methods().stream().filter(ResourceFlow::isEntry).forEach(this::enter);
    }
    int known;
    do {
      known = size();
      List.copyOf(flows.values()).forEach(this::visit);
    } while (size() != known);
  }

  /** Returns the methods that may run inside a shared resource. */
  Collection<MethodFlow> methods() {
    return flows.values();
  }

  private static boolean isEntry(Method method) {
    return method.hasCode() && method.isResource();
  }

  private int size() {
    return kept.size() + flows.values().stream().mapToInt(MethodFlow::size).sum();
  }

  private MethodFlow flowOf(Method method) {
    return flows.computeIfAbsent(method, key -> new MethodFlow(program, kept, key));
  }

  private void enter(Method resource) {
    int receivers = resource.is(Opcodes.ACC_STATIC) ? 0 : 1;
    int count = receivers + Type.getArgumentCount(resource.descriptor());
    MethodFlow flow = flowOf(resource);
    for (int number = 0; number < count; number++) {
      flow.pass(number, Set.of(number < receivers ? Whose.CHIP : Whose.CALLER));
    }
  }

  private void visit(MethodFlow flow) {
    for (AbstractInsnNode instruction : flow.body.instructions()) {
      flow.follow(instruction, call -> followCall(flow, call));
    }
    flow.body.lambdas().forEach(lambda -> followLambda(flow, lambda));
  }

  /** Returns whose the call's result may be. */
  private Set<Whose> followCall(MethodFlow caller, MethodInsnNode call) {
    int count = Instructions.operandCount(call);
    boolean isOnAnyCore =
        call.getOpcode() != Opcodes.INVOKESTATIC
            && caller.operand(call, 0).contains(Whose.ANY_CORE);
    Set<Whose> result = EnumSet.noneOf(Whose.class);
    for (Method target : targetsOf(call)) {
      MethodFlow callee = run(target, isOnAnyCore ? target : caller.runsFor);
      for (int number = 0; number < count; number++) {
        callee.pass(number, caller.operand(call, number));
      }
      result.addAll(callee.returned());
    }
    if (isOnAnyCore && call.getOpcode() == Opcodes.INVOKEINTERFACE) {
      lambdasOf(call).forEach(this::runOfAnyCore);
    }
    Method named = program.method(call);
    if (count > 0 && (named == null || !simulator.contains(named.owner()))) {
      result.addAll(caller.operand(call, 0));
      for (int number = 1; number < count && JdkMethods.KEEPS_ARGUMENTS.includes(call); number++) {
        caller.keepElement(caller.operand(call, 0), call, count - 1 - number);
      }
    }
    return result;
  }

  /** A lambda that a resource writes is mostly run at once, on the elements of a collection. */
  private void followLambda(MethodFlow creator, Lambda lambda) {
    MethodInsnNode call = lambda.call();
    int captured = lambda.capturedCount();
    int receivers = call.getOpcode() == Opcodes.INVOKESTATIC ? 0 : 1;
    Type[] parameters = Type.getArgumentTypes(call.desc);
    for (Method target : call.name.equals("<init>") ? List.<Method>of() : targetsOf(call)) {
      for (int number = 0; number < receivers + parameters.length; number++) {
        Type type =
            number < receivers ? Type.getObjectType(call.owner) : parameters[number - receivers];
        Set<Whose> whose =
            number < captured
                ? creator.onStack(lambda.creation(), captured - 1 - number)
                : creator.elementOf(Set.of(Whose.CHIP), type);
        boolean isOnAnyCore = number < receivers && whose.contains(Whose.ANY_CORE);
        run(target, isOnAnyCore ? target : creator.runsFor).pass(number, whose);
      }
    }
  }

  /** What such a lambda has captured is its core's too. */
  private void runOfAnyCore(Lambda lambda) {
    for (Method target : targetsOf(lambda.call())) {
      MethodFlow body = run(target, target);
      for (int number = 0; number < lambda.capturedCount(); number++) {
        body.pass(number, Set.of(Whose.ANY_CORE));
      }
    }
  }

  private MethodFlow run(Method method, @Nullable Method runsFor) {
    MethodFlow flow = flowOf(method);
    if (flow.runsFor == null) {
      flow.runsFor = runsFor;
    }
    return flow;
  }

  private List<Method> targetsOf(MethodInsnNode call) {
    return resolver.targets(MemberRef.of(call), program.isDispatched(call)).stream()
        .filter(target -> simulator.contains(target.owner()))
        .toList();
  }

  /** Finding them takes all the simulator's code, which few resources give cause for. */
  private List<Lambda> lambdasOf(MethodInsnNode call) {
    if (!knowsLambdas) {
      knowsLambdas = true;
      simulator.stream()
          .sorted(Comparator.comparing(ClassFile::name))
          .flatMap(type -> type.scanBodies().stream())
          .forEach(body -> body.lambdas().forEach(resolver::addReceiver));
    }
    return resolver.lambdas(call);
  }
}
