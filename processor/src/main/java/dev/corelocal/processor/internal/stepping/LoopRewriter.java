package dev.corelocal.processor.internal.stepping;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Finds the loops that call a given method, and makes the methods that hold them resumable. */
public final class LoopRewriter {
  private final String bodyOwner;
  private final String bodyName;
  private final Type runtime;

  /**
   * Creates a rewriter for the loops around calls of {@code bodyClass.bodyName}.
   *
   * @param runtime the class that rewritten code calls, as {@link ResumableMethod} describes
   */
  public LoopRewriter(String bodyClass, String bodyName, Class<?> runtime) {
    this.bodyOwner = bodyClass.replace('.', '/');
    this.bodyName = bodyName;
    this.runtime = Type.getType(runtime);
  }

  /**
   * Returns a class file with its loops rewritten, or nothing if it has none.
   *
   * @throws IllegalArgumentException with the cause and the fix, if a loop cannot leave its thread
   */
  public Optional<byte[]> rewrite(byte[] classFile) {
    ClassNode type = new ClassNode();
    new ClassReader(classFile).accept(type, ClassReader.EXPAND_FRAMES);
    boolean changed = false;
    for (MethodNode method : type.methods) {
      List<LabelNode> heads = loopHeads(method.instructions);
      if (!heads.isEmpty()) {
        checkMovable(type, method);
        new ResumableMethod(type, method, runtime).suspendAt(heads);
        changed = true;
      }
    }
    if (!changed) {
      return Optional.empty();
    }
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    type.accept(writer);
    return Optional.of(writer.toByteArray());
  }

  /** Returns where the innermost loop around each call of the body starts. */
  private List<LabelNode> loopHeads(InsnList code) {
    Set<LabelNode> heads = new LinkedHashSet<>();
    for (AbstractInsnNode instruction : code) {
      if (instruction instanceof MethodInsnNode call
          && call.name.equals(bodyName)
          && call.owner.equals(bodyOwner)) {
        for (AbstractInsnNode later = call; later != null; later = later.getNext()) {
          if (later instanceof JumpInsnNode jump && code.indexOf(jump.label) < code.indexOf(call)) {
            heads.add(jump.label);
            break;
          }
        }
      }
    }
    return List.copyOf(heads);
  }

  private static void checkMovable(ClassNode type, MethodNode method) {
    String loop = "the loop in " + type.name.replace('/', '.') + "." + method.name;
    if ((type.version & 0xffff) < Opcodes.V1_7) {
      throw new IllegalArgumentException(loop + " is compiled for Java 6 or older; recompile it");
    }
    if (method.name.startsWith("<")) {
      throw new IllegalArgumentException(loop + " is in an initialiser; move it to a method");
    }
    boolean locks = (method.access & Opcodes.ACC_SYNCHRONIZED) != 0;
    for (AbstractInsnNode instruction : method.instructions) {
      locks |= instruction.getOpcode() == Opcodes.MONITORENTER;
    }
    if (locks) {
      throw new IllegalArgumentException(
          loop + " shares its method with a lock; move it to a method of its own");
    }
  }
}
