package dev.corelocal.processor.internal.weave;

import dev.corelocal.processor.internal.bytecode.Emit;
import dev.corelocal.processor.internal.bytecode.Instructions;
import dev.corelocal.processor.internal.model.Field;
import dev.corelocal.processor.internal.model.Program;
import dev.corelocal.runtime.Hooks;
import dev.corelocal.runtime.ownership.Owners;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Has each write to an instance field that is the clock advance the writing core's time. */
final class InstanceClocks {
  private InstanceClocks() {}

  /** Rewrites a method, and returns whether anything changed. */
  static boolean rewrite(Program program, MethodNode method) {
    int value = method.maxLocals;
    for (FieldInsnNode write : Instructions.in(method, FieldInsnNode.class)) {
      Field field = write.getOpcode() == Opcodes.PUTFIELD ? program.field(write) : null;
      if (field != null && field.isClock()) {
        method.maxLocals = value + 2;
        rewrite(method, write, field, value);
      }
    }
    return method.maxLocals != value;
  }

  private static void rewrite(MethodNode method, FieldInsnNode write, Field clock, int value) {
    Type type = Type.getType(write.desc);
    InsnList before = Emit.list(new VarInsnNode(type.getOpcode(Opcodes.ISTORE), value));
    // A constructor's object may not be initialised yet, and no other core has it.
    if (!method.name.equals("<init>")) {
      before.add(new InsnNode(Opcodes.DUP));
      before.add(new LdcInsnNode(clock.toString()));
      before.add(
          Emit.callStatic(Owners.class, "useClockOf", "(Ljava/lang/Object;Ljava/lang/String;)V"));
    }
    before.add(new VarInsnNode(type.getOpcode(Opcodes.ILOAD), value));
    method.instructions.insertBefore(write, before);

    InsnList after = Emit.list(new VarInsnNode(type.getOpcode(Opcodes.ILOAD), value));
    if (type.equals(Type.INT_TYPE)) {
      after.add(new InsnNode(Opcodes.I2L));
    }
    after.add(Emit.callStatic(Hooks.class, "keepLastTick", "(J)J"));
    after.add(Emit.callStatic(Hooks.class, "advanceTo", "(J)V"));
    method.instructions.insert(write, after);
  }
}
