package dev.corelocal.processor.internal.process;

import dev.corelocal.processor.internal.bytecode.Emit;
import dev.corelocal.processor.internal.bytecode.Instructions;
import dev.corelocal.processor.internal.bytecode.Lambda;
import dev.corelocal.processor.internal.bytecode.MemberRef;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Turns a method reference such as {@code File::delete} into a lambda, whose call can be rewritten.
 */
final class MethodReferences {
  private MethodReferences() {}

  /** Rewrites the references to some methods, and returns the bodies that it added to the class. */
  static List<MethodNode> expand(ClassNode type, Predicate<MemberRef> isWanted) {
    List<MethodNode> bodies = new ArrayList<>();
    boolean isInterface = (type.access & Opcodes.ACC_INTERFACE) != 0;
    for (MethodNode method : type.methods) {
      for (InvokeDynamicInsnNode creation : Instructions.in(method, InvokeDynamicInsnNode.class)) {
        Lambda lambda = Lambda.of(creation);
        if (lambda != null && !lambda.isSerializable() && isWanted.test(lambda.body())) {
          MethodNode body =
              bodyOf(lambda, "corelocal$call$" + (type.methods.size() + bodies.size()));
          lambda.replaceBody(
              new Handle(Opcodes.H_INVOKESTATIC, type.name, body.name, body.desc, isInterface));
          bodies.add(body);
        }
      }
    }
    type.methods.addAll(bodies);
    return bodies;
  }

  private static MethodNode bodyOf(Lambda lambda, String name) {
    MethodInsnNode call = lambda.call();
    boolean constructs = call.name.equals("<init>");
    Type owner = Type.getObjectType(call.owner);
    List<Type> parameters = new ArrayList<>(List.of(Type.getArgumentTypes(call.desc)));
    if (Instructions.isVirtual(call)) {
      // A captured receiver has to be declared with the very type that it is captured as.
      parameters.add(
          0, lambda.capturedCount() > 0 ? Type.getArgumentTypes(lambda.creation().desc)[0] : owner);
    }
    Type result = constructs ? owner : Type.getReturnType(call.desc);
    MethodNode body =
        new MethodNode(
            Emit.HIDDEN_STATIC,
            name,
            Type.getMethodDescriptor(result, parameters.toArray(Type[]::new)),
            null,
            null);
    if (constructs) {
      body.visitTypeInsn(Opcodes.NEW, call.owner);
      body.visitInsn(Opcodes.DUP);
    }
    Emit.forward(body, call);
    return body;
  }
}
