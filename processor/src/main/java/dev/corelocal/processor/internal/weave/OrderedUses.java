package dev.corelocal.processor.internal.weave;

import com.google.common.collect.Iterables;
import dev.corelocal.processor.internal.bytecode.ClassBytes;
import dev.corelocal.processor.internal.bytecode.Emit;
import dev.corelocal.processor.internal.bytecode.Instructions;
import dev.corelocal.processor.internal.bytecode.MemberRef;
import dev.corelocal.processor.internal.crossing.Crossings;
import dev.corelocal.processor.internal.model.ClassFile;
import dev.corelocal.processor.internal.model.Method;
import dev.corelocal.runtime.Hooks;
import java.util.List;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Has a core wait for its turn before it uses a field that other cores reach through a resource.
 */
public record OrderedUses(Crossings crossings) {
  /** Returns the methods of a class that {@link #insert} makes wait. */
  public List<MemberRef> methodsIn(ClassFile type) {
    return crossings.mayConcern(type)
        ? type.methods().stream().filter(method -> waits(method.code())).map(Method::ref).toList()
        : List.of();
  }

  /** Returns a class file with the waits. */
  public byte[] insert(byte[] classFile) {
    ClassReader reader = new ClassReader(classFile);
    ClassNode type = ClassBytes.parse(reader, ClassReader.EXPAND_FRAMES);
    type.methods.stream().filter(this::waits).forEach(method -> insert(type, method));
    return ClassBytes.write(type, new ClassWriter(reader, ClassWriter.COMPUTE_MAXS));
  }

  private boolean waits(MethodNode method) {
    return Iterables.any(method.instructions, instruction -> waitsAt(method, instruction));
  }

  /** No other core has an object that is still being built. */
  private boolean waitsAt(MethodNode method, AbstractInsnNode instruction) {
    return crossings.mustBeOrdered(instruction)
        && !(method.name.equals("<init>") && instruction.getOpcode() == Opcodes.PUTFIELD);
  }

  /** The turn lasts until the clock moves, so a wait before a monitor spares one inside it. */
  private void insert(ClassNode type, MethodNode method) {
    if ((method.access & Opcodes.ACC_SYNCHRONIZED) != 0) {
      MethodGuards.lockOwnMonitor(type.name, method);
    }
    for (AbstractInsnNode instruction : Instructions.in(method, AbstractInsnNode.class)) {
      if (waitsAt(method, instruction) || instruction.getOpcode() == Opcodes.MONITORENTER) {
        method.instructions.insertBefore(
            instruction, Emit.callStatic(Hooks.class, "awaitOrder", "()V"));
      }
    }
  }
}
