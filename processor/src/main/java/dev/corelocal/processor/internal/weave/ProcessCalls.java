package dev.corelocal.processor.internal.weave;

import com.google.common.collect.ImmutableMap;
import dev.corelocal.processor.internal.bytecode.Emit;
import dev.corelocal.processor.internal.model.ConstantPool;
import dev.corelocal.runtime.CoreStreams;
import dev.corelocal.runtime.Hooks;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Turns calls that would act on the whole JVM into calls that act on the calling core. */
final class ProcessCalls {
  private static final String CLASS = "Ljava/lang/Class;";
  private static final String FOR_NAME = "java/lang/Class.forName(Ljava/lang/String;)" + CLASS;

  /** The runtime's classes with a static method of the same name that stands in for the JDK's. */
  private static final ImmutableMap<String, Class<?>> STAND_INS =
      ImmutableMap.of(
          "java/lang/System.exit(I)V",
          Hooks.class,
          "java/lang/Runtime.exit(I)V",
          Hooks.class,
          "java/lang/Runtime.halt(I)V",
          Hooks.class,
          "java/lang/Runtime.addShutdownHook(Ljava/lang/Thread;)V",
          Hooks.class,
          "java/lang/Runtime.removeShutdownHook(Ljava/lang/Thread;)Z",
          Hooks.class,
          "java/lang/System.setIn(Ljava/io/InputStream;)V",
          CoreStreams.class,
          "java/lang/System.setOut(Ljava/io/PrintStream;)V",
          CoreStreams.class,
          "java/lang/System.setErr(Ljava/io/PrintStream;)V",
          CoreStreams.class,
          "java/lang/Class.forName(Ljava/lang/String;ZLjava/lang/ClassLoader;)" + CLASS,
          Hooks.class);

  private ProcessCalls() {}

  static boolean concerns(ConstantPool.Reference method) {
    String signature = method.owner() + "." + method.name() + method.descriptor();
    return STAND_INS.containsKey(signature) || signature.equals(FOR_NAME);
  }

  /** Rewrites a method, and returns whether anything changed. */
  static boolean rewrite(MethodNode method) {
    boolean changed = false;
    for (AbstractInsnNode instruction : method.instructions.toArray()) {
      if (instruction instanceof MethodInsnNode call && call.owner.startsWith("java/lang/")) {
        changed |= rewriteCall(method, call);
      } else if (instruction instanceof InvokeDynamicInsnNode dynamic) {
        changed |= rewriteReferences(dynamic.bsmArgs);
      }
    }
    return changed;
  }

  private static boolean rewriteCall(MethodNode method, MethodInsnNode call) {
    if ((call.owner + "." + call.name + call.desc).equals(FOR_NAME)) {
      method.instructions.insert(
          call, Emit.callStatic(Hooks.class, "initialize", "(" + CLASS + ")" + CLASS));
      return true;
    }
    MethodInsnNode standIn =
        standIn(call.owner, call.name, call.desc, call.getOpcode() == Opcodes.INVOKESTATIC);
    if (standIn != null) {
      method.instructions.set(call, standIn);
    }
    return standIn != null;
  }

  private static boolean rewriteReferences(Object[] arguments) {
    boolean changed = false;
    for (int index = 0; index < arguments.length; index++) {
      if (arguments[index] instanceof Handle handle) {
        boolean isStatic = handle.getTag() == Opcodes.H_INVOKESTATIC;
        MethodInsnNode call =
            standIn(handle.getOwner(), handle.getName(), handle.getDesc(), isStatic);
        if (call != null) {
          arguments[index] =
              new Handle(Opcodes.H_INVOKESTATIC, call.owner, call.name, call.desc, false);
          changed = true;
        }
      }
    }
    return changed;
  }

  private static @Nullable MethodInsnNode standIn(
      String owner, String name, String descriptor, boolean isStatic) {
    Class<?> standIn = STAND_INS.get(owner + "." + name + descriptor);
    return standIn == null
        ? null
        : Emit.callStatic(
            standIn, name, isStatic ? descriptor : "(L" + owner + ";" + descriptor.substring(1));
  }
}
