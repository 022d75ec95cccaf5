package dev.corelocal.processor.internal.check;

import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * A method that has probes.
 *
 * @param findings those of the check that it belongs to
 * @param name qualified
 */
record ProbedMethod(Findings findings, String name, Shape shape) {
  /** Whether the method could be marked as a callback, and if not, why. */
  enum Shape {
    CALLBACK,
    RETURNS_VALUE,
    /** It is a lambda's body, an interface's method or a static one. */
    HAS_NO_OWNER
  }

  static ProbedMethod of(Findings findings, ClassNode type, MethodNode method) {
    boolean hasOwner =
        (method.access & (Opcodes.ACC_STATIC | Opcodes.ACC_SYNTHETIC)) == 0
            && (type.access & Opcodes.ACC_INTERFACE) == 0;
    Shape owned = method.desc.endsWith(")V") ? Shape.CALLBACK : Shape.RETURNS_VALUE;
    return new ProbedMethod(
        findings,
        type.name.replace('/', '.') + "." + method.name,
        hasOwner ? owned : Shape.HAS_NO_OWNER);
  }
}
