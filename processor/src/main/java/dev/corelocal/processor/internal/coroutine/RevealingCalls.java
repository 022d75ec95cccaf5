package dev.corelocal.processor.internal.coroutine;

import dev.corelocal.processor.internal.analysis.Jumps;
import dev.corelocal.processor.internal.bytecode.Emit;
import dev.corelocal.processor.internal.model.ConstantPool.Reference;
import dev.corelocal.processor.internal.model.HolderNames;
import dev.corelocal.runtime.Hooks;
import dev.corelocal.runtime.ThreadState;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Follows each call by which a program could tell that it is a coroutine: those that tie something
 * to the calling thread, which {@link ThreadState} is told of, and the one that lists methods.
 */
final class RevealingCalls {
  private enum Kind {
    THREAD_LOCAL_USE(
        "java/lang/ThreadLocal", "get()Ljava/lang/Object;", "set(Ljava/lang/Object;)V"),
    THREAD_LOCAL_REMOVAL("java/lang/ThreadLocal", "remove()V"),
    LOCK(
        "java/util/concurrent/locks/Lock",
        "lock()V",
        "lockInterruptibly()V",
        "tryLock()Z",
        "tryLock(JLjava/util/concurrent/TimeUnit;)Z"),
    CURRENT_THREAD("java/lang/Thread", "currentThread()Ljava/lang/Thread;"),
    METHOD_LIST("java/lang/Class", "getDeclaredMethods()[Ljava/lang/reflect/Method;");

    final String owner;

    @SuppressWarnings("ImmutableEnumChecker") // Set.of is.
    final Set<String> methods;

    Kind(String owner, String... methods) {
      this.owner = owner;
      this.methods = Set.of(methods);
    }
  }

  /** What a thread can be asked that has the same answer on every thread that runs the core. */
  private static final Set<String> SAME_ON_EVERY_THREAD =
      Set.of(
          "getName",
          "getContextClassLoader",
          "getPriority",
          "getStackTrace",
          "isDaemon",
          "isInterrupted");

  private static final Kind[] KINDS = Kind.values();

  private final Hierarchy hierarchy;

  RevealingCalls(Hierarchy hierarchy) {
    this.hierarchy = hierarchy;
  }

  boolean isOne(Reference method) {
    return kindOf(method) != null;
  }

  private @Nullable Kind kindOf(Reference method) {
    String signature = method.name() + method.descriptor();
    for (Kind kind : KINDS) {
      if (kind.methods.contains(signature)
          && hierarchy.supertypesOf(method.owner()).contains(kind.owner)) {
        return kind;
      }
    }
    return null;
  }

  /** Rewrites a class, and returns whether anything changed. */
  boolean rewrite(ClassNode type) {
    boolean changed = false;
    for (MethodNode method : type.methods) {
      int line = -1;
      for (AbstractInsnNode instruction : method.instructions.toArray()) {
        if (instruction instanceof LineNumberNode number) {
          line = number.line;
        } else if (instruction instanceof MethodInsnNode call) {
          Kind kind = kindOf(new Reference(call.owner, call.name, call.desc));
          if (kind != null && !asksHarmlessly(kind, call)) {
            String owner = type.name.replace('/', '.');
            follow(
                method,
                call,
                kind,
                new StackTraceElement(owner, method.name, type.sourceFile, line));
            changed = true;
          }
        }
      }
    }
    return changed;
  }

  private static boolean asksHarmlessly(Kind kind, MethodInsnNode call) {
    return kind == Kind.CURRENT_THREAD
        && Jumps.next(call) instanceof MethodInsnNode question
        && question.owner.equals(kind.owner)
        && SAME_ON_EVERY_THREAD.contains(question.name);
  }

  private static void follow(
      MethodNode method, MethodInsnNode call, Kind kind, StackTraceElement frame) {
    LdcInsnNode place = new LdcInsnNode(frame + " calls " + call.name);
    String receiver = "L" + kind.owner + ";";
    InsnList after =
        switch (kind) {
          case THREAD_LOCAL_USE -> Emit.list(place, tell("used", receiver + "Ljava/lang/String;"));
          case THREAD_LOCAL_REMOVAL -> Emit.list(tell("removed", receiver));
          case LOCK ->
              Emit.list(
                  new InsnNode(isOnCoreLocalField(call) ? Opcodes.ICONST_1 : Opcodes.ICONST_0),
                  place,
                  tell("locked", receiver + "ZLjava/lang/String;"));
          case CURRENT_THREAD -> Emit.list(place, tell("keepThread", "Ljava/lang/String;"));
          case METHOD_LIST -> {
            String methods = Type.getReturnType(call.desc).getDescriptor();
            yield Emit.list(
                Emit.callStatic(
                    Hooks.class, "withoutWovenMethods", "(" + methods + ")" + methods));
          }
        };
    if (kind != Kind.CURRENT_THREAD && kind != Kind.METHOD_LIST) {
      method.instructions.insertBefore(
          call, Emit.withReceiver(call, method.maxLocals, new InsnList()));
      method.maxLocals += Type.getArgumentsAndReturnSizes(call.desc) >> 2;
      if (!call.desc.endsWith("V")) {
        after.insert(new InsnNode(Opcodes.SWAP));
      }
    }
    method.instructions.insert(call, after);
  }

  private static boolean isOnCoreLocalField(MethodInsnNode call) {
    return call.desc.startsWith("()")
        && call.getPrevious() instanceof FieldInsnNode read
        && HolderNames.isHolder(read.owner);
  }

  private static MethodInsnNode tell(String name, String parameters) {
    return Emit.callStatic(ThreadState.class, name, "(" + parameters + ")V");
  }
}
