package dev.corelocal.processor.internal.weave;

import dev.corelocal.processor.internal.bytecode.Emit;
import dev.corelocal.processor.internal.bytecode.Instructions;
import dev.corelocal.processor.internal.model.Field;
import dev.corelocal.processor.internal.model.HolderCode;
import dev.corelocal.processor.internal.model.HolderLayout;
import dev.corelocal.processor.internal.model.Program;
import dev.corelocal.runtime.Holder;
import dev.corelocal.runtime.Hooks;
import dev.corelocal.runtime.Slot;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TypeInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Turns the uses of enum constants' core-local fields into uses of the constants' holders. */
final class EnumFields {
  private static final String HOLDER_OF =
      Type.getMethodDescriptor(
          Type.getType(Holder.class),
          Type.getType(Enum.class),
          Type.getType(Holder.class),
          Type.getType(Slot.class));

  private EnumFields() {}

  /** Rewrites a method, and returns whether anything changed. */
  static boolean rewrite(Program program, MethodNode method) {
    boolean changed = false;
    int value = method.maxLocals;
    for (FieldInsnNode access : Instructions.in(method, FieldInsnNode.class)) {
      Field field = program.field(access);
      if (field != null && !field.is(Opcodes.ACC_STATIC) && field.isCoreLocal()) {
        InsnList code = constantToHolder(field);
        if (Instructions.isWrite(access)) {
          method.maxLocals = value + 2;
          write(field, value, code);
        } else {
          code.add(HolderCode.access(Opcodes.GETFIELD, field));
        }
        Emit.replace(method, access, code);
        changed = true;
      }
    }
    return changed;
  }

  private static InsnList constantToHolder(Field field) {
    return Emit.list(
        HolderCode.get(field.owner()),
        HolderCode.slot(field.owner()),
        Emit.callStatic(Slot.class, "holderOf", HOLDER_OF),
        new TypeInsnNode(Opcodes.CHECKCAST, HolderLayout.nameFor(field.owner().name())));
  }

  private static void write(Field field, int value, InsnList code) {
    Type type = Type.getType(field.descriptor());
    code.insert(new VarInsnNode(type.getOpcode(Opcodes.ISTORE), value));
    code.add(new VarInsnNode(type.getOpcode(Opcodes.ILOAD), value));
    code.add(HolderCode.access(Opcodes.PUTFIELD, field));
    if (field.isClock()) {
      code.add(new VarInsnNode(type.getOpcode(Opcodes.ILOAD), value));
      if (type.equals(Type.INT_TYPE)) {
        code.add(new InsnNode(Opcodes.I2L));
      }
      code.add(Emit.callStatic(Hooks.class, "advanceTo", "(J)V"));
    }
  }
}
