package dev.corelocal.processor.internal.check;

import com.google.common.collect.ImmutableMap;
import dev.corelocal.processor.internal.bytecode.Emit;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Objects;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * The code that goes before or after one instruction. It has no branch, and keeps operands in
 * variables beyond the method's own, so the compiler's frames stay valid.
 */
final class ProbeCode {
  private static final ImmutableMap<String, String> DESCRIPTORS =
      Arrays.stream(Probes.class.getDeclaredMethods())
          .collect(ImmutableMap.toImmutableMap(Method::getName, Type::getMethodDescriptor));

  private final MethodNode method;
  private final InsnList code = new InsnList();

  ProbeCode(MethodNode method) {
    this.method = method;
  }

  ProbeCode add(int opcode) {
    code.add(new InsnNode(opcode));
    return this;
  }

  ProbeCode push(int constant) {
    code.add(new LdcInsnNode(constant));
    return this;
  }

  ProbeCode push(String constant) {
    code.add(new LdcInsnNode(constant));
    return this;
  }

  ProbeCode push(ProbeSite site) {
    return push(site.number);
  }

  ProbeCode loadThis() {
    code.add(new VarInsnNode(Opcodes.ALOAD, 0));
    return this;
  }

  /** Moves the top of the stack into variables. */
  ProbeCode save(Type... operands) {
    for (int index = operands.length - 1; index >= 0; index--) {
      code.add(variable(Opcodes.ISTORE, operands, index));
    }
    return this;
  }

  /** Pushes one of the operands that were saved. */
  ProbeCode load(Type[] operands, int index) {
    code.add(variable(Opcodes.ILOAD, operands, index));
    return this;
  }

  ProbeCode restore(Type... operands) {
    for (int index = 0; index < operands.length; index++) {
      load(operands, index);
    }
    return this;
  }

  private VarInsnNode variable(int opcode, Type[] operands, int index) {
    int offset = Arrays.stream(operands, 0, index).mapToInt(Type::getSize).sum();
    return new VarInsnNode(operands[index].getOpcode(opcode), method.maxLocals + offset);
  }

  /** Calls a method of {@link Probes}. */
  ProbeCode call(String probe) {
    code.add(Emit.callStatic(Probes.class, probe, Objects.requireNonNull(DESCRIPTORS.get(probe))));
    return this;
  }

  InsnList build() {
    return code;
  }

  void insertBefore(AbstractInsnNode instruction) {
    method.instructions.insertBefore(instruction, code);
  }

  void insertAfter(AbstractInsnNode instruction) {
    method.instructions.insert(instruction, code);
  }
}
