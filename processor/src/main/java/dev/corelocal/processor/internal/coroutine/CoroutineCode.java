package dev.corelocal.processor.internal.coroutine;

import dev.corelocal.processor.internal.bytecode.Emit;
import dev.corelocal.processor.internal.bytecode.Frames;
import dev.corelocal.processor.internal.bytecode.MemberRef;
import dev.corelocal.processor.internal.model.Method;
import dev.corelocal.processor.internal.model.Program;
import dev.corelocal.runtime.CallTarget;
import dev.corelocal.runtime.Continuation;
import dev.corelocal.runtime.Coroutine;
import dev.corelocal.runtime.Hooks;
import java.lang.invoke.CallSite;
import java.lang.invoke.LambdaMetafactory;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.Arrays;
import java.util.Set;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.IincInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * The instructions by which a method uses {@link Coroutine}.
 *
 * @param variable says whether the method can suspend, and as it does so, at which of its points
 */
record CoroutineCode(int variable) {
  static final Type COROUTINE = Type.getType(Coroutine.class);
  static final Type OBJECT = Type.getType(Object.class);

  /** The descriptor of {@link Continuation#resume}. */
  static final String RESUME = Type.getMethodDescriptor(OBJECT, COROUTINE);

  private static final Type CONTINUATION = Type.getType(Continuation.class);
  private static final Type CALL_TARGET = Type.getType(CallTarget.class);
  private static final String HOOKS = Type.getInternalName(Hooks.class);
  private static final Set<String> WAITING_HOOKS =
      Set.of(
          "advanceTo",
          "enterShared",
          "leaveShared",
          "enterSharedIf",
          "leaveSharedIf",
          "awaitOrder");

  private static final Handle METAFACTORY =
      bootstrap(
          LambdaMetafactory.class,
          "metafactory",
          MethodType.class,
          MethodHandle.class,
          MethodType.class);

  private static final Handle NEW_CALL_TARGET =
      bootstrap(CallTarget.class, "bootstrap", String.class);

  private static Handle bootstrap(Class<?> owner, String name, Class<?>... arguments) {
    MethodType type =
        MethodType.methodType(
                CallSite.class, MethodHandles.Lookup.class, String.class, MethodType.class)
            .appendParameterTypes(arguments);
    return new Handle(
        Opcodes.H_INVOKESTATIC,
        Type.getInternalName(owner),
        name,
        type.toMethodDescriptorString(),
        false);
  }

  /** Returns the name of the hook in which an instruction may wait, or else the empty string. */
  static String hookCalledBy(AbstractInsnNode instruction) {
    return instruction instanceof MethodInsnNode call
            && call.owner.equals(HOOKS)
            && WAITING_HOOKS.contains(call.name)
        ? call.name
        : "";
  }

  /** Returns the id by which a caller announces a method, unless the call is dispatched. */
  static long idOf(Program program, MemberRef callee) {
    Method method = program.method(callee);
    MemberRef declared = method == null ? callee : method.ref();
    return CallTarget.idOf(declared.owner(), declared.name(), declared.descriptor());
  }

  VarInsnNode load() {
    return new VarInsnNode(Opcodes.ILOAD, variable);
  }

  VarInsnNode store() {
    return new VarInsnNode(Opcodes.ISTORE, variable);
  }

  /** Returns a frame that has the variable too. */
  FrameNode frame(StackMapFrame without) {
    FrameNode frame = without.toNode();
    Frames.append(frame, variable, Opcodes.INTEGER);
    return frame;
  }

  /**
   * Sets the variable by a branch of the method's own. The JIT then sees that this method is always
   * expected, whatever others are, and gives the variable no register.
   */
  InsnList enter(long methodId, StackMapFrame parameters) {
    LabelNode body = new LabelNode();
    return Emit.list(
        new InsnNode(Opcodes.ICONST_0),
        store(),
        new LdcInsnNode(methodId),
        callStatic("enter", Type.BOOLEAN_TYPE, Type.LONG_TYPE),
        new JumpInsnNode(Opcodes.IFEQ, body),
        new IincInsnNode(variable, 1),
        body,
        frame(parameters),
        // The method's first instruction may have a frame of its own.
        new InsnNode(Opcodes.NOP));
  }

