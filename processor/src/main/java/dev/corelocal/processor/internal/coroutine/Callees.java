package dev.corelocal.processor.internal.coroutine;

import dev.corelocal.processor.internal.model.ConstantPool.Reference;
import dev.corelocal.processor.internal.model.Method;
import dev.corelocal.processor.internal.model.Program;
import dev.corelocal.runtime.CallTarget;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/** What can be known of the method that a call runs, before the program does. */
final class Callees {
  private Callees() {}

  /** A final method counts too, since its class may be built again without its callers. */
  static boolean isDispatched(Program program, int opcode, Reference callee) {
    if (opcode == Opcodes.INVOKESTATIC || opcode == Opcodes.INVOKESPECIAL) {
      return false;
    }
    Method method = resolve(program, callee);
    return method == null || !method.is(Opcodes.ACC_PRIVATE);
  }

  /** Returns the id of the method that a call runs, unless it is dispatched. */
  static long idOf(Program program, Reference callee) {
    Method method = resolve(program, callee);
    String owner = method == null ? callee.owner() : method.owner().name();
    return CallTarget.idOf(owner, callee.name(), callee.descriptor());
  }

  private static @Nullable Method resolve(Program program, Reference callee) {
    return program.method(callee.owner(), callee.name(), callee.descriptor());
  }
}
