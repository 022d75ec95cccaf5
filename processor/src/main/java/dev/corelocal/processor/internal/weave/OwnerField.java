package dev.corelocal.processor.internal.weave;

import dev.corelocal.processor.internal.bytecode.Emit;
import dev.corelocal.processor.internal.model.ClassFile;
import dev.corelocal.processor.internal.model.Method;
import dev.corelocal.runtime.ownership.Owners;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/** The field in which an object keeps the core that built it. */
final class OwnerField {
  /** Being private and transient, it changes neither the serial form nor its version. */
  private static final int ACCESS =
      Opcodes.ACC_PRIVATE | Opcodes.ACC_FINAL | Opcodes.ACC_TRANSIENT | Opcodes.ACC_SYNTHETIC;

  private static final String DESCRIPTOR = "Ljava/lang/Object;";

  private OwnerField() {}

  /** Adds the field, and sets it before the superclass's constructor can hand the object out. */
  static void addTo(ClassFile type, ClassNode node) {
    node.visitField(ACCESS, Owners.FIELD, DESCRIPTOR, null, null);
    int leastLatency =
        type.methods().stream()
            .map(Method::callbackLatency)
            .flatMapToInt(latency -> latency.stream())
            .min()
            .orElse(Owners.NO_CALLBACKS);
    for (MethodNode method : node.methods) {
      if (method.name.equals("<init>")) {
        method.instructions.insert(
            Emit.list(
                new VarInsnNode(Opcodes.ALOAD, 0),
                new LdcInsnNode(leastLatency),
                Emit.callStatic(Owners.class, "ofNewObject", "(I)" + DESCRIPTOR),
                new FieldInsnNode(Opcodes.PUTFIELD, type.name(), Owners.FIELD, DESCRIPTOR)));
      }
    }
  }

  /** Pushes the owner of the method's receiver. */
  static InsnList read(ClassFile type) {
    return Emit.list(
        new VarInsnNode(Opcodes.ALOAD, 0),
        new FieldInsnNode(Opcodes.GETFIELD, type.name(), Owners.FIELD, DESCRIPTOR));
  }
}
