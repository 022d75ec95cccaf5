package dev.corelocal.runtime;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Checks that all cores agree on an unmarked field whose initial value comes from core-local state.
 * Thread-safe.
 *
 * <p>It compares digests, because the first core's object may have changed by the time that another
 * core makes its own.
 */
public final class SharedValues {
  private static final Map<Slot, Map<String, Set<Long>>> DIGESTS = new ConcurrentHashMap<>();

  private SharedValues() {}

  /** Records a value that the first core gives to a field. */
  public static void record(@Nullable Object value, Slot owner, String field) {
    digests(owner, field).add(Digest.of(value));
    for (Field own : fieldsOfNewConstant(value, field)) {
      digests(owner, field + "." + own.getName()).add(Digest.of(Digest.read(own, value)));
    }
  }

  /** Fails unless the first core gave the field a value like this one. */
  public static void compare(@Nullable Object value, Slot owner, String field) {
    if (!digests(owner, field).contains(Digest.of(value))) {
      throw new LinkageError(
          "[CoreLocalInitializer] "
              + field
              + " has one copy for all cores, but they initialise it differently."
              + " Mark it @CoreLocal, or @Shared to keep the first core's value.");
    }
    for (Field own : fieldsOfNewConstant(value, field)) {
      if (!digests(owner, field + "." + own.getName())
          .contains(Digest.of(Digest.read(own, value)))) {
        throw new LinkageError(
            String.format(
                "[CoreLocalInitializer] The field %s of the enum constant %s has one copy for all"
                    + " cores, but they initialise it differently. Mark that field @CoreLocal.",
                own.getName(), field));
      }
    }
  }

  /** A digest knows a constant only by its name, which is enough where it is merely referred to. */
  private static List<Field> fieldsOfNewConstant(@Nullable Object value, String field) {
    List<Field> fields = new ArrayList<>();
    if (value instanceof Enum
        && field.equals(
            ((Enum<?>) value).getDeclaringClass().getName() + "." + ((Enum<?>) value).name())) {
      for (Class<?> type = value.getClass(); type != Enum.class; type = type.getSuperclass()) {
        fields.addAll(Arrays.asList(type.getDeclaredFields()));
      }
      fields.removeIf(own -> Modifier.isStatic(own.getModifiers()));
    }
    return fields;
  }

  private static Set<Long> digests(Slot owner, String field) {
    return DIGESTS
        .computeIfAbsent(owner, slot -> new ConcurrentHashMap<>())
        .computeIfAbsent(field, name -> ConcurrentHashMap.newKeySet());
  }
}
