package dev.corelocal.runtime.internal;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The constants of a class file (JVMS 4.4), which are decoded as they are asked for. */
final class ConstantPool {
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

  private static final char NOT_DECODED = 0xFFFD;

  private final byte[] bytes;
  private final ByteBuffer file;

  /** Where each constant's contents start, just after its tag. */
  private final int[] offsets;

  private final @Nullable String[] texts;

  /** Reads the pool at the position of a buffer over a class file, and leaves that after it. */
  ConstantPool(byte[] bytes, ByteBuffer file) {
    this.bytes = bytes;
    this.file = file;
    offsets = new int[file.getChar()];
    texts = new String[offsets.length];
    int index = 1;
    while (index < offsets.length) {
      int tag = file.get();
      offsets[index] = file.position();
      file.position(offsets[index] + sizeOf(tag, offsets[index]));
      index += tag == LONG || tag == DOUBLE ? 2 : 1;
    }
  }

  private int sizeOf(int tag, int offset) {
    switch (tag) {
      case UTF8:
        return 2 + file.getChar(offset);
      case LONG:
      case DOUBLE:
        return 8;
      case METHOD_HANDLE:
        return 3;
      case CLASS:
      case STRING:
      case METHOD_TYPE:
      case MODULE:
      case PACKAGE:
        return 2;
      default:
        return 4;
    }
  }

  List<String> classes() {
    List<String> classes = new ArrayList<>();
    for (int index = 1; index < offsets.length; index++) {
      if (tag(index) == CLASS) {
        classes.add(className(index));
      }
    }
    return classes;
  }

  List<Reference> fields() {
    List<Reference> fields = new ArrayList<>();
    for (int index = 1; index < offsets.length; index++) {
      if (tag(index) == FIELD_REFERENCE) {
        fields.add(member(index));
      }
    }
    return fields;
  }

  String text(int index) {
    String text = texts[index];
    if (text == null) {
      text = decode(offsets[index]);
      texts[index] = text;
    }
    return text;
  }

  /**
   * The JVM's variant of UTF-8 differs only beyond ASCII, and its decoder is slow in a cold JVM.
   */
  private String decode(int offset) {
    int length = file.getChar(offset);
    String ascii = new String(bytes, offset + 2, length, US_ASCII);
    if (ascii.indexOf(NOT_DECODED) < 0) {
      return ascii;
    }
    try {
      return new DataInputStream(new ByteArrayInputStream(bytes, offset, 2 + length)).readUTF();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  String className(int index) {
    return text(first(index));
  }

  Reference member(int index) {
    return member(className(first(index)), second(index));
  }

  /** Returns the member that a constant leads to, if it is a method handle. */
  @Nullable Reference handleTarget(int index) {
    return tag(index) == METHOD_HANDLE ? member(file.getChar(offsets[index] + 1)) : null;
  }

  /** Returns the name and the type of a dynamic call site, which has no owner. */
  Reference callSite(int index) {
    return member("", second(index));
  }

  /** Returns the number of a dynamic call site's bootstrap method. */
  int bootstrapMethod(int index) {
    return first(index);
  }

  private Reference member(String owner, int nameAndType) {
    return new Reference(owner, text(first(nameAndType)), text(second(nameAndType)));
  }

  private int tag(int index) {
    return offsets[index] == 0 ? 0 : file.get(offsets[index] - 1);
  }

  private int first(int index) {
    return file.getChar(offsets[index]);
  }

  private int second(int index) {
    return file.getChar(offsets[index] + 2);
  }
}
