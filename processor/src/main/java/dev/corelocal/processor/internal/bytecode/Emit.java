package dev.corelocal.processor.internal.bytecode;

import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Builds and places instructions. */
public final class Emit {
  /** The access flags of a static method that the weaver adds. */
  public static final int HIDDEN_STATIC =
      Opcodes.ACC_PRIVATE | Opcodes.ACC_STATIC | Opcodes.ACC_SYNTHETIC;

  private Emit() {}

  /** Returns a call of a static method. */
  public static MethodInsnNode callStatic(Class<?> owner, String name, String descriptor) {
    return new MethodInsnNode(Opcodes.INVOKESTATIC, Type.getInternalName(owner), name, descriptor);
  }

  /** Returns a list of these instructions. */
  public static InsnList list(AbstractInsnNode... instructions) {
    InsnList code = new InsnList();
    for (AbstractInsnNode instruction : instructions) {
      code.add(instruction);
    }
    return code;
  }

  /** Puts some code in the place of an instruction. */
  public static void replace(MethodNode method, AbstractInsnNode instruction, InsnList code) {
    method.instructions.insertBefore(instruction, code);
    method.instructions.remove(instruction);
  }

  /**
   * Returns code that copies a call's receiver from under its arguments, runs {@code between}, and
   * puts the arguments back. It keeps them in the local variables from {@code firstFree} on.
   */
  public static InsnList withReceiver(MethodInsnNode call, int firstFree, InsnList between) {
    between.insert(new InsnNode(Opcodes.DUP));
    int variable = firstFree;
    for (Type argument : Type.getArgumentTypes(call.desc)) {
      between.insert(new VarInsnNode(argument.getOpcode(Opcodes.ISTORE), variable));
      between.add(new VarInsnNode(argument.getOpcode(Opcodes.ILOAD), variable));
      variable += argument.getSize();
    }
    return between;
  }
}
