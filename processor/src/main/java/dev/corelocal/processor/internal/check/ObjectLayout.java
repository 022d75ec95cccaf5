package dev.corelocal.processor.internal.check;

import dev.corelocal.processor.internal.jdk.JdkTypes;
import dev.corelocal.runtime.ownership.Owners;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.Exchanger;
import java.util.concurrent.Phaser;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.Condition;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/** Where the objects of one class keep their state. */
final class ObjectLayout {
  private static final ClassValue<ObjectLayout> LAYOUTS =
      new ClassValue<>() {
        @Override
        protected ObjectLayout computeValue(Class<?> type) {
          return new ObjectLayout(type);
        }
      };

  /** Their only state is who waits for them. A plain object can serve as one too. */
  private static final List<Class<?>> SYNCHRONIZERS =
      List.of(
          Semaphore.class,
          CountDownLatch.class,
          CyclicBarrier.class,
          Phaser.class,
          Exchanger.class,
          CompletableFuture.class,
          Condition.class);

  private final List<Field> references = new ArrayList<>();
  private final boolean isArray;
  private final boolean isUsers;
  private final boolean isSynchronizer;
  private final boolean hasJdkState;
  private final boolean hasJdkContents;
  private int fieldCount;

  private ObjectLayout(Class<?> type) {
    Class<?> ancestor = type;
    for (; !ancestor.isArray() && isUsers(ancestor); ancestor = ancestor.getSuperclass()) {
      addFields(ancestor);
      ProbeSite.fieldsOf(ancestor.getName()).set(true);
    }
    isArray = type.isArray();
    isUsers = ancestor != type;
    isSynchronizer =
        type == Object.class
            || SYNCHRONIZERS.stream().anyMatch(kind -> kind.isAssignableFrom(type));
    // An abstract class's methods work through its subclass, whose own fields are watched.
    hasJdkContents = !Modifier.isAbstract(ancestor.getModifiers());
    hasJdkState =
        hasJdkContents && (holdsState(ancestor) || (isSynchronizer && type != Object.class));
  }

  static ObjectLayout of(Object object) {
    return LAYOUTS.get(object.getClass());
  }

  private static boolean isUsers(Class<?> type) {
    ClassLoader loader = type.getClassLoader();
    return loader != null
        && loader != ClassLoader.getPlatformClassLoader()
        && loader != ObjectLayout.class.getClassLoader();
  }

  private static boolean holdsState(Class<?> jdkClass) {
    return Collection.class.isAssignableFrom(jdkClass)
        || Map.class.isAssignableFrom(jdkClass)
        || Map.Entry.class.isAssignableFrom(jdkClass)
        || JdkTypes.STATEFUL_CLASS.includes(Type.getInternalName(jdkClass));
  }

  private void addFields(Class<?> type) {
    try {
      for (Field field : type.getDeclaredFields()) {
        if (!Modifier.isStatic(field.getModifiers()) && !field.getName().equals(Owners.FIELD)) {
          fieldCount++;
          if (!field.getType().isPrimitive() && field.trySetAccessible()) {
            references.add(field);
          }
        }
      }
    } catch (LinkageError fieldOfAMissingType) {
      // Reflection shows none of the fields then, and the simulator must still run.
    }
  }

  /** Returns whether such an object can change, lead to one that can, or act for a core. */
  boolean mayHoldState() {
    return isArray || hasJdkState || isUsers || isSynchronizer;
  }

  /** Returns whether the class is the simulator's or a library's, so that its code has probes. */
  boolean isUsers() {
    return isUsers;
  }

  boolean isSynchronizer() {
    return isSynchronizer;
  }

  /** Returns whether the JDK's methods, which have no probes, read and write such an object. */
  boolean isAccessedByJdk() {
    return isArray || hasJdkState;
  }

  int fieldCount() {
    return fieldCount;
  }

  /** Gives an action each object that one refers to, with the field that has it if there is one. */
  void forEachReference(Object object, BiConsumer<@Nullable Field, @Nullable Object> action) {
    try {
      for (Field field : references) {
        action.accept(field, field.get(object));
      }
    } catch (IllegalAccessException e) {
      throw new LinkageError("a field that was made accessible is not", e);
    }
    if (object instanceof Object[] elements) {
      Arrays.asList(elements).forEach(element -> action.accept(null, element));
    } else if (hasJdkContents) {
      forEachContent(object, element -> action.accept(null, element));
    }
  }

  private static void forEachContent(Object object, Consumer<@Nullable Object> action) {
    try {
      if (object instanceof Collection<?> collection) {
        Arrays.asList(collection.toArray()).forEach(action);
      } else if (object instanceof Map<?, ?> map) {
        Arrays.asList(map.keySet().toArray()).forEach(action);
        Arrays.asList(map.values().toArray()).forEach(action);
      } else if (object instanceof AtomicReference<?> reference) {
        action.accept(reference.get());
      } else if (object instanceof Optional<?> optional) {
        optional.ifPresent(action);
      }
    } catch (RuntimeException changedMeanwhile) {
      // That is a conflict on the collection itself, which the probes report.
    }
  }
}
