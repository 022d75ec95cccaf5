package dev.corelocal.processor.internal.bytecode;

import java.lang.invoke.MethodHandles;
import java.util.function.Supplier;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.AnalyzerAdapter;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Builds and places instructions. */
public final class Emit {
  /** The access flags of a static method that the weaver adds. */
  public static final int HIDDEN_STATIC =
      Opcodes.ACC_PRIVATE | Opcodes.ACC_STATIC | Opcodes.ACC_SYNTHETIC;

  /** The descriptor of {@link MethodHandles.Lookup}. */
  public static final String LOOKUP = Type.getDescriptor(MethodHandles.Lookup.class);

  private Emit() {}

  /** Returns a call of a static method. */
  public static MethodInsnNode callStatic(Class<?> owner, String name, String descriptor) {
    return new MethodInsnNode(Opcodes.INVOKESTATIC, Type.getInternalName(owner), name, descriptor);
  }

  /** Returns a call of an instance method of a class. */
  public static MethodInsnNode callVirtual(Class<?> owner, String name, String descriptor) {
    return new MethodInsnNode(Opcodes.INVOKEVIRTUAL, Type.getInternalName(owner), name, descriptor);
  }

  /** Returns a call of {@link MethodHandles#lookup}. */
  public static MethodInsnNode lookup() {
    return callStatic(MethodHandles.class, "lookup", "()" + LOOKUP);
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

  /** Puts some code before an instruction, or after it if that is a {@code new}. */
  public static void insertAt(MethodNode method, AbstractInsnNode instruction, InsnList code) {
    if (instruction.getOpcode() == Opcodes.NEW) {
      // Frames name an uninitialised object by the label just before its instruction.
      method.instructions.insert(instruction, code);
    } else {
      method.instructions.insertBefore(instruction, code);
    }
  }

  /** Starts a method of a class with a test, and with code that leaves the method if it holds. */
  public static void earlyExit(String owner, MethodNode method, InsnList test, InsnList exit) {
    LabelNode body = new LabelNode();
    Object[] parameters =
        new AnalyzerAdapter(owner, method.access, method.name, method.desc, null)
            .locals.stream()
                // It lists the second halves of longs and doubles, which a frame leaves out.
                .filter(type -> !type.equals(Opcodes.TOP))
                .toArray();
    test.add(new JumpInsnNode(Opcodes.IFEQ, body));
    test.add(exit);
    test.add(body);
    test.add(new FrameNode(Opcodes.F_NEW, parameters.length, parameters, 0, new Object[0]));
    // The body may start with a frame too, and two cannot stand at one instruction.
    test.add(new InsnNode(Opcodes.NOP));
    method.instructions.insert(test);
  }

  /** Puts some code before each instruction that returns. */
  public static void beforeReturns(MethodNode method, Supplier<InsnList> code) {
    for (AbstractInsnNode instruction : method.instructions.toArray()) {
      if (Instructions.isReturn(instruction)) {
        method.instructions.insertBefore(instruction, code.get());
      }
    }
  }

  /**
   * Ends a method by passing its receiver and its parameters to a call, and returning the result.
   */
  public static void forward(MethodNode method, MethodInsnNode call) {
    if ((method.access & Opcodes.ACC_STATIC) == 0) {
      method.visitVarInsn(Opcodes.ALOAD, method.maxLocals++);
    }
    for (Type parameter : Type.getArgumentTypes(method.desc)) {
      method.visitVarInsn(parameter.getOpcode(Opcodes.ILOAD), method.maxLocals);
      method.maxLocals += parameter.getSize();
    }
    call.accept(method);
    method.visitInsn(Type.getReturnType(method.desc).getOpcode(Opcodes.IRETURN));
  }

  /** Returns a class's {@code <clinit>}, which it adds if there is none. */
  public static MethodNode staticInitializer(ClassNode node) {
    return node.methods.stream()
        .filter(method -> method.name.equals("<clinit>"))
        .findFirst()
        .orElseGet(() -> addEmptyMethod(node, Opcodes.ACC_STATIC, "<clinit>"));
  }

  /** Adds a method that takes nothing and only returns. */
  public static MethodNode addEmptyMethod(ClassNode node, int access, String name) {
    MethodNode method = new MethodNode(access, name, "()V", null, null);
    method.visitInsn(Opcodes.RETURN);
    node.methods.add(method);
    return method;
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
