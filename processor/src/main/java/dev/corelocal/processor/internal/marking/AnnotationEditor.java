package dev.corelocal.processor.internal.marking;

import dev.corelocal.processor.internal.model.MarkAnnotations;
import dev.corelocal.processor.spi.marks.Mark;
import dev.corelocal.processor.spi.marks.MarkRule;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.AnnotationNode;

/** Edits ASM's lists of annotations, and remembers whether any edit made a difference. */
final class AnnotationEditor {
  private boolean changed;

  boolean hasChanged() {
    return changed;
  }

  /** Returns the list with a rule's mark. Elements that the rule does not set keep their values. */
  List<AnnotationNode> with(@Nullable List<AnnotationNode> annotations, MarkRule rule) {
    List<AnnotationNode> all = annotations == null ? new ArrayList<>() : annotations;
    if (MarkAnnotations.find(all, rule.mark()).isEmpty()) {
      all.add(new AnnotationNode(MarkAnnotations.descriptorOf(rule.mark())));
      changed = true;
    }
    AnnotationNode annotation = MarkAnnotations.find(all, rule.mark()).orElseThrow();
    rule.elements().forEach((name, value) -> set(annotation, name, value));
    return all;
  }

  void remove(@Nullable List<AnnotationNode> annotations, Mark mark) {
    if (annotations != null) {
      changed |= annotations.removeIf(node -> node.desc.equals(MarkAnnotations.descriptorOf(mark)));
    }
  }

  /** ASM keeps names and values in one list, in turn. */
  private void set(AnnotationNode annotation, String name, Object value) {
    for (int i = 0; annotation.values != null && i < annotation.values.size(); i += 2) {
      if (annotation.values.get(i).equals(name)) {
        changed |= !value.equals(annotation.values.set(i + 1, value));
        return;
      }
    }
    annotation.visit(name, value);
    changed = true;
  }
}
