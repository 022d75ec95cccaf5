package dev.corelocal.processor.internal.marking;

import dev.corelocal.processor.internal.model.ClassFile;
import dev.corelocal.processor.internal.model.Program;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Turns {@code Foo.class}, as compiled before Java 5, into a constant.
 *
 * <p>The old form calls {@code Class.forName} and caches the result in a static. Cores would share
 * that cache, and the weaver would not see a lock on the class for what it is.
 */
final class ClassLiterals {
  private ClassLiterals() {}

  static void rewrite(Program program, String className, MethodNode method) {
    for (AbstractInsnNode next = method.instructions.getFirst();
        next != null;
        next = next.getNext()) {
      List<AbstractInsnNode> idiom =
          isCache(next, Opcodes.GETSTATIC) ? branchesAt(next) : List.of();
      String name = nameLookedUp(idiom);
      if (name != null) {
        InsnList constant = constant(program, className, name);
        AbstractInsnNode last = constant.getLast();
        method.instructions.insertBefore(next, constant);
        method.tryCatchBlocks.removeIf(block -> idiom.contains(block.handler));
        idiom.stream().filter(part -> part.getOpcode() >= 0).forEach(method.instructions::remove);
        next = last;
      }
    }
  }

  private static boolean isCache(AbstractInsnNode instruction, int opcode) {
    return instruction instanceof FieldInsnNode field
        && field.getOpcode() == opcode
        && field.desc.equals("Ljava/lang/Class;")
        && (field.name.startsWith("class$") || field.name.startsWith("array$"));
  }

  /**
   * Returns the code up to where its branches meet again. Each compiler orders them its own way.
   */
  private static List<AbstractInsnNode> branchesAt(AbstractInsnNode start) {
    List<AbstractInsnNode> code = new ArrayList<>();
    Set<LabelNode> ahead = new HashSet<>();
    for (AbstractInsnNode next = start; next != null; next = next.getNext()) {
      if (next instanceof JumpInsnNode jump) {
        ahead.add(jump.label);
      } else if (next instanceof LabelNode label && ahead.remove(label) && ahead.isEmpty()) {
        return code;
      }
      code.add(next);
    }
    return List.of();
  }

  private static @Nullable String nameLookedUp(List<AbstractInsnNode> idiom) {
    List<Object> constants =
        idiom.stream()
            .filter(LdcInsnNode.class::isInstance)
            .map(constant -> ((LdcInsnNode) constant).cst)
            .toList();
    return constants.size() == 1
            && constants.get(0) instanceof String name
            && idiom.stream().anyMatch(part -> isCache(part, Opcodes.PUTSTATIC))
            && idiom.stream().noneMatch(ClassLiterals::takesComponentType)
        ? name
        : null;
  }

  private static boolean takesComponentType(AbstractInsnNode instruction) {
    return instruction instanceof MethodInsnNode call && call.name.equals("getComponentType");
  }

  /** Unlike a constant, the old form initialises the class, and programs relied on that. */
  private static InsnList constant(Program program, String user, String name) {
    String internalName = name.replace('.', '/');
    InsnList code = new InsnList();
    if (!internalName.equals(user) && hasInitializer(program.find(internalName))) {
      code.add(new LdcInsnNode(name));
      code.add(
          new MethodInsnNode(
              Opcodes.INVOKESTATIC,
              "java/lang/Class",
              "forName",
              "(Ljava/lang/String;)Ljava/lang/Class;"));
      code.add(new InsnNode(Opcodes.POP));
    }
    code.add(new LdcInsnNode(Type.getObjectType(internalName)));
    return code;
  }

  private static boolean hasInitializer(@Nullable ClassFile type) {
    return type != null && (type.staticInitializer() != null || hasInitializer(type.superclass()));
  }
}
