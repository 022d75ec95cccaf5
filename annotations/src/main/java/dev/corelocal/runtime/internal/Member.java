package dev.corelocal.runtime.internal;

import java.lang.reflect.Modifier;
import java.nio.ByteBuffer;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A field or a method that a class declares. */
final class Member {
  private static final int SYNTHETIC_OR_ENUM = 0x5000;

  final ClassSummary owner;
  final String name;
  final String descriptor;
  final Attributes attributes;

  private final int access;
  private @Nullable List<Instruction> code;

  /** Reads the member at the position of a class file, and leaves that after it. */
  Member(ClassSummary owner, ByteBuffer file, ConstantPool pool) {
    this.owner = owner;
    access = file.getChar();
    name = pool.text(file.getChar());
    descriptor = pool.text(file.getChar());
    attributes = new Attributes(file, pool);
  }

  /** Returns whether it has any of these {@link Modifier} flags. */
  boolean is(int flags) {
    return (access & flags) != 0;
  }

  boolean isStaticVariable() {
    return is(Modifier.STATIC) && !is(SYNTHETIC_OR_ENUM) && !attributes.has("ConstantValue");
  }

  boolean isVirtual() {
    return !is(Modifier.STATIC | Modifier.PRIVATE) && !name.equals("<init>");
  }

  /** Returns those of a method's instructions that name a class or a member. */
  List<Instruction> code() {
    if (code == null) {
      ByteBuffer attribute = attributes.get("Code");
      code = attribute == null ? Collections.emptyList() : Instruction.decode(attribute, owner);
    }
    return code;
  }

  /** Returns whether a method calls one of the runtime's, given as in {@link WovenNames}. */
  boolean callsHook(String hook) {
    return code().stream().anyMatch(call -> WovenNames.isHook(call.target, hook));
  }

  @Override
  public String toString() {
    return owner + "." + name;
  }
}
