package dev.corelocal.processor.internal.marking;

import dev.corelocal.processor.spi.marks.MarkRule;
import dev.corelocal.processor.spi.marks.UnmatchedRule;
import java.util.List;
import org.objectweb.asm.tree.ClassNode;

/**
 * Adds the annotations that rules ask for.
 *
 * <p>A member that a rule names exactly always gets its mark, so that the weaver explains a misuse.
 * A wider rule passes over the members that its mark does not suit, and over marked fields.
 */
public final class Marker {
  private final List<MarkRule> rules;
  private final Matches matches = new Matches();

  /** Creates a marker that has seen no class yet. */
  public Marker(List<MarkRule> rules) {
    this.rules = rules;
  }

  /** Marks a class and its members, and returns whether anything changed. */
  public boolean mark(ClassNode type) {
    matches.offerClass(type.name);
    AnnotationEditor editor = new AnnotationEditor();
    new FieldMarker(type, rules, matches, editor).markAll();
    new MethodMarker(type, rules, matches, editor).markAll();
    return editor.hasChanged();
  }

  /** Returns the rules that have matched nothing so far. */
  public List<UnmatchedRule> unmatchedRules() {
    return matches.unmatchedAmong(rules);
  }
}
