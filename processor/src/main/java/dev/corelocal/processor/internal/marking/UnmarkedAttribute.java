package dev.corelocal.processor.internal.marking;

import java.util.ArrayList;
import java.util.Optional;
import org.objectweb.asm.Attribute;
import org.objectweb.asm.ByteVector;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.tree.ClassNode;

/**
 * Keeps, in a class that a marks file has marked, the class file as it was before. A build that
 * weaves in place starts from that again, so a mark that leaves the file leaves the class too.
 */
public final class UnmarkedAttribute extends Attribute {
  private final byte[] unmarked;

  private UnmarkedAttribute(byte[] unmarked) {
    super("CoreLocalUnmarked");
    this.unmarked = unmarked;
  }

  /** Adds the attribute to a class that was parsed from {@code unmarked}. */
  public static void add(ClassNode marked, byte[] unmarked) {
    if (marked.attrs == null) {
      marked.attrs = new ArrayList<>();
    }
    marked.attrs.add(new UnmarkedAttribute(unmarked));
  }

  /** Returns what a class file was before a marks file changed it, if one did. */
  public static Optional<byte[]> find(byte[] classFile) {
    ClassNode header = new ClassNode();
    new ClassReader(classFile)
        .accept(header, new Attribute[] {new UnmarkedAttribute(classFile)}, ClassReader.SKIP_CODE);
    return header.attrs == null
        ? Optional.empty()
        : header.attrs.stream()
            .filter(UnmarkedAttribute.class::isInstance)
            .map(attribute -> ((UnmarkedAttribute) attribute).unmarked)
            .findFirst();
  }

  @Override
  protected Attribute read(
      ClassReader reader, int offset, int length, char[] buffer, int codeOffset, Label[] labels) {
    return new UnmarkedAttribute(reader.readBytes(offset, length));
  }

  @Override
  protected ByteVector write(
      ClassWriter writer, byte[] code, int codeLength, int maxStack, int maxLocals) {
    return new ByteVector().putByteArray(unmarked, 0, unmarked.length);
  }
}
