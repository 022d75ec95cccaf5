package dev.corelocal.processor.spi.marks;

import dev.corelocal.CoreCallback;
import dev.corelocal.CoreClock;
import dev.corelocal.CoreLocal;
import dev.corelocal.Counter;
import dev.corelocal.Shared;
import dev.corelocal.SharedResource;
import java.lang.annotation.Annotation;

/** The annotations that a user puts on a simulator. */
public enum Mark {
  CORE_LOCAL(CoreLocal.class),
  CORE_CLOCK(CoreClock.class),
  SHARED(Shared.class),
  SHARED_RESOURCE(SharedResource.class),
  CORE_CALLBACK(CoreCallback.class),
  COUNTER(Counter.class);

  private final String className;
  private final String simpleName;

  Mark(Class<? extends Annotation> annotation) {
    className = annotation.getName();
    simpleName = annotation.getSimpleName();
  }

  /** Returns the qualified name of the annotation. */
  public String className() {
    return className;
  }

  @Override
  public String toString() {
    return "@" + simpleName;
  }
}
