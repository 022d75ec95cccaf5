package dev.corelocal.processor.internal.coroutine;

import dev.corelocal.processor.internal.bytecode.Emit;
import dev.corelocal.processor.internal.model.ConstantPool.Reference;
import dev.corelocal.processor.internal.model.Program;
import dev.corelocal.runtime.CallTarget;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodNode;

/** Lets a coroutine pass through the lambdas and method references of one class. */
final class LambdaBodies {
  private final Program program;
  private final ClassNode node;
  private boolean changed;

  private LambdaBodies(Program program, ClassNode node) {
    this.program = program;
    this.node = node;
  }

  /**
   * Has each lambda that may suspend declare its body, and returns whether anything changed.
   *
   * @param needsCallSite which methods must be called from woven code, and not by reference
   */
  static boolean declare(
      Program program,
      ClassNode node,
      SuspensionAnalysis analysis,
      Predicate<Reference> needsCallSite) {
    LambdaBodies lambdas = new LambdaBodies(program, node);
    for (MethodNode method : List.copyOf(node.methods)) {
      int line = 0;
      for (AbstractInsnNode instruction : method.instructions.toArray()) {
        line = instruction instanceof LineNumberNode number ? number.line : line;
        LambdaSite lambda = LambdaSite.of(instruction).orElse(null);
        if (lambda != null && needsCallSite.test(lambda.body())) {
          lambdas.tryBridge(lambda, line);
        } else if (lambda != null && analysis.maySuspend(lambda.body()) && lambda.isTransparent()) {
          lambdas.declare(method, lambda, line);
        }
      }
    }
    return lambdas.changed;
  }

  private void declare(MethodNode method, LambdaSite lambda, int line) {
    if (Callees.isDispatched(program, opcodeOf(lambda.handle()), lambda.body())
        && !tryBridge(lambda, line)) {
      return;
    }
    method.instructions.insert(
        lambda.creation(),
        Emit.list(
            new InsnNode(Opcodes.DUP),
            new LdcInsnNode(Callees.idOf(program, lambda.body())),
            Emit.callStatic(CallTarget.class, "declareBody", "(Ljava/lang/Object;J)V")));
    changed = true;
  }

  /** Turns {@code cache::access} into {@code x -> cache.access(x)}, whose body is one method. */
  private boolean tryBridge(LambdaSite lambda, int line) {
    Handle target = lambda.handle();
    int opcode = opcodeOf(target);
    if (lambda.isSerializable() || opcode == Opcodes.INVOKESPECIAL) {
      return false;
    }
    List<Type> parameters = new ArrayList<>(List.of(Type.getArgumentTypes(target.getDesc())));
    if (opcode != Opcodes.INVOKESTATIC) {
      Type[] captured = Type.getArgumentTypes(lambda.creation().desc);
      parameters.add(0, captured.length > 0 ? captured[0] : Type.getObjectType(target.getOwner()));
    }
    Type result = Type.getReturnType(target.getDesc());
    MethodNode bridge =
        new MethodNode(
            Emit.HIDDEN_STATIC,
            "lambda$" + target.getName() + "$corelocal$" + node.methods.size(),
            Type.getMethodDescriptor(result, parameters.toArray(Type[]::new)),
            null,
            null);
    if (line > 0) {
      LabelNode start = new LabelNode();
      bridge.instructions.add(Emit.list(start, new LineNumberNode(line, start)));
    }
    for (Type parameter : parameters) {
      bridge.visitVarInsn(parameter.getOpcode(Opcodes.ILOAD), bridge.maxLocals);
      bridge.maxLocals += parameter.getSize();
    }
    bridge.visitMethodInsn(
        opcode, target.getOwner(), target.getName(), target.getDesc(), target.isInterface());
    bridge.visitInsn(result.getOpcode(Opcodes.IRETURN));
    node.methods.add(bridge);
    boolean inInterface = (node.access & Opcodes.ACC_INTERFACE) != 0;
    lambda.setHandle(
        new Handle(Opcodes.H_INVOKESTATIC, node.name, bridge.name, bridge.desc, inInterface));
    changed = true;
    return true;
  }

  private static int opcodeOf(Handle handle) {
    return switch (handle.getTag()) {
      case Opcodes.H_INVOKESTATIC -> Opcodes.INVOKESTATIC;
      case Opcodes.H_INVOKEVIRTUAL -> Opcodes.INVOKEVIRTUAL;
      case Opcodes.H_INVOKEINTERFACE -> Opcodes.INVOKEINTERFACE;
      default -> Opcodes.INVOKESPECIAL;
    };
  }
}
