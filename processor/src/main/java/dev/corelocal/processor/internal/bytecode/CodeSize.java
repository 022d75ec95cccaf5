package dev.corelocal.processor.internal.bytecode;

import org.objectweb.asm.Opcodes;
import org.objectweb.asm.commons.CodeSizeEvaluator;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** The size of a method's code, and the limits on it. */
public final class CodeSize {
  /** HotSpot's {@code HugeMethodLimit}. */
  public static final int LARGEST_COMPILED_BYTES = 8000;

  /** The JVM's limit. */
  public static final int LARGEST_BYTES = 65_535;

  private CodeSize() {}

  /** Returns the size of the code, but for its wider constants and the padding of its switches. */
  public static int leastBytesOf(MethodNode method) {
    CodeSizeEvaluator size = new CodeSizeEvaluator(null);
    method.instructions.accept(size);
    return size.getMinSize();
  }

  /** Returns a size that the code does not exceed, unless it needs jumps of over 32 KiB. */
  public static int mostBytesOf(MethodNode method) {
    int bytes = leastBytesOf(method);
    for (AbstractInsnNode instruction : method.instructions) {
      bytes +=
          switch (instruction.getOpcode()) {
            case Opcodes.LDC -> 1;
            case Opcodes.TABLESWITCH, Opcodes.LOOKUPSWITCH -> 3;
            default -> 0;
          };
    }
    return bytes;
  }
}
