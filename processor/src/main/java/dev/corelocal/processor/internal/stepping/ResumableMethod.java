package dev.corelocal.processor.internal.stepping;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Rewrites one method so that it can return at the end of an iteration, and go on from there when
 * it is called again. With {@code Loop} for the runtime's class, it becomes:
 *
 * <pre>{@code
 * Loop loop = Loop.enter();            // null if this call is to run as it always did
 * if (Loop.resumePoint(loop) == k) { restore the locals from loop; goto head k; }
 * ...the original code, with each jump back to head k going here instead:
 * if (loop == null) goto head k;
 * save the locals in loop;
 * return loop.suspend(k, thisMethod);
 * }</pre>
 *
 * <p>The compiler's frame at a loop's head says which locals are live there, and their types.
 */
final class ResumableMethod {
  private static final Type OBJECT = Type.getType(Object.class);
  private static final Method SUSPEND =
      Method.getMethod("Object suspend(int, java.lang.invoke.MethodHandle)");

  private final ClassNode owner;
  private final MethodNode method;
  private final Type runtime;

  /** The local that holds the runtime's object. */
  private final int loop;

  ResumableMethod(ClassNode owner, MethodNode method, Type runtime) {
    this.owner = owner;
    this.method = method;
    this.runtime = runtime;
    this.loop = method.maxLocals;
  }

  void suspendAt(List<LabelNode> heads) {
    List<List<Object>> liveLocals = heads.stream().map(ResumableMethod::localsAt).toList();
    for (AbstractInsnNode instruction : method.instructions) {
      if (instruction instanceof FrameNode frame) {
        frame.local = withLoop(frame.local);
      }
    }
    InsnList prologue = new InsnList();
    prologue.add(emit(this::enter));
    for (int point = 0; point < heads.size(); point++) {
      LabelNode stub = new LabelNode();
      redirectBackwardJumps(heads.get(point), stub);
      prologue.add(resume(point, heads.get(point), liveLocals.get(point)));
      method.instructions.add(stub);
      method.instructions.add(suspend(point, heads.get(point), liveLocals.get(point)));
    }
    method.instructions.insert(prologue);
  }

  private static List<Object> localsAt(LabelNode head) {
    AbstractInsnNode node = head;
    while (!(node instanceof FrameNode)) {
      node = node.getNext();
    }
    FrameNode frame = (FrameNode) node;
    if (!frame.stack.isEmpty()) {
      throw new IllegalArgumentException("the loop is inside an expression; make it a statement");
    }
    return List.copyOf(frame.local);
  }

  private void redirectBackwardJumps(LabelNode head, LabelNode stub) {
    for (AbstractInsnNode node = head; node != null; node = node.getNext()) {
      if (node instanceof JumpInsnNode jump && jump.label == head) {
        jump.label = stub;
      }
    }
  }

  private void enter(GeneratorAdapter code) {
    code.invokeStatic(runtime, new Method("enter", runtime, new Type[0]));
    code.visitVarInsn(Opcodes.ASTORE, loop);
  }

  private InsnList resume(int point, LabelNode head, List<Object> locals) {
    InsnList resume =
        emit(
            code -> {
              code.visitVarInsn(Opcodes.ALOAD, loop);
              code.invokeStatic(
                  runtime, new Method("resumePoint", Type.INT_TYPE, new Type[] {runtime}));
              code.push(point);
            });
    LabelNode other = new LabelNode();
    resume.add(new JumpInsnNode(Opcodes.IF_ICMPNE, other));
    resume.add(emit(code -> forEachLocal(locals, (type, slot) -> restore(code, type, slot))));
    resume.add(new JumpInsnNode(Opcodes.GOTO, head));
    resume.add(other);
    resume.add(frame(parameters()));
    // The original code may start with a frame of its own, and an offset can have only one.
    resume.add(emit(code -> code.visitInsn(Opcodes.NOP)));
    return resume;
  }

  private InsnList suspend(int point, LabelNode head, List<Object> locals) {
    InsnList suspend = new InsnList();
    suspend.add(frame(locals));
    suspend.add(emit(code -> code.visitVarInsn(Opcodes.ALOAD, loop)));
    suspend.add(new JumpInsnNode(Opcodes.IFNULL, head));
    suspend.add(
        emit(
            code -> {
              forEachLocal(locals, (type, slot) -> save(code, type, slot));
              code.visitVarInsn(Opcodes.ALOAD, loop);
              code.push(point);
              code.push(handle());
              code.invokeVirtual(runtime, SUSPEND);
              code.unbox(Type.getReturnType(method.desc));
              code.returnValue();
            }));
    return suspend;
  }

