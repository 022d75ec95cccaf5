package dev.corelocal.processor.internal.process;

import dev.corelocal.processor.internal.bytecode.Emit;
import dev.corelocal.processor.internal.bytecode.Instructions;
import dev.corelocal.processor.internal.bytecode.MemberRef;
import dev.corelocal.processor.internal.jdk.JdkMethods;
import dev.corelocal.processor.internal.model.ClassFile;
import dev.corelocal.processor.internal.model.Field;
import dev.corelocal.processor.internal.model.Program;
import dev.corelocal.runtime.Hooks;
import dev.corelocal.runtime.ReflectedFields;
import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * Has reflection reach the calling core's copy of a field, and initialise a class for that core.
 */
public final class ReflectiveAccess {
  private static final String FIELD = "java/lang/reflect/Field";
  private static final String OBJECT = "Ljava/lang/Object;";
  private static final String CLASS = "Ljava/lang/Class;";
  private static final MemberRef FOR_NAME =
      new MemberRef("java/lang/Class", "forName", "(Ljava/lang/String;)" + CLASS);

  private ReflectiveAccess() {}

  /** Whether a class that calls this method has to be looked at. */
  public static boolean concerns(MemberRef method) {
    return JdkMethods.ACCESSES_FIELD.includes(method)
        || JdkMethods.MAKES_STATIC_VAR_HANDLE.includes(method)
        || method.equals(FOR_NAME);
  }

  /**
   * Returns the core-local fields that a method names when it makes a {@code VarHandle} for a
   * static.
   */
  public static List<Field> fieldsGivenHandles(Program program, MethodNode method) {
    List<Field> named = new ArrayList<>();
    boolean makesHandle = false;
    for (AbstractInsnNode instruction : method.instructions) {
      makesHandle |=
          instruction instanceof MethodInsnNode call
              && JdkMethods.MAKES_STATIC_VAR_HANDLE.includes(call);
      if (instruction instanceof LdcInsnNode first
          && first.cst instanceof Type literal
          && Instructions.next(first) instanceof LdcInsnNode second) {
        ClassFile owner = program.find(literal.getInternalName());
        for (Field field : owner == null ? List.<Field>of() : owner.fields()) {
          if (field.isCoreLocal() && field.name().equals(second.cst)) {
            named.add(field);
          }
        }
      }
    }
    return makesHandle ? named : List.of();
  }

  /** Rewrites a method, and returns whether anything changed. */
  public static boolean rewrite(MethodNode method) {
    int firstFree = method.maxLocals;
    boolean changed = false;
    for (MethodInsnNode call : Instructions.in(method, MethodInsnNode.class)) {
      if (JdkMethods.ACCESSES_FIELD.includes(call)) {
        redirect(method, call, firstFree);
        changed = true;
      } else if (MemberRef.of(call).equals(FOR_NAME)) {
        method.instructions.insert(
            call, Emit.callStatic(Hooks.class, "initialize", "(" + CLASS + ")" + CLASS));
        changed = true;
      }
    }
    return changed;
  }

  /** The call itself stays in the class, whose access rights it is checked against. */
  private static void redirect(MethodNode method, MethodInsnNode call, int firstFree) {
    int field = firstFree;
    int target = firstFree + 1;
    int value = firstFree + 2;
    method.maxLocals = value + 2;
    InsnList before =
        Emit.list(
            new VarInsnNode(Opcodes.ASTORE, target),
            new InsnNode(Opcodes.DUP),
            new VarInsnNode(Opcodes.ASTORE, field),
            Emit.callStatic(ReflectedFields.class, "field", "(L" + FIELD + ";)L" + FIELD + ";"),
            new VarInsnNode(Opcodes.ALOAD, field),
            new VarInsnNode(Opcodes.ALOAD, target),
            Emit.callStatic(
                ReflectedFields.class, "target", "(L" + FIELD + ";" + OBJECT + ")" + OBJECT));
    if (call.name.startsWith("set")) {
      Type type = Type.getArgumentTypes(call.desc)[1];
      before.insert(new VarInsnNode(type.getOpcode(Opcodes.ISTORE), value));
      before.add(new VarInsnNode(type.getOpcode(Opcodes.ILOAD), value));
      method.instructions.insert(
          call,
          Emit.list(
              new VarInsnNode(Opcodes.ALOAD, field),
              Emit.callStatic(ReflectedFields.class, "written", "(L" + FIELD + ";)V")));
    }
    method.instructions.insertBefore(call, before);
  }
}
