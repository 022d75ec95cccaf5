package dev.corelocal.processor.internal.model;

import dev.corelocal.processor.spi.marks.Mark;
import dev.corelocal.processor.spi.report.Tag;
import java.util.Optional;
import java.util.Set;
import org.objectweb.asm.Opcodes;

/**
 * What decides how a field is treated, whether it was read from source or from a class file.
 *
 * @param access flags as in a class file
 * @param isConstant whether it is a compile-time constant
 */
public record FieldDeclaration(
    String name, String descriptor, int access, boolean isConstant, Set<Mark> marks) {
  /**
   * Returns whether the field has a copy per core, given whether its class or package is marked.
   */
  public boolean isCoreLocal(boolean inMarkedScope) {
    return is(Opcodes.ACC_STATIC)
        && !is(Opcodes.ACC_ENUM)
        && !isConstant
        && !marks.contains(Mark.SHARED)
        && (inMarkedScope || !marks.isEmpty());
  }

  /** Returns the message for a mark that cannot apply to this field, given whose it is. */
  public Optional<String> misuse(boolean isInEnum) {
    if (marks.isEmpty()) {
      return Optional.empty();
    }
    Mark mark = marks.contains(Mark.CORE_CLOCK) ? Mark.CORE_CLOCK : marks.iterator().next();
    if (!is(Opcodes.ACC_STATIC) && mark == Mark.CORE_CLOCK && !marks.contains(Mark.SHARED)) {
      return misuseAsClock();
    }
    if (!is(Opcodes.ACC_STATIC) && mark != Mark.CORE_CLOCK && (!isInEnum || mark == Mark.COUNTER)) {
      return mark == Mark.COUNTER || (mark == Mark.SHARED && descriptor.length() > 1)
          ? Optional.empty()
          : message(Tag.NOT_STATIC, "is not static. Remove %s, or make it static.", mark);
    }
    if (mark == Mark.SHARED) {
      return marks.contains(Mark.COUNTER) && isConstant
          ? misuseOfStatic(Mark.COUNTER)
          : Optional.empty();
    }
    if (marks.contains(Mark.SHARED)) {
      return message(Tag.CONFLICT, "cannot be both %s and @Shared. Remove one of them.", mark);
    }
    return misuseOfStatic(mark);
  }

  private Optional<String> misuseOfStatic(Mark mark) {
    if (isConstant) {
      return message(
          Tag.CONSTANT,
          "is a compile-time constant, which javac copies into its users. Remove %s, or remove final.",
          mark);
    }
    if (is(Opcodes.ACC_ENUM)) {
      return message(
          Tag.ENUM_CONSTANT,
          "is an enum constant, of which the JVM allows one copy. Remove %s, and put @CoreLocal on"
              + " the enum or on its fields.",
          mark);
    }
    return mark == Mark.CORE_CLOCK ? misuseAsClock() : Optional.empty();
  }

  private Optional<String> misuseAsClock() {
    return is(Opcodes.ACC_FINAL) || !descriptor.matches("[IJ]")
        ? message(
            Tag.CLOCK_TYPE,
            "cannot count cycles. Put %s on a long or an int that is not final.",
            Mark.CORE_CLOCK)
        : Optional.empty();
  }

  private Optional<String> message(Tag tag, String text, Mark mark) {
    return Optional.of(tag.format("%s %s", name, text.replace("%s", mark.toString())));
  }

  private boolean is(int flags) {
    return (access & flags) != 0;
  }
}
