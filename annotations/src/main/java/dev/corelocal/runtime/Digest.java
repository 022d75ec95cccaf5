package dev.corelocal.runtime;

import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A hash of what an object holds, which is the same for two objects that were built alike.
 *
 * <p>It reads the fields of the simulator's classes, and the elements of arrays and collections.
 * Other objects of the JDK count by their text if they are values, and else by their class.
 */
final class Digest {
  private static final long MULTIPLIER = 0x9E3779B97F4A7C15L;

  private final Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
  private final Deque<Object> pending = new ArrayDeque<>();

  private Digest() {}

  /** Sums over the objects, since the order in a hashed collection may follow identity. */
  static long of(@Nullable Object root) {
    Digest digest = new Digest();
    long sum = digest.reference(root);
    while (!digest.pending.isEmpty()) {
      sum += mix(0, digest.contents(digest.pending.pop()));
    }
    return sum;
  }

  private long reference(@Nullable Object value) {
    if (value == null) {
      return 0;
    }
    if (value instanceof Enum || value instanceof Class || isJdkValue(value)) {
      return mix(1, value.toString().hashCode());
    }
    if (seen.add(value)) {
      pending.push(value);
    }
    return value.getClass().getName().hashCode();
  }

  private long contents(Object value) {
    long hash = 0;
    if (value.getClass().isArray()) {
      for (int i = 0; i < Array.getLength(value); i++) {
        hash = mix(hash + 1, reference(Array.get(value, i)));
      }
    } else if (value instanceof Map) {
      for (Map.Entry<?, ?> entry : ((Map<?, ?>) value).entrySet()) {
        hash += mix(mix(0, reference(entry.getKey())), reference(entry.getValue()));
      }
    } else if (value instanceof Collection) {
      for (Object element : (Collection<?>) value) {
        long next = reference(element);
        hash = value instanceof Set ? hash + mix(1, next) : mix(hash + 1, next);
      }
    }
    for (Class<?> type = value.getClass(); !isJdk(type); type = type.getSuperclass()) {
      for (Field field : type.getDeclaredFields()) {
        if (!Modifier.isStatic(field.getModifiers()) && !field.getName().startsWith("corelocal$")) {
          hash = mix(hash, reference(read(field, value)));
        }
      }
    }
    return hash;
  }

  /** Returns the value of a field of any access, or null if its module hides it. */
  static @Nullable Object read(Field field, @Nullable Object object) {
    try {
      field.setAccessible(true);
      return field.get(object);
    } catch (IllegalAccessException | RuntimeException closedModule) {
      return null;
    }
  }

  private static boolean isJdkValue(Object value) {
    if (!isJdk(value.getClass()) || value instanceof Collection || value instanceof Map) {
      return false;
    }
    if (value instanceof Number || value instanceof CharSequence) {
      return true;
    }
    try {
      return value.getClass().getMethod("hashCode").getDeclaringClass() != Object.class;
    } catch (NoSuchMethodException e) {
      throw new AssertionError(e);
    }
  }

  private static boolean isJdk(Class<?> type) {
    return type.getClassLoader() == null;
  }

  private static long mix(long hash, long value) {
    return Long.rotateLeft((hash ^ value) * MULTIPLIER, Integer.SIZE - 1);
  }
}
