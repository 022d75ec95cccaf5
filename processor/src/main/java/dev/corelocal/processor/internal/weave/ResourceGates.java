package dev.corelocal.processor.internal.weave;

import dev.corelocal.processor.internal.bytecode.Emit;
import dev.corelocal.processor.internal.bytecode.Instructions;
import dev.corelocal.processor.internal.bytecode.MemberRef;
import dev.corelocal.processor.internal.model.ClassFile;
import dev.corelocal.processor.internal.model.Method;
import dev.corelocal.processor.internal.model.MethodDeclaration.Gate;
import dev.corelocal.processor.spi.report.Problem;
import dev.corelocal.processor.spi.report.Tag;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Puts the gate around the shared resources of one class. */
final class ResourceGates {
  private final ClassFile type;
  private final ClassNode node;

  /** The methods that lambdas and method references of the class run, by name and descriptor. */
  private final Set<String> referenced = new HashSet<>();

  ResourceGates(ClassFile type, ClassNode node) {
    this.type = type;
    this.node = node;
    for (MethodNode method : type.isResource() ? node.methods : List.<MethodNode>of()) {
      for (InvokeDynamicInsnNode dynamic : Instructions.in(method, InvokeDynamicInsnNode.class)) {
        for (Object argument : dynamic.bsmArgs) {
          if (argument instanceof Handle handle && handle.getOwner().equals(type.name())) {
            referenced.add(handle.getName() + handle.getDesc());
          }
        }
      }
    }
  }

  /** Gates the code of {@code source} if it is a resource, and returns whether it is. */
  boolean gate(Method source, MethodNode method) {
    Gate gate = gateOf(source);
    if ((method.access & Opcodes.ACC_SYNCHRONIZED) != 0
        && (gate != Gate.NONE || source.callbackLatency().isPresent())) {
      // A core that took the monitor and then waited at the gate would shut out the one it awaits.
      // One that only posts a callback must not wait for the monitor at all.
      MethodGuards.lockOwnMonitor(type.name(), method);
    }
    gate(gate, method, source.toString());
    return gate != Gate.NONE;
  }

  private Gate gateOf(Method source) {
    if (source.isFactory()) {
      return Gate.ALL;
    }
    boolean escapes =
        source.is(Opcodes.ACC_PRIVATE)
            && (type.hasNestmates() || referenced.contains(source.ref().signature()));
    Gate gate = source.gate();
    return gate == Gate.NONE && escapes ? source.gateOfClass() : gate;
  }

  private void gate(Gate gate, MethodNode method, String resource) {
    switch (gate) {
      case ALL -> MethodGuards.gate(method, resource);
      case SHARED_OBJECTS -> MethodGuards.gateSharedObjects(type, method, resource);
      case NONE -> {}
    }
  }

  /** Overrides the methods that a resource inherits from classes that are none, to gate them. */
  void gateInherited(List<Problem> problems) {
    ClassFile superclass = type.superclass();
    if (!type.isResource() || superclass == null || superclass.isResource()) {
      return;
    }
    Set<String> seen = new HashSet<>();
    for (ClassFile owner = type; owner != null; owner = owner.superclass()) {
      for (Method method : owner.methods()) {
        if (!seen.add(method.ref().signature()) || !needsOverride(method)) {
          continue;
        }
        if (method.is(Opcodes.ACC_FINAL)) {
          String message =
              Tag.RESOURCE.format(
                  "%s inherits the final method %s, which it cannot order. Remove final, or put @SharedResource on that method.",
                  type, method);
          problems.add(Problem.error(type.name(), "", message));
        } else {
          node.methods.add(override(method));
        }
      }
    }
  }

  private boolean needsOverride(Method method) {
    return method.isVirtual()
        && !method.isResource()
        && !method.is(Opcodes.ACC_ABSTRACT)
        && (method.is(Opcodes.ACC_PUBLIC | Opcodes.ACC_PROTECTED)
            || method.owner().packagePrefix().equals(type.packagePrefix()));
  }

  private MethodNode override(Method inherited) {
    MemberRef ref = inherited.ref();
    int access = inherited.code().access & (Opcodes.ACC_PUBLIC | Opcodes.ACC_PROTECTED);
    MethodNode method =
        new MethodNode(access | Opcodes.ACC_SYNTHETIC, ref.name(), ref.descriptor(), null, null);
    Emit.forward(
        method,
        new MethodInsnNode(Opcodes.INVOKESPECIAL, node.superName, method.name, method.desc));
    gate(type.gate(), method, type + "." + method.name);
    return method;
  }
}
