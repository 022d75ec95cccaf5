package dev.corelocal.processor.internal.weave;

import dev.corelocal.processor.internal.bytecode.MemberRef;
import dev.corelocal.processor.internal.bytecode.StandIns;
import dev.corelocal.processor.internal.jdk.JdkMethods;
import dev.corelocal.runtime.CoreStreams;
import dev.corelocal.runtime.Hooks;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.MethodNode;

/** Turns calls that would act on the whole JVM into calls that act on the calling core. */
final class ProcessCalls {
  private ProcessCalls() {}

  static boolean concerns(MemberRef method) {
    return standInOwner(method) != null;
  }

  /** Rewrites a method, and returns whether anything changed. */
  static boolean rewrite(MethodNode method) {
    return StandIns.redirect(method, ProcessCalls::standInOwner);
  }

  /** Returns the runtime's class with a static method of the same name that stands in for one. */
  private static @Nullable Class<?> standInOwner(MemberRef method) {
    if (JdkMethods.REPLACES_STANDARD_STREAM.includes(method)) {
      return CoreStreams.class;
    }
    boolean hasHook =
        JdkMethods.EXITS.includes(method)
            || JdkMethods.REGISTERS_SHUTDOWN_HOOK.includes(method)
            || (JdkMethods.INITIALIZES_CLASS.includes(method)
                && method.descriptor().contains(";Z"));
    return hasHook ? Hooks.class : null;
  }
}
