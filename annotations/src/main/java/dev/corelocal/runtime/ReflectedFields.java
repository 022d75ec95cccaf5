package dev.corelocal.runtime;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Turns woven code's calls of {@link Field#get} and {@link Field#set} to the core's own copy.
 * Thread-safe.
 */
public final class ReflectedFields {
  /**
   * What the name of a clock is suffixed with in its holder, so that stale writers fail to link.
   */
  public static final String CLOCK_SUFFIX = "$clock";

  private static final ClassValue<Optional<Class<?>>> HOLDERS =
      new ClassValue<Optional<Class<?>>>() {
        @Override
        protected Optional<Class<?>> computeValue(Class<?> owner) {
          String name = Holder.PREFIX + owner.getName() + Holder.SUFFIX;
          try {
            return Optional.of(Class.forName(name, false, owner.getClassLoader()));
          } catch (ClassNotFoundException e) {
            return Optional.empty();
          }
        }
      };

  private ReflectedFields() {}

  /** Returns the field to access in place of {@code field}. */
  public static Field field(Field field) {
    Field copy = copyOf(field);
    return copy == null ? field : copy;
  }

  /** Returns the object to pass in place of {@code target}. */
  public static @Nullable Object target(Field field, @Nullable Object target) {
    Field copy = copyOf(field);
    if (copy == null) {
      if (Modifier.isStatic(field.getModifiers())) {
        Slot.initialize(field.getDeclaringClass());
      }
      return target;
    }
    try {
      return copy.getDeclaringClass().getMethod("get").invoke(null);
    } catch (ReflectiveOperationException e) {
      throw e.getCause() instanceof Error
          ? (Error) e.getCause()
          : new LinkageError("cannot reach the core's copy of " + field, e);
    }
  }

  /** Follows a write, which advances the core's time if the field is its clock. */
  public static void written(Field field) throws IllegalAccessException {
    Field copy = copyOf(field);
    if (copy != null && copy.getName().endsWith(CLOCK_SUFFIX)) {
      Hooks.advanceTo(copy.getLong(target(field, null)));
    }
  }

  private static @Nullable Field copyOf(Field field) {
    if (!Modifier.isStatic(field.getModifiers())) {
      return null;
    }
    Optional<Class<?>> holder = HOLDERS.get(field.getDeclaringClass());
    if (holder.isPresent()) {
      for (Field copy : holder.get().getFields()) {
        String name = copy.getName();
        if (!Modifier.isStatic(copy.getModifiers())
            && (name.equals(field.getName()) || name.equals(field.getName() + CLOCK_SUFFIX))) {
          return copy;
        }
      }
    }
    return null;
  }
}
