package dev.corelocal.processor.internal.coroutine;

import dev.corelocal.processor.internal.bytecode.Emit;
import dev.corelocal.processor.internal.bytecode.Frames;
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
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/** The instructions by which a method uses the {@link Coroutine} that it has in a variable. */
record CoroutineCode(int variable) {
  static final Type COROUTINE = Type.getType(Coroutine.class);
  static final Type OBJECT = Type.getType(Object.class);

  /** The descriptor of {@link Continuation#resume}. */
  static final String RESUME = Type.getMethodDescriptor(OBJECT, COROUTINE);

  private static final Type CONTINUATION = Type.getType(Continuation.class);
  private static final Type CALL_TARGET = Type.getType(CallTarget.class);
  private static final String HOOKS = Type.getInternalName(Hooks.class);
  private static final Set<String> WAITING_HOOKS =
      Set.of("advanceTo", "enterShared", "leaveShared");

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

  VarInsnNode load() {
    return new VarInsnNode(Opcodes.ALOAD, variable);
  }

  /** Returns a frame that has the variable too. */
  FrameNode frame(Frame without) {
    FrameNode frame = without.toNode();
    Frames.append(frame, variable, COROUTINE.getInternalName());
    return frame;
  }

  InsnList enter(long methodId) {
    return Emit.list(
        new LdcInsnNode(methodId),
        callStatic("enter", COROUTINE, Type.LONG_TYPE),
        new VarInsnNode(Opcodes.ASTORE, variable));
  }

  InsnList expect(long methodId) {
    return Emit.list(
        load(),
        new LdcInsnNode(methodId),
        callStatic("expect", Type.VOID_TYPE, COROUTINE, Type.LONG_TYPE));
  }

  InsnList expectVirtual(MethodInsnNode call) {
    InsnList code =
        Emit.list(
            load(),
            new InvokeDynamicInsnNode(
                call.name, Type.getMethodDescriptor(CALL_TARGET), NEW_CALL_TARGET, call.desc),
            callStatic("expect", Type.VOID_TYPE, OBJECT, COROUTINE, CALL_TARGET));
    return Emit.withReceiver(call, variable + 1, code);
  }

  InsnList jumpIfUnwinding(LabelNode target) {
    return Emit.list(
        load(),
        callStatic("isUnwinding", Type.BOOLEAN_TYPE, COROUTINE),
        new JumpInsnNode(Opcodes.IFNE, target));
  }

  /** Saves the value on top of the stack. */
  InsnList push(Type type) {
    return Emit.list(load(), callStatic("push", Type.VOID_TYPE, erased(type), COROUTINE));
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
    InsnList code = Emit.list(load(), callVirtual(name, erased(type)));
    code.add(Values.cast(type));
    return code;
  }

  /** Saves the method that resumes this one. Any parameter before its last only tells it apart. */
  InsnList suspend(Handle continuation) {
    Type[] parameters = Type.getArgumentTypes(continuation.getDesc());
    Type[] captured = Arrays.copyOf(parameters, parameters.length - 1);
    InsnList code = Emit.list(load());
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
    code.add(callVirtual("suspend", Type.VOID_TYPE, CONTINUATION));
    return code;
  }

  /** Goes on with the suspended callee, and leaves its boxed result. */
  InsnList resumeCallee() {
    return Emit.list(
        load(),
        callVirtual("pop", CONTINUATION),
        load(),
        new MethodInsnNode(
            Opcodes.INVOKEINTERFACE, CONTINUATION.getInternalName(), "resume", RESUME));
  }

  private static Type erased(Type type) {
    return type.getSort() >= Type.ARRAY ? OBJECT : type;
  }

  private static MethodInsnNode callStatic(String name, Type result, Type... parameters) {
    return Emit.callStatic(Coroutine.class, name, Type.getMethodDescriptor(result, parameters));
  }

  private static MethodInsnNode callVirtual(String name, Type result, Type... parameters) {
    return new MethodInsnNode(
        Opcodes.INVOKEVIRTUAL,
        COROUTINE.getInternalName(),
        name,
        Type.getMethodDescriptor(result, parameters));
  }
}
