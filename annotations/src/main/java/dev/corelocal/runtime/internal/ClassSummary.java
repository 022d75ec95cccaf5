package dev.corelocal.runtime.internal;

import java.lang.reflect.Modifier;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The little of a class file that the check needs. Not thread-safe. */
final class ClassSummary {
  private static final int INTERFACE_OR_SYNTHETIC = 0x1200;

  final ConstantPool pool;
  final String name;
  final List<String> classesUsed;
  final @Nullable String superclass;
  final List<String> interfaces = new ArrayList<>();
  final List<Member> fields = new ArrayList<>();
  final List<Member> methods = new ArrayList<>();
  final Attributes attributes;

  private final int access;

  ClassSummary(byte[] classFile) {
    ByteBuffer file = ByteBuffer.wrap(classFile);
    file.getLong(); // Magic number and version.
    pool = new ConstantPool(classFile, file);
    classesUsed = pool.classes();
    access = file.getChar();
    name = pool.className(file.getChar());
    int superclassIndex = file.getChar();
    superclass = superclassIndex == 0 ? null : pool.className(superclassIndex);
    for (int left = file.getChar(); left > 0; left--) {
      interfaces.add(pool.className(file.getChar()));
    }
    for (int left = file.getChar(); left > 0; left--) {
      fields.add(new Member(this, file, pool));
    }
    for (int left = file.getChar(); left > 0; left--) {
      methods.add(new Member(this, file, pool));
    }
    attributes = new Attributes(file, pool);
  }

  boolean isWoven() {
    return attributes.has(WovenNames.WOVEN_ATTRIBUTE);
  }

  boolean isInterfaceOrSynthetic() {
    return (access & INTERFACE_OR_SYNTHETIC) != 0;
  }

  /** Returns whether the class or one of its members has a mark that it has to be woven for. */
  boolean isMarked() {
    return hasMark(attributes)
        || fields.stream().anyMatch(field -> isMarked(field, !field.is(Modifier.STATIC)))
        || methods.stream().anyMatch(method -> isMarked(method, /* canBeFactory= */ true));
  }

  /** On a static field, {@code @Shared} only says that it is to stay as it is. */
  private static boolean isMarked(Member member, boolean canBeFactory) {
    return hasMark(member.attributes) || (canBeFactory && member.attributes.hasMark("Shared"));
  }

  private static boolean hasMark(Attributes attributes) {
    return attributes.hasMark(
        "CoreLocal", "CoreClock", "Counter", "SharedResource", "CoreCallback");
  }

  @Nullable Member field(String fieldName) {
    for (Member field : fields) {
      if (field.name.equals(fieldName)) {
        return field;
      }
    }
    return null;
  }

  @Nullable Member method(String methodName, String descriptor) {
    for (Member method : methods) {
      if (method.name.equals(methodName) && method.descriptor.equals(descriptor)) {
        return method;
      }
    }
    return null;
  }

  /** Returns what the lambdas of a bootstrap method run, if it makes lambdas (JVMS 4.7.23). */
  @Nullable Reference lambdaBody(int bootstrapMethod) {
    ByteBuffer table = attributes.get("BootstrapMethods");
    if (table == null) {
      return null;
    }
    int at = 2;
    for (int left = bootstrapMethod; left > 0; left--) {
      at += 4 + 2 * table.getChar(at + 2);
    }
    Reference factory = pool.handleTarget(table.getChar(at));
    // The body is the factory's second argument.
    return factory != null && factory.owner.equals("java/lang/invoke/LambdaMetafactory")
        ? pool.handleTarget(table.getChar(at + 6))
        : null;
  }

  @Override
  public String toString() {
    return name.replace('/', '.');
  }
}
