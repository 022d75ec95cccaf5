package dev.corelocal.processor.internal.weave;

import com.google.common.collect.Iterables;
import com.google.common.collect.Streams;
import dev.corelocal.processor.internal.analysis.InitializerPlan;
import dev.corelocal.processor.internal.analysis.WeavingAnalysis;
import dev.corelocal.processor.internal.bytecode.ClassBytes;
import dev.corelocal.processor.internal.bytecode.CodeSize;
import dev.corelocal.processor.internal.bytecode.Emit;
import dev.corelocal.processor.internal.bytecode.Instructions;
import dev.corelocal.processor.internal.bytecode.MemberRef;
import dev.corelocal.processor.internal.model.ClassFile;
import dev.corelocal.processor.internal.model.ConstantPool;
import dev.corelocal.processor.internal.model.Field;
import dev.corelocal.processor.internal.model.Method;
import dev.corelocal.processor.internal.model.Program;
import dev.corelocal.processor.internal.model.WovenAttribute;
import dev.corelocal.processor.internal.process.ReflectiveAccess;
import dev.corelocal.processor.spi.report.Problem;
import dev.corelocal.processor.spi.report.Tag;
import dev.corelocal.runtime.WeaveCheck;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.objectweb.asm.ClassTooLargeException;
import org.objectweb.asm.MethodTooLargeException;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/** Weaves one class, always from its original bytes. */
public final class ClassWeaver {
  private final WeavingAnalysis analysis;
  private final ClassFile type;
  private final List<Problem> problems;

  /** Which passes the constant pool gives cause for. */
  private boolean concernsProcess;

  private boolean needsInitializerCalls;
  private boolean usesFields;
  private boolean mayLock;

  /** Prepares to weave a class, adding what is wrong with it to {@code problems}. */
  public ClassWeaver(WeavingAnalysis analysis, ClassFile type, List<Problem> problems) {
    this.analysis = analysis;
    this.type = type;
    this.problems = problems;
  }

  /** Returns whether a class carries a mark that it has to be woven for, or lies under one. */
  public static boolean isMarked(ClassFile type) {
    return !type.marks().isEmpty()
        || type.hasState()
        || type.enumState().isPerCore()
        || !type.counters().isEmpty()
        || Iterables.any(type.fields(), field -> field.isClock() || field.isFactory())
        || Iterables.any(type.methods(), Method::isResource)
        || type.needsOwner();
  }

  /** Returns whether the woven class needs a holder. */
  public boolean needsHolder() {
    return type.hasState() || analysis.plan(type).isPerCore();
  }

  /** Returns the woven class file, or nothing if the class needs no change or cannot be woven. */
  public Optional<byte[]> weave() {
    if (!checkMarks()) {
      return Optional.empty();
    }
    InitializerPlan plan = analysis.plan(type);
    problems.addAll(plan.problems());
    boolean sharesCreations = SharedCreations.mayConcern(analysis.program(), type);
    boolean changed =
        plan.isPerCore()
            || sharesCreations
            || isMarked(type)
            || sharesOnPurpose()
            || analysis.buildsOwnedObjects(type);
    scanConstantPool();
    if (!changed && !concernsProcess && !needsInitializerCalls && !usesFields && !mayLock) {
      return Optional.empty();
    }
    ClassNode node = type.parse();
    if (plan.isPerCore() && type.is(Opcodes.ACC_INTERFACE)) {
      allowStaticMethods(node);
    }
    List<MethodNode> declared = List.copyOf(node.methods);
    if (type.enumState().isPerCore()) {
      new EnumConstructors(analysis.program(), type, problems).rewrite(node);
    }
    Map<MethodNode, Method> copies =
        plan.isPerCore()
            ? new InitializerSplitter(analysis, type, node).split(plan.slice())
            : Map.of();
    if (sharesCreations) {
      SharedCreations creations = new SharedCreations(analysis, type, node, problems);
      Streams.forEachPair(type.methods().stream(), declared.stream(), creations::rewrite);
      copies.forEach((method, source) -> creations.rewrite(source, method));
    }
    ResourceGates resources = new ResourceGates(type, node);
    Iterator<Method> sources = type.methods().iterator();
    for (MethodNode method : declared) {
      changed |= weaveDeclared(sources.next(), method, resources);
    }
    copies.forEach(
        (method, source) -> {
          ClassLocks.rewrite(analysis, source, method);
          boolean isInitializer = source == type.staticInitializer();
          weaveCode(source, method, isInitializer ? analysis.triggeredBefore(type) : List.of());
        });
    resources.gateInherited(problems);
    if (type.needsOwner()) {
      OwnerField.addTo(type, node);
    }
    if (analysis.buildsOwnedObjects(type)) {
      ChipScopes.cover(Emit.staticInitializer(node));
    }
    CounterDeclarations.insert(type, node);
    return changed ? write(node) : Optional.empty();
  }

  /** An interface needs Java 8's format for the method that holds its per-core initialiser. */
  private void allowStaticMethods(ClassNode node) {
    int version = ClassBytes.versionOf(node);
    if (version >= Opcodes.V1_8) {
      return;
    }
    boolean needsFrames =
        node.methods.stream()
            .flatMap(method -> Streams.stream(method.instructions))
            .anyMatch(instruction -> !Instructions.targets(instruction).isEmpty());
    if (version < Opcodes.V1_7 && needsFrames) {
      error(
          "",
          Tag.CLASS_FILE.format(
              "%s is too old an interface to be initialised per core. Recompile it with --release 8 or higher.",
              type));
    }
    node.version = Opcodes.V1_8;
    node.access = (node.access | Opcodes.ACC_ABSTRACT) & ~Opcodes.ACC_SUPER;
  }

