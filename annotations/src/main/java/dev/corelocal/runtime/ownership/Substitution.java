package dev.corelocal.runtime.ownership;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * Puts the chip's object wherever one core's state refers to that core's duplicate of it. It looks
 * in the fields of the simulator's classes, and in arrays and the JDK's collections.
 */
@SuppressWarnings(
    "ReferenceEquality") // It is about one object, and equals is the simulator's code.
final class Substitution {
  /** The instance fields of a class and its superclasses that can lead to a simulator's object. */
  private static final ClassValue<List<Field>> REFERENCES =
      new ClassValue<List<Field>>() {
        @Override
        protected List<Field> computeValue(Class<?> type) {
          List<Field> fields = new ArrayList<>();
          if (type.getClassLoader() != null && !isCoreLocals(type)) {
            fields.addAll(get(type.getSuperclass()));
            Arrays.stream(type.getDeclaredFields())
                .filter(Substitution::isReadableReference)
                .forEach(fields::add);
          }
          return fields;
        }
      };

  private final String factory;
  private final Object duplicate;
  private final Object original;
  private final Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
  private final Deque<Object> pending = new ArrayDeque<>();

  Substitution(String factory, Object duplicate, Object original) {
    this.factory = factory;
    this.duplicate = duplicate;
    this.original = original;
    seen.add(duplicate);
  }

  private static boolean isCoreLocals(Class<?> type) {
    return type.getName().matches("dev\\.corelocal\\.(runtime|engine)\\..*");
  }

  private static boolean isReadableReference(Field field) {
    if (Modifier.isStatic(field.getModifiers()) || field.getType().isPrimitive()) {
      return false;
    }
    try {
      field.setAccessible(true);
      return true;
    } catch (RuntimeException closedModule) {
      return false;
    }
  }

  /** Keeps the search out of objects that lead to other cores, which may be changing their own. */
  void leaveOut(Collection<@Nullable Object> sharedObjects) {
    seen.addAll(sharedObjects);
  }

  /** Searches all that these objects lead to. */
  void applyFrom(Collection<? extends @Nullable Object> roots) {
    if (isValue(duplicate)) {
      return;
    }
    roots.forEach(this::isDuplicate);
    while (!pending.isEmpty()) {
      Object object = pending.pop();
      try {
        visit(object);
      } catch (IllegalAccessException | UnsupportedOperationException e) {
        throw new IllegalStateException(
            String.format(
                "[CoreLocalFactory] %s leaves its result in a %s, which cannot be changed to hold"
                    + " the first core's object. Put @Shared on a method that only builds the"
                    + " object, and let its caller store it.",
                factory, object.getClass().getName()),
            e);
      }
    }
  }

  /** Equal strings and boxes are often one object, and are not told apart by their users. */
  private static boolean isValue(Object object) {
    return object instanceof String
        || object instanceof Boolean
        || object instanceof Character
        || object instanceof Enum
        || (object instanceof Number && object instanceof Comparable);
  }

  /** Also has any other object searched in its turn. */
  private boolean isDuplicate(@Nullable Object value) {
    if (value != null && seen.add(value)) {
      pending.push(value);
    }
    return value == duplicate;
  }

  @SuppressWarnings("unchecked") // The original has the duplicate's place in the program.
  private void visit(Object object) throws IllegalAccessException {
    for (Field field : REFERENCES.get(object.getClass())) {
      if (isDuplicate(field.get(object))) {
        field.set(object, original);
      }
    }
    if (object instanceof Object[]) {
      replaceIn((Object[]) object);
    } else if (!extendsJdkContainer(object.getClass())) {
      return;
    } else if (object instanceof Collection) {
      visitCollection((Collection<Object>) object);
    } else if (object instanceof Map) {
      visitMap((Map<Object, Object>) object);
    } else if (object instanceof AtomicReference) {
      AtomicReference<Object> reference = (AtomicReference<Object>) object;
      if (isDuplicate(reference.get())) {
        reference.set(original);
      }
    } else if (object instanceof Optional && isDuplicate(((Optional<?>) object).orElse(null))) {
      throw new UnsupportedOperationException();
    }
  }

  /** A simulator's own container is searched by its fields, without running its code. */
  private static boolean extendsJdkContainer(Class<?> type) {
    Class<?> base = type;
    while (base.getClassLoader() != null) {
      base = base.getSuperclass();
    }
    return base == type || (base != Object.class && !Modifier.isAbstract(base.getModifiers()));
  }

  private boolean replaceIn(Object[] elements) {
    boolean found = false;
    for (int index = 0; index < elements.length; index++) {
      if (isDuplicate(elements[index])) {
        elements[index] = original;
        found = true;
      }
    }
    return found;
  }

  private void visitCollection(Collection<Object> collection) {
    Object[] elements = collection.toArray();
    if (!replaceIn(elements) || isUnmodifiableView(collection)) {
      return;
    }
    if (collection instanceof List) {
      ((List<Object>) collection).replaceAll(element -> element == duplicate ? original : element);
    } else {
      collection.clear();
      Collections.addAll(collection, elements);
    }
  }

  private void visitMap(Map<Object, Object> map) {
    Object[] keys = map.keySet().toArray();
    Object[] values = map.values().toArray();
    boolean isKey = replaceIn(keys);
    if ((!replaceIn(values) && !isKey) || isUnmodifiableView(map)) {
      return;
    }
    if (isKey) {
      map.clear();
      for (int index = 0; index < keys.length; index++) {
        map.put(keys[index], values[index]);
      }
    } else {
      map.replaceAll((key, value) -> value == duplicate ? original : value);
    }
  }

  /** It follows the collection behind it, which the factory must have reached to change it. */
  private static boolean isUnmodifiableView(Object container) {
    return container.getClass().getName().startsWith("java.util.Collections$Unmodifiable");
  }
}
