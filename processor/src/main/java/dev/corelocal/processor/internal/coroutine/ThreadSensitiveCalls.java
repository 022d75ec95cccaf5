package dev.corelocal.processor.internal.coroutine;

import dev.corelocal.processor.internal.bytecode.Emit;
import dev.corelocal.processor.internal.bytecode.Instructions;
import dev.corelocal.processor.internal.bytecode.MemberRef;
import dev.corelocal.processor.internal.jdk.JdkMethods;
import dev.corelocal.processor.internal.model.Hierarchy;
import dev.corelocal.processor.internal.model.HolderLayout;
import dev.corelocal.runtime.Hooks;
import dev.corelocal.runtime.ThreadState;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Instruments the calls by which a program could tell that it runs as a coroutine. {@link
 * ThreadState} is told of those that tie something to the calling thread, and lists of methods lose
 * the ones that weaving added. {@link SynchronizerCalls} are instrumented along with them.
 */
record ThreadSensitiveCalls(Hierarchy hierarchy) {
  private static final String THREAD_LOCAL = "java/lang/ThreadLocal";
  private static final String LOCK = "java/util/concurrent/locks/Lock";
  private static final String STRING = "Ljava/lang/String;";

  private static final List<JdkMethods> KINDS =
      List.of(
          JdkMethods.USES_THREAD_LOCAL,
          JdkMethods.REMOVES_THREAD_LOCAL,
          JdkMethods.TAKES_OWNED_LOCK,
          JdkMethods.DEPENDS_ON_THREAD,
          JdkMethods.CREATES_THREADS,
          JdkMethods.LISTS_METHODS);

  boolean matches(MemberRef method) {
    return kindOf(method) != null || new SynchronizerCalls(hierarchy).matches(method);
  }

  private @Nullable JdkMethods kindOf(MemberRef method) {
    for (JdkMethods kind : KINDS) {
      if (kind.includes(method, hierarchy)) {
        return kind;
      }
    }
    return null;
  }

  /** Rewrites a class, and returns whether anything changed. */
  boolean rewrite(ClassNode type) {
    boolean changed = false;
    for (MethodNode method : type.methods) {
      for (MethodInsnNode call : Instructions.in(method, MethodInsnNode.class)) {
        if (matches(MemberRef.of(call)) && !isSameOnEveryThread(call)) {
          String place = Instructions.placeOf(type, method.name, Instructions.lineOf(call));
          changed |= rewrite(method, call, place);
        }
      }
    }
    return changed;
  }

  private boolean rewrite(MethodNode method, MethodInsnNode call, String place) {
    String callee = call.name.equals("<init>") ? "new " + call.owner.replace('/', '.') : call.name;
    String description = place + " calls " + callee;
    boolean isOwn = isOnCoreLocalField(call);
    JdkMethods kind = kindOf(MemberRef.of(call));
    if (kind != null) {
      method.instructions.insert(call, follow(method, call, kind, description));
    }
    boolean reports = !isOwn && new SynchronizerCalls(hierarchy).rewrite(method, call, description);
    return reports || kind != null;
  }

  private static boolean isSameOnEveryThread(MethodInsnNode call) {
    AbstractInsnNode next = call.name.equals("currentThread") ? Instructions.next(call) : null;
    int arguments = next != null && next.getOpcode() <= Opcodes.ILOAD ? 1 : 0;
    return next != null
        && (arguments == 0 ? next : Instructions.next(next)) instanceof MethodInsnNode question
        && JdkMethods.SAME_ON_EVERY_THREAD.includes(question);
  }

  /** Returns the code that is to follow a call. */
  private static InsnList follow(
      MethodNode method, MethodInsnNode call, JdkMethods kind, String place) {
    return switch (kind) {
      case USES_THREAD_LOCAL ->
          withReceiver(
              method,
              call,
              new LdcInsnNode(place),
              report("used", "L" + THREAD_LOCAL + ";" + STRING));
      case REMOVES_THREAD_LOCAL ->
          withReceiver(method, call, report("removed", "L" + THREAD_LOCAL + ";"));
      case TAKES_OWNED_LOCK ->
          withReceiver(
              method,
              call,
              new InsnNode(isOnCoreLocalField(call) ? Opcodes.ICONST_1 : Opcodes.ICONST_0),
              new LdcInsnNode(place),
              report("locked", "L" + LOCK + ";Z" + STRING));
      case DEPENDS_ON_THREAD -> Emit.list(new LdcInsnNode(place), report("keepThread", STRING));
      case CREATES_THREADS -> Emit.list(report("createdThreads", ""));
      case LISTS_METHODS -> {
        String members = "[Ljava/lang/reflect/Executable;";
        InsnList code =
            Emit.list(Emit.callStatic(Hooks.class, "withoutWoven", "(" + members + ")" + members));
        code.add(Values.cast(Type.getReturnType(call.desc)));
        yield code;
      }
      default -> throw new IllegalArgumentException(kind.name());
    };
  }

  /** Keeps a copy of a call's receiver, and returns code that starts with that on the stack. */
  private static InsnList withReceiver(
      MethodNode method, MethodInsnNode call, AbstractInsnNode... instructions) {
    SynchronizerCalls.copyReceiver(method, call, new InsnList());
    InsnList code = Emit.list(instructions);
    if (Type.getReturnType(call.desc).getSort() != Type.VOID) {
      code.insert(new InsnNode(Opcodes.SWAP));
    }
    return code;
  }

  private static boolean isOnCoreLocalField(MethodInsnNode call) {
    return call.desc.startsWith("()")
        && call.getPrevious() instanceof FieldInsnNode read
        && HolderLayout.isHolder(read.owner);
  }

  private static MethodInsnNode report(String name, String parameters) {
    return Emit.callStatic(ThreadState.class, name, "(" + parameters + ")V");
  }
}
