package dev.corelocal.processor.internal.coroutine;

import com.google.common.collect.Iterables;
import com.google.common.collect.Sets;
import dev.corelocal.processor.internal.bytecode.Instructions;
import dev.corelocal.processor.internal.bytecode.Lambda;
import dev.corelocal.processor.internal.bytecode.MemberRef;
import dev.corelocal.processor.internal.model.CallResolver;
import dev.corelocal.processor.internal.model.ClassFile;
import dev.corelocal.processor.internal.model.Field;
import dev.corelocal.processor.internal.model.Hierarchy;
import dev.corelocal.processor.internal.model.Memo;
import dev.corelocal.processor.internal.model.Method;
import dev.corelocal.processor.internal.model.MethodBody;
import dev.corelocal.processor.internal.model.Program;
import dev.corelocal.processor.internal.model.SuspensionAttribute;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.MethodInsnNode;

/**
 * Finds the calls that may reach the gate, a clock write, a port or a link. It works backwards from
 * those, so it parses only the classes that name a method which it has found. Not thread-safe.
 *
 * <p>A virtual call may run any override or lambda among the classes in scope. Of other classes it
 * knows what their {@link SuspensionAttribute} says. A wrong answer costs only time.
 */
final class SuspensionAnalysis {
  /** The engine's methods that can suspend their callers. */
  private static final Set<MemberRef> ENGINE_WAITS =
      Set.of(
          new MemberRef("dev/corelocal/engine/Port", "receive", "()Ljava/lang/Object;"),
          new MemberRef("dev/corelocal/engine/LongPort", "receive", "()J"),
          new MemberRef("dev/corelocal/engine/Link", "poll", "()Ljava/lang/Object;"));

  private static final Set<String> OBJECT = Set.of("java/lang/Object");
  private static final String MAIN_DESCRIPTOR = "([Ljava/lang/String;)V";

  private final Program program;
  private final Hierarchy hierarchy;
  private final Set<ClassFile> scope;
  private final Set<MemberRef> alsoSuspending;

  /** By name and descriptor, the types through which a call may suspend. */
  private final Map<String, Set<String>> suspendingOwners = new HashMap<>();

  private final Map<String, Set<String>> recordedByOwner = new HashMap<>();
  private final Map<String, List<ClassFile>> callersByMethodName = new HashMap<>();
  private final CallResolver resolver;
  private final Memo<ClassFile, List<MethodBody>> bodies = new Memo<>(ClassFile::scanBodies);
  private final Set<MemberRef> programConstructors = new HashSet<>();
  private final Set<ClassFile> pending = new LinkedHashSet<>();

  /** Analyses some classes, given any further methods that are known to suspend. */
  SuspensionAnalysis(
      Program program, Hierarchy hierarchy, List<ClassFile> scope, Set<MemberRef> alsoSuspending) {
    this.program = program;
    this.hierarchy = hierarchy;
    this.scope = new HashSet<>(scope);
    this.alsoSuspending = alsoSuspending;
    resolver = new CallResolver(program);
    scope.forEach(this::index);
    ENGINE_WAITS.forEach(method -> add(method, /* isVirtual= */ false));
    alsoSuspending.stream()
        .filter(method -> !method.name().startsWith("<"))
        .forEach(method -> add(method, /* isVirtual= */ true));
    for (ClassFile type : scope) {
      addResources(type);
      Method main = type.method("main", MAIN_DESCRIPTOR);
      if (main != null) {
        findProgramConstructors(main.body());
      }
      if (usesClock(type) || !suspendingCallsOf(type).isEmpty()) {
        pending.add(type);
      }
    }
    while (!pending.isEmpty()) {
      ClassFile type = pending.iterator().next();
      pending.remove(type);
      visit(type);
    }
  }

  /** Whether a call of this method may suspend the caller. */
  boolean maySuspend(MemberRef method) {
    String signature = method.signature();
    return suspendingOwners.getOrDefault(signature, Set.of()).contains(method.owner())
        || recordedFor(method.owner()).contains(signature);
  }

  /** Returns the methods that a class names, and whose calls may suspend. */
  List<MemberRef> suspendingCallsOf(ClassFile type) {
    return type.constantPool().methods().stream().filter(this::maySuspend).toList();
  }

  /** Returns the methods that a class declares, and whose calls may suspend. */
  Set<String> suspendingMethodsOf(ClassFile type) {
    Set<String> methods = new HashSet<>();
    for (Method method : type.methods()) {
      String signature = method.ref().signature();
      if (suspendingOwners.getOrDefault(signature, Set.of()).contains(type.name())) {
        methods.add(signature);
      }
    }
    return methods;
  }

