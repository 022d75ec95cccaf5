package dev.corelocal.processor.internal.check;

import dev.corelocal.processor.internal.bytecode.Instructions;
import dev.corelocal.processor.internal.bytecode.MemberRef;
import dev.corelocal.processor.internal.jdk.JdkMethods;
import dev.corelocal.processor.internal.jdk.JdkTypes;
import dev.corelocal.processor.internal.model.CallResolver;
import dev.corelocal.processor.internal.model.ClassFile;
import dev.corelocal.processor.internal.model.Field;
import dev.corelocal.processor.internal.model.Method;
import dev.corelocal.processor.internal.model.Program;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/**
 * Proves from the code alone that shared resources reach nothing shared. It does so only where no
 * object at all can be common to two cores, so it has no need to follow references.
 */
final class SharedReach {
  private final Program program;
  private final CallResolver resolver;
  private final Set<Method> seen = new HashSet<>();
  private final Deque<Method> pending = new ArrayDeque<>();
  private @Nullable String firstChange;

  SharedReach(Program program, CallResolver resolver) {
    this.program = program;
    this.resolver = resolver;
  }

  /** Whether a class may give cores an object in common. */
  static boolean mayShareObjects(ClassFile type) {
    return type.fields().stream().anyMatch(SharedReach::mayShareObject)
        || type.methods().stream().anyMatch(Method::isFactory);
  }

  private static boolean mayShareObject(Field field) {
    if (field.isCoreLocal() || field.is(Opcodes.ACC_SYNTHETIC | Opcodes.ACC_ENUM)) {
      return false;
    }
    boolean isValue = JdkTypes.isValue(field.descriptor());
    if (field.is(Opcodes.ACC_STATIC)) {
      return !isValue;
    }
    return field.isFactory()
        || (field.owner().is(Opcodes.ACC_ENUM) && !(isValue && field.is(Opcodes.ACC_FINAL)));
  }

  /**
   * Returns a place where some resources change state, if they use no shared variable, write no
   * output, and call no code that is unknown.
   */
  Optional<String> onlyOwnChange(List<Method> resources) {
    resources.forEach(this::add);
    while (!pending.isEmpty()) {
      Method method = pending.remove();
      method.body().lambdas().forEach(lambda -> addTargets(lambda.call()));
      for (AbstractInsnNode instruction : method.body().instructions()) {
        if (mayReachOthers(instruction)) {
          return Optional.empty();
        }
        if (firstChange == null && changesState(instruction) && !method.name().equals("<init>")) {
          firstChange = "%s(%s)".formatted(method, method.body().place(instruction));
        }
      }
    }
    return Optional.ofNullable(firstChange);
  }

  private void add(Method method) {
    if (method.hasCode() && seen.add(method)) {
      pending.add(method);
    }
  }

  private Set<Method> addTargets(MethodInsnNode call) {
    Set<Method> targets = resolver.targets(MemberRef.of(call), program.isDispatched(call));
    targets.forEach(this::add);
    return targets;
  }

  private boolean mayReachOthers(AbstractInsnNode instruction) {
    if (instruction instanceof MethodInsnNode call) {
      boolean isKnown = !addTargets(call).isEmpty() && resolver.lambdas(call).isEmpty();
      return !isKnown && !JdkMethods.SELF_CONTAINED.includes(call);
    }
    if (instruction.getOpcode() != Opcodes.GETSTATIC
        && instruction.getOpcode() != Opcodes.PUTSTATIC) {
      return false;
    }
    Field field = program.field((FieldInsnNode) instruction);
    return field == null || !(field.isCoreLocal() || field.is(Opcodes.ACC_FINAL));
  }

  private boolean changesState(AbstractInsnNode instruction) {
    if (instruction instanceof FieldInsnNode access) {
      Field field = program.field(access);
      return Instructions.isWrite(access) && field != null && !field.isClock();
    }
    return Instructions.isArrayStore(instruction.getOpcode())
        || (instruction instanceof MethodInsnNode call
            && JdkTypes.CONTAINER.includes(call.owner)
            && JdkMethods.CHANGES_RECEIVER.includes(call));
  }
}
