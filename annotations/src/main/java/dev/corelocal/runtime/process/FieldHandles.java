package dev.corelocal.runtime.process;

import dev.corelocal.runtime.ReflectedFields;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import org.jspecify.annotations.Nullable;

/** Makes the handles of core-local fields reach the calling core's copy. Thread-safe. */
public final class FieldHandles {
  private FieldHandles() {}

  /** Follows the making of a field's getter or setter, and returns the handle to use. */
  public static MethodHandle routed(MethodHandle handle) throws ReflectiveOperationException {
    Field field = MethodHandles.reflectAs(Field.class, handle);
    Field copy = ReflectedFields.field(field);
    if (copy.equals(field)) {
      return handle;
    }
    MethodHandles.Lookup lookup = MethodHandles.lookup();
    boolean isSetter = handle.type().returnType() == void.class;
    MethodHandle access = isSetter ? lookup.unreflectSetter(copy) : lookup.unreflectGetter(copy);
    MethodHandle holder =
        Modifier.isStatic(field.getModifiers())
            ? lookup.unreflect(copy.getDeclaringClass().getMethod("get"))
            : lookup
                .unreflect(ReflectedFields.class.getMethod("target", Field.class, Object.class))
                .bindTo(field)
                .asType(MethodType.methodType(copy.getDeclaringClass(), Object.class));
    access = MethodHandles.collectArguments(access, 0, holder);
    if (copy.getName().endsWith(ReflectedFields.CLOCK_SUFFIX) && isSetter) {
      MethodHandle written =
          lookup.unreflect(ReflectedFields.class.getMethod("written", Field.class));
      access = MethodHandles.filterReturnValue(access, written.bindTo(field));
    }
    return access.asType(handle.type());
  }

  /** Precedes the making of a {@code VarHandle} for the field of this name. */
  public static void refuseIfCoreLocal(@Nullable Class<?> type, @Nullable String name) {
    for (Class<?> owner = type; owner != null; owner = owner.getSuperclass()) {
      for (Field field : owner.getDeclaredFields()) {
        if (field.getName().equals(name)) {
          refuseIfCoreLocal(field);
          return;
        }
      }
    }
  }

  /** Precedes the making of a {@code VarHandle} or an offset, which cannot follow the core. */
  public static void refuseIfCoreLocal(@Nullable Field field) {
    if (field == null || ReflectedFields.field(field).equals(field)) {
      return;
    }
    String message =
        String.format(
            "[CoreLocalHandle] %s takes a VarHandle or an offset of the core-local field %s.%s, which"
                + " would reach no core's copy. Use the field directly, by reflection or through a"
                + " MethodHandle, or keep an atomic object in it.",
            new CallStack().place(0), field.getDeclaringClass().getName(), field.getName());
    CoreProcess process = CoreProcess.current();
    if (process != null) {
      // The caller may catch the exception, and go on without the field.
      process.group.report.fail(process.id, message);
    }
    throw new IllegalStateException(message);
  }
}
