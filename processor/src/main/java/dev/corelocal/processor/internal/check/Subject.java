package dev.corelocal.processor.internal.check;

import dev.corelocal.processor.internal.model.Field;
import org.objectweb.asm.Opcodes;

/**
 * What a finding calls shared state by: the member through which cores come to it, and so the one
 * whose mark decides.
 *
 * @param findings those of the check that it belongs to
 * @param className with dots
 */
record Subject(Findings findings, Kind kind, String className, String member) {
  enum Kind {
    STATIC,
    /** A static that is marked as shared. */
    SHARED_STATIC,
    /** An instance field of an enum, for all its constants. */
    ENUM_FIELD,
    FACTORY,
    /** A callback, for the arguments that it carries to another core. */
    CALLBACK;

    boolean isSharedOnPurpose() {
      return this != STATIC && this != ENUM_FIELD;
    }
  }

  static Subject of(Findings findings, Field field) {
    Kind ofStatic = field.isMarkedShared() ? Kind.SHARED_STATIC : Kind.STATIC;
    Kind kind = field.is(Opcodes.ACC_STATIC) ? ofStatic : Kind.ENUM_FIELD;
    return new Subject(findings, kind, field.owner().toString(), field.name());
  }

  static Subject of(Findings findings, Kind kind, String qualifiedName) {
    int dot = qualifiedName.lastIndexOf('.');
    return new Subject(
        findings, kind, qualifiedName.substring(0, dot), qualifiedName.substring(dot + 1));
  }

  /** Orders subjects by their names, without building those. */
  int compareNames(Subject other) {
    int byClass = className.compareTo(other.className);
    return byClass != 0 ? byClass : member.compareTo(other.member);
  }

  @Override
  public String toString() {
    return className + "." + member;
  }
}
