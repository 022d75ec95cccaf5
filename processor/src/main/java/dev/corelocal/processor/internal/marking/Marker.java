package dev.corelocal.processor.internal.marking;

import dev.corelocal.processor.internal.model.CounterType;
import dev.corelocal.processor.internal.model.MarkAnnotations;
import dev.corelocal.processor.spi.marks.Mark;
import dev.corelocal.processor.spi.marks.MarkRule;
import dev.corelocal.processor.spi.marks.UnmatchedRule;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AnnotationNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Adds the annotations that rules ask for.
 *
 * <p>A member that a rule names exactly always gets its mark, so that the weaver explains a misuse.
 * A wider rule passes over the members that its mark does not suit, and over marked fields.
 */
public final class Marker {
  /** Of the wide rules that match a field, the first in this order counts. */
  private static final List<Mark> PRECEDENCE =
      List.of(Mark.CORE_CLOCK, Mark.SHARED, Mark.CORE_LOCAL);

  private final List<MarkRule> rules;
  private final Set<MarkRule> matched = new HashSet<>();
  private final Set<String> classNames = new TreeSet<>();
  private final Set<String> fieldNames = new TreeSet<>();
  private final Set<String> countableNames = new TreeSet<>();
  private final Set<String> methodNames = new TreeSet<>();
  private boolean changed;

  /** Creates a marker that has seen no class yet. */
  public Marker(List<MarkRule> rules) {
    this.rules = rules;
  }

  /** Marks a class and its members, and returns whether anything changed. */
  public boolean mark(ClassNode type) {
    classNames.add(MarkRule.dotted(type.name));
    changed = false;
    for (FieldNode field : type.fields) {
      for (Mark mark : marksFor(type, field)) {
        field.invisibleAnnotations = with(field.invisibleAnnotations, mark);
      }
      rulesFor(Mark.COUNTER).forEach(rule -> markCounter(type, field, rule));
    }
    for (MethodNode method : type.methods) {
      methodNames.add(MarkRule.dotted(type.name + "." + method.name));
    }
    rulesFor(Mark.SHARED_RESOURCE).forEach(rule -> markResources(type, rule));
    return changed;
  }

  /** Returns the rules that have matched nothing so far. */
  public List<UnmatchedRule> unmatchedRules() {
    return rules.stream()
        .filter(rule -> !matched.contains(rule))
        .map(rule -> new UnmatchedRule(rule, classNames, candidatesFor(rule.mark())))
        .toList();
  }

  private Set<String> candidatesFor(Mark mark) {
    return switch (mark) {
      case SHARED_RESOURCE, CORE_CALLBACK -> methodNames;
      case COUNTER -> countableNames;
      case CORE_LOCAL, CORE_CLOCK, SHARED -> fieldNames;
    };
  }

  private Set<Mark> marksFor(ClassNode type, FieldNode field) {
    String name = type.name + "." + field.name;
    if (isVariable(field)) {
      fieldNames.add(MarkRule.dotted(name));
    }
    Set<Mark> exact = EnumSet.noneOf(Mark.class);
    Set<Mark> wide = EnumSet.noneOf(Mark.class);
    for (MarkRule rule : rules) {
      if (!PRECEDENCE.contains(rule.mark())) {
        continue;
      }
      if (rule.namesExactly(name)) {
        exact.add(rule.mark());
        matched.add(rule);
      } else if (isVariable(field) && selects(rule, type, field)) {
        wide.add(rule.mark());
        matched.add(rule);
      }
    }
    if (!exact.isEmpty()
        || !Collections.disjoint(PRECEDENCE, MarkAnnotations.marksIn(field.invisibleAnnotations))) {
      return exact;
    }
    return PRECEDENCE.stream().filter(wide::contains).findFirst().map(Set::of).orElse(Set.of());
  }

  private static boolean selects(MarkRule rule, ClassNode type, FieldNode field) {
    return rule.matches(type.name + "." + field.name)
        || (rule.mark() != Mark.CORE_CLOCK && rule.matchesClassOrEnclosing(type.name));
  }

  /** Serialisation reads {@code serialPersistentFields} by reflection, from the original field. */
  private static boolean isVariable(FieldNode field) {
    int kind = Opcodes.ACC_STATIC | Opcodes.ACC_SYNTHETIC | Opcodes.ACC_ENUM;
    return (field.access & kind) == Opcodes.ACC_STATIC
        && field.value == null
        && !field.name.equals("serialPersistentFields");
  }

  /** A counter's mark goes beside the field's others. A wide rule takes integers only. */
  private void markCounter(ClassNode type, FieldNode field, MarkRule rule) {
    String name = type.name + "." + field.name;
    boolean varies =
        isVariable(field) || (field.access & (Opcodes.ACC_STATIC | Opcodes.ACC_SYNTHETIC)) == 0;
    if (varies) {
      countableNames.add(MarkRule.dotted(name));
    }
    if (!rule.namesExactly(name)
        && !(varies && rule.matches(name) && CounterType.of(field.desc).isCount())) {
      return;
    }
    matched.add(rule);
    field.invisibleAnnotations = with(field.invisibleAnnotations, Mark.COUNTER);
    if (!rule.counterName().isEmpty()) {
      List<Object> values = List.of("value", rule.counterName());
      AnnotationNode annotation =
          MarkAnnotations.find(field.invisibleAnnotations, Mark.COUNTER).orElseThrow();
      changed |= !values.equals(annotation.values);
      annotation.values = values;
    }
  }

  private void markResources(ClassNode type, MarkRule rule) {
    boolean isInterface = (type.access & Opcodes.ACC_INTERFACE) != 0;
    if (rule.namesExactly(type.name) || (!isInterface && rule.matches(type.name))) {
      matched.add(rule);
      type.invisibleAnnotations = with(type.invisibleAnnotations, rule.mark());
      return;
    }
    int unsuitable = Opcodes.ACC_ABSTRACT | Opcodes.ACC_NATIVE | Opcodes.ACC_SYNTHETIC;
    for (MethodNode method : type.methods) {
      String name = type.name + "." + method.name;
      if (!method.name.equals("<clinit>")
          && (rule.namesExactly(name)
              || ((method.access & unsuitable) == 0 && rule.matches(name)))) {
        matched.add(rule);
        method.invisibleAnnotations = with(method.invisibleAnnotations, rule.mark());
      }
    }
  }

  private Stream<MarkRule> rulesFor(Mark mark) {
    return rules.stream().filter(rule -> rule.mark() == mark);
  }

  private List<AnnotationNode> with(@Nullable List<AnnotationNode> annotations, Mark mark) {
    List<AnnotationNode> all = annotations == null ? new ArrayList<>() : annotations;
    if (MarkAnnotations.find(all, mark).isEmpty()) {
      all.add(new AnnotationNode(MarkAnnotations.descriptorOf(mark)));
      changed = true;
    }
    return all;
  }
}
