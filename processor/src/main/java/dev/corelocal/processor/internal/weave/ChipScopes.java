package dev.corelocal.processor.internal.weave;

import dev.corelocal.processor.internal.analysis.InstructionRange;
import dev.corelocal.processor.internal.bytecode.Emit;
import dev.corelocal.processor.internal.bytecode.Frames;
import dev.corelocal.processor.internal.bytecode.TryFinally;
import dev.corelocal.runtime.ownership.Owners;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * Gives what a static initialiser builds only once to the chip, and not to the core that happens to
 * run that code.
 */
final class ChipScopes {
  private ChipScopes() {}

  /** Covers the real {@code <clinit>}, which may run in the midst of any other code. */
  static void cover(MethodNode sharedInitializer) {
    int before = sharedInitializer.maxLocals++;
    InsnList enter = Emit.list(new InsnNode(Opcodes.ICONST_1), buildForChip());
    enter.add(new VarInsnNode(Opcodes.ISTORE, before));
    TryFinally.wrap(
        sharedInitializer,
        null,
        enter,
        () ->
            Emit.list(
                new VarInsnNode(Opcodes.ILOAD, before), buildForChip(), new InsnNode(Opcodes.POP)));
    Frames.append(sharedInitializer, before, Opcodes.INTEGER);
  }

  /**
   * Covers some statements of the first core's initialiser. The runtime undoes this if one throws.
   *
   * @param code the instructions that the ranges count
   */
  static void cover(MethodNode method, AbstractInsnNode[] code, List<InstructionRange> ranges) {
    Map<AbstractInsnNode, Integer> changes = new LinkedHashMap<>();
    for (InstructionRange range : ranges) {
      firstFrom(code, range.end()).ifPresent(next -> changes.putIfAbsent(next, Opcodes.ICONST_0));
      firstFrom(code, range.start()).ifPresent(first -> changes.put(first, Opcodes.ICONST_1));
    }
    changes.forEach(
        (instruction, constant) ->
            Emit.insertAt(
                method,
                instruction,
                Emit.list(new InsnNode(constant), buildForChip(), new InsnNode(Opcodes.POP))));
  }

  private static Optional<AbstractInsnNode> firstFrom(AbstractInsnNode[] code, int index) {
    return Arrays.stream(code, index, code.length)
        .filter(node -> node.getOpcode() >= 0)
        .findFirst();
  }

  private static AbstractInsnNode buildForChip() {
    return Emit.callStatic(Owners.class, "buildForChip", "(Z)Z");
  }
}
