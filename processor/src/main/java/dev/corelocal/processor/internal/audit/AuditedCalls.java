package dev.corelocal.processor.internal.audit;

import dev.corelocal.processor.internal.audit.CrossReferences.Site;
import dev.corelocal.processor.internal.bytecode.CallSignature;
import dev.corelocal.processor.internal.bytecode.Instructions;
import dev.corelocal.processor.internal.bytecode.Lambda;
import dev.corelocal.processor.internal.jdk.JdkMethods;
import dev.corelocal.processor.internal.model.CallResolver;
import dev.corelocal.processor.internal.model.Field;
import dev.corelocal.processor.internal.model.Method;
import dev.corelocal.processor.internal.model.MethodBody;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.TypeInsnNode;

/**
 * The audited code that each call can run, by class hierarchy analysis. Like calls share a list.
 */
final class AuditedCalls {
  private final AuditedClasses classes;
  private final CallResolver resolver;
  private final Set<AbstractInsnNode> runAtOnce = new HashSet<>();
  private final Map<String, Map<Integer, List<MethodBody>>> lambdas = new HashMap<>();
  private final Map<CallSignature, List<MethodBody>> targets = new HashMap<>();
  private final Map<MethodInsnNode, List<MethodBody>> targetsBySite = new HashMap<>();
  private final Map<MethodInsnNode, Boolean> libraryCalls = new HashMap<>();

  AuditedCalls(AuditedClasses classes) {
    this.classes = classes;
    resolver = new CallResolver(classes.program);
    classes.files.forEach(resolver::addReceiver);
    classes.bodies.forEach(this::findLambdas);
  }

  private void findLambdas(MethodBody body) {
    for (MethodInsnNode call : body.calls()) {
      if (JdkMethods.RUNS_LAMBDAS_AT_ONCE.includes(call)) {
        for (int i = 0; i < Instructions.operandCount(call); i++) {
          runAtOnce.addAll(body.operand(call, i));
        }
      }
    }
    body.lambdas().stream().filter(lambda -> !isRunAtOnce(lambda)).forEach(resolver::addReceiver);
  }

  /** Returns whether a lambda goes to the likes of {@code forEach}, and is not kept for later. */
  boolean isRunAtOnce(Lambda lambda) {
    return runAtOnce.contains(lambda.creation());
  }

  /** Returns the code of the kept lambdas that a call can run, by {@link Lambda#boundCount}. */
  Map<Integer, List<MethodBody>> lambdas(MethodInsnNode call) {
    List<Lambda> found = resolver.lambdas(call);
    return found.isEmpty()
        ? Map.of()
        : lambdas.computeIfAbsent(call.owner + "." + call.name, key -> byBoundCount(found));
  }

  private Map<Integer, List<MethodBody>> byBoundCount(List<Lambda> found) {
    Map<Integer, List<MethodBody>> bodies = new TreeMap<>();
    for (Lambda lambda : found) {
      bodies
          .computeIfAbsent(lambda.boundCount(), key -> new ArrayList<>())
          .addAll(targets(lambda.call()));
    }
    return bodies;
  }

  /** Returns whether a call names a method of the JDK, or of a library that is not audited. */
  boolean isLibrary(MethodInsnNode call) {
    return libraryCalls.computeIfAbsent(
        call,
        key ->
            classes
                .program
                .supertypes(call.owner)
                .allMatch(type -> type.method(call.name, call.desc) == null));
  }

  /** As {@link #targets(MethodInsnNode)}, but fewer if the receiver's class is known. */
  List<MethodBody> targets(MethodBody caller, MethodInsnNode call) {
    List<MethodBody> all = targets(call);
    if (all.size() < 2 || !caller.calls().contains(call)) {
      return all;
    }
    return targetsBySite.computeIfAbsent(
        call,
        key ->
            onlyClassOf(caller.operand(call, 0))
                .map(
                    type ->
                        targets(
                            new MethodInsnNode(Opcodes.INVOKESPECIAL, type, call.name, call.desc)))
                .orElse(all));
  }

  /** Returns the class of an object in a field that one statement assigns, with a new one. */
  private Optional<String> onlyClassOf(List<AbstractInsnNode> producers) {
    Field field =
        producers.size() == 1 && producers.get(0) instanceof FieldInsnNode read
            ? classes.program.field(read)
            : null;
    if (field == null) {
      return Optional.empty();
    }
    List<AbstractInsnNode> values =
        classes.references.writesOf(field).stream()
            .flatMap(write -> write.producers(0).stream())
            .map(Site::instruction)
            .toList();
    return values.size() == 1 && values.get(0).getOpcode() == Opcodes.NEW
        ? Optional.of(((TypeInsnNode) values.get(0)).desc)
        : Optional.empty();
  }

  /** Returns the audited methods that a call can run directly. */
  List<MethodBody> targets(MethodInsnNode call) {
    return targets.computeIfAbsent(
        CallSignature.of(call),
        key ->
            resolver.targets(key.method(), classes.program.isDispatched(call)).stream()
                .map(Method::body)
                .filter(classes.bodies::contains)
                .toList());
  }
}
