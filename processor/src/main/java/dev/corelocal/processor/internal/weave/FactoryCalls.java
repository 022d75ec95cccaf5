package dev.corelocal.processor.internal.weave;

import dev.corelocal.processor.internal.bytecode.Boxing;
import dev.corelocal.processor.internal.bytecode.Emit;
import dev.corelocal.processor.internal.bytecode.Frames;
import dev.corelocal.processor.internal.bytecode.TryFinally;
import dev.corelocal.processor.internal.model.ClassFile;
import dev.corelocal.processor.internal.model.ClassMember;
import dev.corelocal.processor.internal.model.Method;
import dev.corelocal.runtime.ownership.SharedFactory;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Gives a shared factory the shape that {@link SharedFactory} describes. */
final class FactoryCalls {
  private static final String OBJECT = "Ljava/lang/Object;";
  private static final Type CALL = Type.getType(SharedFactory.class);

  private final MethodNode method;
  private final Type result;
  private final int variable;

  private FactoryCalls(MethodNode method) {
    this.method = method;
    result = Type.getReturnType(method.desc);
    variable = method.maxLocals++;
  }

  /**
   * Rewrites a factory of a class.
   *
   * @param marked has the mark, and so decides which calls count together
   * @param registers whether every core has to run the body
   */
  static void wrap(ClassFile type, MethodNode method, ClassMember marked, boolean registers) {
    String signature = marked instanceof Method ? marked.descriptor() : "()";
    new FactoryCalls(method).wrap(type, marked + signature, registers);
  }

  private void wrap(ClassFile type, String name, boolean registers) {
    Emit.beforeReturns(method, () -> finish(Boxing.box(result)));
    InsnList skip = finish(Emit.list(new InsnNode(Opcodes.ACONST_NULL)));
    skip.add(new InsnNode(result.getOpcode(Opcodes.IRETURN)));
    Emit.earlyExit(type.name(), method, call("skipsBody", "()Z"), skip);

    InsnList begin = Emit.list(new LdcInsnNode(name));
    begin.add(
        registers ? Boxing.operandArray(method) : Emit.list(new InsnNode(Opcodes.ACONST_NULL)));
    begin.add(
        Emit.callStatic(
            SharedFactory.class, "begin", "(Ljava/lang/String;[" + OBJECT + ")" + CALL));
    begin.add(new VarInsnNode(Opcodes.ASTORE, variable));
    TryFinally.wrap(method, null, begin, () -> call("end", "()V"));
    Frames.append(method, variable, CALL.getInternalName());
  }

  /** Extends code that leaves a boxed result, to leave the one that the caller is to get. */
  private InsnList finish(InsnList code) {
    code.add(new VarInsnNode(Opcodes.ALOAD, variable));
    code.add(new InsnNode(Opcodes.SWAP));
    code.add(Emit.callVirtual(SharedFactory.class, "finish", "(" + OBJECT + ")" + OBJECT));
    code.add(Boxing.unbox(result));
    return code;
  }

  private InsnList call(String name, String descriptor) {
    return Emit.list(
        new VarInsnNode(Opcodes.ALOAD, variable),
        Emit.callVirtual(SharedFactory.class, name, descriptor));
  }
}
