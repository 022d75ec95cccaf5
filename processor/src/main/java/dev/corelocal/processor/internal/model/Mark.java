package dev.corelocal.processor.internal.model;

import dev.corelocal.CoreClock;
import dev.corelocal.CoreLocal;
import dev.corelocal.Counter;
import dev.corelocal.Shared;
import dev.corelocal.SharedResource;
import java.lang.annotation.Annotation;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AnnotationNode;

/** The annotations. */
public enum Mark {
  CORE_LOCAL(CoreLocal.class),
  CORE_CLOCK(CoreClock.class),
  SHARED(Shared.class),
  SHARED_RESOURCE(SharedResource.class),
  COUNTER(Counter.class);

  private final String className;
  private final String descriptor;
  private final String simpleName;

  Mark(Class<? extends Annotation> annotation) {
    className = annotation.getName();
    descriptor = Type.getDescriptor(annotation);
    simpleName = annotation.getSimpleName();
  }

  /** Returns the qualified name of the annotation. */
  public String className() {
    return className;
  }

  static Set<Mark> among(@Nullable List<AnnotationNode> annotations) {
    if (annotations == null) {
      return Set.of();
    }
    Set<Mark> marks = EnumSet.noneOf(Mark.class);
    for (AnnotationNode annotation : annotations) {
      for (Mark mark : values()) {
        if (mark.descriptor.equals(annotation.desc)) {
          marks.add(mark);
        }
      }
    }
    return marks;
  }

  /** Returns the text that this annotation has among others, which is empty if it has none. */
  String valueAmong(@Nullable List<AnnotationNode> annotations) {
    for (AnnotationNode annotation :
        annotations == null ? List.<AnnotationNode>of() : annotations) {
      if (descriptor.equals(annotation.desc) && annotation.values != null) {
        return annotation.values.get(1).toString();
      }
    }
    return "";
  }

  @Override
  public String toString() {
    return "@" + simpleName;
  }
}
