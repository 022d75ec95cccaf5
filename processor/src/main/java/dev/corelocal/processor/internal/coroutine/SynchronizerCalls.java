package dev.corelocal.processor.internal.coroutine;

import static dev.corelocal.processor.internal.jdk.SynchronizerMethods.ACQUIRES;
import static dev.corelocal.processor.internal.jdk.SynchronizerMethods.RELEASES;
import static dev.corelocal.processor.internal.jdk.SynchronizerMethods.SHUTS_DOWN;
import static dev.corelocal.processor.internal.jdk.SynchronizerMethods.SUBMITS;
import static dev.corelocal.processor.internal.jdk.SynchronizerMethods.SUBMITS_TO_ARGUMENT;

import dev.corelocal.processor.internal.bytecode.Emit;
import dev.corelocal.processor.internal.bytecode.MemberRef;
import dev.corelocal.processor.internal.jdk.SynchronizerMethods;
import dev.corelocal.processor.internal.model.Hierarchy;
import dev.corelocal.runtime.Synchronizers;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Has the calls of semaphores, ownerless locks and executors report to {@link Synchronizers}. */
record SynchronizerCalls(Hierarchy hierarchy) {
  private static final List<SynchronizerMethods> KINDS =
      List.of(ACQUIRES, RELEASES, SUBMITS, SUBMITS_TO_ARGUMENT, SHUTS_DOWN);

  /** The JVM knows who holds these. */
  private static final Set<String> OWNED_LOCKS =
      Set.of(
          "java/util/concurrent/locks/ReentrantLock",
          "java/util/concurrent/locks/ReentrantReadWriteLock$WriteLock");

  boolean matches(MemberRef method) {
    return kindOf(method) != null;
  }

  private @Nullable SynchronizerMethods kindOf(MemberRef method) {
    for (SynchronizerMethods kind : KINDS) {
      if (kind.includes(method, hierarchy) && !OWNED_LOCKS.contains(method.owner())) {
        return kind;
      }
    }
    return null;
  }

  /** Instruments a call if it is one of these, and returns whether it is. */
  boolean rewrite(MethodNode method, MethodInsnNode call, String place) {
    SynchronizerMethods kind = kindOf(MemberRef.of(call));
    if (kind == null || (kind != SUBMITS_TO_ARGUMENT && call.getOpcode() == Opcodes.INVOKESTATIC)) {
      return false;
    }
    switch (kind) {
      case ACQUIRES -> {
        InsnList code = pushSuccess(Type.getReturnType(call.desc));
        code.add(new VarInsnNode(Opcodes.ALOAD, saveReceiver(method, call)));
        code.add(new LdcInsnNode(place));
        code.add(report("acquired", "ZLjava/lang/Object;Ljava/lang/String;"));
        method.instructions.insert(call, code);
      }
      case RELEASES ->
          copyReceiver(method, call, Emit.list(report("released", "Ljava/lang/Object;")));
      case SUBMITS, SHUTS_DOWN -> copyReceiver(method, call, reportExecutor(kind == SHUTS_DOWN));
      case SUBMITS_TO_ARGUMENT -> {
        method.instructions.insertBefore(call, new InsnNode(Opcodes.DUP));
        method.instructions.insertBefore(call, reportExecutor(/* shutsDown= */ false));
      }
      default -> throw new IllegalArgumentException(kind.name());
    }
    return true;
  }

  /** Before a call, runs some code with a copy of the receiver on top of the stack. */
  static void copyReceiver(MethodNode method, MethodInsnNode call, InsnList code) {
    method.instructions.insertBefore(call, Emit.withReceiver(call, method.maxLocals, code));
    method.maxLocals += Type.getArgumentsAndReturnSizes(call.desc) >> 2;
  }

  private static int saveReceiver(MethodNode method, MethodInsnNode call) {
    int variable = method.maxLocals++;
    copyReceiver(method, call, Emit.list(new VarInsnNode(Opcodes.ASTORE, variable)));
    return variable;
  }

  private static InsnList pushSuccess(Type result) {
    return switch (result.getSort()) {
      case Type.BOOLEAN -> Emit.list(new InsnNode(Opcodes.DUP));
      case Type.LONG ->
          Emit.list(
              new InsnNode(Opcodes.DUP2),
              new InsnNode(Opcodes.LCONST_0),
              new InsnNode(Opcodes.LCMP),
              new InsnNode(Opcodes.ICONST_1),
              new InsnNode(Opcodes.IAND));
      default -> Emit.list(new InsnNode(Opcodes.ICONST_1));
    };
  }

  private static InsnList reportExecutor(boolean shutsDown) {
    return Emit.list(
        new InsnNode(shutsDown ? Opcodes.ICONST_1 : Opcodes.ICONST_0),
        report("usingExecutor", "Ljava/lang/Object;Z"));
  }

  private static MethodInsnNode report(String name, String parameters) {
    return Emit.callStatic(Synchronizers.class, name, "(" + parameters + ")V");
  }
}
