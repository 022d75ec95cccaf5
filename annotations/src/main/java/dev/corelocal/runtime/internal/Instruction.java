package dev.corelocal.runtime.internal;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An instruction that names a class or a member. Immutable. */
final class Instruction {
  static final int GETSTATIC = 178;
  static final int PUTSTATIC = 179;
  static final int GETFIELD = 180;
  static final int PUTFIELD = 181;
  static final int INVOKEVIRTUAL = 182;
  static final int INVOKESPECIAL = 183;
  static final int INVOKESTATIC = 184;
  static final int INVOKEINTERFACE = 185;
  static final int INVOKEDYNAMIC = 186;
  static final int NEW = 187;

  private static final int IINC = 132;
  private static final int TABLESWITCH = 170;
  private static final int LOOKUPSWITCH = 171;
  private static final int WIDE = 196;

  /** The length of each opcode's instruction, twenty to a line, or 0 if it varies (JVMS 6.5). */
  private static final String LENGTHS =
      "11111111111111112323"
          + "32222211111111111111"
          + "11111111111111222221"
          + "11111111111111111111"
          + "11111111111111111111"
          + "11111111111111111111"
          + "11111111111131111111"
          + "11111111111113333333"
          + "33333333320011111133"
          + "33333553231133110433"
          + "55";

  final int opcode;

  /** What it names. For a lambda, that is the method of the interface that it implements. */
  final Reference target;

  /** The method that a lambda runs. */
  final @Nullable Reference lambdaBody;

  private final int offset;

  private Instruction(int offset, int opcode, Reference target, @Nullable Reference lambdaBody) {
    this.offset = offset;
    this.opcode = opcode;
    this.target = target;
    this.lambdaBody = lambdaBody;
  }

  boolean isCall() {
    return opcode >= INVOKEVIRTUAL && opcode <= INVOKEINTERFACE;
  }

  boolean usesStatic() {
    return opcode == GETSTATIC || opcode == PUTSTATIC;
  }

  boolean usesInstanceField() {
    return opcode == GETFIELD || opcode == PUTFIELD;
  }

  /** Returns whether this calls a constructor, with nothing between it and another instruction. */
  boolean constructsOperandOf(Instruction next) {
    return target.name.equals("<init>") && next.offset == offset + LENGTHS.charAt(opcode) - '0';
  }

  /** Returns such instructions from a {@code Code} attribute. */
  static List<Instruction> decode(ByteBuffer attribute, ClassSummary type) {
    attribute.getInt(); // The sizes of the stack and of the local variables.
    int length = attribute.getInt();
    ByteBuffer code = attribute.slice();
    List<Instruction> instructions = new ArrayList<>();
    for (int at = 0; at < length; at = next(code, at)) {
      int opcode = Byte.toUnsignedInt(code.get(at));
      if (opcode == INVOKEDYNAMIC) {
        addIfLambda(type, at, code.getChar(at + 1), instructions);
      } else if (opcode == NEW) {
        String created = type.pool.className(code.getChar(at + 1));
        instructions.add(new Instruction(at, opcode, new Reference(created, "", ""), null));
      } else if (opcode >= GETSTATIC && opcode <= INVOKEINTERFACE) {
        instructions.add(new Instruction(at, opcode, type.pool.member(code.getChar(at + 1)), null));
      }
    }
    return instructions;
  }

  private static void addIfLambda(
      ClassSummary type, int at, int constant, List<Instruction> instructions) {
    Reference body = type.lambdaBody(type.pool.bootstrapMethod(constant));
    if (body != null) {
      Reference site = type.pool.callSite(constant);
      String implemented =
          site.descriptor.substring(
              site.descriptor.indexOf(")L") + 2, site.descriptor.length() - 1);
      instructions.add(
          new Instruction(at, INVOKEDYNAMIC, new Reference(implemented, site.name, ""), body));
    }
  }

  private static int next(ByteBuffer code, int at) {
    int opcode = Byte.toUnsignedInt(code.get(at));
    int aligned = (at + 4) & ~3;
    switch (opcode) {
      case TABLESWITCH:
        return aligned + 12 + 4 * (code.getInt(aligned + 8) - code.getInt(aligned + 4) + 1);
      case LOOKUPSWITCH:
        return aligned + 8 + 8 * code.getInt(aligned + 4);
      case WIDE:
        return at + (Byte.toUnsignedInt(code.get(at + 1)) == IINC ? 6 : 4);
      default:
        return at + LENGTHS.charAt(opcode) - '0';
    }
  }
}
