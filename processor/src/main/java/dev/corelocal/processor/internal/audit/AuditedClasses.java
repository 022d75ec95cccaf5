package dev.corelocal.processor.internal.audit;

import dev.corelocal.BadInputException;
import dev.corelocal.processor.internal.bytecode.ClassBytes;
import dev.corelocal.processor.internal.model.ClassFile;
import dev.corelocal.processor.internal.model.Field;
import dev.corelocal.processor.internal.model.Method;
import dev.corelocal.processor.internal.model.MethodBody;
import dev.corelocal.processor.internal.model.MethodDeclaration.Gate;
import dev.corelocal.processor.internal.model.Program;
import dev.corelocal.processor.spi.classpath.ClassPath;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.objectweb.asm.ClassReader;

/** The classes under audit, and the code of their methods, in a fixed order. */
final class AuditedClasses {
  private static final int MAGIC = 0xCAFEBABE;

  final Program program;
  final TypeFilter types;
  final List<ClassFile> files = new ArrayList<>();
  final Set<MethodBody> bodies = new LinkedHashSet<>();
  final CrossReferences references;

  /** Reads the classes of the entries that a class path was opened with. */
  AuditedClasses(ClassPath classPath, List<Path> entries) {
    // Marks count as they will once the classes are woven.
    program = new Program(name -> classPath.read(name).map(b -> checked(name, b)), name -> true);
    types = new TypeFilter(program);
    for (int i = 0; i < entries.size(); i++) {
      for (String name : classPath.entries().get(i)) {
        add(name, entries.get(i), classPath);
      }
    }
    if (files.isEmpty()) {
      List<String> names = entries.stream().map(Path::toString).toList();
      throw new BadInputException(
          "no classes in %s; compile the simulator, and give its jar or its folder of classes"
              .formatted(names.isEmpty() ? "the class path" : String.join(", ", names)));
    }
    files.sort(Comparator.comparing(ClassFile::name));
    files.forEach(this::parse);
    references = new CrossReferences(program, bodies);
  }

  Stream<Field> fields() {
    return files.stream().flatMap(type -> type.fields().stream());
  }

  boolean hasClock() {
    return fields().anyMatch(Field::isClock);
  }

  /** Returns whether a shared resource may run on a core's own object, and so order nothing. */
  boolean hasResourceForSharedObjectsOnly() {
    return bodies.stream().anyMatch(body -> body.method().gate() == Gate.SHARED_OBJECTS);
  }

  private static byte[] checked(String name, byte[] bytes) {
    if (bytes.length < Integer.BYTES || ByteBuffer.wrap(bytes).getInt() != MAGIC) {
      throw ClassBytes.unreadable(name, bytes, new IOException("not a class file"));
    }
    return bytes;
  }

  private void add(String name, Path entry, ClassPath classPath) {
    ClassFile type = program.find(name);
    if (type != null) {
      files.add(type);
      return;
    }
    // To skip a misplaced class would be to call it clean without having read it.
    String declared = new ClassReader(classPath.read(name).orElseThrow()).getClassName();
    if (!declared.equals(name)) {
      throw new BadInputException(
          "%s: %s.class holds the class %s; give the folder at the root of its packages"
              .formatted(entry, name, declared.replace('/', '.')));
    }
  }

  private void parse(ClassFile type) {
    try {
      for (Method method : type.methods()) {
        if (method.hasCode()) {
          // Damaged code shows here, where the error can name its class.
          method.body().flow();
          bodies.add(method.body());
        }
      }
    } catch (IllegalArgumentException | IndexOutOfBoundsException | NegativeArraySizeException e) {
      throw ClassBytes.unreadable(type.name(), type.original(), e);
    }
  }
}
