package dev.corelocal.processor.internal.model;

import com.google.common.collect.Iterables;
import com.google.common.collect.Streams;
import com.google.common.graph.Traverser;
import dev.corelocal.CurrentCore;
import dev.corelocal.processor.internal.bytecode.Instructions;
import dev.corelocal.processor.internal.jdk.JdkMethods;
import dev.corelocal.processor.internal.jdk.JdkTypes;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** Finds the ways in which an enum's constants can come to differ from core to core. */
record EnumUsage(Program program) {
  /** Whether anything but a constructor may assign a field. Any class may, unless it is private. */
  boolean isAssignedLater(Field field) {
    if (field.is(Opcodes.ACC_FINAL) || !field.is(Opcodes.ACC_PRIVATE)) {
      return !field.is(Opcodes.ACC_FINAL);
    }
    return nestOf(field.owner())
        .filter(type -> type.constantPool().fields().contains(field.ref()))
        .flatMap(type -> type.scanBodies().stream())
        .filter(
            body ->
                body.method().owner() != field.owner() || !body.method().name().equals("<init>"))
        .flatMap(body -> Streams.stream(Iterables.filter(body.instructions(), FieldInsnNode.class)))
        .anyMatch(access -> Instructions.isWrite(access) && program.field(access) == field);
  }

  /** Returns the classes that are nested in the same top-level class, and that class. */
  private Stream<ClassFile> nestOf(ClassFile type) {
    String hostName = type.name().replaceFirst("(?<=[^/])\\$[^/]*$", "");
    ClassFile host = Objects.requireNonNullElse(program.find(hostName), type);
    return Stream.concat(Stream.of(type, host), nestedIn(host)).distinct();
  }

  Stream<ClassFile> nestedIn(ClassFile type) {
    return type.constantPool().classes().stream()
        .filter(name -> name.startsWith(type.name() + "$"))
        .map(program::find)
        .filter(Objects::nonNull);
  }

  /** Whether a field's type allows objects that can change. */
  boolean mayHoldState(Field field) {
    return mayHoldState(Type.getType(field.descriptor()), new HashSet<>());
  }

  private boolean mayHoldState(Type type, Set<ClassFile> seen) {
    if (type.getSort() != Type.OBJECT) {
      return type.getSort() == Type.ARRAY;
    }
    ClassFile known = program.find(type.getInternalName());
    if (known == null || JdkTypes.INERT.includes(known.name())) {
      return !JdkTypes.INERT.includes(type.getInternalName()) && !isJdkEnum(type);
    }
    if (known.is(Opcodes.ACC_ENUM) || !seen.add(known)) {
      return false;
    }
    return known.is(Opcodes.ACC_INTERFACE | Opcodes.ACC_ABSTRACT)
        || known.supertypeNames().stream().anyMatch(JdkTypes.STATEFUL_CLASS::includes)
        || known.supertypeNames().stream()
            .anyMatch(name -> name.matches("java/util/.*(List|Map|Set)"))
        || program
            .supertypes(known.name())
            .flatMap(owner -> owner.fields().stream())
            .filter(field -> !field.is(Opcodes.ACC_STATIC))
            .anyMatch(
                field ->
                    isAssignedLater(field) || mayHoldState(Type.getType(field.descriptor()), seen));
  }

  private static boolean isJdkEnum(Type type) {
    try {
      return Class.forName(type.getClassName(), false, ClassLoader.getPlatformClassLoader())
          .isEnum();
    } catch (ClassNotFoundException e) {
      return false;
    }
  }

  /** Whether some code, or a method that it names, uses what each core has its own of. */
  boolean dependsOnCore(List<AbstractInsnNode> code) {
    Iterable<Method> reached =
        Traverser.<Method>forGraph(method -> callees(method.code().instructions))
            .breadthFirst(callees(code));
    return code.stream().anyMatch(this::dependsOnCore)
        || Iterables.any(
            reached, method -> Iterables.any(method.code().instructions, this::dependsOnCore));
  }

  private boolean dependsOnCore(AbstractInsnNode instruction) {
    if (instruction instanceof FieldInsnNode access) {
      Field field = program.field(access);
      return field != null && field.isCoreLocal();
    }
    return instruction instanceof MethodInsnNode call
        && (call.owner.equals(Type.getInternalName(CurrentCore.class))
            || JdkMethods.USES_SYSTEM_PROPERTIES.includes(call));
  }

  private List<Method> callees(Iterable<AbstractInsnNode> code) {
    return Streams.stream(Iterables.filter(code, MethodInsnNode.class))
        .map(program::method)
        .filter(Objects::nonNull)
        .toList();
  }
}
