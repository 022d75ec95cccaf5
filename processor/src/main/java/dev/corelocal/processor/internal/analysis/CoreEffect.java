package dev.corelocal.processor.internal.analysis;

import dev.corelocal.processor.internal.jdk.JdkMethods;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** The effects by which code concerns one core and not the others. */
enum CoreEffect {
  /** Reads core-local state, standard input or the core's id. */
  READ,
  /** Changes core-local state. */
  WRITE,
  /** Writes the clock. */
  CLOCK,
  /** Prints, or replaces a standard stream. */
  OUTPUT,
  /** Ends the core. */
  EXIT,
  /** Enters a shared resource. */
  RESOURCE,
  /** Triggers another class's per-core initialiser, at a time that can be observed. */
  CLASS_INITIALIZATION;

  private static final Set<String> CORE_ID_QUERIES =
      Set.of("dev/corelocal/CurrentCore.id", "dev/corelocal/engine/Core.currentId");

  /** Returns the effect of a call of the JDK or of CoreLocal, if it has one. */
  static @Nullable CoreEffect of(MethodInsnNode call) {
    if (CORE_ID_QUERIES.contains(call.owner + "." + call.name)) {
      return READ;
    }
    if (JdkMethods.EXITS.includes(call)) {
      return EXIT;
    }
    if (JdkMethods.PRINTS.includes(call) || JdkMethods.REPLACES_STANDARD_STREAM.includes(call)) {
      return OUTPUT;
    }
    return JdkMethods.INITIALIZES_CLASS.includes(call) ? CLASS_INITIALIZATION : null;
  }

  static boolean readsStandardInput(FieldInsnNode access) {
    return access.owner.equals("java/lang/System") && access.name.equals("in");
  }
}