  InsnList expect(long methodId) {
    return Emit.list(
        load(),
        new LdcInsnNode(methodId),
        callStatic("expect", Type.VOID_TYPE, Type.BOOLEAN_TYPE, Type.LONG_TYPE));
  }

  InsnList expectVirtual(MethodInsnNode call) {
    InsnList code =
        Emit.list(
            load(),
            new InvokeDynamicInsnNode(
                call.name, Type.getMethodDescriptor(CALL_TARGET), NEW_CALL_TARGET, call.desc),
            callStatic("expect", Type.VOID_TYPE, OBJECT, Type.BOOLEAN_TYPE, CALL_TARGET));
    return Emit.withReceiver(call, variable + 1, code);
  }

  static InsnList jumpIfUnwinding(LabelNode target) {
    return Emit.list(
        callStatic("isUnwinding", Type.BOOLEAN_TYPE), new JumpInsnNode(Opcodes.IFNE, target));
  }

  /** Turns the value on top of the stack into what {@link #push} takes. */
  static InsnList encode(Type type) {
    return switch (type.getSort()) {
      case Type.INT -> Emit.list(new InsnNode(Opcodes.I2L));
      case Type.FLOAT ->
          Emit.list(
              Emit.callStatic(Float.class, "floatToRawIntBits", "(F)I"), new InsnNode(Opcodes.I2L));
      case Type.DOUBLE -> Emit.list(Emit.callStatic(Double.class, "doubleToRawLongBits", "(D)J"));
      default -> new InsnList();
    };
  }

  /** Saves some encoded values from the top of the stack: all references, or all primitives. */
  static MethodInsnNode push(boolean areReferences, int count) {
    Type[] parameters = new Type[count];
    Arrays.fill(parameters, areReferences ? OBJECT : Type.LONG_TYPE);
    return callStatic("push", Type.VOID_TYPE, parameters);
  }

  /** Returns the variable in which a continuation has its coroutine, until it has resumed. */
  int coroutineVariable() {
    return variable + 1;
  }

  private VarInsnNode loadCoroutine() {
    return new VarInsnNode(Opcodes.ALOAD, coroutineVariable());
  }

  /** Restores a value to the top of the stack. */
  InsnList pop(Type type) {
    String name =
        switch (type.getSort()) {
          case Type.INT -> "popInt";
          case Type.LONG -> "popLong";
          case Type.FLOAT -> "popFloat";
          case Type.DOUBLE -> "popDouble";
          default -> "popReference";
        };
    InsnList code =
        Emit.list(loadCoroutine(), callVirtual(name, Values.isReference(type) ? OBJECT : type));
    code.add(Values.cast(type));
    return code;
  }

  /** Saves the method that resumes this one. Any parameter before its last only tells it apart. */
  static InsnList pushContinuation(Handle continuation) {
    Type[] parameters = Type.getArgumentTypes(continuation.getDesc());
    Type[] captured = Arrays.copyOf(parameters, parameters.length - 1);
    InsnList code = new InsnList();
    for (Type type : captured) {
      code.add(Values.zero(type));
    }
    Type resume = Type.getMethodType(RESUME);
    code.add(
        new InvokeDynamicInsnNode(
            "resume",
            Type.getMethodDescriptor(CONTINUATION, captured),
            METAFACTORY,
            resume,
            continuation,
            resume));
    code.add(push(/* areReferences= */ true, 1));
    return code;
  }

  /** Goes on with the suspended callee, and leaves its boxed result. */
  InsnList resumeCallee() {
    return Emit.list(
        loadCoroutine(),
        callVirtual("pop", CONTINUATION),
        loadCoroutine(),
        new MethodInsnNode(
            Opcodes.INVOKEINTERFACE, CONTINUATION.getInternalName(), "resume", RESUME));
  }

  private static MethodInsnNode callStatic(String name, Type result, Type... parameters) {
    return Emit.callStatic(Coroutine.class, name, Type.getMethodDescriptor(result, parameters));
  }

  private static MethodInsnNode callVirtual(String name, Type result, Type... parameters) {
    return Emit.callVirtual(Coroutine.class, name, Type.getMethodDescriptor(result, parameters));
  }
}
