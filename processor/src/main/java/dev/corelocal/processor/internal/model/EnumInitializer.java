package dev.corelocal.processor.internal.model;

import dev.corelocal.processor.internal.bytecode.Instructions;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.InstructionAdapter;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Parts the making of an enum's constants from their construction, so that the first can run once
 * and the second on each core. {@code MUL = new Op("MUL", 1, latency)} becomes two statements:
 *
 * <pre>{@code
 * MUL = new Op("MUL", 1, fixed fields..., null);   // at the very start
 * new Op("MUL", 1, latency);                       // in its old place
 * }</pre>
 */
final class EnumInitializer {
  private EnumInitializer() {}

  static void rewrite(EnumState state, List<EnumConstant> constants, MethodNode initializer) {
    for (FieldInsnNode store : Instructions.in(initializer, FieldInsnNode.class)) {
      if (Instructions.isWrite(store) && constants.stream().anyMatch(one -> assigns(store, one))) {
        initializer.instructions.set(store, new InsnNode(Opcodes.POP));
      }
    }
    MethodNode start = new MethodNode();
    for (int ordinal = 0; ordinal < constants.size(); ordinal++) {
      make(state, constants.get(ordinal), ordinal, new InstructionAdapter(start));
    }
    initializer.instructions.insert(start.instructions);
    int operands = Type.getArgumentsAndReturnSizes(state.bareConstructor()) >> 2;
    initializer.maxStack = Math.max(initializer.maxStack, operands + 1);
  }

  private static boolean assigns(FieldInsnNode store, EnumConstant constant) {
    return store.owner.equals(constant.field.owner().name())
        && store.name.equals(constant.field.name());
  }

  private static void make(
      EnumState state, EnumConstant constant, int ordinal, InstructionAdapter code) {
    code.anew(Type.getObjectType(constant.className()));
    code.dup();
    AbstractInsnNode name = constant.name();
    if (name == null) {
      code.aconst(constant.field.name());
    } else {
      name.accept(code);
    }
    code.iconst(ordinal);
    for (Field field : state.fixedFields()) {
      AbstractInsnNode literal = constant.literal(field);
      if (literal == null) {
        code.visitInsn(defaultOf(field));
      } else {
        literal.clone(Map.of()).accept(code);
      }
    }
    code.aconst(null);
    code.invokespecial(constant.className(), "<init>", state.bareConstructor(), false);
    code.putstatic(
        constant.field.owner().name(), constant.field.name(), constant.field.descriptor());
  }

  private static int defaultOf(Field field) {
    return switch (field.descriptor().charAt(0)) {
      case 'J' -> Opcodes.LCONST_0;
      case 'F' -> Opcodes.FCONST_0;
      case 'D' -> Opcodes.DCONST_0;
      case 'L', '[' -> Opcodes.ACONST_NULL;
      default -> Opcodes.ICONST_0;
    };
  }
}
