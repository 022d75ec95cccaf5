package dev.corelocal.processor.internal.coroutine;

import dev.corelocal.processor.internal.model.ConstantPool.Reference;
import java.lang.invoke.LambdaMetafactory;
import java.util.Optional;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;

/** An instruction that creates a lambda or a method reference. */
record LambdaSite(InvokeDynamicInsnNode creation) {
  private static final int INTERFACE_METHOD = 0;
  private static final int BODY = 1;
  private static final int FLAGS = 3;

  static Optional<LambdaSite> of(AbstractInsnNode instruction) {
    return instruction instanceof InvokeDynamicInsnNode dynamic
            && dynamic.bsm.getOwner().equals("java/lang/invoke/LambdaMetafactory")
        ? Optional.of(new LambdaSite(dynamic))
        : Optional.empty();
  }

  /** Returns the method that the lambda implements. */
  Reference implemented() {
    return new Reference(
        Type.getReturnType(creation.desc).getInternalName(),
        creation.name,
        ((Type) creation.bsmArgs[INTERFACE_METHOD]).getDescriptor());
  }

  Handle handle() {
    return (Handle) creation.bsmArgs[BODY];
  }

  void setHandle(Handle body) {
    creation.bsmArgs[BODY] = body;
  }

  /** Returns the method that the lambda calls. */
  Reference body() {
    return new Reference(handle().getOwner(), handle().getName(), handle().getDesc());
  }

  /** A serialised lambda names its body, which therefore cannot be replaced. */
  boolean isSerializable() {
    return creation.bsmArgs.length > FLAGS
        && ((int) creation.bsmArgs[FLAGS] & LambdaMetafactory.FLAG_SERIALIZABLE) != 0;
  }

  /**
   * Whether the lambda's own frame may be left out on resuming. It may not if it creates an object,
   * unboxes the result, which is null while a coroutine unwinds, or turns a character into a
   * number.
   */
  boolean isTransparent() {
    if (handle().getTag() == Opcodes.H_NEWINVOKESPECIAL) {
      return false;
    }
    int given = Type.getReturnType(handle().getDesc()).getSort();
    int wanted = Type.getReturnType(implemented().descriptor()).getSort();
    return given == wanted
        || wanted == Type.VOID
        || wanted >= Type.ARRAY
        || (given != Type.CHAR && given < Type.ARRAY);
  }
}
