package dev.corelocal.processor.internal.crossing;

import dev.corelocal.processor.internal.bytecode.Instructions;
import dev.corelocal.processor.internal.bytecode.Lambda;
import dev.corelocal.processor.internal.jdk.JdkTypes;
import dev.corelocal.processor.internal.model.DataFlow;
import dev.corelocal.processor.internal.model.Field;
import dev.corelocal.processor.internal.model.Method;
import dev.corelocal.processor.internal.model.MethodBody;
import dev.corelocal.processor.internal.model.Program;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/**
 * Whose the objects are in one method that runs inside a shared resource, over all of its calls.
 * What it knows only grows.
 */
final class MethodFlow {
  final MethodBody body;

  /** The method of any core's object that this one may run for, if there is one. */
  @Nullable Method runsFor;

  private final Program program;
  private final KeptObjects kept;
  private final Map<Integer, Set<Whose>> parameters = new HashMap<>();
  private final Map<AbstractInsnNode, Set<Whose>> products = new HashMap<>();
  private final Set<Whose> returned = EnumSet.noneOf(Whose.class);

  MethodFlow(Program program, KeptObjects kept, Method method) {
    this.program = program;
    this.kept = kept;
    body = method.body();
  }

  /** Returns a number that grows with each new fact. */
  int size() {
    return parameters.values().stream().mapToInt(Set::size).sum()
        + products.values().stream().mapToInt(Set::size).sum()
        + returned.size()
        + (runsFor == null ? 1 : 2);
  }

  /** Adds to what a parameter may be. The receiver is number 0. */
  void pass(int number, Set<Whose> whose) {
    parameters.computeIfAbsent(number, key -> EnumSet.noneOf(Whose.class)).addAll(whose);
  }

  Set<Whose> returned() {
    return returned;
  }

  /** Returns whose a value on the stack is before an instruction. The top has depth 0. */
  Set<Whose> onStack(AbstractInsnNode instruction, int depth) {
    Set<Whose> whose = EnumSet.noneOf(Whose.class);
    for (AbstractInsnNode producer : body.producers(instruction, depth)) {
      whose.addAll(
          producer instanceof DataFlow.Parameter parameter
              ? parameters.getOrDefault(parameter.number(), Set.of())
              : products.getOrDefault(producer, Set.of()));
    }
    return whose;
  }

  Set<Whose> operand(MethodInsnNode call, int number) {
    return onStack(call, Instructions.operandCount(call) - 1 - number);
  }

  /** Follows one instruction, given what a call of it returns. */
  void follow(AbstractInsnNode instruction, Function<MethodInsnNode, Set<Whose>> results) {
    Type type = body.typeOf(instruction);
    Set<Whose> product = EnumSet.noneOf(Whose.class);
    Lambda lambda = Lambda.of(instruction);
    if (instruction instanceof MethodInsnNode call) {
      product.addAll(results.apply(call));
    } else if (instruction instanceof FieldInsnNode access) {
      followField(access, product);
    } else if (lambda != null) {
      product.addAll(captures(lambda));
    } else {
      switch (instruction.getOpcode()) {
        case Opcodes.AALOAD -> product.addAll(elementOf(onStack(instruction, 1), type));
        case Opcodes.CHECKCAST -> product.addAll(cast(instruction, type));
        case Opcodes.AASTORE -> keepElement(onStack(instruction, 2), instruction, 0);
        case Opcodes.ARETURN -> returned.addAll(onStack(instruction, 0));
        default -> {}
      }
    }
    if (!product.isEmpty() && !JdkTypes.isValue(type.getDescriptor())) {
      products.computeIfAbsent(instruction, key -> EnumSet.noneOf(Whose.class)).addAll(product);
    }
  }

  private void followField(FieldInsnNode access, Set<Whose> product) {
    Field field = program.field(access);
    if (field == null || JdkTypes.isValue(field.descriptor())) {
      return;
    }
    boolean writes = Instructions.isWrite(access);
    Set<Whose> holder =
        field.is(Opcodes.ACC_STATIC)
            ? Set.of(field.isCoreLocal() ? Whose.CALLER : Whose.CHIP)
            : onStack(access, writes ? 1 : 0);
    if (!writes) {
      product.addAll(holder);
      if (holder.contains(Whose.CHIP) && kept.mayBeIn(field)) {
        product.add(Whose.ANY_CORE);
      }
    } else if (keeps(holder, onStack(access, 0))) {
      kept.addField(field);
    }
  }

  /** Returns whose an element of this type is, given whose its array or collection is. */
  Set<Whose> elementOf(Set<Whose> container, Type type) {
    Set<Whose> whose = EnumSet.noneOf(Whose.class);
    whose.addAll(container);
    if (whose.contains(Whose.CHIP) && kept.mayBeElement(type)) {
      whose.add(Whose.ANY_CORE);
    }
    return whose;
  }

  private Set<Whose> cast(AbstractInsnNode cast, Type type) {
    boolean isElement =
        body.producers(cast, 0).stream()
            .anyMatch(from -> from instanceof MethodInsnNode || from.getOpcode() == Opcodes.AALOAD);
    return isElement ? elementOf(onStack(cast, 0), type) : onStack(cast, 0);
  }

  /** Notes that an instruction puts a value from the stack into an array or a collection. */
  void keepElement(Set<Whose> container, AbstractInsnNode instruction, int depth) {
    if (keeps(container, onStack(instruction, depth))) {
      body.producers(instruction, depth).forEach(value -> kept.addElement(body.typeOf(value)));
    }
  }

  /** A new object counts as the chip's here, since it may be stored next. */
  private static boolean keeps(Set<Whose> holder, Set<Whose> value) {
    return (holder.isEmpty() || holder.contains(Whose.CHIP))
        && (value.contains(Whose.CALLER) || value.contains(Whose.ANY_CORE));
  }

  private Set<Whose> captures(Lambda lambda) {
    Set<Whose> whose = EnumSet.noneOf(Whose.class);
    for (int depth = 0; depth < lambda.capturedCount(); depth++) {
      whose.addAll(onStack(lambda.creation(), depth));
    }
    return whose;
  }
}
