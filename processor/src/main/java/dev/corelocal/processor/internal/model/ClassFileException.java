package dev.corelocal.processor.internal.model;

import java.nio.ByteBuffer;

/** A class file that cannot be read. The message is for the user. */
public final class ClassFileException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private static final int VERSION_OFFSET = 6;
  private static final int VERSION_OF_JAVA_0 = 44;

  /** Explains why ASM refused a class file. */
  public ClassFileException(String className, byte[] bytes, Exception cause) {
    super(Tag.CLASS_FILE.format(className.replace('/', '.') + reason(bytes, cause)), cause);
  }

  private static String reason(byte[] bytes, Exception cause) {
    if (!String.valueOf(cause.getMessage()).startsWith("Unsupported class file")) {
      return " has a damaged class file. Delete it and rebuild.";
    }
    int version = ByteBuffer.wrap(bytes).getChar(VERSION_OFFSET);
    return " has class-file version "
        + version
        + " (Java "
        + (version - VERSION_OF_JAVA_0)
        + "), which this CoreLocal cannot read. Compile it with --release 25 or lower.";
  }
}
