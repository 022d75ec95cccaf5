package dev.corelocal.processor.internal.model;

import dev.corelocal.processor.internal.model.MethodDeclaration.Gate;
import dev.corelocal.processor.spi.marks.Mark;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.AnnotationNode;

/** Finds marks in ASM's lists of annotations, which are null if they are empty. */
public final class MarkAnnotations {
  private MarkAnnotations() {}

  /** Returns the marks among some annotations. */
  public static Set<Mark> marksIn(@Nullable List<AnnotationNode> annotations) {
    if (annotations == null) {
      return Set.of();
    }
    Set<Mark> marks = EnumSet.allOf(Mark.class);
    marks.removeIf(mark -> find(annotations, mark).isEmpty());
    return marks;
  }

  /** Returns the annotation for a mark, if it is there. */
  public static Optional<AnnotationNode> find(
      @Nullable List<AnnotationNode> annotations, Mark mark) {
    for (AnnotationNode annotation :
        annotations == null ? List.<AnnotationNode>of() : annotations) {
      if (annotation.desc.equals(descriptorOf(mark))) {
        return Optional.of(annotation);
      }
    }
    return Optional.empty();
  }

  /** Returns an element of an annotation, unless it has its default value. */
  public static Optional<Object> element(AnnotationNode annotation, String name) {
    List<Object> values = annotation.values == null ? List.of() : annotation.values;
    for (int index = 0; index < values.size(); index += 2) {
      if (values.get(index).equals(name)) {
        return Optional.of(values.get(index + 1));
      }
    }
    return Optional.empty();
  }

  /** Returns which calls the mark of a shared resource orders, if it is among some annotations. */
  static Gate gateIn(@Nullable List<AnnotationNode> annotations) {
    return find(annotations, Mark.SHARED_RESOURCE)
        .map(mark -> element(mark, "sharedObjectsOnly").equals(Optional.of(true)))
        .map(sharedObjectsOnly -> sharedObjectsOnly ? Gate.SHARED_OBJECTS : Gate.ALL)
        .orElse(Gate.NONE);
  }

  /** Returns the latency of a callback, if its mark is among some annotations. */
  static OptionalInt callbackLatencyIn(@Nullable List<AnnotationNode> annotations) {
    return find(annotations, Mark.CORE_CALLBACK)
        .map(mark -> OptionalInt.of((Integer) element(mark, "latency").orElse(1)))
        .orElse(OptionalInt.empty());
  }

  /** Returns the descriptor of a mark's annotation. */
  public static String descriptorOf(Mark mark) {
    return "L" + mark.className().replace('.', '/') + ";";
  }
}
