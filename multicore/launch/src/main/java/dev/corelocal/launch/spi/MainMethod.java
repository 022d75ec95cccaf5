package dev.corelocal.launch.spi;

import dev.corelocal.BadInputException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** A main class, and the method that this JVM's {@code java} would start it with. */
record MainMethod(Class<?> type, Method method) {
  /**
   * From this release on, it may be an instance method, need not be public, and may take nothing.
   */
  private static final int FLEXIBLE_SINCE = 25;

  /** Loads a class without initialising it. */
  static MainMethod find(String className, ClassLoader loader) {
    try {
      Class<?> type = Class.forName(className, false, loader);
      Method method = choose(type);
      method.setAccessible(true);
      return new MainMethod(type, method);
    } catch (ClassNotFoundException e) {
      throw refusal("there is no class " + className + " on the class path; give its package too");
    } catch (LinkageError e) {
      throw refusal("cannot load " + className + ": " + e);
    }
  }

  private static Method choose(Class<?> type) {
    Optional<Method> found = candidate(type, String[].class).or(() -> candidate(type));
    if (found.isPresent() && isClassic(found.get())) {
      return found.get();
    }
    if (found.isEmpty() || Runtime.version().feature() < FLEXIBLE_SINCE) {
      throw refusal(
          type.getName()
              + " has no public static void main(String[])"
              + (found.isEmpty()
                  ? ""
                  : "; for the main that it has, set JAVA_HOME to JDK 25 or later"));
    }
    if (!Modifier.isStatic(found.get().getModifiers()) && !canBeConstructed(type)) {
      throw refusal(
          type.getName()
              + " has an instance main, but cannot be constructed; make main static, or give a"
              + " concrete class a constructor that is not private and takes nothing");
    }
    return found.get();
  }

  private static Optional<Method> candidate(Class<?> type, Class<?>... parameters) {
    // The public methods come first, since to list the others may load classes that are missing.
    Stream<Method> declared =
        Stream.<Class<?>>iterate(type, Objects::nonNull, Class::getSuperclass)
            .flatMap(owner -> Arrays.stream(owner.getDeclaredMethods()));
    return Stream.concat(Arrays.stream(type.getMethods()), declared)
        .filter(method -> method.getName().equals("main") && !method.isSynthetic())
        .filter(method -> Arrays.equals(method.getParameterTypes(), parameters))
        .findFirst()
        .filter(method -> method.getReturnType() == void.class)
        .filter(method -> !Modifier.isPrivate(method.getModifiers()));
  }

  private static boolean isClassic(Method method) {
    return Modifier.isPublic(method.getModifiers())
        && Modifier.isStatic(method.getModifiers())
        && method.getParameterCount() == 1;
  }

  private static boolean canBeConstructed(Class<?> type) {
    return !Modifier.isAbstract(type.getModifiers())
        && Arrays.stream(type.getDeclaredConstructors())
            .anyMatch(
                constructor ->
                    constructor.getParameterCount() == 0
                        && !Modifier.isPrivate(constructor.getModifiers()));
  }

  private static BadInputException refusal(String reason) {
    return new BadInputException("--main: " + reason);
  }
}
