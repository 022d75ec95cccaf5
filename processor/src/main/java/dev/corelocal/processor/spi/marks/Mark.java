package dev.corelocal.processor.spi.marks;

import dev.corelocal.CoreCallback;
import dev.corelocal.CoreClock;
import dev.corelocal.CoreLocal;
import dev.corelocal.Counter;
import dev.corelocal.Shared;
import dev.corelocal.SharedResource;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.util.SortedMap;
import java.util.TreeMap;

/** The annotations that a user puts on a simulator. */
public enum Mark {
  CORE_LOCAL(CoreLocal.class, "core-local"),
  CORE_CLOCK(CoreClock.class, "clock"),
  SHARED(Shared.class, "shared"),
  SHARED_RESOURCE(SharedResource.class, "shared-resource"),
  CORE_CALLBACK(CoreCallback.class, "callback"),
  COUNTER(Counter.class, "counter");

  private final Class<? extends Annotation> annotation;
  private final String key;

  Mark(Class<? extends Annotation> annotation, String key) {
    this.annotation = annotation;
    this.key = key;
  }

  /** Returns the qualified name of the annotation. */
  public String className() {
    return annotation.getName();
  }

  /** Returns the mark's key in a marks file, which is also the name of its option. */
  public String key() {
    return key;
  }

  /** Returns the types of the annotation's elements, by name. */
  public SortedMap<String, Class<?>> elementTypes() {
    SortedMap<String, Class<?>> types = new TreeMap<>();
    for (Method element : annotation.getDeclaredMethods()) {
      types.put(element.getName(), element.getReturnType());
    }
    return types;
  }

  @Override
  public String toString() {
    return "@" + annotation.getSimpleName();
  }
}
