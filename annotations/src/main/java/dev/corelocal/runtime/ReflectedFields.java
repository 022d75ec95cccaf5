package dev.corelocal.runtime;

import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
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

  /** The name of a holder's static field that has its {@link Slot}. */
  private static final String SLOT = "SLOT$";

  /** For a class, the fields of its holder by the names of those that they stand for. */
  private static final ClassValue<Map<String, Field>> COPIES =
      new ClassValue<Map<String, Field>>() {
        @Override
        protected Map<String, Field> computeValue(Class<?> owner) {
          String name = Holder.PREFIX + owner.getName() + Holder.SUFFIX;
          Map<String, Field> copies = new TreeMap<>();
          try {
            for (Field copy : Class.forName(name, false, owner.getClassLoader()).getFields()) {
              if (!Modifier.isStatic(copy.getModifiers())) {
                copies.put(copy.getName().replace(CLOCK_SUFFIX, ""), copy);
              }
            }
          } catch (ClassNotFoundException e) {
            // The class has no core-local field.
          }
          return copies;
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
      Class<?> holderClass = copy.getDeclaringClass();
      Holder holder = (Holder) holderClass.getMethod("get").invoke(null);
      if (Modifier.isStatic(field.getModifiers())) {
        return holder;
      }
      // The JDK throws for a target of the wrong class.
      return field.getDeclaringClass().isInstance(target)
          ? Slot.holderOf(
              (Enum<?>) Objects.requireNonNull(target),
              holder,
              (Slot) holderClass.getField(SLOT).get(null))
          : target;
    } catch (ReflectiveOperationException e) {
      throw e.getCause() instanceof Error
          ? (Error) e.getCause()
          : new LinkageError("cannot reach the core's copy of " + field, e);
    }
  }

  /** Follows a write, which advances the core's time if the field is its clock. */
  public static void written(Field field) throws IllegalAccessException {
    Field copy = copyOf(field);
    if (copy != null
        && Modifier.isStatic(field.getModifiers())
        && copy.getName().endsWith(CLOCK_SUFFIX)) {
      Hooks.advanceTo(copy.getLong(target(field, null)));
    }
  }

  /**
   * Returns a message for each original static that holds a value, among those of the classes that
   * a core has used, and clears it. Only code that was not rewritten can have written there.
   */
  public static List<String> takeLostWrites(CoreContext core) {
    List<String> messages = new ArrayList<>();
    for (Slot slot : core.initializations.keySet()) {
      for (Field field : coreLocalStatics(slot.loadOwner(/* initialize= */ false))) {
        Object unset = Array.get(Array.newInstance(field.getType(), 1), 0);
        Object value = Digest.read(field, null);
        if (value != null && (unset == null || !unset.equals(value))) {
          messages.add(
              String.format(
                  "[CoreLocalUnwoven] The core-local field %s.%s was set by code that is not woven,"
                      + " such as a library's reflection, so no core saw the value. Start the"
                      + " simulator with corelocal launch, or put that library through corelocal"
                      + " weave, or have it set an instance field.",
                  field.getDeclaringClass().getName(), field.getName()));
          clear(field, unset);
        }
      }
    }
    return messages;
  }

  private static List<Field> coreLocalStatics(Class<?> owner) {
    try {
      return Arrays.stream(owner.getDeclaredFields())
          .filter(field -> Modifier.isStatic(field.getModifiers()))
          .filter(field -> !Modifier.isFinal(field.getModifiers()) && copyOf(field) != null)
          .collect(Collectors.toList());
    } catch (LinkageError aFieldNamesAMissingClass) {
      return Collections.emptyList();
    }
  }

  private static void clear(Field field, @Nullable Object unset) {
    try {
      field.set(null, unset);
    } catch (IllegalAccessException e) {
      throw new LinkageError("cannot clear " + field, e);
    }
  }

  private static @Nullable Field copyOf(Field field) {
    Class<?> owner = field.getDeclaringClass();
    return Modifier.isStatic(field.getModifiers()) || Enum.class.isAssignableFrom(owner)
        ? COPIES.get(owner).get(field.getName())
        : null;
  }
}
