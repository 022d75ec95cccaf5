package dev.corelocal.runtime;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The little of a class file that {@link WeaveCheck} needs. Names have slashes. */
final class ClassSummary {
  private static final int UTF8 = 1;
  private static final int LONG = 5;
  private static final int DOUBLE = 6;
  private static final int CLASS = 7;
  private static final int STRING = 8;
  private static final int FIELD_REFERENCE = 9;
  private static final int METHOD_HANDLE = 15;
  private static final int METHOD_TYPE = 16;
  private static final int MODULE = 19;
  private static final int PACKAGE = 20;
  private static final int SYNTHETIC_OR_ENUM = 0x5000;

  /** A field that the class's code names. */
  static final class FieldUse {
    final String owner;
    final String name;

    FieldUse(String owner, String name) {
      this.owner = owner;
      this.name = name;
    }
  }

  /** The names and descriptors in the constant pool, without the string literals. */
  final Set<String> symbols = new HashSet<>();

  final List<String> classesUsed = new ArrayList<>();
  final List<FieldUse> fieldsUsed = new ArrayList<>();

  /** The interfaces and then the superclass, which is the order in which a field is sought. */
  final List<String> supertypes = new ArrayList<>();

  final Set<String> fields = new HashSet<>();
  boolean hasStaticVariables;

  private final DataInputStream in;
  private final String[] texts;
  private final int[] tags;
  private final int[] operands;

  ClassSummary(InputStream classFile) throws IOException {
    in = new DataInputStream(new BufferedInputStream(classFile));
    in.readLong(); // Magic number and version.
    int count = in.readUnsignedShort();
    texts = new String[count];
    tags = new int[count];
    operands = new int[count];
    readConstants();
    collectUses();
    in.readInt(); // Access flags and own name.
    int superclass = in.readUnsignedShort();
    for (int left = in.readUnsignedShort(); left > 0; left--) {
      supertypes.add(className(in.readUnsignedShort()));
    }
    if (superclass != 0) {
      supertypes.add(className(superclass));
    }
    for (int left = in.readUnsignedShort(); left > 0; left--) {
      readField();
    }
  }

  private void readConstants() throws IOException {
    int index = 1;
    while (index < tags.length) {
      int tag = in.readUnsignedByte();
      tags[index] = tag;
      switch (tag) {
        case UTF8:
          texts[index] = in.readUTF();
          symbols.add(texts[index]);
          break;
        case LONG:
        case DOUBLE:
          in.readLong();
          index++;
          break;
        case METHOD_HANDLE:
          in.readByte();
          in.readShort();
          break;
        case CLASS:
        case STRING:
        case METHOD_TYPE:
        case MODULE:
        case PACKAGE:
          operands[index] = in.readUnsignedShort();
          break;
        default:
          operands[index] = in.readInt();
      }
      index++;
    }
  }

  private void collectUses() {
    for (int index = 1; index < tags.length; index++) {
      if (tags[index] == STRING) {
        symbols.remove(texts[operands[index]]);
      } else if (tags[index] == CLASS) {
        classesUsed.add(className(index));
      } else if (tags[index] == FIELD_REFERENCE) {
        int nameAndType = operands[operands[index] & 0xFFFF];
        fieldsUsed.add(new FieldUse(className(operands[index] >>> 16), texts[nameAndType >>> 16]));
      }
    }
  }

  private void readField() throws IOException {
    int access = in.readUnsignedShort();
    fields.add(texts[in.readUnsignedShort()]);
    in.readShort(); // Descriptor.
    boolean constant = false;
    for (int left = in.readUnsignedShort(); left > 0; left--) {
      constant |= texts[in.readUnsignedShort()].equals("ConstantValue");
      in.readFully(new byte[in.readInt()]);
    }
    hasStaticVariables |=
        Modifier.isStatic(access) && (access & SYNTHETIC_OR_ENUM) == 0 && !constant;
  }

  private String className(int index) {
    return texts[operands[index]];
  }
}
