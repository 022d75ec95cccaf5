package dev.corelocal.processor.internal.model;

import dev.corelocal.processor.internal.bytecode.ClassBytes;
import dev.corelocal.processor.internal.bytecode.Instructions;
import dev.corelocal.processor.internal.bytecode.MemberRef;
import dev.corelocal.processor.spi.classpath.ClassSource;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.TypeInsnNode;

/** The classes that a piece of code can see, without the JDK's. Not thread-safe. */
public final class Program {
  private final ClassSource source;
  private final Predicate<String> beingWoven;
  private final Map<String, Optional<ClassFile>> classes = new HashMap<>();

  /**
   * Creates a program that reads its classes as they are asked for.
   *
   * @param beingWoven says which classes, by name, the caller is about to weave
   */
  public Program(ClassSource source, Predicate<String> beingWoven) {
    this.source = source;
    this.beingWoven = beingWoven;
  }

  /** Returns whether a class is woven or will be, unlike the classes of a plain library. */
  public boolean isWeavable(ClassFile type) {
    return type.isWoven() || beingWoven.test(type.name());
  }

  boolean isBeingWoven(ClassFile type) {
    return beingWoven.test(type.name());
  }

  /**
   * Returns a class, or null if it is missing, an array, or belongs to the JDK or to CoreLocal.
   *
   * @throws BadInputException if its file cannot be read
   */
  public @Nullable ClassFile find(String name) {
    if (name.startsWith("java/") || name.startsWith("[")) {
      return null;
    }
    Optional<ClassFile> found = classes.get(name);
    if (found == null) {
      found = isOwn(name) ? Optional.empty() : read(name);
      classes.put(name, found);
    }
    return found.orElse(null);
  }

  /** Returns where the classes come from. */
  ClassSource source() {
    return source;
  }

  /** As {@link ClassFile#supertypeNames}, and just the name for a type outside the program. */
  public Set<String> supertypeNames(String name) {
    ClassFile type = find(name);
    return type == null ? Set.of(name) : type.supertypeNames();
  }

  /** Returns those of a type and its supertypes that are in the program. */
  public Stream<ClassFile> supertypes(String name) {
    return supertypeNames(name).stream().map(this::find).filter(Objects::nonNull);
  }

  private static boolean isOwn(String name) {
    return HolderLayout.isHolder(name) || name.startsWith("dev/corelocal/runtime/");
  }

  private Optional<ClassFile> read(String name) {
    byte[] bytes = source.read(name).orElse(null);
    if (bytes == null) {
      return Optional.empty();
    }
    try {
      ClassFile type = new ClassFile(this, bytes);
      return type.name().equals(name) ? Optional.of(type) : Optional.empty();
    } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
      throw ClassBytes.unreadable(name, bytes, e);
    }
  }

  /** Resolves the field of an instruction. */
  public @Nullable Field field(FieldInsnNode access) {
    return field(find(access.owner), access.name, access.desc);
  }

  /** Returns the field that an instruction assigns, if it is a {@code putstatic}. */
  public @Nullable Field staticAssignedBy(AbstractInsnNode instruction) {
    return instruction.getOpcode() == Opcodes.PUTSTATIC ? field((FieldInsnNode) instruction) : null;
  }

  /** Returns whether an instruction writes the clock, be that a static or an instance field. */
  public boolean writesClock(AbstractInsnNode instruction) {
    Field field =
        instruction instanceof FieldInsnNode access && Instructions.isWrite(access)
            ? field(access)
            : null;
    return field != null && field.isClock();
  }

  /** Resolves a field as the JVM does: the class, then its interfaces, then its superclass. */
  public @Nullable Field field(MemberRef field) {
    return field(find(field.owner()), field.name(), field.descriptor());
  }

  private static @Nullable Field field(@Nullable ClassFile type, String name, String descriptor) {
    if (type == null) {
      return null;
    }
    for (Field field : type.fields()) {
      if (field.name().equals(name) && field.descriptor().equals(descriptor)) {
        return field;
      }
    }
    for (ClassFile superinterface : type.interfaces()) {
      Field field = field(superinterface, name, descriptor);
      if (field != null) {
        return field;
      }
    }
    return field(type.superclass(), name, descriptor);
  }

  /** Resolves the method of a call. */
  public @Nullable Method method(MethodInsnNode call) {
    return method(call.owner, call.name, call.desc);
  }

  /** Resolves a method that an instruction names. */
  public @Nullable Method method(MemberRef method) {
    return method(method.owner(), method.name(), method.descriptor());
  }

  /** Resolves a method: the class, then its superclasses, then the interfaces' default methods. */
  public @Nullable Method method(String owner, String name, String descriptor) {
    for (ClassFile type = find(owner); type != null; type = type.superclass()) {
      Method method = type.method(name, descriptor);
      if (method != null) {
        return method;
      }
    }
    for (String supertype : supertypeNames(owner)) {
      ClassFile type = find(supertype);
      Method method = type == null ? null : type.method(name, descriptor);
      if (method != null && !method.is(Opcodes.ACC_ABSTRACT | Opcodes.ACC_STATIC)) {
        return method;
      }
    }
    return null;
  }

  /**
   * Returns whether the receiver's class selects the method that a call runs. A final method counts
   * too, since its class may be built again without its callers.
   */
  public boolean isDispatched(MethodInsnNode call) {
    Method method = method(call);
    return Instructions.isVirtual(call) && (method == null || !method.is(Opcodes.ACC_PRIVATE));
  }

  /** Returns the class whose initialisation an instruction asks for. */
  public @Nullable ClassFile initializedBy(AbstractInsnNode instruction) {
    int opcode = instruction.getOpcode();
    if (opcode == Opcodes.NEW) {
      return find(((TypeInsnNode) instruction).desc);
    }
    if (opcode == Opcodes.GETSTATIC || opcode == Opcodes.PUTSTATIC) {
      Field field = field((FieldInsnNode) instruction);
      return field == null ? null : field.owner();
    }
    if (instruction instanceof MethodInsnNode call
        && (opcode == Opcodes.INVOKESTATIC || call.name.equals("<init>"))) {
      Method method = method(call);
      return method == null ? null : method.owner();
    }
    return null;
  }
}
