package dev.corelocal.processor.internal.model;

import dev.corelocal.processor.internal.jdk.Supertypes;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * The class hierarchy of a program and the JDK, found without loading the user's classes. Names
 * have slashes. Not thread-safe.
 */
public final class Hierarchy implements Supertypes {
  private final Program program;
  private final Memo<String, Set<String>> supertypes = new Memo<>(this::findSupertypes);

  /** Creates the hierarchy of a program. */
  public Hierarchy(Program program) {
    this.program = program;
  }

  @Override
  public Set<String> supertypesOf(String name) {
    return supertypes.get(name);
  }

  private Set<String> findSupertypes(String name) {
    Set<String> all = new HashSet<>();
    for (String known : program.supertypeNames(name)) {
      all.add(known);
      addSupertypes(program.find(known) == null ? jdkClass(known) : null, all);
    }
    return all;
  }

  private static void addSupertypes(@Nullable Class<?> type, Set<String> all) {
    if (type != null) {
      all.add(Type.getInternalName(type));
      addSupertypes(type.getSuperclass(), all);
      for (Class<?> superinterface : type.getInterfaces()) {
        addSupertypes(superinterface, all);
      }
    }
  }

  /** Whether a class may cast to a type. A method can hold values whose types it cannot name. */
  public boolean isAccessible(Type type, ClassFile user) {
    Type element = type.getSort() == Type.ARRAY ? type.getElementType() : type;
    if (element.getSort() != Type.OBJECT) {
      return true;
    }
    ClassFile found = program.find(element.getInternalName());
    if (found != null) {
      return found.is(Opcodes.ACC_PUBLIC) || found.packagePrefix().equals(user.packagePrefix());
    }
    Class<?> jdkClass = jdkClass(element.getInternalName());
    return jdkClass == null
        || (jdkClass.getModifiers() & (Opcodes.ACC_PUBLIC | Opcodes.ACC_PROTECTED)) != 0;
  }

  /** Returns a writer that computes stack map frames. ASM's own would load the user's classes. */
  public ClassWriter newFrameWriter() {
    return new ClassWriter(ClassWriter.COMPUTE_FRAMES) {
      @Override
      protected String getCommonSuperClass(String first, String second) {
        Set<String> common = superclassChain(first);
        common.retainAll(superclassChain(second));
        return common.stream().findFirst().orElse("java/lang/Object");
      }
    };
  }

  /** It reads class files itself, since frames also name holders, which a program leaves out. */
  private Set<String> superclassChain(String name) {
    Set<String> chain = new LinkedHashSet<>();
    Optional<String> next = Optional.of(name);
    while (next.isPresent() && chain.add(next.get())) {
      Class<?> jdkClass = jdkClass(next.get());
      next =
          jdkClass == null
              ? program
                  .source()
                  .read(next.get())
                  .map(bytes -> new ClassReader(bytes).getSuperName())
              : Optional.ofNullable(jdkClass.getSuperclass()).map(Type::getInternalName);
    }
    return chain;
  }

  private static @Nullable Class<?> jdkClass(String name) {
    try {
      return Class.forName(name.replace('/', '.'), false, ClassLoader.getPlatformClassLoader());
    } catch (ClassNotFoundException notOfTheJdk) {
      return null;
    }
  }
}
