package dev.corelocal.translator.internal.bytecode;

import static dev.corelocal.uniproc.spi.isa.DecodedInstruction.FIRST_FLOAT_REGISTER;
import static dev.corelocal.uniproc.spi.isa.DecodedInstruction.NO_DESTINATION;
import static java.util.Objects.requireNonNull;

import java.lang.reflect.Method;
import java.util.HashMap;
import java.util.Map;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Writes the bytecode of a region's method, and knows its local variables. An integer register is a
 * {@code long} variable, and a floating-point register a {@code double}.
 */
final class MethodWriter {
  static final int CONTEXT = 1;
  static final int EXECUTIONS = 2;
  static final int REGISTERS = 3;
  static final int LOAD_TAGS = 4;
  static final int STORE_TAGS = 5;
  static final int SLABS = 6;

  /** The budget, less the region's longest path. */
  static final int SPARE_BUDGET = 7;

  static final int NEXT_PC = 9;

  private static final int FIRST_REGISTER = 11;

  /** The descriptors of each class's methods, by name. */
  private static final ClassValue<Map<String, String>> DESCRIPTORS =
      new ClassValue<>() {
        @Override
        protected Map<String, String> computeValue(Class<?> type) {
          Map<String, String> descriptors = new HashMap<>();
          for (Method method : type.getDeclaredMethods()) {
            descriptors.put(method.getName(), Type.getMethodDescriptor(method));
          }
          return descriptors;
        }
      };

  final MethodVisitor code;

  /** Has a bit for each register whose variable holds its value at this point of the method. */
  long loadedRegisters;

  MethodWriter(MethodVisitor code) {
    this.code = code;
  }

  static boolean isFloat(int register) {
    return register >= FIRST_FLOAT_REGISTER && register != NO_DESTINATION;
  }

  void emit(int... opcodes) {
    for (int opcode : opcodes) {
      code.visitInsn(opcode);
    }
  }

  void pushInt(int value) {
    if (value >= -1 && value <= 5) {
      emit(Opcodes.ICONST_0 + value);
    } else if (value == (byte) value) {
      code.visitIntInsn(Opcodes.BIPUSH, value);
    } else {
      code.visitLdcInsn(value);
    }
  }

  void pushLong(long value) {
    if (value == 0 || value == 1) {
      emit(Opcodes.LCONST_0 + (int) value);
    } else {
      code.visitLdcInsn(value);
    }
  }

  /** Adds a constant to the {@code long} on the stack. */
  void add(long value) {
    if (value != 0) {
      pushLong(value);
      emit(Opcodes.LADD);
    }
  }

  void pushVariable(int reference) {
    code.visitVarInsn(Opcodes.ALOAD, reference);
  }

  /** Pushes a register, with its variable's type. It is loaded first if need be. */
  void push(int register) {
    if (register == 0) {
      emit(Opcodes.LCONST_0);
      return;
    }
    if ((loadedRegisters & 1L << register) == 0) {
      readRegister(register);
    }
    code.visitVarInsn(isFloat(register) ? Opcodes.DLOAD : Opcodes.LLOAD, variableOf(register));
  }

  /** Pushes a register as a {@code long}. */
  void pushBits(int register) {
    push(register);
    if (isFloat(register)) {
      call(Double.class, "doubleToRawLongBits", "(D)J");
    }
  }

  /** Pops a value of a register's type into its variable. */
  void pop(int register) {
    if (register == NO_DESTINATION) {
      emit(Opcodes.POP2);
    } else {
      code.visitVarInsn(isFloat(register) ? Opcodes.DSTORE : Opcodes.LSTORE, variableOf(register));
      loadedRegisters |= 1L << register;
    }
  }

  /** Pops a {@code long} into a register's variable. */
  void popBits(int register) {
    if (isFloat(register)) {
      call(Double.class, "longBitsToDouble", "(J)D");
    }
    pop(register);
  }

  /** Copies a register from the hart's array to its variable. */
  private void readRegister(int register) {
    pushVariable(REGISTERS);
    pushInt(register);
    emit(Opcodes.LALOAD);
    popBits(register);
  }

  /** Copies a register from its variable to the hart's array. */
  void writeRegister(int register) {
    pushVariable(REGISTERS);
    pushInt(register);
    pushBits(register);
    emit(Opcodes.LASTORE);
  }

  /** Calls a method whose last two parameters are the context and the site. */
  void callGuarded(Class<?> owner, String name, long site) {
    pushVariable(CONTEXT);
    pushLong(site);
    call(owner, name);
  }

  /** Calls a static method that is not overloaded. */
  void call(Class<?> owner, String name) {
    call(owner, name, requireNonNull(DESCRIPTORS.get(owner).get(name), name));
  }

  void call(Class<?> owner, String name, String descriptor) {
    code.visitMethodInsn(
        Opcodes.INVOKESTATIC, Type.getInternalName(owner), name, descriptor, false);
  }

  private static int variableOf(int register) {
    return FIRST_REGISTER + 2 * register;
  }
}
