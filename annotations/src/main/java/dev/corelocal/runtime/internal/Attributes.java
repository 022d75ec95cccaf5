package dev.corelocal.runtime.internal;

import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The attributes of a class, a field or a method (JVMS 4.7). */
final class Attributes {
  private final ConstantPool pool;
  private final Map<String, ByteBuffer> byName = new HashMap<>();

  /** Reads the attributes at the position of a class file, and leaves that after them. */
  Attributes(ByteBuffer file, ConstantPool pool) {
    this.pool = pool;
    for (int left = file.getChar(); left > 0; left--) {
      String name = pool.text(file.getChar());
      int length = file.getInt();
      ByteBuffer contents = file.slice();
      contents.limit(length);
      byName.put(name, contents);
      file.position(file.position() + length);
    }
  }

  boolean has(String name) {
    return byName.containsKey(name);
  }

  /** Returns the contents of an attribute, from position 0. */
  @Nullable ByteBuffer get(String name) {
    ByteBuffer contents = byName.get(name);
    return contents == null ? null : contents.slice();
  }

  /** Returns whether there is any of these annotations of CoreLocal's, given by simple name. */
  boolean hasMark(String... marks) {
    ByteBuffer annotations = get("RuntimeInvisibleAnnotations");
    if (annotations == null) {
      return false;
    }
    for (int left = annotations.getChar(); left > 0; left--) {
      String type = readAnnotation(annotations);
      for (String mark : marks) {
        if (type.equals("Ldev/corelocal/" + mark + ";")) {
          return true;
        }
      }
    }
    return false;
  }

  /** Passes over an annotation, and returns its type. */
  private String readAnnotation(ByteBuffer in) {
    String type = pool.text(in.getChar());
    for (int left = in.getChar(); left > 0; left--) {
      in.getChar(); // The element's name.
      skipValue(in);
    }
    return type;
  }

  private void skipValue(ByteBuffer in) {
    switch (in.get()) {
      case '@':
        readAnnotation(in);
        break;
      case '[':
        for (int left = in.getChar(); left > 0; left--) {
          skipValue(in);
        }
        break;
      case 'e':
        in.getInt();
        break;
      default:
        in.getChar();
    }
  }
}