  /** Being woven tells {@link WeaveCheck} that such a class was not merely overlooked. */
  private boolean sharesOnPurpose() {
    return type.fields().stream().anyMatch(Field::isMarkedShared) && type.isInMarkedScope();
  }

  /** The processor has checked most classes, but sees no local class and no jar. */
  private boolean checkMarks() {
    int before = problems.size();
    for (Field field : type.fields()) {
      field
          .declaration()
          .misuse(type.is(Opcodes.ACC_ENUM))
          .ifPresent(message -> error(field.name(), message));
    }
    for (Method method : type.methods()) {
      method.declaration().misuse().ifPresent(message -> error(method.name(), message));
    }
    return problems.size() == before;
  }

  private void scanConstantPool() {
    Program program = analysis.program();
    ConstantPool pool = type.constantPool();
    for (MemberRef reference : pool.fields()) {
      Field field = program.field(reference);
      if (field == null) {
        concernsProcess |= StreamCaptures.isStandardStream(reference.owner());
      } else if (field.isCoreLocal() || field.isClock()) {
        usesFields = true;
      } else if (field.is(Opcodes.ACC_STATIC)) {
        needsInitializerCalls |= !analysis.triggeredBy(field.owner()).isEmpty();
      }
    }
    for (MemberRef method : pool.methods()) {
      if (method.owner().startsWith("java/lang/")) {
        concernsProcess |= ProcessCalls.concerns(method) || ReflectiveAccess.concerns(method);
      } else if (method.name().equals("<init>")) {
        ClassFile created = program.find(method.owner());
        needsInitializerCalls |= created != null && !analysis.triggeredBy(created).isEmpty();
      }
    }
    needsInitializerCalls |= !analysis.triggeredBy(type).isEmpty();
    mayLock = ClassLocks.mayConcern(type);
  }

  private boolean weaveDeclared(Method source, MethodNode method, ResourceGates resources) {
    if (method.instructions.size() == 0) {
      return false;
    }
    boolean mayOutgrow = method.instructions.size() > CodeSize.LARGEST_COMPILED_BYTES / 16;
    int bytesBefore = mayOutgrow ? CodeSize.leastBytesOf(method) : 0;
    boolean changed = mayLock && ClassLocks.rewrite(analysis, source, method);
    if (source.isFactory() && method.name.equals("<init>")) {
      SharedCreations.guard(source, method);
    } else if (source.isFactory()) {
      FactoryCalls.wrap(type, method, source, analysis.registers(source));
    }
    changed |= resources.gate(source, method);
    changed |= weaveCode(source, method, InitializerCalls.prologue(analysis, source));
    source.callbackLatency().ifPresent(latency -> CallbackPosts.insert(source, method, latency));
    if (mayOutgrow && !method.name.equals("<clinit>")) {
      checkSize(source, bytesBefore, CodeSize.leastBytesOf(method));
    }
    return changed;
  }

  private boolean weaveProcessCalls(Method source, MethodNode method) {
    for (Field field : ReflectiveAccess.fieldsGivenHandles(analysis.program(), method)) {
      error(
          field.owner() == type ? field.name() : source.name(),
          Tag.HANDLE.format(
              "%s makes a VarHandle for the core-local field %s, which would reach no core's copy. Use the field directly or through a MethodHandle, or keep an atomic object in it.",
              source, field));
    }
    boolean changed = ProcessCalls.rewrite(method);
    changed |= StreamCaptures.rewrite(method);
    changed |= ReflectiveAccess.rewrite(method);
    return changed;
  }

  private boolean weaveCode(Method source, MethodNode method, List<ClassFile> prologue) {
    boolean changed = concernsProcess && weaveProcessCalls(source, method);
    changed |= needsInitializerCalls && InitializerCalls.insert(analysis, type, method);
    FieldRewriter fields = new FieldRewriter(analysis, type, method);
    for (ClassFile owner : fields.owners()) {
      if (!analysis.program().isWeavable(owner)) {
        error(
            source.name(),
            Tag.UNWOVEN.format(
                "%s is marked but not woven, and %s uses its fields. %s",
                owner, source, WeaveCheck.HOW_TO_WEAVE));
      }
    }
    changed |= fields.rewrite(prologue);
    changed |= usesFields && EnumFields.rewrite(analysis.program(), method);
    changed |= usesFields && InstanceClocks.rewrite(analysis.program(), method);
    return changed;
  }

  private void checkSize(Method source, int bytesBefore, int bytesAfter) {
    if (bytesBefore <= CodeSize.LARGEST_COMPILED_BYTES
        && bytesAfter > CodeSize.LARGEST_COMPILED_BYTES) {
      String message =
          Tag.METHOD_SIZE.format(
              "Weaving takes %s from %s to %s bytes, and the JIT compiles no method above 8000. Split it, or run java with -XX:-DontCompileHugeMethods.",
              source, bytesBefore, bytesAfter);
      problems.add(Problem.warning(type.name(), source.name(), message));
    }
  }

  private Optional<byte[]> write(ClassNode node) {
    try {
      return Optional.of(WovenAttribute.write(node, type.original()));
    } catch (MethodTooLargeException e) {
      String name = e.getMethodName().startsWith("corelocal$") ? "<clinit>" : e.getMethodName();
      error(
          name,
          Tag.METHOD_SIZE.format(
              "Weaving takes %s.%s past the JVM's limit of 65535 bytes. Split it.", type, name));
    } catch (ClassTooLargeException e) {
      error(
          "",
          Tag.METHOD_SIZE.format(
              "Weaving takes %s past the JVM's limit of 65535 constants. Split it.", type));
    }
    return Optional.empty();
  }

  private void error(String member, String message) {
    problems.add(Problem.error(type.name(), member, message));
  }
}