  private void save(GeneratorAdapter code, Object local, int slot) {
    if (!local.equals(Opcodes.NULL)) {
      Type type = storedType(local);
      code.visitVarInsn(Opcodes.ALOAD, loop);
      code.push(slot);
      code.visitVarInsn(type.getOpcode(Opcodes.ILOAD), slot);
      code.invokeVirtual(
          runtime, new Method("save", Type.VOID_TYPE, new Type[] {Type.INT_TYPE, type}));
    }
  }

  private void restore(GeneratorAdapter code, Object local, int slot) {
    Type type = storedType(local);
    if (local.equals(Opcodes.NULL)) {
      code.visitInsn(Opcodes.ACONST_NULL);
    } else {
      String getter = type.equals(OBJECT) ? "reference" : type.getClassName();
      code.visitVarInsn(Opcodes.ALOAD, loop);
      code.push(slot);
      code.invokeVirtual(runtime, new Method(getter + "At", type, new Type[] {Type.INT_TYPE}));
    }
    if (local instanceof String className) {
      code.checkCast(Type.getObjectType(className));
    }
    code.visitVarInsn(type.getOpcode(Opcodes.ISTORE), slot);
  }

  /** Calls this very method, and no override of it. */
  private Handle handle() {
    int kind = isStatic() ? Opcodes.H_INVOKESTATIC : Opcodes.H_INVOKESPECIAL;
    boolean inInterface = (owner.access & Opcodes.ACC_INTERFACE) != 0;
    return new Handle(kind, owner.name, method.name, method.desc, inInterface);
  }

  private boolean isStatic() {
    return (method.access & Opcodes.ACC_STATIC) != 0;
  }

  /** Returns the locals at the method's entry, as a frame lists them. */
  private List<Object> parameters() {
    List<Object> locals = new ArrayList<>(isStatic() ? List.of() : List.of(owner.name));
    for (Type type : Type.getArgumentTypes(method.desc)) {
      locals.add(
          switch (type.getSort()) {
            case Type.LONG -> Opcodes.LONG;
            case Type.FLOAT -> Opcodes.FLOAT;
            case Type.DOUBLE -> Opcodes.DOUBLE;
            case Type.ARRAY, Type.OBJECT -> type.getInternalName();
            default -> Opcodes.INTEGER;
          });
    }
    return locals;
  }

  private FrameNode frame(List<Object> locals) {
    Object[] all = withLoop(locals).toArray();
    return new FrameNode(Opcodes.F_NEW, all.length, all, 0, new Object[0]);
  }

  private List<Object> withLoop(List<Object> locals) {
    List<Object> all = new ArrayList<>(locals);
    int slots = locals.stream().mapToInt(local -> storedType(local).getSize()).sum();
    for (; slots < loop; slots++) {
      all.add(Opcodes.TOP);
    }
    all.add(runtime.getInternalName());
    return all;
  }

  private static void forEachLocal(List<Object> locals, ObjIntConsumer<Object> action) {
    int slot = 0;
    for (Object local : locals) {
      if (!local.equals(Opcodes.TOP)) {
        action.accept(local, slot);
      }
      slot += storedType(local).getSize();
    }
  }

  private static Type storedType(Object local) {
    if (local.equals(Opcodes.INTEGER)) {
      return Type.INT_TYPE;
    } else if (local.equals(Opcodes.LONG)) {
      return Type.LONG_TYPE;
    } else if (local.equals(Opcodes.FLOAT)) {
      return Type.FLOAT_TYPE;
    }
    return local.equals(Opcodes.DOUBLE) ? Type.DOUBLE_TYPE : OBJECT;
  }

  private InsnList emit(Consumer<GeneratorAdapter> body) {
    MethodNode fragment = new MethodNode();
    body.accept(
        new GeneratorAdapter(Opcodes.ASM9, fragment, method.access, method.name, method.desc) {
          @Override
          public void visitVarInsn(int opcode, int slot) {
            // The superclass would renumber the method's own locals as if they were new.
            fragment.visitVarInsn(opcode, slot);
          }
        });
    return fragment.instructions;
  }
}
