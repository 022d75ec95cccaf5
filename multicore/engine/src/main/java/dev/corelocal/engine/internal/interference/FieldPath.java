package dev.corelocal.engine.internal.interference;

import static java.util.concurrent.TimeUnit.SECONDS;

import dev.corelocal.runtime.spi.StaticsInUse;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.security.CodeSource;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How a static leads to an object.
 *
 * @param steps the fields and elements that follow the static, as in {@code .banks[].lock}
 */
record FieldPath(Field root, String steps, Object target) {
  private static final int MOST_OBJECTS = 100_000;
  private static final long PATIENCE_SECONDS = 5;

  /**
   * Searches from the statics that the code on some stacks uses, and returns the first path, or all
   * the statics that hold a target themselves. Reading one may have to wait for a class that is
   * stuck, so that is left to another thread.
   */
  static List<FieldPath> find(
      Predicate<Object> isTarget, List<CallStack> stacks, ClassLoader loader) {
    return CompletableFuture.supplyAsync(() -> search(isTarget, stacks, loader), FieldPath::detach)
        .completeOnTimeout(List.of(), PATIENCE_SECONDS, SECONDS)
        .exceptionally(unreadable -> List.of())
        .join();
  }

  private static void detach(Runnable search) {
    Thread thread = new Thread(search, "corelocal-field-search");
    thread.setDaemon(true);
    thread.start();
  }

  /** The methods that are running come first, since they are likeliest to have read the static. */
  private static List<FieldPath> search(
      Predicate<Object> isTarget, List<CallStack> stacks, ClassLoader loader) {
    List<StackTraceElement> frames =
        stacks.stream().flatMap(CallStack::userFrames).distinct().toList();
    Stream<List<Field>> ofMethods =
        frames.stream()
            .map(
                frame ->
                    StaticsInUse.by(frame.getClassName(), frame.getMethodName()::equals, loader));
    Stream<List<Field>> ofClasses =
        frames.stream()
            .map(StackTraceElement::getClassName)
            .distinct()
            .map(name -> StaticsInUse.by(name, any -> true, loader));
    return Stream.concat(ofMethods, ofClasses)
        .map(statics -> search(isTarget, readable(statics, stacks)))
        .filter(found -> !found.isEmpty())
        .findFirst()
        .orElse(List.of());
  }

  private static List<Field> readable(List<Field> statics, List<CallStack> stacks) {
    return statics.stream()
        .filter(field -> stacks.stream().noneMatch(stack -> stack.initializes(ownerOf(field))))
        .distinct()
        .toList();
  }

  private static String ownerOf(Field field) {
    return field.getDeclaringClass().getName();
  }

  private static List<FieldPath> search(Predicate<Object> isTarget, List<Field> statics) {
    Deque<FieldPath> pending = new ArrayDeque<>();
    statics.forEach(root -> add(root, "", read(root, null), pending));
    List<FieldPath> direct = pending.stream().filter(path -> isTarget.test(path.target)).toList();
    if (!direct.isEmpty()) {
      return direct;
    }
    Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    while (!pending.isEmpty() && seen.size() < MOST_OBJECTS) {
      FieldPath path = pending.remove();
      if (isTarget.test(path.target)) {
        return List.of(path);
      }
      if (seen.add(path.target)) {
        path.extend(pending);
      }
    }
    return List.of();
  }

  private void extend(Deque<FieldPath> pending) {
    if (target instanceof Object[] elements) {
      Arrays.stream(elements)
          .limit(MOST_OBJECTS)
          .forEach(element -> add(root, steps + "[]", element, pending));
    }
    for (Class<?> type = target.getClass(); type != null; type = type.getSuperclass()) {
      for (Field field : type.getDeclaredFields()) {
        if (!Modifier.isStatic(field.getModifiers())) {
          add(root, steps + "." + field.getName(), read(field, target), pending);
        }
      }
    }
  }

  private static void add(Field root, String steps, @Nullable Object value, Deque<FieldPath> to) {
    if (value != null) {
      to.add(new FieldPath(root, steps, value));
    }
  }

  private static @Nullable Object read(Field field, @Nullable Object object) {
    try {
      return !field.getType().isPrimitive() && field.trySetAccessible() ? field.get(object) : null;
    } catch (IllegalAccessException | LinkageError unreadable) {
      return null;
    }
  }

  /** Returns how to give each core its own, to follow the word "mark". */
  static String markAdvice(List<FieldPath> paths) {
    if (paths.size() != 1) {
      return "the static that leads to it @CoreLocal";
    }
    Field root = paths.get(0).root;
    CodeSource source = root.getDeclaringClass().getProtectionDomain().getCodeSource();
    boolean isInJar = source != null && String.valueOf(source.getLocation()).endsWith(".jar");
    return "%s.%s @CoreLocal%s"
        .formatted(
            ownerOf(root),
            root.getName(),
            isInJar ? " (corelocal weave can mark it in a library's jar)" : "");
  }

  @Override
  public String toString() {
    return ownerOf(root) + "." + root.getName() + steps;
  }
}
