package dev.corelocal.processor.internal.weave;

import dev.corelocal.processor.internal.analysis.WeavingAnalysis;
import dev.corelocal.processor.internal.bytecode.Emit;
import dev.corelocal.processor.internal.bytecode.Instructions;
import dev.corelocal.processor.internal.model.ClassFile;
import dev.corelocal.processor.internal.model.ClassMember;
import dev.corelocal.processor.internal.model.Field;
import dev.corelocal.processor.internal.model.Method;
import dev.corelocal.processor.internal.model.MethodBody;
import dev.corelocal.processor.internal.model.Program;
import dev.corelocal.processor.spi.report.Problem;
import dev.corelocal.processor.spi.report.Tag;
import dev.corelocal.runtime.ownership.SharedFactory;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TypeInsnNode;

/**
 * Moves a {@code new} into a shared factory of its own, if its constructor is marked as shared, or
 * the instance field that gets its object. That serves simulators that have no factory method.
 */
public final class SharedCreations {
  /**
   * By the splitting of an initialiser, which comes first. The size is computed anew at the end.
   */
  private static final int MOST_STACK_ADDED = 8;

  private final WeavingAnalysis analysis;
  private final Program program;
  private final ClassFile type;
  private final ClassNode node;
  private final List<Problem> problems;

  SharedCreations(
      WeavingAnalysis analysis, ClassFile type, ClassNode node, List<Problem> problems) {
    this.analysis = analysis;
    this.program = analysis.program();
    this.type = type;
    this.node = node;
    this.problems = problems;
  }

  /** Whether a class names a marked constructor or instance field. */
  public static boolean mayConcern(Program program, ClassFile type) {
    return type.usedFields().anyMatch(Field::isFactory)
        || type.constantPool().methods().stream()
            .filter(method -> method.name().equals("<init>"))
            .map(program::method)
            .anyMatch(constructor -> constructor != null && constructor.isFactory());
  }

  /** Rewrites code that came from {@code source}, before any other pass adds to it. */
  void rewrite(Method source, MethodNode method) {
    method.maxStack += MOST_STACK_ADDED;
    MethodBody body = source.bodyOf(method);
    Map<AbstractInsnNode, Field> fieldsByCreation = findFields(body);
    Map<MethodInsnNode, ClassMember> shared = new LinkedHashMap<>();
    for (MethodInsnNode call : body.calls()) {
      List<AbstractInsnNode> receiver =
          call.name.equals("<init>") ? body.operand(call, 0) : List.of();
      if (receiver.size() == 1 && isCreation(receiver.get(0))) {
        Method constructor = program.method(call);
        Field field = fieldsByCreation.get(receiver.get(0));
        if (constructor != null && constructor.isFactory()) {
          shared.put(call, constructor);
        } else if (field != null) {
          shared.put(call, field);
        }
      }
    }
    shared.forEach((call, marked) -> callFactory(method, call, addFactory(call, marked)));
  }

  /** Has a marked constructor refuse the calls that no factory stands in for. */
  static void guard(Method source, MethodNode constructor) {
    constructor.instructions.insert(
        Emit.list(
            new LdcInsnNode(source.owner().toString()),
            Emit.callStatic(SharedFactory.class, "checkCreation", "(Ljava/lang/String;)V")));
  }

  private Map<AbstractInsnNode, Field> findFields(MethodBody body) {
    Map<AbstractInsnNode, Field> fieldsByCreation = new HashMap<>();
    for (AbstractInsnNode instruction : body.instructions()) {
      Field field =
          instruction.getOpcode() == Opcodes.PUTFIELD
              ? program.field((FieldInsnNode) instruction)
              : null;
      if (field == null || !field.isFactory()) {
        continue;
      }
      for (AbstractInsnNode value : body.producers(instruction, 0)) {
        if (isCreation(value)) {
          fieldsByCreation.put(value, field);
        } else if (value.getOpcode() != Opcodes.ACONST_NULL) {
          String message =
              Tag.FACTORY.format(
                  "%s gives the @Shared field %s an object that it does not build with new. Put @Shared on the method, constructor or field where that object is built.",
                  body.method(), field);
          problems.add(Problem.error(type.name(), body.method().name(), message));
        }
      }
    }
    return fieldsByCreation;
  }

  private static boolean isCreation(AbstractInsnNode producer) {
    return producer.getOpcode() == Opcodes.NEW && Instructions.nextOpcode(producer) == Opcodes.DUP;
  }

  private MethodNode addFactory(MethodInsnNode call, ClassMember marked) {
    String descriptor =
        Type.getMethodDescriptor(Type.getObjectType(call.owner), Type.getArgumentTypes(call.desc));
    String name = "corelocal$new$" + node.methods.size();
    MethodNode factory = new MethodNode(Emit.HIDDEN_STATIC, name, descriptor, null, null);
    factory.instructions.add(
        Emit.list(new TypeInsnNode(Opcodes.NEW, call.owner), new InsnNode(Opcodes.DUP)));
    Emit.forward(factory, call);
    Method constructor = program.method(call);
    FactoryCalls.wrap(
        type, factory, marked, constructor != null && analysis.registers(constructor));
    MethodGuards.gate(factory, marked.toString());
    node.methods.add(factory);
    return factory;
  }

  /**
   * Frames may name the object that is now never initialised, so it stays until the call is over.
   */
  private void callFactory(MethodNode method, MethodInsnNode constructorCall, MethodNode factory) {
    boolean isInterface = type.is(Opcodes.ACC_INTERFACE);
    Emit.replace(
        method,
        constructorCall,
        Emit.list(
            new MethodInsnNode(
                Opcodes.INVOKESTATIC, type.name(), factory.name, factory.desc, isInterface),
            new InsnNode(Opcodes.DUP_X2),
            new InsnNode(Opcodes.POP),
            new InsnNode(Opcodes.POP2)));
  }
}
