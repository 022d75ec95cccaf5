package dev.corelocal.processor.internal.marking;

import static java.util.Comparator.comparing;

import dev.corelocal.processor.internal.model.CounterType;
import dev.corelocal.processor.internal.model.MarkAnnotations;
import dev.corelocal.processor.spi.marks.Mark;
import dev.corelocal.processor.spi.marks.MarkRule;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldNode;

/** Gives the fields of one class their marks. */
record FieldMarker(ClassNode type, List<MarkRule> rules, Matches matches, AnnotationEditor editor) {
  /** Of the wide rules that match a field, the first in this order counts. */
  private static final List<Mark> PRECEDENCE =
      List.of(Mark.CORE_CLOCK, Mark.SHARED, Mark.CORE_LOCAL);

  void markAll() {
    for (FieldNode field : type.fields) {
      offer(field);
      markOwnership(field);
      rules.stream()
          .filter(rule -> rule.mark() == Mark.COUNTER)
          .forEach(rule -> markCounter(field, rule));
    }
    markEnum();
  }

  /** The mark goes on the enum, so that the weaver decides which of its fields hold state. */
  private void markEnum() {
    boolean hasConstantBodies = (type.access & Opcodes.ACC_FINAL) == 0;
    if (!"java/lang/Enum".equals(type.superName)
        || !(hasConstantBodies || type.fields.stream().anyMatch(FieldMarker::isInstanceField))) {
      return;
    }
    List<MarkRule> selecting = rules.stream().filter(this::selectsEnum).toList();
    selecting.forEach(matches::add);
    if (!selecting.isEmpty() && selecting.stream().noneMatch(rule -> rule.mark() == Mark.SHARED)) {
      type.invisibleAnnotations = editor.with(type.invisibleAnnotations, selecting.get(0));
    }
  }

  /** A pattern for a few fields must not select the enum, whose mark covers its statics too. */
  private boolean selectsEnum(MarkRule rule) {
    return (rule.mark() == Mark.CORE_LOCAL || rule.mark() == Mark.SHARED)
        && (rule.pattern().matchesClassOrEnclosing(type.name)
            || rule.pattern().namesExactly(type.name + ".*"));
  }

  private void offer(FieldNode field) {
    if (isStaticVariable(field)) {
      PRECEDENCE.forEach(mark -> matches.offerMember(mark, nameOf(field)));
    } else if (isInstanceField(field) && field.desc.matches("[IJ]")) {
      matches.offerMember(Mark.CORE_CLOCK, nameOf(field));
    } else if (isInstanceField(field) && field.desc.startsWith("L")) {
      matches.offerMember(Mark.SHARED, nameOf(field));
    }
    if (isStaticVariable(field) || isInstanceField(field)) {
      matches.offerMember(Mark.COUNTER, nameOf(field));
    }
  }

  /** Says whether the field is a core's or the chip's. */
  private void markOwnership(FieldNode field) {
    List<MarkRule> exact = new ArrayList<>();
    List<MarkRule> wide = new ArrayList<>();
    for (MarkRule rule : rules) {
      if (!PRECEDENCE.contains(rule.mark())) {
        continue;
      }
      if (rule.pattern().namesExactly(nameOf(field)) && !meansFactory(rule, field)) {
        exact.add(rule);
        matches.add(rule);
      } else if (isStaticVariable(field) && selects(rule, field)) {
        wide.add(rule);
        matches.add(rule);
      }
    }
    if (!exact.isEmpty()) {
      overrule(field, exact);
    } else if (Collections.disjoint(
        PRECEDENCE, MarkAnnotations.marksIn(field.invisibleAnnotations))) {
      wide.stream()
          .min(comparing(rule -> PRECEDENCE.indexOf(rule.mark())))
          .ifPresent(rule -> mark(field, rule));
    }
  }

  /** A factory is commoner than a shared instance field, so it is the likelier meaning. */
  private boolean meansFactory(MarkRule rule, FieldNode field) {
    return rule.mark() == Mark.SHARED
        && isInstanceField(field)
        && type.methods.stream().anyMatch(method -> method.name.equals(field.name));
  }

  /** Rules that name a field in full replace its own contrary annotation. */
  private void overrule(FieldNode field, List<MarkRule> exact) {
    if (exact.stream().noneMatch(rule -> rule.mark() == Mark.SHARED)) {
      editor.remove(field.invisibleAnnotations, Mark.SHARED);
    } else {
      editor.remove(field.invisibleAnnotations, Mark.CORE_LOCAL);
      editor.remove(field.invisibleAnnotations, Mark.CORE_CLOCK);
    }
    exact.stream().sorted(comparing(MarkRule::mark)).forEach(rule -> mark(field, rule));
  }

  private boolean selects(MarkRule rule, FieldNode field) {
    return rule.pattern().matches(nameOf(field))
        || (rule.mark() != Mark.CORE_CLOCK && rule.pattern().matchesClassOrEnclosing(type.name));
  }

  /** A counter's mark goes beside the field's others. A wide rule takes integers only. */
  private void markCounter(FieldNode field, MarkRule rule) {
    boolean counts =
        (isStaticVariable(field) || isInstanceField(field)) && CounterType.of(field.desc).isCount();
    if (rule.pattern().namesExactly(nameOf(field))
        || (counts && rule.pattern().matches(nameOf(field)))) {
      matches.add(rule);
      mark(field, rule);
    }
  }

  private void mark(FieldNode field, MarkRule rule) {
    field.invisibleAnnotations = editor.with(field.invisibleAnnotations, rule);
  }

  private String nameOf(FieldNode field) {
    return type.name + "." + field.name;
  }

  /** Serialisation reads {@code serialPersistentFields} by reflection, from the original field. */
  private static boolean isStaticVariable(FieldNode field) {
    int kind = Opcodes.ACC_STATIC | Opcodes.ACC_SYNTHETIC | Opcodes.ACC_ENUM;
    return (field.access & kind) == Opcodes.ACC_STATIC
        && field.value == null
        && !field.name.equals("serialPersistentFields");
  }

  private static boolean isInstanceField(FieldNode field) {
    return (field.access & (Opcodes.ACC_STATIC | Opcodes.ACC_SYNTHETIC)) == 0;
  }
}
