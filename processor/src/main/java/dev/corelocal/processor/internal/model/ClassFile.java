package dev.corelocal.processor.internal.model;

import com.google.common.collect.Iterables;
import com.google.common.collect.Streams;
import dev.corelocal.processor.internal.bytecode.ClassBytes;
import dev.corelocal.processor.internal.model.MethodDeclaration.Gate;
import dev.corelocal.processor.spi.marks.Mark;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Attribute;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InnerClassNode;
import org.objectweb.asm.tree.MethodNode;

/** One class of a {@link Program}, as it was before weaving. Its code is parsed on first use. */
public final class ClassFile {
  private static final Attribute[] KNOWN_ATTRIBUTES = {
    new WovenAttribute(new byte[0], 0), SuspensionAttribute.NONE
  };

  private final Program program;
  private final byte[] original;
  private final @Nullable WovenAttribute wovenFrom;
  private final SuspensionAttribute suspensions;
  private final ClassReader reader;
  private final ClassNode header;
  private final Set<Mark> marks;
  private final EnumState enumState;
  private final List<Method> methods = new ArrayList<>();
  private @Nullable ConstantPool constantPool;
  private @Nullable List<Field> fields;
  private @Nullable Map<String, List<Method>> methodsByName;
  private @Nullable Set<String> supertypeNames;

  ClassFile(Program program, byte[] stored) {
    this.program = program;
    enumState = new EnumState(program, this);
    ClassReader storedReader = new ClassReader(stored);
    ClassNode storedHeader = readHeader(storedReader);
    wovenFrom = attribute(storedHeader, WovenAttribute.class).orElse(null);
    suspensions =
        attribute(storedHeader, SuspensionAttribute.class).orElse(SuspensionAttribute.NONE);
    original = wovenFrom == null ? stored : wovenFrom.original();
    reader = wovenFrom == null ? storedReader : new ClassReader(original);
    header = wovenFrom == null ? storedHeader : readHeader(reader);
    marks = MarkAnnotations.marksIn(header.invisibleAnnotations);
    header.methods.forEach(method -> methods.add(new Method(this, method)));
  }

  private static ClassNode readHeader(ClassReader reader) {
    ClassNode header = new ClassNode();
    reader.accept(header, KNOWN_ATTRIBUTES, ClassReader.SKIP_CODE);
    return header;
  }

  private static <T extends Attribute> Optional<T> attribute(ClassNode header, Class<T> kind) {
    return header.attrs == null
        ? Optional.empty()
        : header.attrs.stream().filter(kind::isInstance).map(kind::cast).findFirst();
  }

  /** Returns the name, with slashes. */
  public String name() {
    return header.name;
  }

  /** Returns the name of the package, with slashes and a final one, or else the empty string. */
  public String packagePrefix() {
    return name().substring(0, name().lastIndexOf('/') + 1);
  }

  /** Returns the source file under its package's folders, guessed if the compiler left it out. */
  public String sourcePath() {
    return header.sourceFile == null
        ? name().replaceFirst("(?<=[^/])\\$[^/]*$", "") + ".java"
        : packagePrefix() + header.sourceFile;
  }

  /** Returns whether the class has any of these access flags. */
  public boolean is(int flags) {
    return (header.access & flags) != 0;
  }

  /** Returns whether other classes may call the private methods. */
  public boolean hasNestmates() {
    return header.nestHostClass != null || header.nestMembers != null;
  }

  /** Returns the class file as the compiler wrote it. */
  public byte[] original() {
    return original;
  }

  /** Returns whether the stored class file has been woven, other than just for its speed. */
  public boolean isWoven() {
    return wovenFrom != null && wovenFrom.recordsAChange();
  }

  /** Returns whether the stored class file came from this weaving, which may change nothing. */
  public boolean isWovenAs(Optional<byte[]> woven) {
    return wovenFrom == null ? woven.isEmpty() : wovenFrom.matches(woven);
  }

  /** Returns how the stored class file was made resumable. */
  public SuspensionAttribute suspensions() {
    return suspensions;
  }

  /** Returns what the class refers to. */
  public ConstantPool constantPool() {
    if (constantPool == null) {
      constantPool = new ConstantPool(reader);
    }
    return constantPool;
  }

  /** Returns the fields of the program that the class refers to. */
  public Stream<Field> usedFields() {
    return constantPool().fields().stream().map(program::field).filter(Objects::nonNull);
  }

  /** Parses the class, as {@link EnumState} adapts it, into a tree that the caller may change. */
  public ClassNode parse() {
    ClassNode node = ClassBytes.parse(reader, ClassReader.EXPAND_FRAMES);
    node.methods.forEach(enumState::adapt);
    return node;
  }

  /**
   * Returns all the bodies without frames or lines, which is much faster than asking each method.
   */
  public List<MethodBody> scanBodies() {
    ClassNode node = ClassBytes.parse(reader, ClassReader.SKIP_FRAMES | ClassReader.SKIP_DEBUG);
    return Streams.zip(methods.stream(), node.methods.stream(), MethodBody::new).toList();
  }

