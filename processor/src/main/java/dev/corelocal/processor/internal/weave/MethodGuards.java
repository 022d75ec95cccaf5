package dev.corelocal.processor.internal.weave;

import dev.corelocal.processor.internal.bytecode.Emit;
import dev.corelocal.processor.internal.bytecode.Frames;
import dev.corelocal.processor.internal.bytecode.TryFinally;
import dev.corelocal.processor.internal.model.ClassFile;
import dev.corelocal.runtime.Hooks;
import dev.corelocal.runtime.ownership.Owners;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Has a method's code run with a monitor held, or inside the gate. */
final class MethodGuards {
  private static final String OBJECT = "java/lang/Object";

  private MethodGuards() {}

  /** Holds a monitor throughout a method, in place of the one that it was declared to hold. */
  static void lock(MethodNode method, InsnList pushMonitor) {
    method.access &= ~Opcodes.ACC_SYNCHRONIZED;
    int variable = method.maxLocals++;
    pushMonitor.add(new InsnNode(Opcodes.DUP));
    pushMonitor.add(new VarInsnNode(Opcodes.ASTORE, variable));
    pushMonitor.add(new InsnNode(Opcodes.MONITORENTER));
    TryFinally.wrap(
        method,
        null,
        pushMonitor,
        () ->
            Emit.list(new VarInsnNode(Opcodes.ALOAD, variable), new InsnNode(Opcodes.MONITOREXIT)));
    Frames.append(method, variable, OBJECT);
  }

  /** Has a synchronized method of a class take its monitor in code, so that more can come first. */
  static void lockOwnMonitor(String className, MethodNode method) {
    lock(
        method,
        Emit.list(
            (method.access & Opcodes.ACC_STATIC) != 0
                ? new LdcInsnNode(Type.getObjectType(className))
                : new VarInsnNode(Opcodes.ALOAD, 0)));
  }

  /** Makes a method a shared resource. */
  static void gate(MethodNode method, String resource) {
    Supplier<InsnList> enter =
        () ->
            Emit.list(
                new LdcInsnNode(resource),
                Emit.callStatic(Hooks.class, "enterShared", "(Ljava/lang/String;)V"));
    Supplier<InsnList> leave = () -> Emit.list(Emit.callStatic(Hooks.class, "leaveShared", "()V"));
    MethodInsnNode chained = method.name.equals("<init>") ? chainedConstructor(method) : null;
    TryFinally.wrap(method, chained, enter.get(), leave);
    if (chained != null && !chained.owner.equals(OBJECT)) {
      // No handler may cover the call of the superclass's constructor. Waiting for the core's turn
      // beforehand orders it all the same, since the turn lasts until the core's clock moves.
      method.instructions.insert(leave.get());
      method.instructions.insert(enter.get());
    }
  }

  /** Makes an instance method a shared resource for the objects that belong to the whole chip. */
  static void gateSharedObjects(ClassFile type, MethodNode method, String resource) {
    int isOrdered = method.maxLocals++;
    InsnList enter = OwnerField.read(type);
    enter.add(
        Emit.list(
            new LdcInsnNode(resource),
            Emit.callStatic(Owners.class, "isChip", "(Ljava/lang/Object;Ljava/lang/String;)Z"),
            new InsnNode(Opcodes.DUP),
            new VarInsnNode(Opcodes.ISTORE, isOrdered),
            new LdcInsnNode(resource),
            Emit.callStatic(Hooks.class, "enterSharedIf", "(ZLjava/lang/String;)V")));
    TryFinally.wrap(
        method,
        null,
        enter,
        () ->
            Emit.list(
                new VarInsnNode(Opcodes.ILOAD, isOrdered),
                Emit.callStatic(Hooks.class, "leaveSharedIf", "(Z)V")));
    Frames.append(method, isOrdered, Opcodes.INTEGER);
  }

  /** Returns a constructor's call of {@code this(...)} or {@code super(...)}. */
  static @Nullable MethodInsnNode chainedConstructor(MethodNode constructor) {
    int underConstruction = 0;
    for (AbstractInsnNode instruction : constructor.instructions) {
      if (instruction.getOpcode() == Opcodes.NEW) {
        underConstruction++;
      } else if (instruction instanceof MethodInsnNode call
          && call.name.equals("<init>")
          && underConstruction-- == 0) {
        return call;
      }
    }
    return null;
  }
}
