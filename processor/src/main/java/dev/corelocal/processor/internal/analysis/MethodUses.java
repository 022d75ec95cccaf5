package dev.corelocal.processor.internal.analysis;

import dev.corelocal.processor.internal.bytecode.Lambda;
import dev.corelocal.processor.internal.model.ClassFile;
import dev.corelocal.processor.internal.model.Field;
import dev.corelocal.processor.internal.model.Method;
import dev.corelocal.processor.internal.model.Program;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** What one method calls, creates and initialises, found in one pass with no data flow. */
final class MethodUses {
  final List<MethodInsnNode> calls = new ArrayList<>();
  final List<ClassFile> created = new ArrayList<>();
  final List<ClassFile> initialized = new ArrayList<>();

  /**
   * For a call into the JDK, the calls that it is taken to make on the objects that it is given.
   */
  final Map<MethodInsnNode, List<MethodInsnNode>> callbacks = new HashMap<>();

  boolean concernsCore;

  private final Program program;

  /** By type, the methods of the object of that type that the code created last. */
  private final Map<String, List<MethodInsnNode>> lastCreated = new HashMap<>();

  MethodUses(Program program, Method method) {
    this.program = program;
    concernsCore = method.isResource();
    for (AbstractInsnNode instruction : method.code().instructions) {
      ClassFile type = program.initializedBy(instruction);
      if (type != null) {
        initialized.add(type);
      }
      Lambda lambda = Lambda.of(instruction);
      if (instruction instanceof MethodInsnNode call) {
        addCall(call);
      } else if (lambda != null) {
        lastCreated.put(lambda.implemented().owner(), List.of(lambda.call()));
      } else if (instruction instanceof FieldInsnNode access) {
        Field field = program.field(access);
        concernsCore |=
            field == null
                ? CoreEffect.readsStandardInput(access)
                : field.isCoreLocal() || field.isClock() || field.isFactory();
      } else if (type != null) {
        addCreated(type);
      }
    }
  }

  private void addCall(MethodInsnNode call) {
    calls.add(call);
    if (program.method(call) != null) {
      return;
    }
    List<MethodInsnNode> made = new ArrayList<>();
    if (call.name.equals("start") && call.getOpcode() == Opcodes.INVOKEVIRTUAL) {
      made.add(new MethodInsnNode(Opcodes.INVOKEVIRTUAL, call.owner, "run", "()V"));
    }
    if (!lastCreated.isEmpty() && program.find(call.owner) == null) {
      for (Type parameter : Type.getArgumentTypes(call.desc)) {
        made.addAll(lastCreated.getOrDefault(parameter.getInternalName(), List.of()));
      }
    }
    if (!made.isEmpty()) {
      callbacks.put(call, made);
      calls.addAll(made);
    }
  }

  private void addCreated(ClassFile type) {
    created.add(type);
    List<MethodInsnNode> methods = new ArrayList<>();
    for (Method method : type.methods()) {
      if (method.isVirtual() && method.is(Opcodes.ACC_PUBLIC)) {
        methods.add(
            new MethodInsnNode(
                Opcodes.INVOKESPECIAL, type.name(), method.name(), method.descriptor()));
      }
    }
    for (String supertype : type.supertypeNames()) {
      if (!supertype.equals("java/lang/Object") && !supertype.equals("java/lang/Enum")) {
        lastCreated.put(supertype, methods);
      }
    }
  }
}
