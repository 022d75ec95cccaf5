package dev.corelocal.processor.internal.bytecode;

import java.util.function.Consumer;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Code that passes values of any type as objects. Null stands for the result of a void method. */
public final class Boxing {
  private Boxing() {}

  /** Boxes the value on the stack. */
  public static InsnList box(Type type) {
    return generate(code -> code.valueOf(type));
  }

  /** Turns the object on the stack into a value of a type. */
  public static InsnList unbox(Type type) {
    return type.equals(Type.VOID_TYPE)
        ? Emit.list(new InsnNode(Opcodes.POP))
        : generate(code -> code.unbox(type));
  }

  /** Pushes an array of a method's receiver, if it has one, and its arguments. */
  public static InsnList operandArray(MethodNode method) {
    String receiver = (method.access & Opcodes.ACC_STATIC) == 0 ? "Ljava/lang/Object;" : "";
    return generate("(" + receiver + method.desc.substring(1), GeneratorAdapter::loadArgArray);
  }

  private static InsnList generate(Consumer<GeneratorAdapter> writer) {
    return generate("()V", writer);
  }

  private static InsnList generate(String staticDescriptor, Consumer<GeneratorAdapter> writer) {
    MethodNode code = new MethodNode();
    writer.accept(
        new GeneratorAdapter(Opcodes.ASM9, code, Opcodes.ACC_STATIC, "", staticDescriptor) {
          @Override
          public void box(Type type) {
            // ASM's own calls the boxes' constructors, which are deprecated for removal.
            valueOf(type);
          }
        });
    return code.instructions;
  }
}
