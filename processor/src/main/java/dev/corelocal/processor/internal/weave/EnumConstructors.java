package dev.corelocal.processor.internal.weave;

import dev.corelocal.processor.internal.bytecode.Emit;
import dev.corelocal.processor.internal.bytecode.Instructions;
import dev.corelocal.processor.internal.model.ClassFile;
import dev.corelocal.processor.internal.model.Field;
import dev.corelocal.processor.internal.model.Program;
import dev.corelocal.processor.spi.report.Problem;
import dev.corelocal.processor.spi.report.Tag;
import dev.corelocal.runtime.process.EnumConstants;
import java.util.List;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TypeInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * Gives an enum with core-local state, or the body of one of its constants, the constructors that
 * {@link EnumConstants} describes.
 */
record EnumConstructors(Program program, ClassFile type, List<Problem> problems) {
  private static final String ENUM = "Ljava/lang/Enum;";

  /** Has the declared constructors work on the constant itself, and adds the bare one. */
  void rewrite(ClassNode node) {
    type.fields().stream().filter(Field::isCoreLocal).forEach(this::check);
    for (MethodNode method : node.methods) {
      MethodInsnNode chained =
          method.name.equals("<init>") ? MethodGuards.chainedConstructor(method) : null;
      if (chained != null) {
        rewriteDeclared(method, chained);
      }
    }
    node.methods.add(bareConstructor(node.superName));
  }

  private void check(Field field) {
    if (field.is(Opcodes.ACC_STATIC)) {
      return;
    }
    if (field.isMarkedShared()) {
      error(
          field,
          "is @Shared, but each core runs the constructor that sets it, since the enum has"
              + " core-local state. Give it a literal or no initial value in the enum itself, or"
              + " keep it in a @Shared static EnumMap.");
    } else if (field.isCounter()) {
      error(
          field,
          "is a @Counter, and plugins cannot read a core's copy of an enum's field. Count in a"
              + " @Counter static EnumMap.");
    }
  }

  private void rewriteDeclared(MethodNode constructor, MethodInsnNode chained) {
    for (FieldInsnNode store : Instructions.in(constructor, FieldInsnNode.class)) {
      Field field = store.getOpcode() == Opcodes.PUTFIELD ? program.field(store) : null;
      if (field == null || field.owner() != type) {
        continue;
      }
      if (!field.isCoreLocal()) {
        // The bare constructor has set it.
        int pop = Type.getType(store.desc).getSize() == 2 ? Opcodes.POP2 : Opcodes.POP;
        Emit.replace(constructor, store, Emit.list(new InsnNode(pop), new InsnNode(Opcodes.POP)));
      } else if (constructor.instructions.indexOf(store)
          < constructor.instructions.indexOf(chained)) {
        error(field, "is core-local, and is assigned before this(...). Assign it after that call.");
      }
    }
    constructor.instructions.insert(
        chained,
        Emit.list(
            new VarInsnNode(Opcodes.ALOAD, 0),
            Emit.callStatic(EnumConstants.class, "constantOf", "(" + ENUM + ")" + ENUM),
            new TypeInsnNode(Opcodes.CHECKCAST, type.name()),
            new VarInsnNode(Opcodes.ASTORE, 0)));
  }

  private MethodNode bareConstructor(String superclass) {
    String descriptor = type.enumState().bareConstructor();
    MethodNode code = new MethodNode(Opcodes.ACC_SYNTHETIC, "<init>", descriptor, null, null);
    if (type.superclass() != null) {
      Emit.forward(
          code, new MethodInsnNode(Opcodes.INVOKESPECIAL, superclass, "<init>", descriptor));
      return code;
    }
    code.visitVarInsn(Opcodes.ALOAD, 0);
    code.visitVarInsn(Opcodes.ALOAD, 1);
    code.visitVarInsn(Opcodes.ILOAD, 2);
    code.visitMethodInsn(
        Opcodes.INVOKESPECIAL, superclass, "<init>", "(Ljava/lang/String;I)V", false);
    int variable = 3;
    for (Field field : type.enumState().fixedFields()) {
      Type fieldType = Type.getType(field.descriptor());
      code.visitVarInsn(Opcodes.ALOAD, 0);
      code.visitVarInsn(fieldType.getOpcode(Opcodes.ILOAD), variable);
      code.visitFieldInsn(Opcodes.PUTFIELD, type.name(), field.name(), field.descriptor());
      variable += fieldType.getSize();
    }
    code.visitVarInsn(Opcodes.ALOAD, 0);
    Emit.callStatic(EnumConstants.class, "register", "(" + ENUM + ")V").accept(code);
    code.visitInsn(Opcodes.RETURN);
    return code;
  }

  private void error(Field field, String text) {
    problems.add(
        Problem.error(type.name(), field.name(), Tag.ENUM_CONSTANT.format("%s %s", field, text)));
  }
}
