package dev.corelocal.processor;

import java.lang.reflect.Field;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javax.annotation.processing.ProcessingEnvironment;

/** Finds javac's own processing environment inside the wrappers of Gradle and IntelliJ. */
final class JavacEnvironment {
  /** Enough for a proxy, its handler and a few decorators. */
  private static final int MOST_LAYERS = 6;

  private JavacEnvironment() {}

  /** Returns javac's environment, or nothing under another compiler. */
  static Optional<ProcessingEnvironment> unwrap(ProcessingEnvironment environment) {
    return search(environment, MOST_LAYERS);
  }

  private static Optional<ProcessingEnvironment> search(Object candidate, int layers) {
    if (candidate instanceof ProcessingEnvironment environment
        && candidate.getClass().getName().startsWith("com.sun.tools.javac.")) {
      return Optional.of(environment);
    }
    return layers == 0
        ? Optional.empty()
        : wrappedBy(candidate).stream()
            .flatMap(inner -> search(inner, layers - 1).stream())
            .findFirst();
  }

  private static List<Object> wrappedBy(Object wrapper) {
    if (Proxy.isProxyClass(wrapper.getClass())) {
      return List.of(Proxy.getInvocationHandler(wrapper));
    }
    List<Object> wrapped = new ArrayList<>();
    for (Class<?> type = wrapper.getClass(); type != null; type = type.getSuperclass()) {
      for (Field field : type.getDeclaredFields()) {
        try {
          if (field.trySetAccessible()
              && field.get(wrapper) instanceof ProcessingEnvironment inner) {
            wrapped.add(inner);
          }
        } catch (IllegalAccessException e) {
          throw new LinkageError("cannot read " + field, e);
        }
      }
    }
    return wrapped;
  }
}
