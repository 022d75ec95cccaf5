package dev.corelocal.processor.internal.process;

import dev.corelocal.processor.internal.bytecode.Emit;
import dev.corelocal.processor.internal.bytecode.MemberRef;
import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * A call that is being rewritten. Code may be put around it, and may read and replace its operands.
 * The object that a constructor is called on is no operand. No branch is added, so frames stay
 * valid.
 */
final class CallSite {
  final MethodInsnNode call;

  private final MethodNode method;
  private final int firstFree;
  private final InsnList before = new InsnList();
  private boolean usesOperands;

  CallSite(MethodNode method, MethodInsnNode call, int firstFree) {
    this.method = method;
    this.call = call;
    this.firstFree = firstFree;
  }

  MemberRef callee() {
    return MemberRef.of(call);
  }

  /** Returns the types of the receiver, if there is one, and of the arguments. */
  List<Type> operands() {
    List<Type> types = new ArrayList<>(List.of(Type.getArgumentTypes(call.desc)));
    if (call.getOpcode() != Opcodes.INVOKESTATIC && !call.name.equals("<init>")) {
      types.add(0, Type.getObjectType(call.owner));
    }
    return types;
  }

  /** Pushes an operand as the caller gave it, before or after the call. */
  AbstractInsnNode load(int operand) {
    usesOperands = true;
    return access(Opcodes.ILOAD, operand, firstFree);
  }

  /** As {@link #load}, as an object. */
  InsnList loadBoxed(int operand) {
    InsnList code = Emit.list(load(operand));
    code.add(box(operands().get(operand)));
    return code;
  }

  static InsnList box(Type type) {
    MethodNode code = new MethodNode();
    new GeneratorAdapter(code, Opcodes.ACC_STATIC, "box", "()V").valueOf(type);
    return code.instructions;
  }

  /** Runs some code before the call, with the operands off the stack. */
  void precede(InsnList code) {
    usesOperands = true;
    before.add(code);
  }

  /** Gives the call the value that some code pushes, in place of an operand. */
  void replace(int operand, InsnList value) {
    precede(value);
    before.add(access(Opcodes.ISTORE, operand, firstPassed()));
  }

  void follow(InsnList code) {
    method.instructions.insert(call, code);
  }

  /** Follows a constructor with a call that takes the new object. */
  void followConstructor(MethodInsnNode consumer) {
    precede(Emit.list(new InsnNode(Opcodes.DUP)));
    follow(Emit.list(consumer));
  }

  /** Gives a call that has no arguments those that some code pushes, and so another descriptor. */
  void addArguments(String descriptor, InsnList arguments) {
    method.instructions.insertBefore(call, arguments);
    call.desc = descriptor;
  }

  /** Calls the static method of the same name in another class, with any receiver first. */
  void redirectTo(Class<?> standIns) {
    call.desc =
        Type.getMethodDescriptor(Type.getReturnType(call.desc), operands().toArray(Type[]::new));
    call.setOpcode(Opcodes.INVOKESTATIC);
    call.owner = Type.getInternalName(standIns);
    call.itf = false;
  }

  /** Puts the code in the method. */
  void finish() {
    if (!usesOperands) {
      return;
    }
    for (int operand = 0; operand < operands().size(); operand++) {
      before.insert(
          Emit.list(
              access(Opcodes.ISTORE, operand, firstFree),
              access(Opcodes.ILOAD, operand, firstFree),
              access(Opcodes.ISTORE, operand, firstPassed())));
      before.add(access(Opcodes.ILOAD, operand, firstPassed()));
    }
    method.instructions.insertBefore(call, before);
    method.maxLocals = Math.max(method.maxLocals, firstPassed() + sizeOf(operands()));
  }

  /** The operands are kept twice: as they were given, and from here on as they will be passed. */
  private int firstPassed() {
    return firstFree + sizeOf(operands());
  }

  private VarInsnNode access(int opcode, int operand, int first) {
    List<Type> types = operands();
    return new VarInsnNode(
        types.get(operand).getOpcode(opcode), first + sizeOf(types.subList(0, operand)));
  }

  private static int sizeOf(List<Type> types) {
    return types.stream().mapToInt(Type::getSize).sum();
  }
}
