package dev.corelocal.processor.internal.model;

import dev.corelocal.processor.internal.bytecode.Instructions;
import dev.corelocal.processor.internal.bytecode.Lambda;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** How one constant of an enum is constructed, and which of its fields are given plain literals. */
final class EnumConstant {
  final Field field;

  /** The instructions from its {@code new} to the call of its constructor. */
  final List<AbstractInsnNode> construction;

  private final Program program;
  private final List<@Nullable AbstractInsnNode> operands;
  private final Map<Field, AbstractInsnNode> literals = new HashMap<>();
  private final Set<Field> computed = new HashSet<>();

  private EnumConstant(Program program, Field field, DataFlow flow, MethodInsnNode call) {
    this.program = program;
    this.field = field;
    construction =
        Instructions.between(flow.operand(call, 0).iterator().next(), call.getNext()).toList();
    operands = literalOperands(flow, call, List.of());
    follow(call, operands);
  }

  /** Finds the constants in an enum's initialiser, as the compiler wrote it. */
  static List<EnumConstant> in(Program program, ClassFile type, MethodNode initializer) {
    DataFlow flow = new DataFlow(type, initializer);
    List<EnumConstant> constants = new ArrayList<>();
    for (AbstractInsnNode store : initializer.instructions) {
      Field field = program.staticAssignedBy(store);
      if (field != null
          && field.is(Opcodes.ACC_ENUM)
          && Instructions.previous(store) instanceof MethodInsnNode call
          && call.name.equals("<init>")) {
        constants.add(new EnumConstant(program, field, flow, call));
      }
    }
    return constants;
  }

  /** Returns the name of its class, which is not the enum's if it has a body. */
  String className() {
    return ((MethodInsnNode) construction.get(construction.size() - 1)).owner;
  }

  /** Returns the instruction that pushes its name. */
  @Nullable AbstractInsnNode name() {
    return operands.get(1);
  }

  /** Returns the literal that a field is given, or null if it is computed or keeps its default. */
  @Nullable AbstractInsnNode literal(Field instanceField) {
    return literals.get(instanceField);
  }

  boolean computes(Field instanceField) {
    return computed.contains(instanceField);
  }

  private void follow(MethodInsnNode call, List<@Nullable AbstractInsnNode> arguments) {
    Method constructor = program.method(call);
    if (constructor == null) {
      return;
    }
    DataFlow flow = constructor.body().flow();
    boolean hasBranched = false;
    for (AbstractInsnNode instruction : constructor.code().instructions) {
      hasBranched |= !Instructions.targets(instruction).isEmpty();
      if (instruction instanceof FieldInsnNode store && store.getOpcode() == Opcodes.PUTFIELD) {
        Field assigned = program.field(store);
        if (assigned != null) {
          boolean isCertain =
              isThis(flow.stack(store, 1)) && (assigned.is(Opcodes.ACC_FINAL) || !hasBranched);
          AbstractInsnNode value = isCertain ? literalIn(flow.stack(store, 0), arguments) : null;
          if (value == null || literals.put(assigned, value) != null) {
            computed.add(assigned);
          }
        }
      } else if (instruction instanceof MethodInsnNode chained
          && chained.name.equals("<init>")
          && isThis(flow.operand(chained, 0))) {
        follow(chained, literalOperands(flow, chained, arguments));
      }
    }
  }

  private static boolean isThis(Set<AbstractInsnNode> producers) {
    return producers.stream()
        .allMatch(producer -> producer instanceof DataFlow.Parameter given && given.number() == 0);
  }

  private static List<@Nullable AbstractInsnNode> literalOperands(
      DataFlow flow, MethodInsnNode call, List<@Nullable AbstractInsnNode> arguments) {
    List<@Nullable AbstractInsnNode> operands = new ArrayList<>();
    for (int number = 0; number < Instructions.operandCount(call); number++) {
      operands.add(literalIn(flow.operand(call, number), arguments));
    }
    return operands;
  }

  /** A lambda that captures nothing counts, since it has no state. */
  private static @Nullable AbstractInsnNode literalIn(
      Set<AbstractInsnNode> producers, List<@Nullable AbstractInsnNode> arguments) {
    if (producers.size() != 1) {
      return null;
    }
    AbstractInsnNode producer = producers.iterator().next();
    if (producer instanceof DataFlow.Parameter parameter) {
      return arguments.get(parameter.number());
    }
    Lambda lambda = Lambda.of(producer);
    boolean isLiteral =
        lambda == null
            ? producer.getOpcode() >= Opcodes.ACONST_NULL && producer.getOpcode() <= Opcodes.LDC
            : lambda.capturedCount() == 0;
    return isLiteral ? producer : null;
  }
}