  /** Whether a class's own code may wait, at the gate or at a write to the clock. */
  boolean waitsItself(ClassFile type) {
    return type.isResource()
        || type.methods().stream()
            .anyMatch(method -> method.isResource() || alsoSuspending.contains(method.ref()))
        || (usesClock(type) && bodies.get(type).stream().anyMatch(this::writesClock));
  }

  /** A monitor cannot be taken off its thread, and an initialiser holds its class's. */
  boolean canRewrite(MemberRef method, boolean isSynchronized) {
    return !isSynchronized
        && !method.name().startsWith("corelocal$")
        && (!method.name().startsWith("<") || programConstructors.contains(method));
  }

  /** Returns the descriptors of a class's constructors that may suspend. */
  List<String> programConstructorsOf(ClassFile type) {
    return programConstructors.stream()
        .filter(constructor -> constructor.owner().equals(type.name()) && maySuspend(constructor))
        .map(MemberRef::descriptor)
        .toList();
  }

  /**
   * A {@code main} often only says {@code new Simulator(args)}. Resuming that takes a further
   * constructor, and an object for it to run on, so it is done for no other, and only where making
   * that object has no effect.
   */
  private void findProgramConstructors(MethodBody main) {
    for (MethodInsnNode call : main.calls()) {
      ClassFile created = call.name.equals("<init>") ? program.find(call.owner) : null;
      if (created != null
          && created.extendsObject()
          && created.method("finalize", "()V") == null
          && Instructions.loopAround(main.instructions(), call) == null) {
        programConstructors.add(MemberRef.of(call));
      }
    }
  }

  private static boolean usesClock(ClassFile type) {
    return type.usedFields().anyMatch(Field::isClock);
  }

  private void index(ClassFile type) {
    for (MemberRef method : type.constantPool().methods()) {
      callersByMethodName.computeIfAbsent(method.name(), name -> new ArrayList<>()).add(type);
    }
    resolver.addReceiver(type);
  }

  private Set<String> recordedFor(String owner) {
    return recordedByOwner.computeIfAbsent(
        owner,
        key ->
            program
                .supertypes(owner)
                .filter(type -> !scope.contains(type))
                .flatMap(type -> type.suspensions().methods().stream())
                .collect(Collectors.toSet()));
  }

  /** A class that is a resource also puts the gate around the methods that it inherits. */
  private void addResources(ClassFile type) {
    boolean coversAll = type.isResource();
    for (ClassFile owner = type; owner != null; owner = coversAll ? owner.superclass() : null) {
      for (Method method : owner.methods()) {
        if (!method.name().startsWith("<")
            && (owner == type ? coversAll || method.isResource() : method.isVirtual())) {
          add(new MemberRef(type.name(), method.name(), method.descriptor()), method.isVirtual());
        }
      }
    }
  }

  private void visit(ClassFile type) {
    boolean usesClock = usesClock(type);
    for (MethodBody body : bodies.get(type)) {
      Method method = body.method();
      for (Lambda lambda : body.lambdas()) {
        if (maySuspend(lambda.body())) {
          add(lambda.implemented(), /* isVirtual= */ true);
        }
      }
      if (canRewrite(method.ref(), method.is(Opcodes.ACC_SYNCHRONIZED))
          && ((usesClock && writesClock(body))
              || Iterables.any(body.calls(), call -> maySuspend(MemberRef.of(call))))) {
        add(method.ref(), method.isVirtual());
      }
    }
  }

  private boolean writesClock(MethodBody body) {
    return Iterables.any(body.instructions(), program::writesClock);
  }

  /** Notes a method that may suspend, and has its callers visited if that is new. */
  private void add(MemberRef method, boolean isVirtual) {
    Set<String> owners =
        suspendingOwners.computeIfAbsent(method.signature(), key -> new HashSet<>());
    boolean isNew = owners.addAll(ownersThrough(method.owner(), isVirtual));
    for (ClassFile subtype : resolver.subtypesOf(method.owner())) {
      isNew |= owners.addAll(ownersThrough(subtype.name(), isVirtual));
    }
    if (isNew) {
      pending.addAll(callersByMethodName.getOrDefault(method.name(), List.of()));
    }
  }

  private Set<String> ownersThrough(String type, boolean isVirtual) {
    // A resource's toString would otherwise have every library rewritten that prints an object.
    return isVirtual ? Sets.difference(hierarchy.supertypesOf(type), OBJECT) : Set.of(type);
  }
}
