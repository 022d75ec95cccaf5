package dev.corelocal.engine.internal.messages;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/** Finds the fields that need release and acquire access, which is cheaper than volatile. */
final class FieldHandles {
  private FieldHandles() {}

  /** Returns a handle to an instance field of the class that made {@code lookup}. */
  static VarHandle handle(MethodHandles.Lookup lookup, String name) {
    try {
      return lookup.unreflectVarHandle(lookup.lookupClass().getDeclaredField(name));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(e.getMessage(), e);
    }
  }
}