  /** Parses one method, into the same instructions as {@link #parse} does. */
  MethodNode parseMethod(String methodName, String methodDescriptor, int methodAccess) {
    MethodNode method = new MethodNode(methodAccess, methodName, methodDescriptor, null, null);
    ClassVisitor selector =
        new ClassVisitor(Opcodes.ASM9) {
          @Override
          public @Nullable MethodVisitor visitMethod(
              int access, String name, String descriptor, String signature, String[] exceptions) {
            return name.equals(methodName) && descriptor.equals(methodDescriptor) ? method : null;
          }
        };
    reader.accept(selector, ClassReader.EXPAND_FRAMES);
    enumState.adapt(method);
    return method;
  }

  /** Returns the state of the enum that this class is, or of which it is a constant's body. */
  public EnumState enumState() {
    ClassFile superclass = is(Opcodes.ACC_ENUM) ? superclass() : null;
    return superclass == null ? enumState : superclass.enumState;
  }

  /** Returns the declared fields. */
  public List<Field> fields() {
    if (fields == null) {
      boolean inMarkedScope = isInMarkedScope();
      fields = header.fields.stream().map(field -> new Field(this, field, inMarkedScope)).toList();
    }
    return fields;
  }

  /** Returns the declared fields that are counters. */
  public List<Field> counters() {
    return fields().stream().filter(Field::isCounter).toList();
  }

  /** Returns whether the class declares a core-local field. */
  public boolean hasState() {
    return Iterables.any(fields(), Field::isCoreLocal);
  }

  /** Returns the declared methods, in the order of {@link #parse}. */
  public List<Method> methods() {
    return methods;
  }

  /** Returns a declared method. */
  public @Nullable Method method(String name, String descriptor) {
    if (methodsByName == null) {
      methodsByName = new HashMap<>();
      for (Method method : methods) {
        methodsByName.computeIfAbsent(method.name(), key -> new ArrayList<>()).add(method);
      }
    }
    for (Method method : methodsByName.getOrDefault(name, List.of())) {
      if (method.descriptor().equals(descriptor)) {
        return method;
      }
    }
    return null;
  }

  /** Returns {@code <clinit>}. */
  public @Nullable Method staticInitializer() {
    return method("<clinit>", "()V");
  }

  /** Returns the superclass, unless it is the JDK's or is missing. */
  public @Nullable ClassFile superclass() {
    return header.superName == null ? null : program.find(header.superName);
  }

  /** Returns whether the direct superclass is {@link Object}. */
  public boolean extendsObject() {
    return "java/lang/Object".equals(header.superName);
  }

  /** Returns the direct interfaces, without those that are the JDK's or are missing. */
  public List<ClassFile> interfaces() {
    List<ClassFile> interfaces = new ArrayList<>();
    for (String name : header.interfaces) {
      ClassFile found = program.find(name);
      if (found != null) {
        interfaces.add(found);
      }
    }
    return interfaces;
  }

  /** Returns this class's name and its supertypes', up to the first of the JDK on each path. */
  public Set<String> supertypeNames() {
    if (supertypeNames == null) {
      supertypeNames = new LinkedHashSet<>(List.of(name()));
      List<String> direct = new ArrayList<>(header.interfaces);
      if (header.superName != null) {
        direct.add(0, header.superName);
      }
      for (String name : direct) {
        ClassFile found = program.find(name);
        supertypeNames.addAll(found == null ? List.of(name) : found.supertypeNames());
      }
    }
    return supertypeNames;
  }

  /** Returns whether this class is {@code other} or extends it. */
  public boolean isSubclassOf(ClassFile other) {
    ClassFile superclass = superclass();
    return this == other || (superclass != null && superclass.isSubclassOf(other));
  }

  /** Returns the marks on the class itself. */
  public Set<Mark> marks() {
    return marks;
  }

  /** Returns whether this class or a superclass is marked as a shared resource. */
  public boolean isResource() {
    return gate() != Gate.NONE;
  }

  /** Returns which calls the nearest such mark orders. */
  public Gate gate() {
    if (marks.contains(Mark.SHARED_RESOURCE)) {
      return MarkAnnotations.gateIn(header.invisibleAnnotations);
    }
    ClassFile superclass = superclass();
    return superclass == null ? Gate.NONE : superclass.gate();
  }

  /** Returns whether the class's own code has to know which core built an object. */
  public boolean needsOwner() {
    return !is(Opcodes.ACC_INTERFACE)
        && (gate() == Gate.SHARED_OBJECTS
            || Iterables.any(
                methods,
                method ->
                    method.callbackLatency().isPresent() || method.gate() == Gate.SHARED_OBJECTS));
  }

  /** Returns whether the class, one that encloses it, or its package is marked core-local. */
  public boolean isInMarkedScope() {
    if (marks().contains(Mark.CORE_LOCAL)) {
      return true;
    }
    ClassFile enclosing = program.find(enclosingName());
    return enclosing != null && enclosing != this && enclosing.isInMarkedScope();
  }

  private String enclosingName() {
    for (InnerClassNode inner : header.innerClasses) {
      if (inner.name.equals(name()) && inner.outerName != null) {
        return inner.outerName;
      }
    }
    return header.outerClass != null ? header.outerClass : packagePrefix() + "package-info";
  }

  @Override
  public String toString() {
    return name().replace('/', '.');
  }
}
