package dev.corelocal.junit;

import dev.corelocal.engine.CoreResult;
import java.lang.annotation.Annotation;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.function.Executable;
import org.junit.platform.commons.support.AnnotationSupport;
import org.junit.platform.commons.support.HierarchyTraversalMode;
import org.junit.platform.commons.support.ReflectionSupport;

/** One core's run through a test's life cycle, on instances of its own. It belongs to that core. */
final class TestOnCore {
  private final ExtensionContext test;
  private final List<Object> arguments;

  /** The instance of the test's class, after those of the classes that enclose it. */
  private final List<Object> instances = new ArrayList<>();

  private final List<Throwable> thrown = new ArrayList<>();
  private boolean reachedTheEnd;

  TestOnCore(ExtensionContext test, List<Object> arguments) {
    this.test = test;
    this.arguments = arguments;
  }

  /** As JUnit does, runs every {@code @AfterEach} method whatever has failed before it. */
  void run() throws IllegalAccessException {
    Object enclosing = null;
    for (Object original : test.getRequiredTestInstances().getAllInstances()) {
      enclosing = instantiate(original, enclosing);
      instances.add(enclosing);
    }
    attempt(this::setUpAndTest);
    for (int index = instances.size() - 1; index >= 0; index--) {
      Object instance = instances.get(index);
      for (Method method : methods(instance, AfterEach.class, HierarchyTraversalMode.BOTTOM_UP)) {
        attempt(() -> test.getExecutableInvoker().invoke(method, instance));
      }
    }
    reachedTheEnd = true;
  }

  /** Returns all that went wrong, once the core has ended. */
  List<Throwable> failures(CoreResult core) {
    List<Throwable> failures = new ArrayList<>(thrown);
    if (core.failure().isPresent()) {
      failures.add(core.failure().get());
    } else if (!reachedTheEnd || core.exitStatus() != 0) {
      failures.add(
          new AssertionError(
              "System.exit(%d) cut the test short; to test code that exits, run it in a Simulation"
                      .formatted(core.exitStatus())
                  + " and look at the result"));
    }
    return failures;
  }

  private Object instantiate(Object original, @Nullable Object enclosing)
      throws IllegalAccessException {
    Constructor<?> constructor =
        Arrays.stream(original.getClass().getDeclaredConstructors())
            .filter(candidate -> !candidate.isSynthetic())
            .findFirst()
            .orElseThrow();
    Object instance = test.getExecutableInvoker().invoke(constructor, enclosing);
    // What JUnit's own instance has beyond its constructor's work was injected, as a @TempDir is.
    for (Field field :
        ReflectionSupport.findFields(
            original.getClass(), TestOnCore::canBeInjected, HierarchyTraversalMode.TOP_DOWN)) {
      if (field.trySetAccessible() && field.get(instance) == null) {
        field.set(instance, field.get(original));
      }
    }
    return instance;
  }

  private static boolean canBeInjected(Field field) {
    return !Modifier.isStatic(field.getModifiers()) && field.getAnnotations().length > 0;
  }

  private void setUpAndTest() {
    for (Object instance : instances) {
      for (Method method : methods(instance, BeforeEach.class, HierarchyTraversalMode.TOP_DOWN)) {
        test.getExecutableInvoker().invoke(method, instance);
      }
    }
    ReflectionSupport.invokeMethod(
        test.getRequiredTestMethod(), instances.get(instances.size() - 1), arguments.toArray());
  }

  private static List<Method> methods(
      Object instance, Class<? extends Annotation> annotation, HierarchyTraversalMode order) {
    return AnnotationSupport.findAnnotatedMethods(instance.getClass(), annotation, order);
  }

  private void attempt(Executable part) {
    try {
      part.execute();
    } catch (Throwable failure) {
      thrown.add(failure);
    }
  }
}
