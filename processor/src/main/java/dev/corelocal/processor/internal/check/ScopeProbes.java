package dev.corelocal.processor.internal.check;

import dev.corelocal.processor.internal.bytecode.Frames;
import dev.corelocal.processor.internal.bytecode.Instructions;
import dev.corelocal.processor.internal.bytecode.TryFinally;
import dev.corelocal.processor.internal.check.ProbedThread.Scope;
import dev.corelocal.runtime.Initializer;
import dev.corelocal.runtime.ownership.SharedFactory;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * Puts in one method the probes that tell whose code is running: around its body, and at the calls
 * of the runtime that its marks have become.
 */
record ScopeProbes(ClassNode type, MethodNode method, ProbedMethod probed) {
  /** Probes a call of the runtime, if it is one that matters. */
  void probe(MethodInsnNode call) {
    Type[] operands = Type.getArgumentTypes(call.desc);
    switch (call.owner.substring(call.owner.lastIndexOf('/') + 1) + "." + call.name) {
      case "Hooks.enterShared" -> {
        code().save(operands).restore(operands).insertBefore(call);
        code().push(1).load(operands, 0).push(newSite()).call("enterResource").insertAfter(call);
      }
      case "Hooks.enterSharedIf" -> {
        code().save(operands).restore(operands).insertBefore(call);
        ProbeCode entry = code().load(operands, 0).load(operands, 1);
        entry.push(newSite()).call("enterResource").insertAfter(call);
      }
      case "Hooks.leaveShared" -> code().push(1).call("leave").insertBefore(call);
      case "Hooks.leaveSharedIf" ->
          code()
              .save(operands)
              .load(operands, 0)
              .call("leave")
              .restore(operands)
              .insertBefore(call);
      case "SharedFactory.finish" ->
          withRoot("factoryResult", Subject.Kind.FACTORY, factoryName(), 0).insertAfter(call);
      case "Owners.post" ->
          withRoot("post", Subject.Kind.CALLBACK, probed.name(), 1).insertBefore(call);
      default -> {}
    }
  }

  /** Returns a probe of the value on the stack, which this method brings within others' reach. */
  private ProbeCode withRoot(String probe, Subject.Kind kind, String name, int steps) {
    ProbeSite site = newSite();
    site.root = new Root(Subject.of(probed.findings(), kind, name), steps);
    return code().add(Opcodes.DUP).push(site).call(probe);
  }

  /** The weaver may have made this method for a marked constructor or field, which it names. */
  private String factoryName() {
    for (MethodInsnNode call : Instructions.in(method, MethodInsnNode.class)) {
      if (call.owner.equals(Type.getInternalName(SharedFactory.class))
          && call.name.equals("begin")) {
        for (AbstractInsnNode node = call; node != null; node = node.getPrevious()) {
          if (node instanceof LdcInsnNode constant && constant.cst instanceof String signature) {
            return signature.substring(0, signature.indexOf('('));
          }
        }
      }
    }
    return probed.name();
  }

  /** Wraps an initialiser. Comes after all other probes. */
  void wrapInitializer() {
    if (method.name.equals("<clinit>") || method.name.equals(Initializer.FIRST_CORE)) {
      wrapIn(Scope.SHARED_INITIALIZER);
    } else if (method.name.equals(Initializer.EACH_CORE)) {
      boolean isGated =
          type.methods.stream().anyMatch(other -> other.name.equals(Initializer.FIRST_CORE));
      wrapIn(isGated ? Scope.GATED_INITIALIZER : Scope.OWN_INITIALIZER);
    }
  }

  private void wrapIn(Scope scope) {
    TryFinally.wrap(
        method,
        null,
        code().push(scope.name()).call("enterInitializer").build(),
        () -> code().push(1).call("leave").build());
  }

  /** Whether another core could call the method on one of this core's objects. */
  boolean hasReceiver() {
    boolean isSources =
        (method.access & Opcodes.ACC_SYNTHETIC) == 0 || method.name.startsWith("lambda$");
    return isSources
        && (method.access & (Opcodes.ACC_STATIC | Opcodes.ACC_ABSTRACT | Opcodes.ACC_NATIVE)) == 0
        && !method.name.equals("<init>");
  }

  /** Wraps such a method. Comes after all other probes, which must have left a variable free. */
  void wrapInstanceMethod(int variable) {
    ProbeSite site = newSite();
    site.isLive = ProbeSite.fieldsOf(type.name.replace('/', '.'));
    InsnList enter = code().loadThis().push(site).call("enterMethod").build();
    enter.add(new VarInsnNode(Opcodes.ISTORE, variable));
    TryFinally.wrap(
        method,
        null,
        enter,
        () -> {
          InsnList leave = code().call("leaveMethod").build();
          leave.insert(new VarInsnNode(Opcodes.ILOAD, variable));
          return leave;
        });
    Frames.append(method, variable, Opcodes.INTEGER);
  }

  private ProbeSite newSite() {
    return ProbeSite.add(probed, probed.name(), /* writes= */ false);
  }

  private ProbeCode code() {
    return new ProbeCode(method);
  }
}
