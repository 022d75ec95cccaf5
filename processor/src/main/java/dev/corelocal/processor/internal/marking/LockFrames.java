package dev.corelocal.processor.internal.marking;

import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TryCatchBlockNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * Declares the hidden variable of {@code synchronized (Foo.class)} an {@code Object}, as javac
 * does. Eclipse's compiler declares it a {@code Class}, which a core's own monitor is not.
 */
final class LockFrames {
  private LockFrames() {}

  /** Returns whether anything changed. */
  static boolean widen(MethodNode method) {
    boolean changed = false;
    for (TryCatchBlockNode block : method.tryCatchBlocks) {
      AbstractInsnNode enter = block.start.getPrevious();
      if (enter != null
          && enter.getOpcode() == Opcodes.MONITORENTER
          && block.type == null
          && enter.getPrevious() instanceof VarInsnNode store
          && store.getOpcode() == Opcodes.ASTORE) {
        changed |= widen(block, store.var);
      }
    }
    return changed;
  }

  private static boolean widen(TryCatchBlockNode block, int variable) {
    boolean changed = false;
    boolean inHandler = false;
    for (AbstractInsnNode next = block.start;
        next != null && !(inHandler && next.getOpcode() >= 0);
        next = next.getNext()) {
      inHandler |= next == block.handler;
      changed |= next instanceof FrameNode frame && widen(frame, variable);
    }
    return changed;
  }

  private static boolean widen(FrameNode frame, int variable) {
    int slot = 0;
    for (int index = 0; index < frame.local.size(); index++) {
      Object type = frame.local.get(index);
      if (slot == variable && type.equals("java/lang/Class")) {
        frame.local.set(index, "java/lang/Object");
        return true;
      }
      slot += type.equals(Opcodes.LONG) || type.equals(Opcodes.DOUBLE) ? 2 : 1;
    }
    return false;
  }
}
